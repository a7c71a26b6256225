// Snapshot data to the values that fields take. Bad data is reported with its path.
import { admitsModel, classFor, expectedModel } from "../collections/intake.js";
import {
  dataKindOf,
  entriesOf,
  isPlainObject,
  MAX_DEPTH,
  TOO_DEEP,
} from "../collections/plain-data.js";
import { escapeToken } from "../core/ancestry.js";
import { current } from "../core/context.js";
import { PatchError, show, SnapshotError } from "../core/errors.js";
import { nodeOf } from "../core/node.js";
import type { FieldSpec, ModelConstructor, Shape } from "../core/spec.js";
import { keepSpecimen } from "../core/specimens.js";
import { instantiate } from "../model/construct.js";
import { isJsonScalar } from "../model/encode.js";
import { shapeOf } from "../model/shape.js";
import { clone } from "./clone.js";
import { locate } from "./replay.js";

/** The options of `fromSnapshot` and `applySnapshot`. */
export interface SnapshotOptions {
  /** What to do with a key that is not a field. The default is `"error"`. */
  unknown?: "error" | "ignore";
}

export interface DecoderOptions extends SnapshotOptions {
  /** Where a patch puts its value. Unlike a snapshot, a patch may carry what JSON cannot hold. */
  patchPath?: string;
}

const ISO_DATE =
  /^((?:\d{4}|[+-]\d{6})-\d\d-\d\d)(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d))?$/;

function parseDate(text: string): Date | undefined {
  const day = ISO_DATE.exec(text)?.[1];
  // Engines roll 30 February over into March.
  const isReal =
    day && new Date(day).toJSON()?.startsWith(day) && Number.isFinite(Date.parse(text));
  return isReal ? new Date(text) : undefined;
}

export class Decoder {
  readonly #path: unknown[] = [];
  readonly #isPatch: boolean;

  constructor(
    private readonly rootName: string,
    private readonly options: DecoderOptions,
  ) {
    this.#isPatch = options.patchPath !== undefined;
  }

  refuse(problem: string): never {
    throw new (this.#isPatch ? PatchError : SnapshotError)(this.rootName, this.#pointer(), problem);
  }

  #pointer(): string {
    return (this.options.patchPath ?? "") + this.#path.map(escapeToken).join("");
  }

  protected at<Result>(key: unknown, decode: () => Result): Result {
    this.#path.push(key);
    const result = decode();
    this.#path.pop();
    return result;
  }

  #checkDepth(extra = 0): void {
    if (this.#path.length + extra >= MAX_DEPTH) this.refuse(`the data ${TOO_DEEP}. Flatten it.`);
  }

  protected mismatch(data: unknown, expectation: string): never {
    this.refuse(`the value ${expectation}, but is ${show(data)}. Correct the data.`);
  }

