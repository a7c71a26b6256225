// Turns a user's input into what a field stores: guarded copies of plain data, and instances for
// the plain data of owned models. Nothing is linked here; that happens when the result is stored.
import { current, revise } from "../core/context.js";
import { buildingFor } from "../core/drafting.js";
import { ValidationError } from "../core/errors.js";
import {
  ABSENT,
  forEachEntry,
  nodeOf,
  ownedNode,
  type ModelNode,
  type Node,
} from "../core/node.js";
import type { Classes, FieldSpec, ModelConstructor } from "../core/spec.js";
import { ArrayNode } from "./array.js";
import { storedDate } from "./date.js";
import { MapNode } from "./map.js";
import { ObjectNode } from "./object.js";
import { shareOrigin } from "./origins.js";
import {
  dataKindOf,
  entriesOf,
  isPlainObject,
  mapValues,
  MAX_DEPTH,
  TOO_DEEP,
} from "./plain-data.js";
import { SetNode } from "./set.js";
import { noteStandIn } from "./stand-ins.js";

/** Shared by all intakes, because a child's constructor starts another. */
let depth = 0;

export function admitsModel(classes: Classes, value: unknown): boolean {
  for (const Class of classes.values()) if (value instanceof Class) return true;
  return false;
}

/** The class that plain data stands for, going by its `$type` in a union. */
export function classFor(classes: Classes, data: object): ModelConstructor | undefined {
  return classes.get("") ?? classes.get(Reflect.get(data, "$type") as string);
}

export function expectedModel(classes: Classes): string {
  const lone = classes.get("");
  return lone
    ? `must be a ${lone.name}, or plain data for one`
    : `must be a model, or plain data with a $type, of one of: ${[...classes.keys()].join(", ")}`;
}

export class Intake {
  private readonly owner: ModelNode;
  #leavingValues: Set<unknown> | undefined;
  #taken: Set<Node> | undefined;
  #insideStandIn = false;

  constructor(
    private readonly holder: Node,
    private readonly field: FieldSpec,
    private readonly leaving: readonly unknown[],
  ) {
    this.owner = holder.owner;
  }

  take(input: unknown): unknown {
    if (input === ABSENT) return undefined;
    if (this.holder.kind === "set") return this.#member(input);
    if (this.field.owns === "data") return this.#data(input);
    if (this.holder.kind !== "model") return this.#model(input);
    if (input === null) return input;
    const problem = this.field.typeProblem(input);
    if (problem) this.#refuse(input, problem);
    return this.field.kind === "child" ? this.#model(input) : this.#models(input as object);
  }

  #refuse(value: unknown, reason: string, remedy?: string): never {
    throw new ValidationError(this.owner.value, this.field.key, value, reason, remedy);
  }

  #nested<Result>(input: unknown, build: () => Result): Result {
    if (depth >= MAX_DEPTH) this.#refuse(input, TOO_DEEP, "Flatten it, or hold it in field.ref.");
    depth++;
    try {
      return build();
    } finally {
      depth--;
    }
  }

  #model(input: unknown): unknown {
    const classes = this.field.classes();
    if (admitsModel(classes, input)) return this.#instance(input);
    const Class = isPlainObject(input) && classFor(classes, input);
    if (!Class) this.#refuse(input, expectedModel(classes));
    const values = classes.has("") ? input : { ...input };
    if (values !== input) delete values.$type;
    return this.#nested(input, () => buildingFor(this.holder, () => new Class(values)));
  }

  /** A draft of a new model becomes a part of what it is put in, and is judged with that. */
  #instance(model: unknown): unknown {
    const { extras } = nodeOf(model)!;
    if (!extras?.original || !extras.isLenient || this.field.transient) return model;
    if (!extras.isNew) {
      this.#refuse(model, "must not be a lenient draft", "Commit it, or make the field transient.");
    }
    revise(extras, "original", undefined);
    revise(extras, "leftDraftIn", current.id);
    return model;
  }

  #models(input: object): unknown {
    const { owner, field } = this;
    return this.#nested(input, () => {
      if (field.kind === "list") {
        const items = [...(input as unknown[])].map((item) => this.#model(item));
        return new ArrayNode(owner, field, items).value;
      }
      const entries = entriesOf(input);
      for (const entry of entries) {
        if (typeof entry[0] !== "string") this.#refuse(entry[0], "must have strings as keys");
        entry[1] = this.#model(entry[1]);
      }
      return new MapNode(owner, field, entries).value;
    });
  }

  #member(input: unknown): unknown {
    const member = this.#data(input);
    shareOrigin(input, member);
    return member;
  }

  #data(input: unknown): unknown {
    const kind = dataKindOf(input);
    if (!kind) return input;
    const { owner, field } = this;
    if (kind === "date") return storedDate(input as Date, `${owner.shape.name}.${field.key}`);
    const node = nodeOf(input);
    const isMoving = node && node.kind !== "model" && node.owner === owner && node.field === field;
    if (isMoving && this.#reserve(node)) return input;
    const isStandIn = isMoving && !this.#insideStandIn;
    if (isStandIn) this.#insideStandIn = true;
    const copy = this.#nested(input, () => this.#copy(kind, input as Iterable<unknown>));
    if (isStandIn) {
      this.#insideStandIn = false;
      noteStandIn(node, copy);
    }
    return copy.value;
  }

  #copy(kind: string, input: Iterable<unknown>): Node {
    const { owner, field } = this;
    const take = (item: unknown): unknown => this.#data(item);
    if (kind === "array") return new ArrayNode(owner, field, Array.from(input, take));
    if (kind === "set") return new SetNode(owner, field, Array.from(input, this.#member, this));
    if (kind === "object") return new ObjectNode(owner, field, mapValues(input, take));
    const entries = Array.from(input as Map<unknown, unknown>);
    for (const entry of entries) entry[1] = take(entry[1]);
    return new MapNode(owner, field, entries);
  }

  /** Takes a collection of this field as it is, if no part of it would end up in two places. */
  #reserve(top: Node): boolean {
    const taken = (this.#taken ??= new Set([this.holder]));
    const parts = new Set([top]);
    let repeats = false;
    for (const part of parts) {
      if (taken.has(part) || !this.#isFree(part)) return false;
      forEachEntry(part, (value) => {
        const child = ownedNode(this.field, value);
        if (child && parts.size === parts.add(child).size) repeats = true;
      });
    }
    if (!repeats) for (const part of parts) taken.add(part);
    return !repeats;
  }

  #isFree(part: Node): boolean {
    if (!part.parent) return true;
    const leaving = (this.#leavingValues ??= new Set(this.leaving));
    for (let node = part; node.kind !== "model"; node = node.parent!) {
      if (leaving.has(node.value)) return true;
    }
    return false;
  }
}
