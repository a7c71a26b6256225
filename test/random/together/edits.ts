// Writes and moves, in trees, in drafts and in removed models alike.
import { applySnapshot, flush, transact } from "mobx-settle";
import { isRuleError, mustEqual } from "./expectations";
import { dataOf, editedText, isValid, type Item } from "./models";
import type { Action, Choices, Operation } from "./operation";
import type { Place, World } from "./world";

/** Picks a region first, so that many removed models do not crowd out the trees. */
function anyModel(world: World, choose: Choices): Item {
  const tops = [...world.trees.map(({ root }) => root), ...world.drafts.map(({ copy }) => copy)];
  const top = choose.of([tops[0], ...tops, undefined]);
  return choose.of(world.models.filter((model) => !top || world.lineOf(model).includes(top)));
}

const edit =
  (plan: (model: Item, choose: Choices) => [string, () => unknown]): Operation =>
  (world, choose) => {
    const model = anyModel(world, choose);
    const [text, run] = plan(model, choose);
    const cases = [world.draftOf(model) && "an edit in a draft"];
    return { text: `${world.nameOf(model)}.${text}`, run, cases };
  };

const assign = (key: "low" | "high" | "name" | "tags", values: unknown[]) =>
  edit((model, choose) => {
    const value = choose.of(values);
    return [`${key} = ${JSON.stringify(value)}`, () => ((model as any)[key] = value)];
  });

function anyPlace(holder: Item, choose: Choices, field: Place["field"]): Place {
  const keys = { kids: [0, 1, 2], named: ["x", "y/z"], spare: [], scratch: [] }[field];
  return { holder, field, key: choose.of<number | string>(keys) };
}

const STORED = ["kids", "kids", "kids", "named", "spare"] as const;

const placeText = (world: World, { holder, field, key }: Place) =>
  `${world.nameOf(holder)}.${field}${key === undefined ? "" : `[${JSON.stringify(key)}]`}`;

export function put(model: Item, { holder, field, key }: Place): void {
  if (field === "kids") holder.kids.splice(key as number, 0, model);
  else if (field === "named") holder.named.set(key as string, model);
  else holder[field] = model;
}

export function takeOut(place: Place | undefined): void {
  if (!place) return;
  const { holder, field, key } = place;
  if (field === "kids") holder.kids.splice(key as number, 1);
  else if (field === "named") holder.named.delete(key as string);
  else holder[field] = null;
}

function move(
  world: World,
  choose: Choices,
  field: Place["field"],
  inNewGroup = false,
): Action | undefined {
  const model = anyModel(world, choose);
  const isTop = world.trees.some(({ root }) => root === model);
  // A copy of a held draft is a draft too.
  const isHeld = world.places.get(model)?.field === "scratch";
  if (isTop || world.drafts.some(({ copy }) => copy === model || (isHeld && copy.id === model.id)))
    return;
  const region = (each: Item) => world.draftOf(each) ?? world.treeOf(each);
  const near = world.models.filter((each) => region(each) === region(model));
  const holder = choose.of([true, false]) ? choose.of(near) : anyModel(world, choose);
  if (world.lineOf(holder).includes(model)) return;
  // An original inside a draft has no documented meaning, and nor has a draft inside one.
  const carries = (each: Item) => world.lineOf(each).includes(model);
  if (world.draftOf(holder) && world.drafts.some((d) => carries(d.original) || carries(d.copy)))
    return;
  const [from, to] = [world.places.get(model), anyPlace(holder, choose, field)];
  const [source, target] = [region(model), region(holder)];
  const isLive = !world.draftOf(model) && !world.draftOf(holder) && source && target;
  return {
    text: `move ${world.nameOf(model)} to ${inNewGroup ? "a new group at " : ""}${placeText(world, to)}`,
    run: () =>
      transact(() => {
        takeOut(from);
        put(inNewGroup ? world.create({ kids: [model] }) : model, to);
      }),
    cases: [
      `a move to ${field}`,
      isLive && (source === target ? "a move within a tree" : "a move between trees"),
      isLive && source !== target && model.kids.length > 0 && "a group moved between trees",
      world.draftOf(model) && (source === target ? "a move in a draft" : "a move out of a draft"),
    ],
  };
}

export const EDITS = {
  low: assign("low", [-1, 0, 1, 2, 4, 6]),
  high: assign("high", [1, 5, 7]),
  name: assign("name", ["a", "A", "b", "B"]),
  assignTags: assign("tags", [[], [" t "], ["t", "u "]]),
  pushTag: edit((model, choose) => {
    const tag = choose.of(["t", " u "]);
    return [`tags.push("${tag}")`, () => model.tags.push(tag)];
  }),
  shiftTag: edit((model) => ["tags.shift()", () => model.tags.shift()]),
  reverse: edit((model) => ["kids.reverse()", () => model.kids.reverse()]),
  filter: edit((model, choose) => {
    const index = choose.of([0, 1, 2]);
    const run = () => (model.kids = model.kids.filter((_, at) => at !== index));
    return [`kids = kids.filter((_, at) => at !== ${index})`, run];
  }),

  add(world, choose) {
    const place = anyPlace(anyModel(world, choose), choose, choose.of(STORED));
    return {
      text: `add a model at ${placeText(world, place)}`,
      run: () => put(world.create(), place),
    };
  },
  remove(world, choose) {
    const model = anyModel(world, choose);
    const place = world.places.get(model);
    return place && { text: `remove ${world.nameOf(model)}`, run: () => takeOut(place) };
  },
  move: (world, choose) => move(world, choose, choose.of(STORED)),
  moveToList: (world, choose) => move(world, choose, "kids"),
  moveToNewGroup: (world, choose) => move(world, choose, choose.of(STORED), true),
  moveToTransient: (world, choose) => move(world, choose, "scratch"),

  load(world, choose) {
    const { root, expected } = choose.of(world.trees);
    return {
      text: `applySnapshot(${world.nameOf(root)}, its baseline)`,
      run: () => applySnapshot(root, expected.baseline),
      mayThrow: (error) => isRuleError(error) && !isValid(expected.baseline),
      verify: () =>
        mustEqual(
          editedText(dataOf(root)),
          editedText(expected.baseline),
          "a load stores its data",
        ),
    };
  },
  flush: () => ({ text: "flush()", run: flush }),
} satisfies Record<string, Operation>;
