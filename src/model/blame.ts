import { isPlainObject } from "../collections/plain-data.js";
import { fail, show } from "../core/errors.js";
import { writeVerdict } from "../core/verdict.js";

/**
 * A verdict for `invariant()` that names the fields at fault, so that a form can show each reason
 * at its field. Only text counts as a reason, and with none the verdict is `true`.
 */
export function blame(reasons: Record<string, string | boolean | null | undefined>): true | string {
  if (!isPlainObject(reasons)) {
    fail(`blame() got ${show(reasons)}. Pass it reasons by field, as in { due: "is too early" }.`);
  }
  const blamed = Object.entries(reasons).filter(
    ([, reason]) => reason && typeof reason === "string",
  );
  return writeVerdict(blamed as [string, string][]) || true;
}
