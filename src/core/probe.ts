import type { IAtom } from "mobx";
import type { Cell } from "./cell.js";
import type { ModelNode } from "./node.js";
import type { Change } from "./reader.js";

/** The library function that user code called. Stack traces are cut there. */
export type EntryPoint = (...args: never[]) => unknown;

/** What inspection attaches to. With nothing attached, each hook costs one check. */
export interface Probe {
  /** `entry` is absent when the transaction runs the user's own code. */
  begin(name: string, entry: EntryPoint | undefined): void;
  rollingBack(error: unknown): void;
  end(): void;
  willChange(change: Change): void;
  didChange(change: Change): void;
  /** A getter's setter is about to run. */
  assigning(node: ModelNode, key: string, value: unknown, entry: EntryPoint): void;
  /** A field or getter was read through its accessor. */
  accessed(node: ModelNode, key: string, value: unknown, entry: EntryPoint): void;
  observed(atom: IAtom, node: ModelNode, key: string): void;
  invalidated(atom: IAtom): void;
  /** `atom` is about to be invalidated, to make this getter stale. */
  expiring(cell: Cell, atom: IAtom): void;
  willRead(cell: Cell): void;
  didRead(cell: Cell): void;
  willRun(cell: Cell): void;
  didRun(cell: Cell): void;
}

export let probe: Probe | undefined;

export function setProbe(next: Probe | undefined): void {
  probe = next;
}

export function observe(atom: IAtom, node: ModelNode, key: string): void {
  atom.reportObserved();
  probe?.observed(atom, node, key);
}

export function invalidate(atom: IAtom | undefined): void {
  if (!atom) return;
  probe?.invalidated(atom);
  atom.reportChanged();
}
