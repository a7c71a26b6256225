// Every change to state goes through here, and no rule is checked here. A rollback is applied as
// changes like any other, so readers need no notion of it: what was undone nets to nothing.
import { forgetContents, recordingParent, tellReaders } from "./ancestry.js";
import { batch, noteWrite, watchBatches } from "./batch.js";
import { current, journal, revise, USER } from "./context.js";
import { queuedReactions } from "./mobx-internals.js";
import { ABSENT, fieldAt, isLoose, type KeyedNode, type ListNode, type Node } from "./node.js";
import { claim, release } from "./ownership.js";
import { probe } from "./probe.js";
import type { Change, Put, Splice } from "./reader.js";
import type { FieldSpec } from "./spec.js";
import { keepSpecimen } from "./specimens.js";

class PutEntry implements Put {
  readonly type = "put";
  readonly field: FieldSpec;
  readonly rank: number | undefined;

  constructor(
    readonly node: KeyedNode,
    readonly key: unknown,
    readonly before: unknown,
    readonly after: unknown,
    private readonly newRank: number | undefined,
  ) {
    this.field = fieldAt(node, key);
    this.rank = after === ABSENT && node.kind !== "model" ? node.rankOf(key) : undefined;
  }

  apply(): void {
    const { node, key } = this;
    node.store(key, this.after, this.newRank);
    announce(this);
    if ((typeof this.before !== "object" && typeof this.after !== "object") || isLoose(node))
      return;
    // In this order, so that what the two values share need not wait in line.
    if (typeof this.before === "object") release(node, key, this.before);
    if (typeof this.after === "object") claim(node, key, this.after);
  }

  undo(): void {
    apply(new PutEntry(this.node, this.key, this.after, this.before, this.rank));
  }
}

keepSpecimen(new PutEntry({ kind: "model" } as never, {}, null, null, undefined));

class SpliceEntry implements Splice {
  readonly type = "splice";
  readonly field: FieldSpec;

  constructor(
    readonly node: ListNode,
    readonly index: number,
    readonly removed: readonly unknown[],
    readonly added: readonly unknown[],
  ) {
    this.field = node.field;
  }

  apply(): void {
    const { node, index, removed, added } = this;
    node.store(index, removed, added);
    announce(this);
    if (isLoose(node)) return;
    added.forEach((item, offset) => claim(node, index + offset, item));
    removed.forEach((item) => release(node, index, item));
  }

  undo(): void {
    apply(new SpliceEntry(this.node, this.index, this.added, this.removed));
  }
}

type Entry = PutEntry | SpliceEntry;

function announce(change: Change): void {
  const { field, node } = change;
  field.changed?.(change);
  if (field.transient) return;
  let heard: Node | undefined = node;
  while (heard && !heard.extras) heard = heard.parent && recordingParent(heard);
  if (!heard) return;
  tellReaders(heard, "changed", change);
  forgetContents(heard);
}

function apply(entry: Entry): void {
  if (current.delayable === undefined) return entry.apply();
  const queued = queuedReactions();
  entry.apply();
  current.delayable += entry.node.owner.shape.coalesce ? queuedReactions() - queued : NaN;
}

/** Readers cut their records where the author changes, and need the state of just that moment. */
export function introduceAuthor(start: Node): void {
  const { author } = current;
  if (author === USER && !current.hasOtherAuthors) return;
  watchBatches();
  current.hasOtherAuthors = true;
  if (author.origin !== undefined) revise(current, "isAnswering", true);
  author.attempts?.forEach((attempt) => attempt.willChange(start));
  tellReaders(start, "willChange", start);
}

function record(entry: Entry): void {
  // Asked here too, since a call costs much until the engine has warmed up.
  if ((current.author !== USER || current.hasOtherAuthors) && !entry.field.transient)
    introduceAuthor(entry.node);
  if (batch.held) noteWrite(entry.node);
  probe?.willChange(entry);
  journal.push(entry);
  apply(entry);
  probe?.didChange(entry);
}

/** Writing the value that is there changes nothing, but a server or a request still vouches for it. */
export function restate(node: KeyedNode, key: unknown): void {
  const { attempts, origin } = current.author;
  attempts?.forEach((attempt) => attempt.restate(node, key));
  if (origin !== undefined) tellReaders(node, "restated", [node, key]);
}

/** Sets or, with `ABSENT`, deletes one entry. Needs an open transaction. */
export function put(node: KeyedNode, key: unknown, value: unknown, rank?: number): void {
  const before = node.get(key);
  if (!Object.is(before, value)) record(new PutEntry(node, key, before, value, rank));
}

/** Replaces `count` items, less those at either end that stay. Needs an open transaction. */
export function splice(
  node: ListNode,
  index: number,
  count: number,
  added: readonly unknown[],
): void {
  let start = 0;
  let end = added.length;
  for (; count && start < end && Object.is(node.at(index), added[start]); count--) {
    index++;
    start++;
  }
  for (; count && start < end && Object.is(node.at(index + count - 1), added[end - 1]); count--) {
    end--;
  }
  if (count || start < end) {
    record(new SpliceEntry(node, index, node.slice(index, index + count), added.slice(start, end)));
  }
}
