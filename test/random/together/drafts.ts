import { commit, ConflictError, draft, transact } from "mobx-settle";
import { put, takeOut } from "./edits";
import { isRuleError, mustEqual } from "./expectations";
import { dataOf, editedText, fullText, type Item } from "./models";
import type { Operation } from "./operation";
import { storedIn } from "./tree";
import type { World } from "./world";

const MAX_DRAFTS = 2;

const stateOf = (world: World, model: Item) =>
  editedText(dataOf(model)) + storedIn(model).map((each) => world.nameOf(each));

const committing =
  (force: boolean): Operation =>
  (world, choose) => {
    const chosen = choose.of(world.drafts);
    if (!chosen) return;
    const { copy, original } = chosen;
    const isUntouched = chosen.agreed === stateOf(world, original);
    const drafted = dataOf(copy);
    // Transient fields too, which a snapshot does not show.
    const isSound = world.models.every(
      (each) => each.low <= each.high || !world.lineOf(each).includes(copy),
    );
    const others = world.trees.filter((tree) => tree !== world.treeOf(original));
    const before = others.map(({ root }) => fullText(dataOf(root)));
    // A later commit can ask for a model that an earlier one removed, and that now lives elsewhere.
    const mayConflict = !isUntouched || chosen.commits > 0;
    return {
      text: `commit(${world.nameOf(copy)}${force ? ", { force: true }" : ""})`,
      run() {
        commit(copy, { force });
        chosen.commits++;
        chosen.agreed = undefined;
      },
      mayThrow: (error) =>
        error instanceof ConflictError
          ? mayConflict
          : isRuleError(error) && !(choose.isAlone && isUntouched && isSound),
      verify() {
        mustEqual(fullText(dataOf(copy)), fullText(drafted), "a commit leaves its draft alone");
        others.forEach(({ root }, at) =>
          mustEqual(fullText(dataOf(root)), before[at], "a commit leaves other trees alone"),
        );
        if (!isUntouched) return;
        const rule = "a commit makes an untouched original equal to its draft";
        mustEqual(editedText(dataOf(original)), editedText(drafted), rule);
        chosen.agreed = stateOf(world, original);
      },
      cases: [isUntouched ? "a commit to an untouched original" : "a commit to a changed original"],
    };
  };

export const DRAFTS = {
  draft(world, choose) {
    if (!choose.isAlone || world.drafts.length >= MAX_DRAFTS) return;
    const live = world.models.filter((model) => world.treeOf(model) && !world.draftOf(model));
    const original = choose.of([world.trees[0].root, choose.of(live)]);
    let copy: Item;
    return {
      text: `m${world.models.length + 1} = draft(${world.nameOf(original)})`,
      run() {
        copy = world.meet(draft(original));
        world.drafts.push({ copy, original, agreed: stateOf(world, original), commits: 0 });
      },
      mayThrow: () => false,
      verify: () =>
        mustEqual(fullText(dataOf(copy)), fullText(dataOf(original)), "a draft equals its source"),
    };
  },
  holdDraft(world, choose) {
    const copy = choose.of(world.drafts)?.copy;
    if (!copy) return;
    const holder = choose.of(world.models.filter((model) => !world.draftOf(model)));
    return {
      text: `move ${world.nameOf(copy)} to ${world.nameOf(holder)}.scratch`,
      run: () =>
        transact(() => {
          takeOut(world.places.get(copy));
          put(copy, { holder, field: "scratch" });
        }),
      mayThrow: () => false,
    };
  },
  commit: committing(false),
  forceCommit: committing(true),
} satisfies Record<string, Operation>;
