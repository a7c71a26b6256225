import { setEntry, setItems } from "../collections/edit.js";
import { dataKindOf, isPlainObject, isSameData } from "../collections/plain-data.js";
import { buildingFor } from "../core/drafting.js";
import { PatchError, show, ValidationError } from "../core/errors.js";
import { modelNodeOf } from "../core/model-node.js";
import { ABSENT, fieldAt, isList, ownedNode, type ModelNode, type Node } from "../core/node.js";
import type { FieldSpec } from "../core/spec.js";
import { encoder, isInSnapshot, tagOf } from "../model/encode.js";
import type { ModelBase } from "../model/model.js";
import { Identities } from "./identities.js";
import { parseIndex, parsePointer } from "./pointer.js";
import { Reconciler } from "./reconcile.js";
import { replay } from "./replay.js";

/** One RFC 6902 operation. */
export type Patch =
  | { op: "add"; path: string; value: unknown }
  | { op: "remove"; path: string }
  | { op: "replace"; path: string; value: unknown }
  | { op: "move"; from: string; path: string }
  | { op: "copy"; from: string; path: string }
  | { op: "test"; path: string; value: unknown };

/** One entry of a node, which need not exist yet. */
interface Slot {
  holder: Node;
  key: unknown;
  field: FieldSpec;
  value: unknown;
}

const OPERATIONS = ["add", "remove", "replace", "move", "copy", "test"];

/** Applies RFC 6902 operations as one transaction, which is judged on its end state. */
export function applyPatch(model: ModelBase, patches: readonly Patch[]): void {
  const root = modelNodeOf(model, "applyPatch");
  if (!Array.isArray(patches)) {
    throw new PatchError(root.shape.name, "", `got ${show(patches)}. Pass an array of operations.`);
  }
  replay(root, "applyPatch", applyPatch, (postponing) => {
    const identities = new Identities(root);
    for (const [index, patch] of patches.entries())
      postponing(() => new Operation(root, index, identities).run(patch));
    identities.refuseDuplicates();
  });
}

class Operation {
  /** The pointer being worked on, for errors. */
  #pointer = "";

  constructor(
    private readonly root: ModelNode,
    private readonly index: number,
    private readonly identities: Identities,
  ) {}

