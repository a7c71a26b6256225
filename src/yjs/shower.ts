// From the document to the tree, for just the records that have changed. Call it in a replay.
import { replaceNode, setEntry, setItems } from "../collections/edit.js";
import { MAX_DEPTH, TOO_DEEP } from "../collections/plain-data.js";
import { buildingFor } from "../core/drafting.js";
import {
  ABSENT,
  isList,
  nodeOf,
  type DictionaryNode,
  type ListNode,
  type ModelNode,
  type Node,
} from "../core/node.js";
import type { FieldSpec } from "../core/spec.js";
import { shapeOf } from "../model/shape.js";
import { leaveCopy } from "../snapshot/claims.js";
import { Identities } from "../snapshot/identities.js";
import { Reconciler } from "../snapshot/reconcile.js";
import type { Baseline } from "../tracking/baseline.js";
import { PLACE, recordAt, TYPE } from "./layout.js";
import { readMembers, readRecord, readTag } from "./read.js";
import { slotOf, WHOLE, type Replica } from "./replica.js";
import { readValue } from "./values.js";

/** In data for the decoder, it stands for a record. */
class Reference {
  constructor(readonly key: string) {}
}

const refer = (_: FieldSpec, key: string): Reference => new Reference(key);

function depthOf({ parent }: Node): number {
  return parent ? 1 + depthOf(parent) : 0;
}

export class Shower extends Reconciler {
  /** In each owning field: the records that come to a list, or else the entries that change. */
  private readonly touched = new Map<ModelNode, Map<FieldSpec, Set<string>>>();

  constructor(
    private readonly replica: Replica,
    /** The tree before any of this. */
    private readonly before: Baseline,
  ) {
    super(new Identities(replica.root), {});
  }

  show(): void {
    const { replica } = this;
    const changes = [...replica.unshown].map(([key, parts]) => ({
      key,
      parts,
      node: replica.liveAt(key),
    }));
    const leaving = changes.filter(
      ({ key, parts, node }) => (parts.has(PLACE) || parts.has(TYPE)) && this.plan(key, node),
    );
    for (const { node } of leaving) replaceNode(node!, ABSENT);
    for (const [holder, fields] of this.touched) {
      for (const [field, names] of fields)
        buildingFor(holder, () => this.fill(holder, field, names));
    }
    for (const { key, parts, node } of changes) {
      // By the document, since a model that has swapped with its holder may still wait for its place.
      if (!node || !replica.places.isRooted(key)) continue;
      if (parts.has(WHOLE)) this.refresh(node, key);
      else
        for (const field of node.shape.fields)
          if (parts.has(field.pointer) && field.owns !== "models") this.showValue(node, key, field);
    }
  }

  /** Returns whether the model is to leave a list. */
  private plan(key: string, node: ModelNode | undefined): boolean {
    const { replica } = this;
    const [parent, fieldKey, position] = replica.places.get(key) ?? [];
    const holder = parent === undefined ? undefined : replica.liveAt(parent);
    const field = holder?.shape.fieldsByKey.get(fieldKey!);
    if (field?.owns === "models" && !field.transient)
      this.touch(holder!, field, field.kind === "list" ? key : position!);
    if (!node || node === replica.root) return false;
    const old = slotOf(node);
    if (!isList(node.parent!)) this.touch(old.holder, old.field, old.position);
    return isList(node.parent!);
  }

  private touch(holder: ModelNode, field: FieldSpec, name: string): void {
    const fields = this.touched.get(holder) ?? new Map<FieldSpec, Set<string>>();
    this.touched.set(holder, fields.set(field, (fields.get(field) ?? new Set<string>()).add(name)));
  }

  private fill(holder: ModelNode, field: FieldSpec, names: Set<string>): void {
    const { places } = this.replica;
    const key = this.replica.keyOf(holder)!;
    const held = nodeOf(holder.get(field));
    if (depthOf(holder) + 2 >= MAX_DEPTH) this.refuse(`the data ${TOO_DEEP}.`);
    if (field.kind === "child") return this.showMembers(holder, key, field);
    if (field.kind === "list") {
      const arrivals = [...names].map((name) => ({ name, index: places.indexOf(name) }));
      for (const { name, index } of arrivals.sort((a, b) => a.index - b.index)) {
        const list = held as ListNode;
        setItems(list, Math.min(index, list.length), 0, [this.member(field, new Reference(name))]);
      }
      return;
    }
    for (const name of names) {
      const winner = places.claimants(key, field.key, name).at(-1);
      setEntry(
        held as DictionaryNode,
        name,
        winner ? this.member(field, new Reference(winner)) : ABSENT,
      );
    }
  }

  override member(field: FieldSpec, data: unknown): object {
    if (!(data instanceof Reference)) return super.member(field, data);
    const { replica } = this;
    const { key } = data;
    const tag = readTag(replica, field, key);
    const Class = this.classOf(field, tag);
    const node = replica.nodeAt(key);
    if (node && ("$type" in tag ? node.value.constructor === Class : node.value instanceof Class)) {
      if (this.before.includes(node)) return node.value;
      if (replica.isSpare(node)) {
        if (node.parent) leaveCopy(node, true);
        this.at(key, () => this.refresh(node, key));
        return node.value;
      }
    }
    const model = this.model(
      Class,
      readRecord(replica, key, shapeOf(Class.prototype), refer),
      false,
    );
    replica.bind(nodeOf(model)!.owner, key);
    return model;
  }

  private refresh(node: ModelNode, key: string): void {
    for (const field of node.shape.fields) {
      if (field.transient) continue;
      if (field.owns === "models") buildingFor(node, () => this.showMembers(node, key, field));
      else this.showValue(node, key, field);
    }
  }

  private showValue(node: ModelNode, key: string, field: FieldSpec): void {
    const value = readValue(recordAt(this.replica.entries, key)!, field);
    if (!field.transient && (value !== undefined || field !== node.shape.idField))
      this.applyValue(node, field, value);
  }

  private showMembers(node: ModelNode, key: string, field: FieldSpec): void {
    const data = readMembers(this.replica, key, field, refer);
    const held = nodeOf(node.get(field));
    const heldKey = held && this.replica.keyOf(held);
    // A child with no record is a default one, and stays.
    if (data === undefined && !(heldKey && this.replica.places.get(heldKey))) return;
    this.storeOwned(
      node,
      field,
      data === undefined ? field.makeDefault() : this.owned(field, data),
    );
  }
}
