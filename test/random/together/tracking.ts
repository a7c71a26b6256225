// Calls to the trackers.
import { ConflictError, transact } from "mobx-settle";
import { Fault, Injected, isRuleError, must, mustEqual } from "./expectations";
import { dataOf, editedText, fullText, isValid, resetText } from "./models";
import type { Action, Choices, Operation } from "./operation";
import { storedIn, Trackers, type Tree } from "./tree";
import type { World } from "./world";

/** An operation on one tree, which must leave the other alone. */
const onTree =
  (plan: (tree: Tree, world: World, choose: Choices) => Action | undefined): Operation =>
  (world, choose) => {
    const tree = choose.of([world.trees[0], ...world.trees]);
    const other = world.trees.find((each) => each !== tree)!.root;
    const before = fullText(dataOf(other));
    const action = plan(tree, world, choose);
    return (
      action && {
        ...action,
        text: `${world.nameOf(tree.root)}: ${action.text}`,
        verify() {
          mustEqual(fullText(dataOf(other)), before, "a tracker leaves other trees alone");
          action.verify?.();
        },
      }
    );
  };

const resetPart = (keys: (string | undefined)[]) =>
  onTree(({ root, trackers: { dirty }, expected }, world, choose) => {
    const model = choose.of(storedIn(root));
    const key = choose.of(keys);
    const baseline = expected.baselineOf.get(model);
    if (!baseline) return;
    return {
      text: `reset(${world.nameOf(model)}${key ? `, "${key}"` : ""})`,
      run: () => dirty.reset(model, key as never),
      mayThrow: (error) => isRuleError(error) || error instanceof ConflictError,
      verify() {
        const now = dataOf(model);
        const wanted = key ? { ...now, [key]: baseline[key] } : baseline;
        mustEqual(resetText(now), resetText(wanted), "a reset of a part gives its baseline");
      },
    };
  });

function verifyTravel({ root, trackers, expected: { timeline } }: Tree, way: "undo" | "redo") {
  if (!timeline) return;
  const now = editedText(dataOf(root));
  const { steps } = timeline;
  if (steps) {
    const [from, to] = way === "undo" ? [steps.past, steps.future] : [steps.future, steps.past];
    if (from.length) {
      to.push(steps.now);
      steps.now = from.pop()!;
    }
    mustEqual(now, steps.now, `${way} gives the neighbouring state`);
  }
  must(timeline.seen.has(now), `${way} gives a state that the tree has had`);
  if (!trackers.history.canUndo)
    mustEqual(now, timeline.first, "undoing all gives the first state");
}

const travel = (way: "undo" | "redo") =>
  onTree((tree, world, { isAlone }) => {
    const { history } = tree.trackers;
    const mayBeHeld = world.hasEmigrant(tree);
    const isKnown = isAlone && !!tree.expected.timeline;
    const hasStep = way === "undo" ? history.canUndo : history.canRedo;

    function amongOtherChanges() {
      tree.forgetTimeline();
      transact(() => {
        history[way]();
        try {
          world.search();
        } catch (error) {
          // A second parent may be refused only when the outermost transaction ends.
          throw mayBeHeld && error instanceof Fault ? new Injected() : error;
        }
      });
    }

    return {
      text: `${way}()`,
      run() {
        if (!isAlone) return amongOtherChanges();
        tree.isTravelling = true;
        try {
          history[way]();
        } finally {
          tree.isTravelling = false;
        }
      },
      mayThrow: (error) =>
        /already has a parent/.test(String(error))
          ? mayBeHeld
          : (isRuleError(error) || error instanceof ConflictError) && !isKnown,
      verify: () => verifyTravel(tree, way),
      cases: [hasStep && isKnown && `a checked ${way}${tree.merges ? " with mergeWithin" : ""}`],
    };
  });

export const TRACKING = {
  reset: onTree(({ root, trackers: { dirty }, expected: { baseline, isStale } }, { setting }) => ({
    text: "reset()",
    run: () => dirty.reset(),
    mayThrow: (error) => isRuleError(error) && (isStale || !isValid(baseline)),
    verify() {
      if (!isStale)
        mustEqual(resetText(dataOf(root)), resetText(baseline), "reset gives the baseline");
      if (!setting.reacts) mustEqual(dirty.paths.join(), "", "nothing is dirty after a reset");
    },
  })),
  resetModel: resetPart([undefined]),
  resetField: resetPart(["low", "name", "tags", "kids", "kids", "named", "spare"]),
  markClean: onTree((tree) => ({
    text: "markClean()",
    run() {
      // First, because the call may deliver delayed reactions, which write.
      tree.expectClean();
      tree.trackers.dirty.markClean();
    },
  })),
  undo: travel("undo"),
  redo: travel("redo"),
  undoAndRedo(world, choose) {
    if (!choose.isAlone) return;
    const same = { ...choose, of: () => tree as never };
    const tree = choose.of(world.trees);
    if (!tree.trackers.history.canUndo || world.hasEmigrant(tree) || !tree.expected.timeline)
      return;
    const before = editedText(dataOf(tree.root));
    return {
      text: `${world.nameOf(tree.root)}: undo(), redo()`,
      run() {
        for (const way of ["undo", "redo"] as const) {
          const action = travel(way)(world, same)!;
          action.run();
          action.verify!();
        }
      },
      mayThrow: () => false,
      verify() {
        if (tree.expected.timeline?.steps)
          mustEqual(editedText(dataOf(tree.root)), before, "redo takes back an undo");
      },
    };
  },
  clearHistory: onTree((tree, _world, { isAlone }) => ({
    text: "history.clear()",
    run() {
      tree.trackers.history.clear();
      if (isAlone) tree.expectNoSteps();
      else tree.forgetTimeline();
    },
  })),
  startTrackers: onTree((tree, world, { isAlone }) =>
    isAlone
      ? undefined
      : {
          text: "start new trackers",
          run: () => void world.started.push([tree, new Trackers(tree)]),
        },
  ),
} satisfies Record<string, Operation>;
