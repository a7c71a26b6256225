import { SetNode } from "../collections/set.js";
import { escapeToken, isWithin, pointerTo } from "../core/ancestry.js";
import { isChange, journal, scoped } from "../core/context.js";
import { buildingFor } from "../core/drafting.js";
import { InvariantError, ValidationError } from "../core/errors.js";
import { refuseWriteInScope } from "../core/invariants.js";
import { isLoose, nodeOf, type ModelNode } from "../core/node.js";
import type { EntryPoint } from "../core/probe.js";
import type { FieldSpec } from "../core/spec.js";
import { runTransaction } from "../core/transaction.js";

/** Adds to a rule's error the path of the data that broke it. */
export function locate(
  error: unknown,
  pathOfModel: (model: ModelNode) => string | undefined,
): void {
  if (!(error instanceof ValidationError || error instanceof InvariantError)) return;
  const path = error.path === undefined ? pathOfModel(nodeOf(error.model) as ModelNode) : undefined;
  if (path === undefined) return;
  error.path = path + (error instanceof ValidationError ? escapeToken(error.key) : "");
  error.message += ` (at "${error.path}")`;
}

/**
 * A transaction that is judged on its end state. `body` writes with no rule in its way, readonly
 * included. Models that it makes through `postponing` are also judged at the end.
 */
export function replay(
  root: ModelNode,
  name: string,
  entry: EntryPoint,
  body: (postponing: <Result>(build: () => Result) => Result) => void,
): void {
  const located = (run: () => void): void => {
    try {
      run();
    } catch (error) {
      locate(error, (model) => (isWithin(model, root) ? pointerTo(model, root) : undefined));
      throw error;
    }
  };
  // Twice: field rules fail before the rollback, and invariants only as the transaction ends.
  located(() =>
    runTransaction(name, "action", entry, () =>
      located(() => {
        const mark = journal.length;
        const postponed: ModelNode[] = [];
        scoped("isReplay", true, () =>
          buildingFor(root, () => body((build) => scoped("postponed", postponed, build))),
        );
        for (const node of postponed) for (const field of node.shape.fields) field.validate(node);
        validateChangesSince(mark);
      }),
    ),
  );
}

function validateChangesSince(mark: number): void {
  const validated = new Map<FieldSpec, Set<ModelNode>>();
  for (const change of journal.slice(mark).filter(isChange)) {
    const { node, field } = change;
    const { owner } = node;
    if (node instanceof SetNode && node.hasDuplicates()) {
      throw new ValidationError(
        owner.value,
        field.key,
        [...node.items],
        "must not hold a member twice",
      );
    }
    const owners = validated.get(field) ?? new Set();
    if (isLoose(node) || owners.has(owner)) continue;
    validated.set(field, owners.add(owner));
    refuseWriteInScope(owner, field.key, owner.get(field));
    field.validate(owner);
  }
}
