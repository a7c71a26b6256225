// From the tree to the document.
import * as Y from "yjs";
import { isRecordedBy } from "../core/ancestry.js";
import { firstIndex } from "../core/first-index.js";
import {
  ABSENT,
  nodeOf,
  type DictionaryNode,
  type ListNode,
  type ModelNode,
} from "../core/node.js";
import type { FieldSpec } from "../core/spec.js";
import { Encoder, encoder, tagOf } from "../model/encode.js";
import { Decoder } from "../snapshot/decode.js";
import { staying } from "../tracking/align.js";
import type { Baseline } from "../tracking/baseline.js";
import { changedNodes } from "../tracking/changes.js";
import { Hunks } from "../tracking/hunks.js";
import { fallbacksFor } from "./fallbacks.js";
import { PLACE, recordAt, TYPE, type Place } from "./layout.js";
import { arrange, type Sequence } from "./positions.js";
import { slotOf, WHOLE, type Replica } from "./replica.js";
import { readValue, writeValue } from "./values.js";

export interface WriterOptions {
  text?(model: never, key: string): unknown;
  readonly salt: string;
  /** Hears of each value that is written, with the error if it cannot be. */
  onValue(node: ModelNode, field: FieldSpec, error?: unknown): void;
}

/** One Yjs transaction's writes. With no baseline, it makes the document equal to the tree. */
export class Writer {
  private readonly written = new Set<ModelNode>();
  private readonly placed = new Set<string>();
  /** Those that are found where the document has them. */
  private readonly kept = new Set<string>();
  private readonly removed = new Set<string>();

  constructor(
    private readonly replica: Replica,
    private readonly options: WriterOptions,
    private readonly baseline?: Baseline,
  ) {}

  write(): void {
    const { replica, baseline } = this;
    const { root, places } = replica;
    if (!baseline) this.enter(root);
    const fields = new Map<ModelNode, Set<FieldSpec>>();
    for (const node of baseline ? changedNodes(baseline) : []) {
      const { owner } = node;
      if (!baseline!.includes(owner) || !isRecordedBy(owner, root)) continue;
      const changed =
        node.kind === "model" ? baseline!.records.get(node)!.slots!.keys() : [node.field];
      fields.set(owner, new Set([...(fields.get(owner) ?? []), ...(changed as FieldSpec[])]));
    }
    for (const [node, changed] of fields) {
      const key = this.reach(node);
      for (const field of this.written.has(node) ? [] : changed) {
        if (field.owns === "models") this.changedMembers(node, key, field);
        else this.value(node, key, field, replica.isUnshown(key, field.pointer));
      }
    }
    for (const key of this.removed)
      if (!this.placed.has(key) && !this.kept.has(key)) this.setPlace(key, null);
    // Or a move that opens a cycle would send the other model off to its place in that.
    for (const [key, place] of this.placed.size ? places.fallbacks : []) {
      if (!this.placed.has(key)) this.setPlace(key, place);
    }
  }

  /** The key of a model that has changed. A default child may have no record yet. */
  private reach(node: ModelNode): string {
    const { replica } = this;
    const key = replica.keyFor(node);
    if (replica.nodeAt(key) === node && recordAt(replica.entries, key)) return key;
    if (node === replica.root) return this.enter(node);
    const { holder, field, position } = slotOf(node);
    const holderKey = this.reach(holder);
    if (field.kind !== "list") this.entry(holder, holderKey, field, position);
    return this.enter(node);
  }

  /** Sees to it that a model has a record which says what it holds. Returns its key. */
  private enter(node: ModelNode): string {
    const { replica, baseline } = this;
    const key = replica.keyFor(node);
    const isNew = !recordAt(replica.entries, key);
    const isKnown = !isNew && !!baseline && replica.nodeAt(key) === node;
    if (this.written.has(node) || (isKnown && baseline.includes(node))) return key;
    this.written.add(node);
    replica.bind(node, key);
    if (isNew) replica.entries.set(key, new Y.Map());
    // One that is back takes on what others did to it meanwhile.
    const spares = (part: string): boolean => isKnown && replica.isUnshown(key, part);
    for (const field of node.shape.fields) {
      if (field.transient || spares(field.pointer)) continue;
      if (field.owns === "models") this.allMembers(node, key, field, isKnown);
      else this.value(node, key, field, false);
    }
    if (isKnown) replica.note(key, WHOLE);
    else replica.parked.delete(key);
    return key;
  }

  private value(node: ModelNode, key: string, field: FieldSpec, isBehind: boolean): void {
    const { replica, baseline, options } = this;
    const record = recordAt(replica.entries, key)!;
    let after: unknown;
    let isText: boolean;
    try {
      after = encoder.field(field, node.get(field));
      if (after !== undefined) new Decoder(`${node.shape.name}.${field.key}`, {}).data(after);
      isText = typeof after === "string" && !!options.text?.(node.value as never, field.key);
    } catch (error) {
      return options.onValue(node, field, error);
    }
    options.onValue(node, field);
    const before = isBehind
      ? new Encoder(baseline!).field(field, baseline!.get(node, field))
      : readValue(record, field);
    writeValue(record, field, before, after, { isText, salt: options.salt });
  }

