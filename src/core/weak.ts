// Some engines, such as older ones of React Native, have neither WeakRef nor FinalizationRegistry.
// There the references are strong and nothing is finalized: only memory is affected.

export interface Weak<Target> {
  deref(): Target | undefined;
}

export function weakly<Target extends object>(target: Target): Weak<Target> {
  return typeof WeakRef === "function" ? new WeakRef(target) : { deref: () => target };
}

/** Absent where the engine cannot tell when an object has been collected. */
export function finalizer<Held>(
  finalize: (held: Held) => void,
): { register(target: object, held: Held): void } | undefined {
  const isPossible = typeof FinalizationRegistry === "function" && typeof WeakRef === "function";
  return isPossible ? new FinalizationRegistry(finalize) : undefined;
}
