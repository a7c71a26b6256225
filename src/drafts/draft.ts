import { untracked } from "mobx";
import { isPlainObject } from "../collections/plain-data.js";
import { revise } from "../core/context.js";
import { buildingFor } from "../core/drafting.js";
import { checkOptions, ConflictError, fail, InvariantError } from "../core/errors.js";
import { modelNodeOf } from "../core/model-node.js";
import { extrasOf, nodeOf, type ModelNode } from "../core/node.js";
import { runTransaction } from "../core/transaction.js";
import { registryOf } from "../links/registry.js";
import { isModelClass } from "../model/declared-field.js";
import { Model, type ModelBase } from "../model/model.js";
import type { DeclarationsOf, DraftInput, NewDraft } from "../model/types.js";
import { clone, copyNode, TRACKED } from "../snapshot/clone.js";
import { replay } from "../snapshot/replay.js";
import { Baseline, startBaseline } from "../tracking/baseline.js";
import { Merge, pairUp, type Twins } from "./merge.js";
import { problemsOf, refuseProblems } from "./problems.js";

/** Only the draft is tracked. The original pays nothing, and a draft needs no disposing. */
const drafts = new WeakMap<ModelNode, { baseline: Baseline; twins: Twins }>();

/** The options of `draft(model)`. */
export interface DraftOptions {
  /** Also holds `null`, and values that break field rules, as a form must. */
  lenient?: boolean;
}

/** The options of `draft(Class, values)`. */
export interface NewDraftOptions {
  /** A model whose tree supplies links and context. */
  within?: ModelBase;
}

/** `NoInfer`, which would show on hover. */
type Uninferred<Type> = [Type][Type extends unknown ? 0 : never];

// One signature: with overloads, `cards.map(draft)` would lose the type of its items.
/**
 * An isolated copy of a model to edit, whose invariants wait for `commit`. With `{ lenient: true }`
 * its field rules wait too. Given a class and some values, it is a lenient draft of a new model.
 */
export function draft<Instance extends ModelBase, New = unknown>(
  source: Instance | { new (values: never): Instance; readonly "~draft"?: New },
  optionsOrValues?: NoInfer<
    unknown extends New
      ? DraftOptions | number | string | ModelBase
      : DraftInput<DeclarationsOf<Instance>>
  >,
  options?: NoInfer<unknown extends New ? unknown : NewDraftOptions>,
): Instance & Uninferred<New> {
  const make = (): unknown =>
    isModelClass(source)
      ? draftOfClass(() => new source(optionsOrValues as never), options ?? {})
      : // `map` passes an index, and a Map's or a Set's `forEach` a key.
        draftOfModel(
          modelNodeOf(source, "draft"),
          isPlainObject(optionsOrValues) ? optionsOrValues : {},
        );
  return runTransaction("draft", "tracked", undefined, make) as never;
}

function draftOfModel(original: ModelNode, options: DraftOptions): object {
  checkOptions("draft()", options, { lenient: "boolean" });
  const isLenient = options.lenient;
  const copy = nodeOf(
    buildingFor(original, () => copyNode(original, TRACKED), { isLenient }),
  )!.owner;
  const twins: Twins = new WeakMap();
  pairUp(copy, original, (mine, theirs) => !!twins.set(mine, theirs));
  const { provided } = Object.assign(extrasOf(copy), { original, isLenient });
  // It asks its original for these, and so sees them change.
  original.extras?.provided?.forEach(
    (given, key) => provided!.get(key) === given && provided!.delete(key),
  );
  drafts.set(copy, { twins, baseline: new Baseline(copy) });
  return copy.value;
}

let nowhere: ModelBase | undefined;

function draftOfClass(create: () => object, options: NewDraftOptions): object {
  checkOptions("draft()", options, { within: "" });
  const original = modelNodeOf(options.within ?? (nowhere ??= new (Model({}))()), "draft");
  const model = buildingFor(original, create, { isLenient: true });
  const node = nodeOf(model)!.owner;
  Object.assign(extrasOf(node), { original, isLenient: true, isNew: true });
  // So that its links let go of the targets which `within` has.
  if (node.isMarked) registryOf(node);
  return model;
}

/** The options of `commit`. */
export interface CommitOptions {
  /** Lets the draft win where the original changed the same place. */
  force?: boolean;
}

/** Makes the model that a `draft(Class)` describes. While there are problems, it throws the first. */
export function commit<Instance extends ModelBase>(theDraft: Instance & NewDraft): Instance;
/** Applies what a draft changed to its original, in one transaction. The draft stays usable. */
export function commit(theDraft: ModelBase, options?: CommitOptions): void;
export function commit(theDraft: ModelBase, options: CommitOptions = {}): unknown {
  const node = modelNodeOf(theDraft, "commit");
  checkOptions("commit()", options, { force: "boolean" });
  const { original, isLenient, isNew } = node.extras ?? {};
  const state = drafts.get(node);
  if (!original || !(state || isNew))
    fail(`commit() got a ${node.shape.name} that is not a draft. Pass it what draft() returned.`);
  if (isLenient) untracked(() => refuseProblems(node));
  if (!state) return untracked(() => clone(theDraft));
  const { baseline, twins } = state;
  try {
    return replay(original, "commit", commit, (postponing) => {
      const merge = new Merge(baseline, original, twins);
      if (merge.conflicts.length && !options.force)
        throw new ConflictError(node.shape.name, merge.conflicts);
      postponing(() => merge.apply());
      baseline.stop();
      revise(state, "baseline", startBaseline(node));
    });
  } catch (error) {
    if (error instanceof InvariantError) error.problems = untracked(() => problemsOf(theDraft));
    throw error;
  }
}
