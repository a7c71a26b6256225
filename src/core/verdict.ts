// A verdict has to be a string, and may pass through a cached getter. So one that blames fields
// says which in its own text, between marks that do not print.
const MARK = "\u2063";

export function writeVerdict(blamed: [key: string, reason: string][]): string {
  return blamed
    .map(([key, reason]) => `${key}${MARK} ${reason.replaceAll(MARK, "")}`)
    .join(`${MARK}; `);
}

export function readVerdict(verdict: string): { reason: string; blamed?: Record<string, string> } {
  const reason = verdict.replaceAll(MARK, "");
  if (reason === verdict) return { reason };
  const pairs = verdict.split(`${MARK}; `).map((part) => part.split(`${MARK} `));
  return { reason, blamed: Object.fromEntries(pairs) };
}
