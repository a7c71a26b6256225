// What a form knows beyond its draft's values, and when its controls are to show a problem.
import { observable, runInAction } from "mobx";
import { escapeToken, observePlace } from "../../core/ancestry.js";
import type { Problem } from "../../core/errors.js";
import type { ModelNode } from "../../core/node.js";
import { ownFindings, pathInDraft, problemsOf } from "../../drafts/problems.js";
import { scopeOf } from "../../links/registry.js";
import type { ModelBase } from "../../model/model.js";
import { quietly } from "../hooks/quietly.js";
import { stabilise } from "../hooks/stabilise.js";

/** Gives the text to show for a problem, or `undefined` to keep its reason. */
export type Explain = (problem: Problem) => string | undefined;

/** A problem that the draft's rules cannot know of. */
export interface Note {
  readonly node: ModelNode;
  readonly key: string | undefined;
  readonly code: string;
  readonly reason: string;
  /** Whether it still holds. Tracked. */
  holds?(): boolean;
}

const placeOf = (node: ModelNode, key: string | undefined): string => `${node.id} ${key ?? ""}`;

/** Tracked. */
export function problemAt({ node, key, code, reason }: Note): Problem {
  const path = pathInDraft(node) + (key === undefined ? "" : escapeToken(key));
  return { model: node.value, key, path, code, reason };
}

/** A copy of a value, to write back later. For a link it is the ids, whose models may be missing. */
export function heldAt({ node, key }: { node: ModelNode; key: string }): unknown {
  const field = node.shape.fieldsByKey.get(key);
  return quietly(() =>
    stabilise(field ? node.get(field) : Reflect.get(node.value, key), undefined),
  );
}

export class Feedback {
  readonly status = observable(
    { wasSubmitted: false, isSubmitting: false, explain: undefined as Explain | undefined },
    undefined,
    { deep: false },
  );
  /** While `save` runs: what each control that has been edited since held before. */
  sent: Map<{ node: ModelNode; key: string }, unknown> | undefined;
  private readonly unparsed = observable.set<Note>(undefined, { deep: false });
  // Maps, whose readers follow only their own key.
  private readonly left = observable.map<string, true>();
  private readonly refusals = observable.map<string, Note>(undefined, { deep: false });

  constructor(readonly root: ModelNode) {}

  leave(node: ModelNode, key: string): void {
    runInAction(() => this.left.set(placeOf(node, key), true));
  }

  /** Whether the user has had a chance to get this right. Tracked. */
  isDue(node: ModelNode, key: string | undefined): boolean {
    return this.status.wasSubmitted || this.left.has(placeOf(node, key));
  }

  /** Says that a control holds text which the draft has not taken. Returns a disposer. */
  noteUnparsed(note: Note): () => void {
    runInAction(() => this.unparsed.add(note));
    return () => void runInAction(() => this.unparsed.delete(note));
  }

  get hasUnparsed(): boolean {
    return this.standing(this.unparsed).length > 0;
  }

  setRefusals(notes: Note[]): void {
    runInAction(() =>
      this.refusals.replace(notes.map((note) => [placeOf(note.node, note.key), note])),
    );
  }

  /** A control is about to write. */
  willEdit(target: { node: ModelNode; key: string }): void {
    if (this.sent && !this.sent.has(target)) this.sent.set(target, heldAt(target));
  }

  didEdit(node: ModelNode, key: string): void {
    runInAction(() => this.refusals.delete(placeOf(node, key)));
  }

  /** The problem to show at one field, or with no key at a model. Tracked. */
  shownAt(node: ModelNode, key: string | undefined): Problem | undefined {
    if (!this.isDue(node, key)) return undefined;
    // What is blamed on no field, as on a getter, shows at the model too.
    const isHere = (blamed?: string): boolean =>
      blamed === key || (!key && !node.shape.fieldsByKey.has(blamed!));
    const finding = ownFindings(node).find(
      (each) => isHere(each.key) && (!each.isThrow || this.isListed(each)),
    );
    const refusal = this.refusals.get(placeOf(node, key));
    const found = finding ?? (refusal?.holds!() ? refusal : undefined);
    if (!found) return undefined;
    const reason = found.key === key ? found.reason : `${found.key} ${found.reason}`;
    return problemAt({ ...found, node, reason });
  }

  private isListed({ model, reason }: Problem): boolean {
    const problems = problemsOf(this.root.value as ModelBase);
    return problems.some((each) => each.model === model && each.reason === reason);
  }

  /** Text that does not parse stands for its field, whose value is a mere leftover. Tracked. */
  problems(): Problem[] {
    const texts = this.standing(this.unparsed);
    const others = [...problemsOf(this.root.value as ModelBase), ...this.standing(this.refusals)];
    const paths = new Set(texts.map(({ path }) => path));
    return [...texts, ...others.filter(({ path }) => !paths.has(path))].map((problem) => ({
      ...problem,
      reason: this.explain(problem),
    }));
  }

  explain(problem: Problem): string {
    return this.status.explain?.(problem) ?? problem.reason;
  }

  private standing(notes: { values(): Iterable<Note> }): Problem[] {
    return [...notes.values()]
      .filter(
        (note) => (
          observePlace(note.node),
          scopeOf(note.node) === this.root && (note.holds?.() ?? true)
        ),
      )
      .map(problemAt);
  }
}

const feedbacks = new WeakMap<ModelNode, Feedback>();

/** Present for a model in a lenient draft. */
export function feedbackFor(node: ModelNode): Feedback | undefined {
  const root = scopeOf(node);
  if (!root.extras?.original || !root.extras.isLenient) return undefined;
  if (!feedbacks.has(root)) feedbacks.set(root, new Feedback(root));
  return feedbacks.get(root);
}
