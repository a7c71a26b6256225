// Everything that depends on where the running code was called from, in one place.
import type { ReadOnlyScope } from "./cell.js";
import type { ModelNode, Node, Provided } from "./node.js";
import type { Change } from "./reader.js";
import type { Source } from "./spec.js";

/** Whose change this is. Trackers cut what they hear wherever the author changes. */
export interface Author {
  /** Says that the change came from elsewhere. */
  readonly origin?: unknown;
  /** It answers an undo, a redo or a change from elsewhere. */
  readonly isResponse?: boolean;
  /** The histories that are not to record it. */
  readonly skippedBy?: readonly object[];
  /** The optimistic changes that it is a part of. */
  readonly attempts?: readonly Attempt[];
  /** It takes back an optimistic change, which was made at this `moment`. */
  readonly retracts?: number;
}

/** An optimistic change that is being made. It may touch any tree, so it is told where it writes. */
export interface Attempt {
  willChange(node: Node): void;
  restate(node: Node, key: unknown): void;
}

export const USER: Author = {};

export interface JournalEntry {
  /** What changed, so that its invariants are checked. */
  readonly node?: Node;
  undo?(error: unknown): void;
  /** Called when the transaction is judged. It throws to refuse it. */
  check?(): void;
  /** Called when the outermost transaction has succeeded. */
  keep?(): void;
}

/** It starts with a blank entry, since V8 frees the storage of an array each time it is emptied. */
export const journal: JournalEntry[] = [{}];

/** The journal's length when nothing is in it. */
export const START = journal.length;

export function isChange(entry: JournalEntry): entry is JournalEntry & Change {
  return (entry as Partial<Change>).type !== undefined;
}

/** What new models are built for, and so where they find contexts until they have a parent. */
export interface Host {
  readonly node?: ModelNode;
  readonly provided?: Provided;
  readonly firstNodeId: number;
  readonly outer: Host | undefined;
}

/** What a stretch of code passes down to all that it calls. */
interface Scope {
  author: Author;
  /** A replay is judged on its end state. */
  isReplay: boolean;
  /** New models are meant for a draft, so their invariants wait. */
  isDrafting: boolean;
  /** Models numbered from here on are meant for a lenient draft. */
  firstLenientId: number;
  host: Host | undefined;
  /** While set, a new model that breaks a rule is let through, and listed to be judged later. */
  postponed: ModelNode[] | undefined;
  /** The values that a copy or a load has handed to a constructor, and the models that got none. */
  handed: { values: Record<string, unknown>; as: Source; ignoredBy?: ModelNode[] } | undefined;
  /** The models that are inside `asOwner`. */
  owners: readonly ModelNode[];
  /** Present during a rollback: what to do once it is complete. */
  afterRollback: (() => void)[] | undefined;
}

interface Context extends Scope {
  depth: number;
  /** The number and the name of the outermost transaction. */
  id: number;
  name: string;
  /** Nodes numbered from here on were made inside the innermost transaction. */
  firstNodeId: number;
  /** The derivation that the innermost transaction runs in. */
  reader: object | undefined;
  /** The innermost getter or invariant that is running. */
  readOnly: ReadOnlyScope | undefined;
  /** In a write that may coalesce: how many queued reactions coalescing models account for. */
  delayable: number | undefined;
  /** What to do once the outermost transaction has been kept, and its batch has ended. */
  afterwards: (() => void)[];
  /** Whether this batch has had a change by anyone but the user. */
  hasOtherAuthors: boolean;
  /** Whether reactions that run now answer an undo, a redo or a change from elsewhere. */
  isAnswering: boolean;
}

export const current: Context = {
  depth: 0,
  id: 0,
  name: "",
  firstNodeId: 0,
  reader: undefined,
  readOnly: undefined,
  delayable: undefined,
  afterwards: [],
  hasOtherAuthors: false,
  isAnswering: false,
  author: USER,
  isReplay: false,
  isDrafting: false,
  firstLenientId: Infinity,
  host: undefined,
  postponed: undefined,
  handed: undefined,
  owners: [],
  afterRollback: undefined,
};

export function scoped<Key extends keyof Scope, Result>(
  key: Key,
  value: Context[Key],
  run: () => Result,
): Result {
  const outer = current[key];
  current[key] = value;
  try {
    return run();
  } finally {
    current[key] = outer;
  }
}

/** Runs code whose changes are by the present author, and more. */
export function authored<Result>(more: Author, run: () => Result): Result {
  return scoped("author", { ...current.author, ...more }, run);
}

/** Ties a change outside the models to the open transaction. With none open, it is final. */
export function provisionally(entry: JournalEntry): void {
  if (current.depth && !current.afterRollback) journal.push(entry);
  else entry.keep?.();
}

/** Runs user code once the open transaction has been kept, and never if it fails. */
export function afterTransaction(run: () => void): void {
  current.afterwards.push(run);
  provisionally({ undo: () => current.afterwards.pop() });
}

class Revised<Target, Key extends keyof Target> {
  constructor(
    private readonly target: Target,
    private readonly key: Key,
    private readonly old: Target[Key],
  ) {}

  undo(): void {
    this.target[this.key] = this.old;
  }
}

/** An assignment outside the models, which a failed transaction takes back. */
export function revise<Target, Key extends keyof Target>(
  target: Target,
  key: Key,
  value: Target[Key],
): void {
  const old = target[key];
  target[key] = value;
  if (current.depth && old !== value) provisionally(new Revised(target, key, old));
}

/** The same for an entry of a Map. `undefined` deletes it. */
export function reviseEntry<Key, Value>(
  map: Pick<Map<Key, Value>, "get" | "delete"> & { set(key: Key, value: Value): unknown },
  key: Key,
  value: Value | undefined,
): void {
  const old = current.depth ? map.get(key) : value;
  if (value === undefined) map.delete(key);
  else map.set(key, value);
  if (old !== value) provisionally({ undo: () => reviseEntry(map, key, old) });
}

/** Calls `restart` after each rollback of a transaction that is open now. */
export function ifAbandoned(restart: () => void): void {
  provisionally({
    undo() {
      current.afterRollback!.push(() => {
        restart();
        ifAbandoned(restart);
      });
    },
  });
}