  /** Checks that `data` is an object with the fields of `shape`, and perhaps a `$type`. */
  protected checkKeys(
    shape: Shape,
    data: unknown,
    isTagged: boolean,
  ): asserts data is Record<string, unknown> {
    if (!isPlainObject(data))
      this.mismatch(data, `must be an object with the fields of ${shape.name}`);
    this.#checkDepth();
    if (this.options.unknown === "ignore") return;
    for (const key in data) {
      if (shape.fieldsByKey.get(key)?.transient === false || (isTagged && key === "$type"))
        continue;
      const known = shape.fields.filter((field) => !field.transient).map((field) => field.key);
      this.#path.push(key);
      this.refuse(
        `${shape.name} stores no field ${show(key)}, given as ${show(data[key])}. Use one of: ${known.join(", ")}` +
          (this.#isPatch ? "." : '; or pass { unknown: "ignore" }.'),
      );
    }
  }

  model(Class: ModelConstructor, data: unknown, isTagged: boolean): object {
    const shape = shapeOf(Class.prototype);
    this.checkKeys(shape, data, isTagged);
    const values: Record<string, unknown> = {};
    const { fields } = shape;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index]!;
      const value = data[field.key];
      if (value === undefined || field.transient) continue;
      const isPlain = typeof value === field.freeType && !field.codec && isJsonScalar(value);
      values[field.key] = isPlain ? value : this.#fieldAt(field, value);
    }
    return this.locating(() => instantiate(Class, values, current.isReplay ? "copy" : "load"));
  }

  #fieldAt(field: FieldSpec, data: unknown): unknown {
    return this.at(field.key, () => this.field(field, data));
  }

  /** Works on the model at the present path, which its rules' errors then name. */
  protected locating<Result>(work: () => Result): Result {
    const depth = this.#path.length;
    try {
      return work();
    } catch (error) {
      this.#path.length = depth;
      locate(error, () => this.#pointer());
      throw error;
    }
  }

  field(field: FieldSpec, data: unknown): unknown {
    field.learn();
    if (field.owns === "models") return this.owned(field, data);
    if (data === null && field.mayBeEmptied && current.firstLenientId < Infinity) return data;
    this.data(data);
    const isNull = data === null && (field.nullable || !field.codec);
    const value = isNull ? data : this.#revive(field, data);
    // A patch is judged on its end state, where the type is one of the rules.
    const problem = !this.#isPatch && field.typeProblem(value);
    return problem ? this.mismatch(data, problem) : value;
  }

  #revive({ codec, kind, isBare }: FieldSpec, data: unknown): unknown {
    if (codec && data !== undefined) {
      try {
        return codec.decode(data);
      } catch (error) {
        this.mismatch(data, `must be one that the field's codec can decode (${String(error)})`);
      }
    }
    if (isBare && isPlainObject(data)) return Object.assign(Object.create(null), data);
    if (dataKindOf(data) === kind) return data;
    if (kind === "date") {
      const date = typeof data === "string" && parseDate(data);
      return (
        date || this.mismatch(data, 'must be an ISO 8601 date, such as "2030-01-31T12:00:00Z"')
      );
    }
    if (kind === "map") {
      return isPlainObject(data)
        ? new Map(entriesOf(data))
        : this.mismatch(data, "must be an object");
    }
    if (kind === "set") {
      return Array.isArray(data) ? new Set(data) : this.mismatch(data, "must be an array");
    }
    return data;
  }

  /** Checks plain data that will lie `extraDepth` levels down. */
  data(data: unknown, extraDepth = 0): void {
    if (isJsonScalar(data)) return;
    const kind = dataKindOf(data);
    if (!this.#isPatch && kind !== "array" && kind !== "object")
      this.mismatch(data, "must be JSON");
    if (!kind || kind === "date") return;
    this.#checkDepth(extraDepth);
    const isList = kind === "array" || kind === "set";
    for (const [key, item] of isList
      ? [...(data as unknown[])].entries()
      : entriesOf(data as object)) {
      if (!isJsonScalar(item)) this.at(key, () => this.data(item, extraDepth));
    }
  }

  /** The value of an owning field. `member` gives the model for each item's data. */
  protected owned(
    field: FieldSpec,
    data: unknown,
    member = (item: unknown, _key?: unknown): object => this.member(field, item),
  ): unknown {
    if (data === null && !field.typeProblem(data)) return data;
    if (field.kind === "child") return member(data);
    this.#checkDepth();
    const decode = (item: unknown, key: unknown): object => this.at(key, () => member(item, key));
    if (field.kind === "list") {
      return Array.isArray(data) ? [...data].map(decode) : this.mismatch(data, "must be an array");
    }
    if (!isPlainObject(data)) this.mismatch(data, "must be an object");
    return new Map(entriesOf(data).map(([key, item]) => [key, decode(item, key)]));
  }

  protected classOf(field: FieldSpec, data: unknown): ModelConstructor {
    const classes = field.classes();
    return (
      (isPlainObject(data) && classFor(classes, data)) ||
      this.mismatch(data, expectedModel(classes))
    );
  }

  /** One model of an owning field. */
  member(field: FieldSpec, data: unknown): object {
    const classes = field.classes();
    // A patch carries an undeclared subclass as it is, and that instance may be in use.
    if (this.#isPatch && admitsModel(classes, data)) {
      return nodeOf(data)!.parent ? clone(data as never) : (data as object);
    }
    return this.model(this.classOf(field, data), data, !classes.has(""));
  }
}

keepSpecimen(new Decoder("", {}));
