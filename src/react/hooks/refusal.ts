import { InvariantError, ValidationError } from "../../core/errors.js";
import type { ModelBase } from "../../model/model.js";
import { fieldsOf } from "../../model/reflection.js";

/** The sentence to show beside the control for `model[key]`, when an edit of it has thrown. */
export function reasonFor(error: unknown, model: ModelBase, key: string): string {
  if (error instanceof InvariantError) return error.reason;
  if (!(error instanceof ValidationError)) {
    return (error instanceof Error ? error.message : String(error)) || "is not valid";
  }
  if (error.model === model && error.key === key) return error.reason;
  // A setter wrote another field, whose limits would mislead if they seemed to be this one's.
  const other = fieldsOf(error.model as ModelBase).find((field) => field.key === error.key);
  return `${other?.label ?? error.key} ${error.reason}`;
}