  private changedMembers(node: ModelNode, key: string, field: FieldSpec): void {
    const { replica } = this;
    const baseline = this.baseline!;
    if (field.kind === "child") return this.entry(node, key, field, "");
    const [old, now] = [baseline.get(node, field), node.get(field)].map(nodeOf);
    const record = old && old === now ? baseline.records.get(old) : undefined;
    if (field.kind !== "list") {
      const [was, is] = [old, now] as (DictionaryNode | undefined)[];
      const names =
        old === now
          ? (record?.slots?.keys() ?? [])
          : [...(was ? baseline.keys(was) : []), ...(is?.keys() ?? [])];
      for (const name of new Set(names)) this.entry(node, key, field, name as string);
      return;
    }
    const list = now as ListNode;
    for (const { at, length, before } of old === now
      ? (record?.hunks ?? [])
      : Hunks.between(baseline.items(old as ListNode), list)) {
      const keys = before.map((item) => replica.keyOf(nodeOf(item)!)!);
      this.stretch(list, key, keys, at, at + length, () => false);
    }
  }

  private allMembers(node: ModelNode, key: string, field: FieldSpec, isBack: boolean): void {
    const { replica } = this;
    const held = nodeOf(node.get(field));
    const members = replica.places.at(key, field.key);
    // While its holder was out of the tree, others may have put it there, or taken it away.
    const isTheirs = (member: string): boolean =>
      isBack &&
      (!replica.hasMet(member) || replica.isUnshown(member, PLACE)) &&
      !this.isMovedHere(member);
    if (field.kind === "list") {
      const list = held as ListNode;
      return this.stretch(
        list,
        key,
        members.map((member) => member.key),
        0,
        list.length,
        isTheirs,
      );
    }
    const names =
      field.kind === "child"
        ? [""]
        : [...members.map(({ position }) => position), ...(held as DictionaryNode).keys()];
    for (const name of new Set(names as string[])) {
      const child = this.childAt(node, field, name);
      const rivals = [
        ...replica.places.claimants(key, field.key, name),
        ...(child && replica.keyOf(child) ? [replica.keyOf(child)!] : []),
      ];
      if (!rivals.some(isTheirs)) this.entry(node, key, field, name);
    }
  }

  private isMovedHere(key: string): boolean {
    const node = this.replica.liveAt(key);
    return !!node && this.baseline!.includes(node);
  }

  private childAt(node: ModelNode, field: FieldSpec, name: string): ModelNode | undefined {
    const held = node.get(field);
    const value = field.kind === "child" ? held : (nodeOf(held) as DictionaryNode).get(name);
    return value === ABSENT ? undefined : nodeOf(value)?.owner;
  }

  /** A child field, or one entry of a map. */
  private entry(node: ModelNode, key: string, field: FieldSpec, name: string): void {
    const child = this.childAt(node, field, name);
    const childKey = child && this.enter(child);
    const claimants = this.replica.places.claimants(key, field.key, name);
    for (const other of claimants) if (other !== childKey) this.removed.add(other);
    if (child) this.place(child, childKey!, [key, field.key, name], claimants.includes(childKey!));
    const old = this.baseline?.includes(node) && this.baseline.get(node, field);
    const left = nodeOf(
      old && field.kind !== "child" ? this.baseline!.get(nodeOf(old) as DictionaryNode, name) : old,
    );
    if (left && !isRecordedBy(left, this.replica.root)) this.removed.add(this.replica.keyOf(left)!);
  }

  /** The items of a list from `from` up to `to`, where the records `before` were. */
  private stretch(
    list: ListNode,
    parent: string,
    before: string[],
    from: number,
    to: number,
    isTheirs: (key: string) => boolean,
  ): void {
    const { replica } = this;
    const { places } = replica;
    const field = list.field.key;
    const nodeAt = (index: number): ModelNode => nodeOf(list.at(index))!.owner;
    const isMine = (key: string): boolean => !isTheirs(key);
    const after = list.slice(from, to).map((item) => this.enter(nodeOf(item)!.owner));
    const stays = staying(before.filter(isMine), after.filter(isMine));
    for (const key of before) if (!stays.has(key) && isMine(key)) this.removed.add(key);
    after.forEach(
      (key, offset) =>
        stays.has(key) && this.place(nodeAt(from + offset), key, places.get(key)!, true),
    );
    const sequence: Sequence = {
      length: list.length,
      keyAt: (index) => after[index - from] ?? replica.keyFor(nodeAt(index)),
      positionOf(key) {
        const place = places.get(key);
        return place?.[0] === parent && place[1] === field && !isBehind(key) ? place[2] : undefined;
      },
      above(low) {
        const members = places.at(parent, field);
        return (
          members[firstIndex(members, ({ position }) => low === null || position > low)]
            ?.position ?? null
        );
      },
      place: (index, position) =>
        this.place(nodeAt(index), sequence.keyAt(index), [parent, field, position], false),
    };
    const isBehind = (key: string): boolean =>
      !this.placed.has(key) && !!replica.unshown.get(key)?.has(PLACE);
    arrange(sequence, from, to, (key) => !stays.has(key) && isMine(key), this.options.salt);
  }

  private place(node: ModelNode, key: string, place: Place, isThere: boolean): void {
    const record = recordAt(this.replica.entries, key)!;
    const tag = tagOf(slotOf(node).field, node.value);
    if (tag && record.get(TYPE) !== tag && (!isThere || this.written.has(node)))
      record.set(TYPE, tag);
    if (isThere) return void this.kept.add(key);
    const fallbacks =
      this.baseline && record.has(PLACE) ? fallbacksFor(this.replica, node, key, place) : [];
    this.setPlace(key, [...place, ...fallbacks]);
  }

  private setPlace(key: string, place: Place | null): void {
    const { entries, places, parked } = this.replica;
    this.placed.add(key);
    recordAt(entries, key)?.set(PLACE, place);
    places.fallbacks.delete(key);
    places.set(key, place);
    parked.get(key)?.delete(PLACE);
  }
}
