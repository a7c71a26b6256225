/** Refuses text. `reason` is a bare sentence, like that of a field's rule. */
export function refuseText(reason: string): never {
  throw new SyntaxError(reason);
}
