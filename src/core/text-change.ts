export interface TextChange {
  readonly at: number;
  readonly removed: number;
  readonly added: string;
}

const isLowSurrogate = (text: string, index: number): boolean =>
  /[\udc00-\udfff]/.test(text[index] ?? "");

/** The one stretch in which two texts differ. It never splits a character. */
export function changeBetween(before: string, after: string): TextChange {
  const shorter = Math.min(before.length, after.length);
  let [at, tail] = [0, 0];
  while (at < shorter && before[at] === after[at]) at++;
  if (at && (isLowSurrogate(before, at) || isLowSurrogate(after, at))) at--;
  while (at + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (tail && isLowSurrogate(before, before.length - tail)) tail--;
  return { at, removed: before.length - at - tail, added: after.slice(at, after.length - tail) };
}

/** Where an index is after a change. One inside what was replaced goes to the end of the new text. */
export function shifted(index: number, { at, removed, added }: TextChange): number {
  return index <= at ? index : Math.max(index - removed, at) + added.length;
}
