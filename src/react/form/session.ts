// One draft, from its first keystroke until it is saved or reset.
import { isWithin, pointerTo, rootOf } from "../../core/ancestry.js";
import { ConflictError } from "../../core/errors.js";
import { modelNodeOf } from "../../core/model-node.js";
import { nodeOf, type ModelNode, type Node } from "../../core/node.js";
import { transact, tryOut } from "../../core/transact.js";
import { commit, draft } from "../../drafts/draft.js";
import { FormError } from "../../drafts/form-error.js";
import { problemsOf } from "../../drafts/problems.js";
import { isModelClass } from "../../model/declared-field.js";
import type { ModelBase } from "../../model/model.js";
import { Baseline } from "../../tracking/baseline.js";
import { trackDirty, type DirtyTracker } from "../../tracking/dirty.js";
import { feedbackFor, heldAt, type Feedback } from "./feedback.js";
import { notesFor } from "./refusals.js";

export type Source = ModelBase | (new (values: never) => ModelBase);

export class Session {
  readonly model: ModelBase;
  readonly feedback: Feedback;
  readonly dirty: DirtyTracker;
  readonly original: ModelNode | undefined;
  /** Where the original was when the form opened. */
  private readonly home: { root: Node; path: string } | undefined;

  constructor(source: Source, within: ModelBase | undefined) {
    const original = (this.original = isModelClass(source)
      ? undefined
      : modelNodeOf(source, "useForm"));
    this.model =
      typeof source === "function"
        ? draft(source, undefined, { within } as never)
        : draft(source, { lenient: true });
    this.feedback = feedbackFor(nodeOf(this.model)!.owner)!;
    this.dirty = trackDirty(this.model);
    this.home = original && { root: rootOf(original), path: pointerTo(original) };
  }

  get hasProblems(): boolean {
    return this.feedback.hasUnparsed || problemsOf(this.model).length > 0;
  }

  /**
   * Saves and commits. Resolves to the committed model, or to nothing if the server's reasons are all
   * at their fields. `later` are the edits made meanwhile, which stay in the draft.
   */
  async submit(
    save: (model: never) => unknown,
  ): Promise<{ committed: ModelBase; later: Edit[] } | undefined> {
    const { feedback } = this;
    if (this.original)
      tryOut("trial commit", "This was a form's trial commit.", () => this.commit());
    const sent = new Baseline(feedback.root);
    const before = (feedback.sent = new Map());
    try {
      await save(this.model as never);
      feedback.setRefusals([]);
      return this.commitAsSent([...before].map(([{ node, key }, value]) => ({ node, key, value })));
    } catch (error) {
      const notes = error instanceof FormError ? notesFor(error, sent) : undefined;
      if (notes) feedback.setRefusals(notes.filter((note) => !!note));
      if (notes?.length && !notes.includes(undefined)) return undefined;
      throw error;
    } finally {
      feedback.sent = undefined;
      sent.stop();
    }
  }

  private commit(): ModelBase {
    const { original, home } = this;
    if (original && !isWithin(original, home!.root)) {
      const problem =
        "it has been removed since this form was opened. Bring it back, or close the form.";
      throw new ConflictError(original.shape.name, [home!.path], problem);
    }
    const made: unknown = transact({ name: "commit", check: "now" }, () => commit(this.model));
    return (original?.value ?? made) as ModelBase;
  }

  /** The server has not seen what was typed while it was asked. */
  private commitAsSent(earlier: Edit[]): { committed: ModelBase; later: Edit[] } {
    const later = earlier.map((edit) => ({ ...edit, value: heldAt(edit) }));
    return transact("commit", () => {
      earlier.toReversed().forEach(write);
      const committed = this.commit();
      this.dirty.markClean();
      later.forEach(write);
      return { committed, later };
    });
  }
}

export interface Edit {
  node: ModelNode;
  key: string;
  value: unknown;
}

function write({ node, key, value }: Edit): void {
  Reflect.set(node.value, key, value);
}
