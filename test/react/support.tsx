import { fireEvent, render, screen } from "@testing-library/react";
import { createAtom, getObserverTree } from "mobx";
import { useField } from "mobx-settle/react";
import { Component, version } from "react";
import { afterEach, beforeEach, expect, vi } from "vitest";

export const isReact19 = !version.startsWith("18.");

/** Fails each test of the calling file in which React or MobX logs a problem. */
export function failOnWarnings() {
  const logged: string[] = [];
  beforeEach(() => {
    logged.length = 0;
    for (const level of ["error", "warn"] as const)
      vi.spyOn(console, level).mockImplementation((...args) => void logged.push(args.join(" ")));
  });
  afterEach(() => {
    vi.restoreAllMocks();
    expect(logged).toEqual([]);
  });
  /** Hands over what a test expects to have been logged. */
  return () => logged.splice(0);
}

/** An observable that can say how many derivations depend on it. */
export function watchedSource<Value>(value: Value) {
  const log: string[] = [];
  const atom = createAtom(
    "source",
    () => log.push("observed"),
    () => log.push("unobserved"),
  );
  return {
    log,
    get: () => (atom.reportObserved(), value),
    set(next: Value) {
      value = next;
      atom.reportChanged();
    },
    observers: () => getObserverTree(atom).observers?.length ?? 0,
  };
}

export class Boundary extends Component<{ children: any }, { error?: Error }> {
  override state: { error?: Error } = {};
  static getDerivedStateFromError = (error: Error) => ({ error });
  override render() {
    return this.state.error ? `failed: ${this.state.error.message}` : this.props.children;
  }
}

export function Bound({ model, name, locale, as: Tag = "input", onBinding, ...props }: any) {
  const binding = useField(model, name, { locale });
  onBinding?.(binding);
  return (
    <>
      <Tag data-testid="control" {...binding.inputProps} {...props} />
      <output>{binding.error}</output>
    </>
  );
}

/** Renders one control for `model[name]`. */
export function bind(model: object, name: string, props: object = {}) {
  let binding: any;
  const element = (more?: object) => (
    <Bound model={model} name={name} onBinding={(b: any) => (binding = b)} {...props} {...more} />
  );
  const { rerender, unmount } = render(element());
  const box = screen.getByTestId<HTMLInputElement>("control");
  return {
    box,
    unmount,
    binding: () => binding,
    error: () => binding.error,
    enter: (text: string) => fireEvent.change(box, { target: { value: text } }),
    update: (more?: object) => rerender(element(more)),
  };
}
