import { compareShallow, createAtom } from "mobx";
import { useEffect, useMemo, useState, type SyntheticEvent } from "react";
import { checkOptions, type Problem } from "../../core/errors.js";
import { areSameProblems } from "../../drafts/problems.js";
import type { ModelBase } from "../../model/model.js";
import { quietly } from "../hooks/quietly.js";
import { useValue } from "../hooks/use-value.js";
import { FormStore, type FormOptions } from "./form-store.js";

/** Spreads onto a `form`. */
export interface FormProps {
  readonly noValidate: true;
  readonly onSubmit: (
    event?: Pick<SyntheticEvent, "preventDefault"> & { currentTarget?: unknown },
  ) => Promise<void>;
  readonly onReset: (event?: Pick<SyntheticEvent, "preventDefault">) => void;
}

/** What `useForm` gives. A component renders again only for the members that it has read. */
export interface Form<Instance> {
  /** A lenient draft, for `useField` and `PropertyGrid`. It is a new one after a success or a reset. */
  readonly model: Instance;
  /** All that is wrong, whether or not it is shown yet. */
  readonly problems: readonly Problem[];
  readonly isDirty: boolean;
  readonly isSubmitting: boolean;
  /** Why the last submit failed, if that is not shown at a field. */
  readonly error: Error | undefined;
  /** Drops what was typed, and starts again from the original as it now is. */
  readonly reset: () => void;
  readonly formProps: FormProps;
}

/** React bubbles events through portals, as from a dialog that one of this form's fields opens. */
function isForInnerForm(event: object = {}): boolean {
  const { target, currentTarget } = event as SyntheticEvent<Element>;
  return (
    currentTarget?.tagName === "FORM" &&
    (target as Element)?.tagName === "FORM" &&
    target !== currentTarget
  );
}

/** A tracked function whose result is a new object when a member that has been read is new. */
function formReader(store: FormStore, formProps: FormProps): () => Form<ModelBase> {
  const { state } = store;
  let problems: readonly Problem[] = [];
  const members: Record<keyof Form<ModelBase>, () => unknown> = {
    model: () => state.session.model,
    problems() {
      const now = state.session.feedback.problems();
      return areSameProblems(now, problems) ? problems : (problems = now);
    },
    isDirty: () => state.session.dirty.isDirty || state.session.feedback.hasUnparsed,
    isSubmitting: () => state.isSubmitting,
    error: () => state.error,
    reset: () => store.reset,
    formProps: () => formProps,
  };
  const demand = createAtom("useForm");
  /** The value that each member had when `form` was made, or when it was first read. */
  let seen = new Map<() => unknown, unknown>();
  let form: object | undefined;

  function get(member: () => unknown): unknown {
    return quietly(() => {
      const value = member();
      if (!seen.has(member)) {
        seen.set(member, value);
        demand.reportChanged();
      }
      return value;
    });
  }

  return () => {
    demand.reportObserved();
    const now = new Map([...seen.keys()].map((member) => [member, member()]));
    if (!form || !compareShallow(now, seen)) {
      form = {};
      for (const [key, member] of Object.entries(members)) {
        Object.defineProperty(form, key, { get: () => get(member), enumerable: true });
      }
    }
    seen = now;
    return form as Form<ModelBase>;
  };
}

/**
 * A form that edits a model, or with a class makes a new one. The model's own rules are the form's,
 * and it changes only once `save` has succeeded.
 */
export function useForm<Instance extends ModelBase>(
  source: Instance | (new (values: never) => Instance),
  options: FormOptions<NoInfer<Instance>> = {},
): Form<Instance> {
  checkOptions("useForm()", options, {
    save: "function",
    onDone: "function",
    explain: "function",
    within: "",
  });
  const open = (): FormStore => quietly(() => new FormStore(source, options));
  // State and not a memo, which React may drop, and what was typed with it.
  const [store, setStore] = useState(open);
  if (store.source !== source) setStore(open());
  useEffect(() => {
    if (store.source === source) store.setOptions(options);
  });

  // The controls are marked only by the render that this request causes.
  const [request, setRequest] = useState<{ element: Element }>();
  useEffect(() => {
    request?.element.querySelector<HTMLElement>("[aria-invalid=true], [data-problem]")?.focus();
  }, [request]);

  const read = useMemo(
    () =>
      formReader(store, {
        noValidate: true,
        onSubmit(event) {
          if (isForInnerForm(event)) return Promise.resolve();
          event?.preventDefault();
          const element = event?.currentTarget as Element | undefined;
          return store.submit(() => element?.querySelector && setRequest({ element }));
        },
        onReset(event) {
          if (isForInnerForm(event)) return;
          event?.preventDefault();
          store.reset();
        },
      }),
    [store],
  );
  return useValue(read) as Form<Instance>;
}
