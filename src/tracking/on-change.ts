import { atBatchEnd, type Collector } from "../core/batch.js";
import { current, ifAbandoned, provisionally, scoped } from "../core/context.js";
import { fail, shielded, show } from "../core/errors.js";
import { modelNodeOf } from "../core/model-node.js";
import { RESPONSE } from "../core/transaction.js";
import type { ModelBase } from "../model/model.js";
import type { Patch } from "../snapshot/patch.js";
import { Diff } from "./diff.js";
import { asOperations, forwardPatches, inversePatches } from "./patches.js";
import { Tape } from "./tape.js";

/** The net change of one batch, or of one origin's part in it. */
export interface ChangeEvent {
  /** The name of the batch's first transaction. */
  name: string;
  patches: Patch[];
  inversePatches: Patch[];
  /** Present if the change was made in `transact({ origin })`. */
  origin?: unknown;
}

/** Reports the net change of a model's subtree, once per outermost batch. Returns a disposer. */
export function onChange(model: ModelBase, listener: (event: ChangeEvent) => void): () => void {
  const node = modelNodeOf(model, "onChange");
  if (typeof listener !== "function") fail(`onChange() got ${show(listener)}. Pass it a function.`);
  let pending: ChangeEvent[] = [];
  let collected: ChangeEvent[] = [];

  function describeRun(): void {
    const { baseline, name, author } = tape.run;
    const differences = new Diff(baseline, "identity").list(asOperations);
    if (!differences.length) return;
    const patches = forwardPatches(differences);
    const event: ChangeEvent = {
      name,
      patches,
      inversePatches: inversePatches(differences, baseline),
    };
    if (author?.origin !== undefined) event.origin = author.origin;
    pending.push(event);
    if (current.depth) provisionally({ undo: () => pending.pop() });
  }

  function cut(): void {
    shielded(describeRun);
    tape.cut();
  }

  const collector: Collector = {
    isDue: false,
    collect() {
      cut();
      collected = pending;
      pending = [];
    },
    deliver() {
      collected.forEach((event) => {
        const author = "origin" in event ? RESPONSE : current.author;
        shielded(() => scoped("author", author, () => listener(event)));
      });
      collected = [];
    },
  };
  const tape: Tape = new Tape(new Set([node]), {
    onNewAuthor: ({ origin }) => Object.is(origin, current.author.origin) || cut(),
    onChange: () => atBatchEnd(collector),
  });
  ifAbandoned(() => tape.startAfresh());
  return () => {
    pending.length = collected.length = 0;
    tape.dispose();
  };
}