  run(patch: unknown): void {
    if (!isPlainObject(patch)) this.#refuse(`it is ${show(patch)}. Give it as { op, path }.`);
    const { op, path, from, value } = patch;
    this.#parse(path, "path");
    if (!OPERATIONS.includes(op as string))
      this.#refuse(`its op is ${show(op)}. Use one of: ${OPERATIONS.join(", ")}.`);
    if (op === "remove") this.#remove(path);
    else if (op === "copy") this.#write(path, "add", this.#read(from, "from"));
    else if (op === "move") this.#move(from, path as string);
    else if (!("value" in patch)) this.#refuse(`"${op}" has no value. Give it one.`);
    else if (op !== "test") this.#write(path, op as string, value);
    else {
      const found = this.#read(path, "path");
      if (!isSameData(found, value)) {
        this.#refuse(
          `the test expects ${show(value)}, but finds ${show(found)}. Make the patch from the current state.`,
        );
      }
    }
  }

  #refuse(problem: string): never {
    throw new PatchError(
      this.root.shape.name,
      this.#pointer,
      `in operation ${this.index}, ${problem}`,
    );
  }

  #parse(pointer: unknown, member: string): string[] {
    if (typeof pointer === "string") this.#pointer = pointer;
    return (
      parsePointer(pointer) ??
      this.#refuse(`its ${member} is ${show(pointer)}. Use a JSON Pointer, such as "/a/0".`)
    );
  }

  #missing(token: string): never {
    this.#refuse(
      `there is nothing at ${show(token)}. Use the path of a stored field, or of an entry in one.`,
    );
  }

  #slotIn(holder: Node, token: string): Slot | undefined {
    if (isList(holder)) {
      const { length, field } = holder;
      const key = token === "-" ? length : parseIndex(token);
      return key <= length
        ? { holder, key, field, value: key < length ? holder.at(key) : ABSENT }
        : undefined;
    }
    const key = holder.kind === "model" ? holder.shape.fieldsByKey.get(token) : token;
    if (key === undefined) return undefined;
    const field = fieldAt(holder, key);
    const value = holder.get(key);
    if (holder.kind !== "model") return { holder, key, field, value };
    return field.transient
      ? undefined
      : { holder, key, field, value: isInSnapshot(field, value) ? value : ABSENT };
  }

  /** Follows tokens as far as nodes go. `rest` is what is left, such as a path into encoded data. */
  #follow(tokens: string[]): { slot: Slot | undefined; rest: string[] } {
    let slot: Slot | undefined;
    let holder: Node | undefined = this.root;
    let used = 0;
    for (; holder && used < tokens.length; used++) {
      const next = this.#slotIn(holder, tokens[used]!);
      if (!next) break;
      slot = next;
      holder = ownedNode(next.field, next.value);
    }
    return { slot, rest: tokens.slice(used) };
  }

  /** The slot to change; nothing for the root. */
  #target(pointer: unknown, member: string, mustExist: boolean): Slot | undefined {
    const tokens = this.#parse(pointer, member);
    const { slot, rest } = this.#follow(tokens);
    if (rest.length && slot?.field.codec)
      this.#refuse("a value with a codec is held whole. Replace all of it.");
    if (rest.length || (mustExist && slot?.value === ABSENT))
      this.#missing(rest[0] ?? tokens.at(-1)!);
    return slot;
  }

  #read(pointer: unknown, member: string): unknown {
    const tokens = this.#parse(pointer, member);
    const { slot, rest } = this.#follow(tokens);
    if (slot?.value === ABSENT) this.#missing(tokens[tokens.length - rest.length - 1]!);
    let data = slot ? encode(slot) : encoder.node(this.root, false);
    for (const token of rest) {
      const kind = dataKindOf(data);
      const isEntry = kind === "object" || (kind === "array" && parseIndex(token) >= 0);
      if (!isEntry || !Object.hasOwn(data!, token)) this.#missing(token);
      data = Reflect.get(data!, token);
    }
    return data;
  }

  #remove(pointer: unknown, member = "path"): Slot {
    const slot = this.#target(pointer, member, true);
    if (!slot || (slot.holder.kind === "model" && !slot.field.optional)) {
      this.#refuse('a model or its field cannot be removed. Use "replace".');
    }
    const { holder, key } = slot;
    if (isList(holder)) setItems(holder, key as number, 1, []);
    else setEntry(holder, key, holder.kind === "model" ? undefined : ABSENT);
    return slot;
  }

  #move(from: unknown, path: string): void {
    const data = this.#read(from, "from");
    if (from === path) return;
    if (path.startsWith(`${from}/`))
      this.#refuse(`it cannot move into itself, to "${path}". Use "copy".`);
    this.#write(path, "add", data, this.#remove(from, "from"));
  }

  #write(pointer: unknown, op: string, data: unknown, source?: Slot): void {
    const slot = this.#target(pointer, "path", op === "replace");
    const decoder = new Reconciler(this.identities.reading(data), { patchPath: this.#pointer });
    if (!slot) return decoder.apply(this.root, data, true);
    const { holder, key, field } = slot;
    const moved = source && ownedNode(source.field, source.value);
    let value = data;
    if (moved?.kind === "model" && holdsModels(slot) && tagOf(field, moved.value) !== undefined)
      value = moved.value;
    else if (holder.kind === "model") value = buildingFor(holder, () => decoder.field(field, data));
    else if (field.owns === "models")
      value = buildingFor(holder, () => decoder.member(field, data));
    else {
      decoder.data(data, depthInField(holder));
      if (moved && source.field === field && source.holder.kind !== "model") value = moved.value;
    }
    if (isList(holder)) setItems(holder, key as number, op === "add" ? 0 : 1, [value]);
    else if (holder.kind !== "model") setEntry(holder, key, value);
    else setEntry(holder, field, admitIfValid(holder, field, value));
  }
}

function encode({ holder, field, value }: Slot): unknown {
  return holder.kind === "model" ? encoder.field(field, value) : encoder.item(field, value);
}

function holdsModels({ holder, field }: Slot): boolean {
  return field.owns === "models" && (holder.kind !== "model" || field.kind === "child");
}

function depthInField(node: Node): number {
  return node.kind === "model" ? 0 : 1 + depthInField(node.parent!);
}

/** A refused value is stored for now, since a later operation may yet replace it. */
function admitIfValid(node: ModelNode, field: FieldSpec, value: unknown): unknown {
  try {
    return field.admit(node, value, "copy");
  } catch (error) {
    if (error instanceof ValidationError) return value;
    throw error;
  }
}
