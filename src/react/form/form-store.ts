import { observable, runInAction } from "mobx";
import type { ModelBase } from "../../model/model.js";
import type { Explain } from "./feedback.js";
import { Session, type Edit, type Source } from "./session.js";

/** The options of `useForm`. */
export interface FormOptions<Instance> {
  /** Sends the draft, once it is known to commit. Throw a `FormError` to blame its fields. */
  save?(edited: Instance): unknown;
  /** Gets the original after the commit, or the new model. */
  onDone?(committed: Instance): unknown;
  /** Replaces any message. */
  explain?: Explain;
  /** For a new model: one whose tree supplies links and context. */
  within?: ModelBase;
}

/** The life of one form, through its drafts. */
export class FormStore {
  readonly state: { session: Session; isSubmitting: boolean; error: unknown };

  constructor(
    readonly source: Source,
    private options: FormOptions<ModelBase>,
  ) {
    const state = { session: this.start(), isSubmitting: false, error: undefined };
    this.state = observable(state, undefined, { deep: false });
  }

  private start(): Session {
    const session = new Session(this.source, this.options.within);
    session.feedback.status.explain = this.options.explain;
    return session;
  }

  setOptions(options: FormOptions<ModelBase>): void {
    this.options = options;
    const { status } = this.state.session.feedback;
    if (status.explain !== options.explain) runInAction(() => (status.explain = options.explain));
  }

  readonly reset = (): void => {
    runInAction(() => Object.assign(this.state, { session: this.start(), error: undefined }));
  };

  /** `pointAtProblems` is called at once if there are any, or later for the server's. */
  async submit(pointAtProblems: () => void): Promise<void> {
    const { state } = this;
    const { session } = state;
    const { status } = session.feedback;
    if (state.isSubmitting) return;
    const { hasProblems } = session;
    runInAction(() => {
      status.wasSubmitted = true;
      state.isSubmitting = status.isSubmitting = !hasProblems;
      state.error = undefined;
    });
    if (hasProblems) return pointAtProblems();
    const finish = (error?: unknown): void =>
      runInAction(() => {
        state.isSubmitting = status.isSubmitting = false;
        state.error = error;
      });
    try {
      const result = await session.submit((model) => this.options.save?.(model));
      finish();
      if (!result) return pointAtProblems();
      const done = this.options.onDone?.(result.committed);
      if (state.session === session) runInAction(() => this.moveOn(session, result.later));
      await done;
    } catch (error) {
      finish(Object(error) === error ? error : new Error(String(error ?? "Saving failed.")));
      pointAtProblems();
    }
  }

  /** After a success the form shows the original as it now is, or is blank for the next new model. */
  private moveOn(session: Session, later: Edit[]): void {
    session.feedback.status.wasSubmitted = false;
    if (session.original && later.length) return;
    this.reset();
    for (const { node, key, value } of later) {
      if (node.value === session.model) Reflect.set(this.state.session.model, key, value);
    }
  }
}
