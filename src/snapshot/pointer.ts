/** The tokens of an RFC 6901 JSON Pointer, or nothing if it is not one. */
export function parsePointer(pointer: unknown): string[] | undefined {
  if (typeof pointer !== "string" || /^[^/]|~(?![01])/.test(pointer)) return undefined;
  return pointer
    .split("/")
    .slice(1)
    .map((token) => token.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** The array index that a token spells, or NaN. Signs and leading zeros are not allowed. */
export function parseIndex(token: string): number {
  return /^(?:0|[1-9]\d*)$/.test(token) ? Number(token) : NaN;
}
