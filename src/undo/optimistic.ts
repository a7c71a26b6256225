import { recordingParent } from "../core/ancestry.js";
import { watchBatches } from "../core/batch.js";
import {
  afterTransaction,
  authored,
  current,
  journal,
  provisionally,
  revise,
  scoped,
  type Attempt,
} from "../core/context.js";
import { fail, show } from "../core/errors.js";
import { takeNodeId, type Node } from "../core/node.js";
import { checkBody } from "../core/transact.js";
import { judgeSince, runTransaction } from "../core/transaction.js";
import { replay } from "../snapshot/replay.js";
import { hasEmigrated, refuseCycles } from "../snapshot/claims.js";
import { knownLedger, standing, type Edit, type Part, type Slot, type Version } from "./ledger.js";
import type { Reach } from "./plan.js";
import { endRuns, Recorder } from "./recorder.js";
import { forgetRemoved, voided } from "./step.js";
import { takeBack } from "./take-back.js";

/** While changes are pending in a tree, one recorder keeps its ledgers up to date for them all. */
const watchers = new WeakMap<Node, { recorder: Recorder; users: number }>();

/** How many changes have written a value and not failed. Writing it again makes no new version. */
const backing = new WeakMap<Version, { edit: Edit<Slot>; backers: number }>();

class PendingChange implements Attempt, Reach {
  readonly isStrict = true;
  readonly #moment = takeNodeId();
  readonly #origin = current.author.origin;
  readonly #roots = new Set<Node>();
  readonly #visitors = new WeakSet<Node>();
  readonly #parts: Part[] = [];
  readonly #restated = new Set<Version>();
  #recorder: Recorder | undefined;

  willChange(node: Node): void {
    if (node.owner.id > this.#moment || this.#recorder?.tape.run.baseline.includes(node)) return;
    for (let parent; (parent = recordingParent(node));) node = parent;
    if (this.#roots.has(node)) return;
    this.#roots.add(node);
    if (this.#recorder) return this.#recorder.tape.run.baseline.addRoot(node);
    const recorder = new Recorder(this.#roots, {
      visitors: this.#visitors,
      wants: ({ attempts }) => !!attempts?.includes(this),
      holds: (each) => this.holds(each),
      onPart: (part) => {
        this.#parts.push(part);
        provisionally({ undo: () => this.#parts.pop() });
      },
    });
    this.#recorder = recorder;
    provisionally({
      undo: () => {
        this.#recorder = undefined;
        this.#roots.clear();
      },
    });
  }

  restate(node: Node, key: unknown): void {
    const slot = knownLedger(node)?.slots.get(key);
    const version = slot && standing(slot.version);
    if (!version || !backing.has(version) || this.#restated.has(version)) return;
    this.willChange(node);
    this.#restated.add(version);
    provisionally({ undo: () => this.#restated.delete(version) });
  }

  holds(start: Node): boolean {
    let node: Node | undefined = start;
    while (node && !this.#roots.has(node)) node = recordingParent(node);
    return !!node;
  }

  /** A refused value must go also from what has been removed since, for that may come back. */
  reaches(): boolean {
    return true;
  }

  mayTake(model: Node): boolean {
    const isOurs = (top: Node): boolean => this.#visitors.has(top);
    return [...this.#roots].some((root) => !hasEmigrated(model, root, isOurs));
  }

  /** Ends the recording, and starts to wait. A failed transaction takes this back. */
  seal(): void {
    endRuns();
    this.#recorder?.tape.run.baseline.stop();
    const writes = new Map(
      [...this.#restated]
        .map((version) => backing.get(version)!.edit)
        .map((edit) => [edit.place, edit]),
    );
    if (writes.size) this.#parts.unshift({ writes, moves: new Map(), moment: this.#moment });
    for (const edit of this.#parts.flatMap((part) => [...part.writes.values()])) {
      const backed = backing.get(edit.to) ?? { edit, backers: 0 };
      backing.set(edit.to, backed);
      revise(backed, "backers", backed.backers + 1);
    }
    for (const root of this.#roots) {
      const watcher = watchers.get(root);
      if (watcher?.users) revise(watcher, "users", watcher.users + 1);
      else {
        const recorder = new Recorder(new Set([root]), {
          wants: () => false,
          holds: () => false,
          onPart() {},
        });
        const first = { recorder, users: 0 };
        watchers.set(root, first);
        revise(first, "users", 1);
      }
    }
  }

  retract(): void {
    const [root] = this.#roots;
    if (!root) return;
    replay(root.owner, "optimistic", optimistic, (postponing) => {
      endRuns();
      for (const part of this.#parts.toReversed()) {
        const writes = new Map(part.writes);
        for (const [slot, { to }] of part.writes) {
          const backed = backing.get(to)!;
          revise(backed, "backers", backed.backers - 1);
          if (backed.backers) writes.delete(slot);
        }
        scoped("author", { origin: this.#origin, retracts: this.#moment }, () =>
          postponing(() => takeBack({ ...part, writes }, this)),
        );
        for (const { from, to } of [...writes.values(), ...part.moves.values()]) {
          if (standing(from) === to) continue;
          revise(to, "voidFor", standing(from));
          standing(from).rank ??= to.rank;
        }
      }
      // Of an item's moves the first counts, and it comes last here.
      for (const [item, move] of new Map(
        this.#parts.toReversed().flatMap((part) => [...part.moves]),
      ))
        if (!move.wasSeenLeaving && item.id > this.#moment) revise(item, "refusedAt", takeNodeId());
      refuseCycles(root, "taking the change back would put a model inside itself.");
      watchBatches();
      revise(current, "isAnswering", true);
      voided.advance();
    });
  }

  finish(): void {
    this.#parts.forEach(forgetRemoved);
    for (const root of this.#roots) {
      const watcher = watchers.get(root)!;
      if (!--watcher.users) watcher.recorder.tape.dispose();
    }
  }
}

/**
 * Makes `change` at once, and then `request`, which gets what `change` returned. If the request
 * rejects, just that change is taken back, whatever has happened since, and the promise rejects.
 * A change that a rule refuses makes no request.
 */
export function optimistic<Made, Result>(
  change: () => Made,
  request: (made: Made) => Result | PromiseLike<Result>,
): Promise<Result> {
  checkBody(change, "optimistic");
  if (typeof request !== "function")
    fail(`optimistic() got ${show(request)} as its request. Pass it a function that makes one.`);
  const pending = new PendingChange();

  async function send(made: Made): Promise<Result> {
    try {
      return await new Promise<Result>((resolve) => resolve(request(made)));
    } catch (error) {
      try {
        pending.retract();
      } catch (refusal) {
        const message = `A request failed (${error}), and its optimistic change cannot be taken back (${refusal}). Load the state again.`;
        throw new AggregateError([error, refusal], message, { cause: refusal });
      }
      throw error;
    } finally {
      pending.finish();
    }
  }

  const outcome = new Promise<Result>((resolve, reject) => {
    runTransaction("optimistic", "action", undefined, () => {
      const mark = journal.length;
      const made = authored({ attempts: [...(current.author.attempts ?? []), pending] }, change);
      judgeSince(mark);
      pending.seal();
      afterTransaction(() => resolve(send(made)));
      provisionally({
        undo(error) {
          reject(error);
          // Whoever called the failed transaction has this error, and may never get the promise.
          queueMicrotask(() => void outcome.catch(() => {}));
        },
      });
    });
  });
  return outcome;
}
