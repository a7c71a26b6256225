// Each model keeps its own findings, and those of its subtree, so that an edit rejudges only what read it.
import { escapeToken, observePlace, pointerTo } from "../core/ancestry.js";
import { Derived } from "../core/derived.js";
import {
  InvariantError,
  messageOf,
  SettleError,
  ValidationError,
  type Problem,
} from "../core/errors.js";
import { breachOf } from "../core/invariants.js";
import { modelNodeOf, readField } from "../core/model-node.js";
import { extrasOf, forEachEntry, nodeOf, type ModelNode, type Node } from "../core/node.js";
import { scopeOf } from "../links/registry.js";
import type { DeclaredField } from "../model/declared-field.js";
import type { ModelBase } from "../model/model.js";

/** A problem whose path starts at the model that has listed it. */
export interface Finding extends Problem {
  readonly error: unknown;
  /** An invariant threw, which is most often just because of another problem. */
  readonly isThrow?: boolean;
}

type Findings = Derived<readonly Finding[]>;

declare module "../core/node.js" {
  interface Extras {
    ownFindings?: Findings;
    findings?: Findings;
  }
}

export function areSameProblems(a: readonly Problem[], b: readonly Problem[]): boolean {
  const keys = ["model", "path", "code", "reason"] as const;
  return (
    a.length === b.length && a.every((one, at) => keys.every((key) => one[key] === b[at]![key]))
  );
}

function examine(node: ModelNode): Finding[] {
  const found: Finding[] = [];
  const add = (key: string | undefined, code: string, error: unknown, reason?: string): void => {
    const path = key === undefined ? "" : escapeToken(key);
    const isThrow = !reason && code === "invariant";
    reason ??= messageOf(error);
    found.push({ model: node.value, key, path, code, reason, error, isThrow });
  };
  for (const field of node.shape.fields as DeclaredField[]) {
    try {
      field.examine(node);
    } catch (error) {
      if (error instanceof ValidationError)
        add(field.key, error.code ?? "check", error, error.reason);
      else add(field.key, "check", error);
    }
  }
  for (const invariant of node.shape.invariants) {
    try {
      const error = breachOf(node, invariant);
      if (error && !error.blamed) add(undefined, "invariant", error, error.reason);
      for (const [key, reason] of Object.entries(error?.blamed ?? {}))
        add(key, "invariant", error, reason);
    } catch (error) {
      add(undefined, "invariant", error);
    }
  }
  return found;
}

/** What is wrong with one model's fields and invariants. Tracked. */
export function ownFindings(node: ModelNode): readonly Finding[] {
  return (extrasOf(node).ownFindings ??= new Derived<readonly Finding[]>(
    () => examine(node),
    areSameProblems,
    "problems",
  )).get();
}

/** In the order of the fields, each with what it owns. */
function gather(node: ModelNode): Finding[] {
  const own = ownFindings(node);
  const found: Finding[] = [];
  const descend = (value: unknown, path: () => string): void => {
    const child = nodeOf(value);
    if (!child || child.extras?.original) return;
    if (child.kind === "model") {
      for (const finding of findingsUnder(child))
        found.push({ ...finding, path: path() + finding.path });
    } else {
      child.observe();
      forEachEntry(child, (item, key) => descend(item, () => path() + escapeToken(key)));
    }
  };
  for (const field of node.shape.fields) {
    found.push(...own.filter(({ key }) => key === field.key));
    if (field.owns === "models") descend(readField(node, field), () => field.pointer);
  }
  return found.concat(own.filter(({ key }) => !node.shape.fieldsByKey.has(key!)));
}

function findingsUnder(node: ModelNode): readonly Finding[] {
  if (!node.shape.ownsModels && !node.shape.invariants.length) return ownFindings(node);
  return (extrasOf(node).findings ??= new Derived<readonly Finding[]>(
    () => gather(node),
    areSameProblems,
    "problems",
  )).get();
}

/** The JSON Pointer to a model from the root of its draft. Tracked. */
export function pathInDraft(start: ModelNode): string {
  const root = scopeOf(start);
  for (let node: Node = start; node !== root; node = node.parent!) {
    if (node.kind === "model") observePlace(node);
    else node.observe();
  }
  return pointerTo(start, root);
}

function findingsIn(node: ModelNode): readonly Finding[] {
  const all = findingsUnder(node);
  const plain = all.filter(({ isThrow }) => !isThrow);
  return plain.length ? plain : all;
}

/** All that is wrong in a draft, or in one part of it, from fields and invariants together. Tracked. */
export function problemsOf(model: ModelBase): Problem[] {
  const node = modelNodeOf(model, "problemsOf");
  const findings = findingsIn(node);
  const base = findings.length ? pathInDraft(node) : "";
  return findings.map(({ model, key, path, code, reason }) => ({
    model,
    key,
    path: base + path,
    code,
    reason,
  }));
}

/** Throws the first problem's error, with all of them in `problems`. */
export function refuseProblems(node: ModelNode): void {
  const [first] = findingsIn(node);
  if (!first) return;
  const { model, reason } = first;
  const error =
    first.error instanceof SettleError
      ? first.error
      : Object.assign(new InvariantError(model, reason, "…"), { cause: first.error });
  throw Object.assign(error, { problems: problemsOf(node.value as ModelBase) });
}
