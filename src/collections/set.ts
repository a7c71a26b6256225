import { NODE, type ListNode, type ModelNode } from "../core/node.js";
import type { FieldSpec } from "../core/spec.js";
import { Chunks } from "./chunks.js";
import { Collection, EVERYTHING } from "./collection.js";
import { edit, setItems } from "./edit.js";
import { setIterator, stepThrough } from "./iterators.js";
import { originOf } from "./origins.js";

const native = Set.prototype;

/** A list, as it is in snapshots and patches. The guarded Set itself mirrors that list. */
export class SetNode extends Collection implements ListNode {
  readonly kind = "set";
  readonly value: Set<unknown> = new GuardedSet(this);
  /** Goes up when members are put back, or put in order. */
  restorations = 0;
  readonly #chunks: Chunks;
  #cachedItems: unknown[] | undefined = undefined;
  /** The members that are copies of objects from elsewhere in a model. */
  #byOrigin: WeakMap<object, unknown> | undefined = undefined;
  #disordered = false;

  constructor(owner: ModelNode, field: FieldSpec, members: unknown[]) {
    super(owner, field);
    for (const member of members) if (!this.holds(this.memberFor(member))) this.#include([member]);
    this.#chunks = new Chunks([...native.values.call(this.value)], true);
  }

  get items(): unknown[] {
    return (this.#cachedItems ??= this.slice(0, this.length));
  }

  get length(): number {
    return this.#chunks.length;
  }

  at(index: number): unknown {
    return this.#chunks.at(index);
  }

  slice(start: number, end: number): unknown[] {
    return this.#chunks.slice(start, end);
  }

  indexOf(value: unknown): number {
    return this.holds(value) ? this.#chunks.indexOf(value) : -1;
  }

  holds(member: unknown): boolean {
    return native.has.call(this.value, member);
  }

  /** The stored copy of `value`, if there is one, and otherwise `value`. */
  memberFor(value: unknown): unknown {
    return this.#byOrigin?.get(originOf(value)!) ?? value;
  }

  /** Only a patch can cause this, by adding a member that is there. */
  hasDuplicates(): boolean {
    return Reflect.get(native, "size", this.value) !== this.length;
  }

  store(index: number, removed: readonly unknown[], added: readonly unknown[]): void {
    if (added.length) this.restorations++;
    if (added.length && index + removed.length < this.length) this.#disordered = true;
    this.#chunks.splice(index, removed, added);
    this.#cachedItems = undefined;
    for (const member of removed) {
      native.delete.call(this.value, member);
      this.#byOrigin?.delete(originOf(member)!);
    }
    this.#include(added);
    if (this.hasDuplicates()) {
      this.#include(this.items);
      this.#disordered = true;
    }
    for (const members of [removed, added]) for (const member of members) this.changed(member);
    this.changed(EVERYTHING);
  }

  /** A user's `add`, which iterators are to visit even if they have met that member before. */
  append(value: unknown): void {
    const { restorations } = this;
    setItems(this, this.length, 0, [value]);
    this.restorations = restorations;
  }

  /** Done on demand, so that putting many members back reorders once. */
  restoreOrder(): void {
    if (!this.#disordered) return;
    this.#disordered = false;
    this.restorations++;
    native.clear.call(this.value);
    this.#include(this.items);
  }

  #include(members: readonly unknown[]): void {
    for (const member of members) {
      native.add.call(this.value, member);
      const origin = originOf(member);
      if (origin) (this.#byOrigin ??= new WeakMap()).set(origin, member);
    }
  }
}

class GuardedSet extends Set<unknown> {
  readonly #node: SetNode;

  constructor(node: SetNode) {
    super();
    this.#node = node;
    // Frozen, so that immer does not replace its methods, and Vue does not wrap it.
    Object.freeze(this);
  }

  get [NODE](): SetNode {
    return this.#node;
  }

  override get size(): number {
    this.#node.observe();
    return super.size;
  }

  override has(member: unknown): boolean {
    this.#node.observeKey(member);
    return super.has(this.#node.memberFor(member));
  }

  override add(member: unknown): this {
    const node = this.#node;
    edit(node, this.add, member, () => {
      if (!super.has(node.memberFor(member))) node.append(member === 0 ? 0 : member);
    });
    return this;
  }

  override delete(member: unknown): boolean {
    const node = this.#node;
    return edit(node, this.delete, member, () => {
      const index = node.indexOf(node.memberFor(member));
      if (index >= 0) setItems(node, index, 1, []);
      return index >= 0;
    });
  }

  override clear(): void {
    const node = this.#node;
    edit(node, this.clear, new Set(), () => setItems(node, 0, node.length, []));
  }

  override values(): SetIterator<unknown> {
    return this.#iterate((member) => member);
  }

  override keys(): SetIterator<unknown> {
    return this.values();
  }

  override entries(): SetIterator<[unknown, unknown]> {
    return this.#iterate((member) => [member, member]);
  }

  override [Symbol.iterator](): SetIterator<unknown> {
    return this.values();
  }

  override forEach(visit: (value: unknown, key: unknown, set: this) => void, self?: unknown): void {
    for (const member of this) visit.call(self, member, member, this);
  }

  #iterate<Result>(project: (member: unknown) => Result): SetIterator<Result> {
    const node = this.#node;
    node.observe();
    node.restoreOrder();
    return setIterator(stepThrough(super.values(), node, project));
  }
}

// So that it compares and is copied as a Set.
Object.defineProperty(GuardedSet.prototype, "constructor", { value: Set });

// `union` and its kin, where the engine has them, read a Set's members with no call that we see.
for (const name of Object.getOwnPropertyNames(native)) {
  if (Object.hasOwn(GuardedSet.prototype, name)) continue;
  Object.defineProperty(GuardedSet.prototype, name, {
    value(this: GuardedSet, other: unknown): unknown {
      return Reflect.get(native, name).call(new Set(this), other);
    },
  });
}
