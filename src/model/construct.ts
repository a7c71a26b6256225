import { isPlainObject } from "../collections/plain-data.js";
import { put } from "../core/change.js";
import { current, journal, scoped } from "../core/context.js";
import { fail, InvariantError, show, TooEarlyError, ValidationError } from "../core/errors.js";
import { checkInvariantsOf } from "../core/invariants.js";
import { fieldNamed } from "../core/model-node.js";
import { forEachEntry, nodeOf, type ModelNode, type Node } from "../core/node.js";
import { claim, release } from "../core/ownership.js";
import type { FieldSpec, ModelConstructor, Source } from "../core/spec.js";
import { runTransaction } from "../core/transaction.js";

function postpone(node: ModelNode, error: unknown): void {
  const { postponed } = current;
  if (!postponed || !(error instanceof ValidationError || error instanceof InvariantError)) {
    throw error;
  }
  postponed.push(node);
  journal.push({ node });
}

const NO_VALUES: Record<string, unknown> = {};

/** Fills a new model's fields from the constructor's argument and the defaults. */
export function initialise(node: ModelNode, given: unknown = NO_VALUES): void {
  const { shape } = node;
  if (!isPlainObject(given)) {
    fail(
      `new ${shape.name}() got ${show(given)}. Pass a plain object of field values, or use clone().`,
    );
  }
  for (const key in given) fieldNamed(shape, key);
  if (shape.ownsModels) constructTree(node, given);
  else {
    fill(node, given);
    if (shape.invariants.length) judge(node);
  }
  if (given === NO_VALUES && current.handed) (current.handed.ignoredBy ??= []).push(node);
}

/** Owned models are left unclaimed. */
function fill(node: ModelNode, given: Record<string, unknown>): void {
  const { fields } = node.shape;
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index]!;
    let value = given[field.key];
    if (value === undefined) value = field.makeDefault();
    if (typeof value !== field.freeType) {
      value = prepare(node, field, value);
      if (field.owns === "data") claim(node, field, value);
    }
    node.values[field.index] = value;
  }
}

function prepare(node: ModelNode, field: FieldSpec, value: unknown): unknown {
  const { handed } = current;
  try {
    value = field.admit(
      node,
      value,
      handed && handed.values[field.key] === value ? handed.as : undefined,
    );
  } catch (error) {
    postpone(node, error);
  }
  return field.adopt(node, [value], [])[0];
}

/** One transaction, so that a refusal frees every model that was passed in, at any depth. */
function constructTree(node: ModelNode, given: Record<string, unknown>): void {
  const firstYoungId = current.depth ? current.firstNodeId : node.id;
  const claimed: FieldSpec[] = [];
  try {
    // Tracked, because a getter that builds a model from live data depends on that data.
    runTransaction(`new ${node.shape.name}`, "tracked", undefined, () => {
      fill(node, given);
      for (const field of node.shape.fields) {
        if (field.owns !== "models") continue;
        claimed.push(field);
        adoptModels(node, field, firstYoungId);
      }
      judge(node);
    });
  } catch (error) {
    for (const field of claimed) release(node, field, node.get(field));
    throw error;
  }
}

/**
 * Models from before the open transaction are taken by a journaled write, so that a rollback gives
 * them back. Younger ones would be abandoned together with their new parent, and stay with it.
 */
function adoptModels(node: ModelNode, field: FieldSpec, firstYoungId: number): void {
  const value = node.get(field);
  const models: Node[] = [];
  const look = (item: unknown): void => {
    const child = nodeOf(item);
    if (child?.kind === "model") models.push(child);
    else if (child) forEachEntry(child, look);
  };
  look(value);
  // The journal is also how one from a draft comes to be judged.
  const isOld = ({ id, parent, extras }: Node): boolean =>
    id < firstYoungId || !!parent || extras?.leftDraftIn !== undefined;
  // Models that were made in order, as by a load, have no repeats.
  const isInOrder = models.every((model, index) => !index || models[index - 1]!.id < model.id);
  const mustJournal = models.some(isOld) || (!isInOrder && new Set(models).size < models.length);
  if (mustJournal) {
    const empty = field.kind === "child" ? null : field.makeDefault();
    node.values[field.index] = field.adopt(node, [empty], [])[0];
  }
  claim(node, field, node.get(field));
  put(node, field, value);
}

function judge(node: ModelNode): void {
  try {
    for (const field of node.shape.fields) if (field.checksModels) field.validate(node);
    if (node.shape.invariants.length) checkInvariantsOf(node);
  } catch (error) {
    // An invariant that reads a required link is judged once the tree around it is whole.
    if (error instanceof TooEarlyError && current.depth) journal.push({ node });
    else postpone(node, error);
  }
}

/** `new Class(values)`, for code that relies on the values arriving. */
export function instantiate(
  Class: ModelConstructor,
  values: Record<string, unknown>,
  as: Source,
): object {
  const handed: typeof current.handed = { values, as };
  const model = scoped("handed", handed, () => new Class(values));
  if (handed.ignoredBy?.includes(nodeOf(model)!.owner) && Object.keys(values).length) {
    fail(`The constructor of ${Class.name} dropped its first argument. Pass it on: super(values).`);
  }
  return model;
}
