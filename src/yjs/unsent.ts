import { isRecordedBy } from "../core/ancestry.js";
import type { ModelNode } from "../core/node.js";
import type { FieldSpec } from "../core/spec.js";

/** The fields whose values could not be written to the document, and why. */
export class Unsent {
  private readonly errors = new Map<ModelNode, Map<FieldSpec, unknown>>();

  /** With no error, the field has been written. */
  note(node: ModelNode, field: FieldSpec, error?: unknown): void {
    if (error) this.errors.set(node, (this.errors.get(node) ?? new Map()).set(field, error));
    else this.errors.get(node)?.delete(field);
  }

  firstUnder(root: ModelNode): Error | undefined {
    for (const [node, errors] of this.errors) {
      if (errors.size && isRecordedBy(node, root)) return errors.values().next().value as Error;
      this.errors.delete(node);
    }
    return undefined;
  }
}
