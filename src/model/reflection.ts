import { transaction } from "mobx";
import { observePlace, pointerTo } from "../core/ancestry.js";
import { expire } from "../core/getter-cache.js";
import { modelNodeOf } from "../core/model-node.js";
import { isList, type Node } from "../core/node.js";

import type { FieldKind, Shape } from "../core/spec.js";
import { isModelClass, type DeclaredField } from "./declared-field.js";
import type { FieldOptions, FieldType } from "./field-options.js";
import type { ModelBase } from "./model.js";
import { getterNamed, shapeOf } from "./shape.js";

export type AnyModelClass<Instance = ModelBase> = abstract new (...args: never[]) => Instance;

/** One field, described for building a UI. */
export interface FieldInfo extends Omit<FieldOptions, "type" | "label"> {
  key: string;
  /** `"child"`, `"list"` and `"map"` own models. `"value"` is a scalar or plain data. */
  kind: "value" | "date" | "child" | "list" | "map" | "ref";
  type: FieldType;
  /** The declared label, or else the key. */
  label: string;
  nullable: boolean;
  readonly: boolean;
  transient: boolean;
  /** Present on a `field.id`. */
  id?: true;
  /** Present on a `field.link` or `field.links`. */
  link?: { target: AnyModelClass; many: boolean };
  /** Whether a value must be given. */
  required?: boolean;
}

const PUBLIC_KINDS: Partial<Record<FieldKind, FieldInfo["kind"]>> = {
  date: "date",
  child: "child",
  list: "list",
  modelMap: "map",
  ref: "ref",
};

export function shapeOfEither(classOrModel: unknown, caller: string): Shape {
  return isModelClass(classOrModel)
    ? shapeOf(classOrModel.prototype)
    : modelNodeOf(classOrModel, caller).shape;
}

/** The fields of a model or its class, in declaration order. */
export function fieldsOf(classOrModel: ModelBase | AnyModelClass): FieldInfo[] {
  return (shapeOfEither(classOrModel, "fieldsOf").fields as DeclaredField[]).map((field) => {
    field.learn();
    const { key, options, type, nullable, readonly, transient } = field;
    const kind = PUBLIC_KINDS[field.kind] ?? "value";
    return {
      ...options,
      ...field.describeMore?.(),
      key,
      kind,
      type,
      label: options.label ?? key,
      nullable,
      readonly,
      transient,
    };
  });
}

/** The model that owns this one, if any. Observable. */
export function parentOf<Parent extends ModelBase = ModelBase>(
  model: ModelBase,
): Parent | undefined {
  const node = modelNodeOf(model, "parentOf");
  observePlace(node);
  return node.parent?.owner.value as Parent | undefined;
}

/** The JSON Pointer to a model from its root, which has "". Observable. */
export function pathOf(model: ModelBase): string {
  const start = modelNodeOf(model, "pathOf");
  for (let node: Node | undefined = start; node; node = node.parent) {
    if (isList(node)) node.observe();
    else if (node.kind === "model") observePlace(node);
  }
  return pointerTo(start);
}

/** Invalidates a getter by hand: for a retry, or for input that is not observable. */
export function refresh<Instance extends ModelBase>(
  model: Instance,
  key: keyof Instance & string,
): void {
  const node = modelNodeOf(model, "refresh");
  getterNamed(node.shape, key);
  transaction(() => {
    // The getters that this one overrides may be what holds the outdated input.
    for (const cell of node.cells ?? []) if (cell?.getter.key === key) expire(cell);
  });
}
