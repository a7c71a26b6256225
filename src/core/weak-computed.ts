// Whatever a `keepAlive` computed has read refers to it for good, so the computed must not lead
// back to a model: it holds its cache weakly, leaves the result there, and yields only a version.
import {
  computed,
  createAtom,
  onBecomeUnobserved,
  transaction,
  type IAtom,
  type IComputedValue,
} from "mobx";
import { isObserved, rerun } from "./mobx-internals.js";
import { finalizer, weakly, type Weak } from "./weak.js";

/** While set, a run reads only this, and leaves the cache as it is. */
export let parkingAtom: IAtom | undefined;

/** Drops all of a computed's dependencies, for one that nothing else knows. */
export function park(value: IComputedValue<number>): IAtom {
  const atom = (parkingAtom = createAtom("parked"));
  rerun(value);
  return atom;
}

/** The whole of a run while `parkingAtom` is set, or once the cache has been collected. */
export function parked(cache: { version: number } | undefined): number {
  parkingAtom?.reportObserved();
  parkingAtom = undefined;
  return cache?.version ?? -1;
}

/** Unsubscribes a computed that is no longer needed. */
export function cancel(value: IComputedValue<number>): void {
  const unsubscribe = (): void => void transaction(() => park(value));
  // A reader of a short-lived model's getter must go on hearing from what that getter read.
  if (isObserved(value)) onBecomeUnobserved(value, unsubscribe);
  else unsubscribe();
}

// Weak again: a computed leads to its observers, and a model's own autorun is one of them.
const cleanUp = finalizer<Weak<IComputedValue<number>>>((held) => {
  const value = held.deref();
  if (value) cancel(value);
});

export function weakComputed<Cache extends object>(
  cache: Cache,
  run: (this: Weak<Cache>) => number,
  name: string,
  keepAlive: boolean,
): IComputedValue<number> {
  const value = computed(run, { name, context: weakly(cache), keepAlive });
  if (keepAlive) cleanUp?.register(cache, weakly(value));
  return value;
}
