const specimens: object[] = [];

/**
 * For a class on a hot path that may be left with no instance. When a full collection finds none,
 * V8 forgets their layout, and with it all the code that it had optimised for them.
 */
export function keepSpecimen(instance: object): void {
  specimens.push(instance);
}
