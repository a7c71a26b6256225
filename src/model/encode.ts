// State to snapshot data. It lives beside Model because `toJSON` needs it.
import { setOwn } from "../collections/object.js";
import { dataKindOf, MAX_DEPTH, TOO_DEEP } from "../collections/plain-data.js";
import { escapeToken, observeContents, observePlace } from "../core/ancestry.js";
import { show, SnapshotError } from "../core/errors.js";
import { checkShadowing } from "../core/model-node.js";
import {
  extrasOf,
  isList,
  ownedNode,
  type KeyedNode,
  type ListNode,
  type ModelNode,
  type Node,
} from "../core/node.js";
import { isDate } from "../core/same-value.js";
import type { FieldSpec } from "../core/spec.js";

/** A way to read nodes: as they are, or as they were. */
export interface View {
  get(node: KeyedNode, key: unknown): unknown;
  keys(node: KeyedNode): readonly unknown[];
  items(node: ListNode): readonly unknown[];
}

export const PRESENT: View = {
  get: (node, key) => node.get(key),
  keys: (node) => node.keys(),
  items: (node) => node.items,
};

export function isJsonScalar(value: unknown): boolean {
  return (
    value === null ||
    typeof value === "string" ||
    typeof value === "boolean" ||
    Number.isFinite(value)
  );
}

/** The `$type` of a model in a field: "" outside a union, and absent for an undeclared subclass. */
export function tagOf(field: FieldSpec, model: object): string | undefined {
  for (const [tag, Class] of field.classes()) if (model.constructor === Class) return tag;
  return undefined;
}

/** Walks state into fresh data. What JSON cannot hold is carried as it is. */
export class Encoder {
  constructor(private readonly view: View) {}

  /** The value of a field. */
  field(field: FieldSpec, value: unknown): unknown {
    if (value == null) return this.leaf(value);
    if (field.codec) {
      const data = field.codec.encode(value);
      const isAmbiguous = data === null && field.nullable;
      return isAmbiguous
        ? this.unfit(value, "A nullable field's codec must not encode it as null.")
        : this.coded(data);
    }
    if (typeof value !== "object") return this.leaf(value);
    const node = ownedNode(field, value);
    if (isDate(value) || node?.kind === "map" || node?.kind === "set") field.learn();
    if (field.kind === "date" && isDate(value)) return value.toJSON();
    const isDeclared = node && (node.kind === field.kind || field.kind === "modelMap");
    return isDeclared ? this.node(node, true) : this.item(field, value);
  }

  /** A value somewhere inside a field. */
  item(field: FieldSpec, value: unknown): unknown {
    const node = ownedNode(field, value);
    if (!node) return this.leaf(value);
    if (node.kind !== "model") return this.node(node, false);
    const tag = tagOf(field, node.value);
    if (tag === undefined)
      return this.unfit(value, "Declare its class in the field, in a record of classes.");
    return tag ? this.tagged(node, tag) : this.node(node, false);
  }

  /** `isDeclared` says that the field will turn an array or an object back into a Set or a Map. */
  node(node: Node, isDeclared: boolean): object {
    if (isList(node)) {
      const isKept = node.kind === "set" && !isDeclared;
      if (isKept) this.unfit(node.value);
      const items = this.view
        .items(node)
        .map((item, index) => this.at(index, node.field, item, false));
      return isKept ? new Set(items) : items;
    }
    const keys = this.view.keys(node);
    if (node.kind === "map" && !(isDeclared && keys.every((key) => typeof key === "string"))) {
      this.unfit(node.value, isDeclared ? "Use strings as its keys." : undefined);
      return new Map(keys.map((key) => [key, this.item(node.field, this.view.get(node, key))]));
    }
    const data = {};
    if (node.kind === "model") checkShadowing(node);
    for (const key of keys) {
      const value = this.view.get(node, key);
      if (node.kind !== "model")
        setOwn(data, key as string, this.at(key, node.field, value, false));
      else if (isInSnapshot(key as FieldSpec, value)) {
        const field = key as FieldSpec;
        setOwn(data, field.key, this.at(field.key, field, value, true));
      }
    }
    return data;
  }

