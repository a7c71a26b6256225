// What holds after every step, whatever it was.
import { applyPatch, parentOf } from "mobx-settle";
import { Fault, must, mustEqual } from "./expectations";
import { dataOf, dirtyText, fullText } from "./models";
import type { World } from "./world";

/** All that a failed step must leave as it was: values, instances, order, and tracker status. */
export function stateOf(world: World): string {
  let text = "";
  for (const model of world.models) {
    const place = world.places.get(model);
    if (!place || place.field === "scratch") text += fullText(dataOf(model));
    if (place) text += ` ${world.nameOf(place.holder)}.${place.field}${place.key ?? ""} `;
  }
  // With no timeline, an undo may have met a broken rule, and so have dropped its step.
  for (const tree of world.trees)
    text += ` ${tree.events} events, ${tree.expected.timeline ? tree.status : ""}`;
  return text;
}

export const CHECKS: Record<string, (world: World) => void> = {
  parents(world) {
    for (const model of world.models)
      if (parentOf(model) !== world.places.get(model)?.holder)
        throw new Fault(
          "parentOf agrees with a search",
          `${world.nameOf(model)} claims ${world.nameOf(parentOf(model))}`,
        );
  },

  invariants(world) {
    for (const model of world.models)
      if (model.low > model.high)
        must(!world.treeOf(model) || !!world.draftOf(model), "invariants wait only in a draft");
  },

  replicas({ trees }) {
    for (const { root, replica, unapplied } of trees) {
      if (unapplied?.length) applyPatch(replica, unapplied.splice(0));
      mustEqual(fullText(dataOf(replica)), fullText(dataOf(root)), "a replica equals its source");
    }
  },

  dirty({ trees }) {
    for (const { root, trackers, expected } of trees) {
      const differs = expected.isStale
        ? trackers.dirty.isDirty
        : dirtyText(dataOf(root)) !== dirtyText(expected.baseline);
      mustEqual(trackers.dirty.isDirty, differs, "isDirty agrees with the snapshots");
      mustEqual(trackers.dirty.paths.length > 0, differs, "paths agree with the snapshots");
    }
  },

  history({ trees }) {
    for (const { trackers, expected } of trees) {
      const steps = expected.timeline?.steps;
      if (!steps) continue;
      mustEqual(trackers.history.canUndo, steps.past.length > 0, "canUndo agrees with the events");
      mustEqual(
        trackers.history.canRedo,
        steps.future.length > 0,
        "canRedo agrees with the events",
      );
    }
  },

  observers({ trees, setting }) {
    if (setting.observed)
      for (const tree of trees) mustEqual(tree.shown, tree.status, "observers are up to date");
  },
};
