import { isPlainObject } from "../collections/plain-data.js";
import { fail, SettleError, show } from "../core/errors.js";

/** Thrown by a form's `save`, to show a server's refusals at their fields. */
export class FormError extends SettleError {
  override name = "FormError";

  /** @param reasons By JSON Pointer, as in `{ "/title": "is taken" }`. */
  constructor(readonly reasons: Readonly<Record<string, string>>) {
    if (!isPlainObject(reasons)) {
      fail(
        `new FormError() got ${show(reasons)}. Pass it reasons by path, as in { "/title": "is taken" }.`,
      );
    }
    super(
      Object.entries(reasons)
        .map((entry) => entry.join(" ").trim())
        .join("; "),
    );
  }
}
