import { InvariantError, messageOf, ValidationError } from "../../core/errors.js";
import type { ModelBase } from "../../model/model.js";
import { fieldsOf } from "../../model/reflection.js";

/** The sentence to show beside the control for `model[key]`, when an edit of it has thrown. */
export function reasonFor(error: unknown, model: ModelBase, key: string): string {
  if (error instanceof InvariantError)
    return (error.model === model && error.blamed?.[key]) || error.reason;
  if (!(error instanceof ValidationError)) {
    return messageOf(error) || "is not valid";
  }
  if (error.model === model && error.key === key) return error.reason;
  // A setter wrote another field, whose limits would mislead if they seemed to be this one's.
  const other = fieldsOf(error.model as ModelBase).find((field) => field.key === error.key);
  return `${other?.label ?? error.key} ${error.reason}`;
}

/** For `explain`. Text that does not parse has the code of what was wanted, such as `"number"`. */
export function codeFor(error: unknown, wanted: string): string {
  if (error instanceof InvariantError) return "invariant";
  if (error instanceof ValidationError) return error.code ?? "type";
  return error instanceof SyntaxError ? wanted : "error";
}
