import type { FieldKind } from "../core/spec.js";
import type { FieldOptions } from "./field-options.js";

/** What `field(...)` returns: a default or a class, with options, not yet tied to a key. */
export class Declaration {
  constructor(
    readonly kind: FieldKind | undefined,
    readonly initial: unknown,
    readonly options: FieldOptions & { key?: string; required?: boolean } = {},
    /** A subclass of `DeclaredField` to use. */
    readonly Field?: unknown,
  ) {}
}
