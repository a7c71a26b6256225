import { NODE, type FieldSpec, type ListNode, type ModelNode } from "../core/node.js";
import { Collection, EVERYTHING, iterateOnce, passAs, spliceInPlace } from "./collection.js";
import { edit, setItems } from "./edit.js";

const native = Set.prototype;

/** A list, as it is in snapshots and patches. The guarded Set itself mirrors that list. */
export class SetNode extends Collection implements ListNode {
  readonly kind = "set";
  readonly value: Set<unknown> = new GuardedSet(this);
  private disordered = false;

  constructor(
    owner: ModelNode,
    field: FieldSpec,
    readonly items: unknown[],
  ) {
    super(owner, field);
    this.include(items);
  }

  /** Only a patch can cause this, by adding a member that is there. */
  hasDuplicates(): boolean {
    return Reflect.get(native, "size", this.value) !== this.items.length;
  }

  get length(): number {
    return this.items.length;
  }

  at(index: number): unknown {
    return this.items[index];
  }

  slice(start: number, end: number): unknown[] {
    return this.items.slice(start, end);
  }

  indexOf(value: unknown): number {
    return value === value ? this.items.indexOf(value) : this.items.findIndex(Number.isNaN);
  }

  store(index: number, removed: readonly unknown[], added: readonly unknown[]): void {
    if (added.length && index + removed.length < this.items.length) this.disordered = true;
    spliceInPlace(this.items, index, removed.length, added);
    for (const member of removed) native.delete.call(this.value, member);
    this.include(added);
    if (this.hasDuplicates()) {
      this.include(this.items);
      this.disordered = true;
    }
    for (const members of [removed, added]) for (const member of members) this.changed(member);
    this.changed(EVERYTHING);
  }

  /** Done on demand, so that putting many members back reorders once. */
  restoreOrder(): void {
    if (!this.disordered) return;
    this.disordered = false;
    native.clear.call(this.value);
    this.include(this.items);
  }

  private include(members: readonly unknown[]): void {
    for (const member of members) native.add.call(this.value, member);
  }
}

class GuardedSet extends Set<unknown> {
  readonly #node: SetNode;

  constructor(node: SetNode) {
    super();
    this.#node = node;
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
    return super.has(member);
  }

  override add(member: unknown): this {
    const node = this.#node;
    edit(node, this.add, member, () => {
      if (!super.has(member)) setItems(node, node.items.length, 0, [member === 0 ? 0 : member]);
    });
    return this;
  }

  override delete(member: unknown): boolean {
    const node = this.#node;
    return edit(node, this.delete, member, () => {
      if (!super.has(member)) return false;
      const { items } = node;
      setItems(
        node,
        member === member ? items.indexOf(member) : items.findIndex(Number.isNaN),
        1,
        [],
      );
      return true;
    });
  }

  override clear(): void {
    const node = this.#node;
    edit(node, this.clear, new Set(), () => setItems(node, 0, node.items.length, []));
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
    return iterateOnce(super.values(), project);
  }
}

passAs(GuardedSet, Set);

// `union` and its kin, where the engine has them, read a Set's members with no call that we see.
for (const name of Object.getOwnPropertyNames(native)) {
  if (Object.hasOwn(GuardedSet.prototype, name)) continue;
  Object.defineProperty(GuardedSet.prototype, name, {
    value(this: GuardedSet, other: unknown): unknown {
      return Reflect.get(native, name).call(new Set(this), other);
    },
  });
}
