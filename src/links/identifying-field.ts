// What ids and links share: each tells its tree's registry of the ids that it holds.
import { pointerTo } from "../core/ancestry.js";
import { ValidationError } from "../core/errors.js";
import { moveWatchers } from "../core/marks.js";
import { isLoose, type ModelNode } from "../core/node.js";
import type { Change } from "../core/reader.js";
import type { Declaration } from "../model/declaration.js";
import { DeclaredField } from "../model/declared-field.js";
import {
  registrar,
  registryOf,
  scopeOf,
  type Id,
  type Identifying,
  type Registry,
} from "./registry.js";

export function isId(value: unknown): value is Id {
  return typeof value === "string" || Number.isFinite(value);
}

export function refusalAt(
  node: ModelNode,
  key: string,
  value: unknown,
  reason: string,
  remedy: string,
  code: string,
): ValidationError {
  const error = new ValidationError(node.value, key, value, reason, remedy, code);
  error.path = pointerTo(node) + node.shape.fieldsByKey.get(key)!.pointer;
  error.message += ` (at "${error.path}")`;
  return error;
}

export abstract class IdentifyingField extends DeclaredField implements Identifying {
  constructor(key: string, index: number, declaration: Declaration) {
    super(key, index, declaration);
    this.learnt = true;
    this.freeType = undefined;
    moveWatchers.add(registrar);
  }

  abstract judgeIn(registry: Registry, node: ModelNode): void;

  changed(change: Change): void {
    const { node } = change;
    if (isLoose(node)) return;
    const { owner } = node;
    // A lone model with no registry has nothing to be judged against. A draft has its original.
    const { extras } = owner;
    if (!owner.parent && !owner.shape.ownsModels && !extras?.registry && !extras?.original) return;
    const isKnown = !!scopeOf(owner).extras?.registry;
    const registry = registryOf(owner);
    if (!isKnown) return;
    const [before, after] =
      change.type === "put" ? [change.before, change.after] : [change.removed, change.added];
    registry.count(owner, this, before, -1);
    registry.count(owner, this, after, 1);
    registry.judgeLater();
  }
}
