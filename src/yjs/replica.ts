// One tree beside one document: which record is which model, and what the models do not show yet.
import { escapeToken, isRecordedBy, rootOf } from "../core/ancestry.js";
import { reviseEntry } from "../core/context.js";
import { forEachEntry, fieldAt, nodeOf, type ModelNode, type Node } from "../core/node.js";
import type { FieldSpec, Shape } from "../core/spec.js";
import { weakly, type Weak } from "../core/weak.js";
import { tagOf } from "../model/encode.js";
import { partOf, PLACE, recordAt, ROOT, TYPE, type Entries } from "./layout.js";
import { Places } from "./places.js";

/** Among a record's unshown keys: all of it. */
export const WHOLE = "*";

function forEachChild(node: Node, visit: (child: ModelNode) => void): void {
  forEachEntry(node, (value, key) => {
    const { owns, transient } = fieldAt(node, key);
    const child = owns === "models" && !transient ? nodeOf(value) : undefined;
    if (child?.kind === "model") visit(child);
    else if (child) forEachChild(child, visit);
  });
}

/** The field that holds a model, and its key there unless that is a list. */
export function slotOf({ parent, key }: Node): {
  holder: ModelNode;
  field: FieldSpec;
  position: string;
} {
  return {
    holder: parent!.owner,
    field: fieldAt(parent!, key),
    position: parent!.kind === "map" ? (key as string) : "",
  };
}

export class Replica {
  readonly places = new Places();
  /** By record: the keys that have changed, and are yet to be shown. */
  readonly unshown = new Map<string, Set<string>>();
  /** The same for models that are out of the tree, and which an undo may bring back. */
  readonly parked = new Map<string, Set<string>>();
  private readonly nodes = new Map<string, Weak<ModelNode>>();
  private readonly keys = new WeakMap<Node, string>();
  private readonly keysById = new Map<unknown, Map<unknown, string>>();

  constructor(
    readonly root: ModelNode,
    readonly entries: Entries,
  ) {
    this.bind(root, ROOT);
  }

  note(key: string, part: string, notes = this.unshown): void {
    if (!notes.get(key)?.add(part)) notes.set(key, new Set([part]));
  }

  /** Someone else has changed one key of a record, or with no `part`, the record itself. */
  hear(key: string, part?: string): void {
    const isPlace = part === undefined || part === PLACE;
    if (isPlace && this.places.set(key, recordAt(this.entries, key)?.get(PLACE)))
      this.note(key, PLACE);
    if (part === undefined) for (const each of [WHOLE, TYPE]) this.note(key, each);
    else if (!isPlace) this.note(key, partOf(part));
  }

  /** After the tree has been brought up to date. */
  parkUnshown(): void {
    for (const [key, parts] of this.unshown) {
      if (this.liveAt(key)) this.parked.delete(key);
      else if (this.hasMet(key)) for (const part of parts) this.note(key, part, this.parked);
    }
    this.unshown.clear();
  }

  isUnshown(key: string, part: string): boolean {
    return [this.unshown.get(key), this.parked.get(key)].some((parts) => parts?.has(part));
  }

  bind(node: ModelNode, key: string): void {
    if (this.nodeAt(key) !== node) reviseEntry(this.nodes, key, weakly(node));
    reviseEntry(this.keys, node, key);
    const { shape } = node;
    if (shape.idField) this.name(shape, node.get(shape.idField), key);
  }

  bindAll(node = this.root): void {
    this.bind(node, this.keyFor(node));
    forEachChild(node, (child) => this.bindAll(child));
  }

  /** Says that the record `key` is of the model with this id. */
  name({ idFamily }: Shape, id: unknown, key: string): void {
    if (!this.keysById.has(idFamily)) this.keysById.set(idFamily, new Map());
    this.keysById.get(idFamily)!.set(id, key);
  }

  hasMet(key: string): boolean {
    return this.nodes.has(key);
  }

  nodeAt(key: string): ModelNode | undefined {
    const node = this.nodes.get(key)?.deref();
    return node && this.keys.get(node) === key ? node : undefined;
  }

  liveAt(key: string): ModelNode | undefined {
    const node = this.nodeAt(key);
    return isRecordedBy(node, this.root) ? node : undefined;
  }

  /** Whether a model is in a part that was cut from this tree, and has joined no other. */
  isSpare(node: ModelNode): boolean {
    const top = rootOf(node);
    return top !== this.root && this.keys.has(top);
  }

  /** The key that a model last had. */
  keyOf(node: Node): string | undefined {
    return this.keys.get(node);
  }

  /** The key for a model that is in the tree. One with no id is known by its place. */
  keyFor(node: ModelNode): string {
    if (node === this.root) return ROOT;
    const { holder, field, position } = slotOf(node);
    const { idField, idFamily } = node.shape;
    if (!idField) return this.keyFor(holder) + field.pointer + escapeToken(position);
    const id = node.get(idField);
    // An id is unique only in its own family of classes, so the key may be taken.
    let key =
      this.keysById.get(idFamily)?.get(id) ??
      this.keys.get(node) ??
      `${this.routeTo(node)}:${String(id)}`;
    while ((this.liveAt(key) ?? node) !== node) key += "'";
    return key;
  }

  /** The fields and `$type`s that lead to a model. Two users' new models differ in that or in id. */
  private routeTo(start: ModelNode): string {
    const steps = new Map<FieldSpec, string>();
    for (let node = start; node !== this.root; node = slotOf(node).holder) {
      const { field } = slotOf(node);
      const tag = tagOf(field, node.value);
      if (!steps.has(field)) steps.set(field, tag ? `${field.key}.${tag}` : field.key);
    }
    return [...steps.values()].reverse().join(".");
  }
}