  protected tagged(node: ModelNode, $type: string): object {
    return { $type, ...this.node(node, false) };
  }

  protected at(_key: unknown, field: FieldSpec, value: unknown, isField: boolean): unknown {
    return isField ? this.field(field, value) : this.item(field, value);
  }

  protected coded(data: unknown): unknown {
    return data;
  }

  protected leaf(value: unknown): unknown {
    // JSON has no -0.
    return value === 0 ? 0 : isJsonScalar(value) ? value : this.unfit(value);
  }

  protected unfit(value: unknown, _remedy?: string): unknown {
    return value;
  }
}

export const encoder = /* @__PURE__ */ new Encoder(PRESENT);

export function isInSnapshot(field: FieldSpec, value: unknown): boolean {
  return !field.transient && !(field.optional && value === undefined);
}

/** Refuses what would not come back from JSON. Results are shared between calls, so frozen. */
class SnapshotEncoder extends Encoder {
  readonly #path: unknown[] = [];
  /** How far down the data reaches, cached parts included. */
  #deepest = 0;

  constructor(private readonly root: Node) {
    super(PRESENT);
  }

  override node(node: Node, isDeclared: boolean): object {
    const extras = extrasOf(node);
    const depth = this.#path.length;
    if ((node.kind === "map" || node.kind === "set") && !isDeclared) this.unfit(node.value);
    if (isUnheard(this.root)) observeAlone(node);
    if (!extras.snapshot) {
      const outerDeepest = this.#deepest;
      this.#deepest = 0;
      this.#reach(depth + 1);
      const data = Object.freeze(super.node(node, isDeclared));
      extras.snapshot = { data, height: this.#deepest - depth };
      this.#deepest = outerDeepest;
    }
    this.#reach(depth + extras.snapshot.height);
    return extras.snapshot.data;
  }

  protected override tagged(node: ModelNode, $type: string): object {
    const data = this.node(node, false);
    const cached = node.extras!.snapshot!;
    if (cached.tagged?.$type !== $type) cached.tagged = Object.freeze({ $type, ...data });
    return cached.tagged;
  }

  protected override at(key: unknown, field: FieldSpec, value: unknown, isField: boolean): unknown {
    this.#path.push(key);
    const data = super.at(key, field, value, isField);
    this.#path.pop();
    return data;
  }

  protected override coded(data: unknown): unknown {
    const kind = dataKindOf(data);
    if (kind !== "array" && kind !== "object") {
      return isJsonScalar(data) ? data : this.unfit(data, "Make its codec's encode() return JSON.");
    }
    this.#reach(this.#path.length + 1);
    const copy = kind === "array" ? [] : {};
    for (const [key, item] of Array.isArray(data) ? data.entries() : Object.entries(data!)) {
      this.#path.push(key);
      setOwn(copy, key as string, this.coded(item));
      this.#path.pop();
    }
    return Object.freeze(copy);
  }

  protected override unfit(
    value: unknown,
    remedy = "Give the field a codec, or make it transient.",
  ): never {
    this.#refuse(`${show(value)} would not come back the same from JSON. ${remedy}`);
  }

  #reach(depth: number): void {
    if (depth > MAX_DEPTH)
      this.#refuse(`the state ${TOO_DEEP}, so it could not be loaded. Flatten it.`);
    this.#deepest = Math.max(this.#deepest, depth);
  }

  #refuse(problem: string): never {
    throw new SnapshotError(
      this.root.owner.shape.name,
      this.#path.map(escapeToken).join(""),
      problem,
    );
  }
}

/** A collection that is transient, or has left its field, does not hear of changes inside it. */
function isUnheard(node: Node): boolean {
  return node.kind !== "model" && (!node.parent || node.field.transient);
}

/** For a part of such a collection: only a model's cached snapshot can be relied on. */
function observeAlone(node: Node): void {
  if (node.kind === "model") return observeContents(node);
  node.observe();
  extrasOf(node).snapshot = undefined;
}

export function snapshotOf(node: Node): object {
  observeContents(node);
  if (node.kind !== "model") observePlace(node);
  const cached = isUnheard(node) ? undefined : node.extras?.snapshot?.data;
  return cached ?? new SnapshotEncoder(node).node(node, true);
}
