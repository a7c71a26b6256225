import { actingAsOwner } from "../collections/edit.js";
import { isPlainObject } from "../collections/plain-data.js";
import { fail, shielded, show } from "../core/errors.js";
import { checkShadowing, modelNodeOf, ModelState, refuseUnknownKey } from "../core/model-node.js";
import { NODE, type ModelNode, type Shape } from "../core/node.js";
import { runTransaction } from "../core/transaction.js";
import { initialise } from "./construct.js";
import { snapshotOf } from "./encode.js";
import {
  declareBase,
  declareFields,
  getterNamed,
  SHADOW_CHECKS,
  shapeOf,
  type ModelOptions,
} from "./shape.js";
import type {
  DeclarationsOf,
  Declaring,
  FieldMembers,
  Input,
  JsonObject,
  Values,
  WritableValues,
} from "./types.js";

/** The first instance of each class, in which a shadowing class field will have shown up. */
const firstInstances = new WeakMap<Shape, WeakRef<ModelNode>>();

function checkClass(node: ModelNode): void {
  const { shape } = node;
  const first = firstInstances.get(shape)?.deref();
  if (first) return checkShadowing(first);
  for (const key of shape.getterOptions.keys()) getterNamed(shape, key);
  firstInstances.set(shape, new WeakRef(node));
  // A program that only ever touches the shadowing field would give us no other chance.
  queueMicrotask(() => {
    // A parent's constructor may have used up the checks before the class field existed.
    shape.shadowChecks = SHADOW_CHECKS;
    shielded(() => checkShadowing(node));
  });
}

/** An own property, so that assertion libraries compare models by their fields. */
const VALUES = Symbol("values");

const beingPrinted = new Set<object>();

/** What every model has. Extend `Model(...)`, not this. */
export class ModelBase {
  readonly #node: ModelNode;
  /** @internal */
  declare readonly [VALUES]: unknown[];

  constructor(values?: object) {
    const node = (this.#node = new ModelState(this, shapeOf(new.target.prototype)));
    this[VALUES] = node.values;
    if (node.shape.shadowChecks) checkClass(node);
    initialise(node, values);
  }

  /** @internal */
  get [NODE](): ModelNode {
    return this.#node;
  }

  /** Writes several fields, or getters with setters, in one transaction. */
  set<Self, Fields>(
    this: Self & Declaring<Fields>,
    values: Partial<NoInfer<WritableValues<Fields>>>,
  ): Self;
  set<Self, Key extends keyof Self, Locked extends PropertyKey = never>(
    this: Self & { readonly "~readonly": Record<Locked, true> },
    values: (Pick<Self, Key> | Partial<Pick<Self, Key>>) & { [Each in NoInfer<Locked>]?: never },
  ): Self;
  set(values: unknown): unknown {
    const { shape } = modelNodeOf(this, "set");
    const name = `${shape.name}.set`;
    if (!isPlainObject(values))
      fail(`${name}() got ${show(values)}. Pass a plain object of values.`);
    runTransaction(name, "action", ModelBase.prototype.set, () => {
      for (const [key, value] of Object.entries(values)) {
        if (!shape.fieldsByKey.has(key) && !shape.setters.has(key)) {
          refuseUnknownKey(shape, key, "field or setter", [
            ...shape.fieldsByKey.keys(),
            ...shape.setters,
          ]);
        }
        Reflect.set(this, key, value);
      }
    });
    return this;
  }

  /** Runs `write` as a transaction in which this model's readonly fields can be changed. */
  protected asOwner<Fields, Result>(
    this: Declaring<Fields>,
    write: (self: Values<Fields> & this) => Result,
  ): Result {
    const node = modelNodeOf(this, "asOwner");
    return runTransaction(`${node.shape.name}.asOwner`, "tracked", undefined, () => {
      actingAsOwner.push(node);
      try {
        return write(this as never);
      } finally {
        actingAsOwner.pop();
      }
    });
  }

  /** A rule across fields: `true`, or the reason why the state is not valid. */
  invariant(): true | string {
    return true;
  }

  toJSON(): JsonObject {
    return snapshotOf(this.#node) as JsonObject;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](
    depth: number | null,
    options: object,
    inspect: (value: unknown, options: object) => string,
  ): string {
    const { shape, values } = this.#node;
    if ((depth ?? 0) < 0 || beingPrinted.has(this)) return `[${shape.name}]`;
    beingPrinted.add(this);
    try {
      const fields = Object.fromEntries(shape.fields.map(({ key, index }) => [key, values[index]]));
      return `${shape.name} ${inspect(fields, { ...options, depth })}`;
    } finally {
      beingPrinted.delete(this);
    }
  }

  /** @internal */
  static extend(fields: unknown, options: ModelOptions = {}): unknown {
    if (!isPlainObject(fields)) {
      fail(`A model cannot be declared with ${show(fields)}. Pass a plain object of defaults.`);
    }
    const Model = class extends this {};
    declareFields(Model.prototype, fields, options);
    return Model;
  }
}

declareBase(ModelBase.prototype);

type AnyModelClass = abstract new (...args: never[]) => ModelBase;

/** What `Model(fields)` and `extend(fields)` return. */
export interface ModelClass<Fields, Inherited = ModelBase, Rest extends unknown[] = []> {
  new (
    values?: Input<Fields & InheritedFields<Inherited>>,
    ...rest: Rest
  ): Inherited & FieldMembers<Fields>;

  /** A subclass with more fields, or with new defaults for inherited ones. */
  extend<Parent extends AnyModelClass, More extends object>(
    this: Parent,
    fields: More,
    options?: ModelOptions,
  ): ModelClass<More, InstanceType<Parent>, LaterParameters<Parent>> &
    Omit<Parent, "extend" | "prototype">;
}

type InheritedFields<Inherited> = [DeclarationsOf<Inherited>] extends [never]
  ? unknown
  : DeclarationsOf<Inherited>;

type LaterParameters<Class> = Class extends abstract new (
  values: never,
  ...rest: infer Rest
) => unknown
  ? Rest
  : [];

/** Makes a base class with these fields. Each value is a default, or a `field(...)`. */
export function Model<Fields extends object>(
  fields: Fields,
  options?: ModelOptions,
): ModelClass<Fields> {
  return ModelBase.extend(fields, options) as ModelClass<Fields>;
}
