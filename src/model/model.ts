import { isPlainObject } from "../collections/plain-data.js";
import { current, scoped } from "../core/context.js";
import { isOfAnotherCopy, markAsOurs, ONE_COPY } from "../core/copies.js";
import { fail, nameOf, shielded, show, warn } from "../core/errors.js";
import { checkShadowing, modelNodeOf, ModelState, refuseUnknownKey } from "../core/model-node.js";
import { NODE, type ModelNode } from "../core/node.js";
import type { Shape } from "../core/spec.js";
import { keepSpecimen } from "../core/specimens.js";
import { runTransaction } from "../core/transaction.js";
import { weakly, type Weak } from "../core/weak.js";
import { initialise } from "./construct.js";
import { snapshotOf } from "./encode.js";
import { type DemandingModelClass, type IfDemanding, type ModelClass } from "./model-class.js";
import {
  checkItemKey,
  declareBase,
  declareFields,
  getterNamed,
  SHADOW_CHECKS,
  shapeOf,
  type ModelOptions,
} from "./shape.js";
import type { JsonObject } from "./types.js";

export type { ModelBase, ModelClass } from "./model-class.js";

/** The first instance of each class, in which a shadowing class field will have shown up. */
const firstInstances = new WeakMap<Shape, Weak<ModelNode>>();

function checkClass(node: ModelNode): void {
  const { shape } = node;
  const first = firstInstances.get(shape)?.deref();
  if (first) return checkShadowing(first);
  for (const key of shape.getterOptions.keys()) getterNamed(shape, key);
  shape.fields.forEach(checkItemKey);
  firstInstances.set(shape, weakly(node));
  // A program that only ever touches the shadowing field would give us no other chance.
  queueMicrotask(() => {
    // A parent's constructor may have used up the checks before the class field existed.
    shape.shadowChecks = SHADOW_CHECKS;
    shielded(() => checkShadowing(node));
  });
}

type Print = (value: unknown, options: object) => string;

const beingPrinted = new Set<object>();

function refuseImitation(imitation: object): never {
  fail(
    `This ${nameOf(imitation)} is a copy of a model, or a proxy around one, and cannot work as one. ` +
      "Copy a model with clone(), and keep it out of other libraries' proxies, as with Vue's markRaw().",
  );
}

/** What every model runs. Its public type is in model-class.ts. */
class ModelBase {
  readonly #node: ModelNode;

  constructor(values?: object) {
    const shape = shapeOf(new.target.prototype);
    const node = (this.#node = new ModelState(this, shape));
    const { fields, accessors } = shape;
    for (let index = 0; index < fields.length; index++) {
      Object.defineProperty(this, fields[index]!.key, accessors[index]!);
    }
    if (node.shape.shadowChecks) checkClass(node);
    initialise(node, values);
  }

  /** @internal */
  get [NODE](): ModelNode {
    try {
      return this.#node;
    } catch {
      refuseImitation(this);
    }
  }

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

  asOwner<Result>(write: (self: never) => Result): Result {
    const node = modelNodeOf(this, "asOwner");
    return runTransaction(`${node.shape.name}.asOwner`, "tracked", undefined, () =>
      scoped("owners", [...current.owners, node], () => write(this as never)),
    );
  }

  /** A rule across fields: `true`, or the reason why the state is not valid. */
  invariant(): true | string {
    return true;
  }

  toJSON(): JsonObject {
    // Test runners print their own copies of a model, to show a difference.
    return (#node in this ? snapshotOf(this.#node) : { ...(this as object) }) as JsonObject;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](
    depth: number | null,
    options: { inspect?: Print },
    // Chai, and so Vitest, passes its printer among the options.
    inspect: Print = options.inspect ?? ((value): string => show(value)),
  ): string {
    if (!(#node in this)) return `[a copy or proxy of ${nameOf(this)}]`;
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
keepSpecimen(new ModelState({}, shapeOf(ModelBase.prototype)));

if (isOfAnotherCopy(globalThis)) {
  warn(
    `Two copies of mobx-settle are loaded. One's transactions do not roll back the other's models, so ${ONE_COPY}.`,
  );
}
markAsOurs(globalThis);

/** Makes a base class with these fields. Its constructor demands the required ones. */
export function Model<Fields extends object>(
  fields: Fields & NoInfer<IfDemanding<Fields>>,
  options?: ModelOptions,
): DemandingModelClass<Fields>;
/** Makes a base class with these fields. Each value is a default, or a `field(...)`. */
export function Model<Fields extends object>(
  fields: Fields,
  options?: ModelOptions,
): ModelClass<Fields>;
export function Model(fields: object, options?: ModelOptions): unknown {
  return ModelBase.extend(fields, options);
}
