import { transaction } from "mobx";
import { isWithin } from "../../core/ancestry.js";
import { fail } from "../../core/errors.js";
import { modelNodeOf, refuseUnknownKey } from "../../core/model-node.js";
import { nodeOf, type ModelNode } from "../../core/node.js";
import { LinkField } from "../../links/link-field.js";
import type { ModelBase } from "../../model/model.js";
import { fieldsOf } from "../../model/reflection.js";
import { onReset } from "../../tracking/resets.js";
import { feedbackFor, type Feedback } from "../form/feedback.js";
import { textFormatFor, type Rules, type TextFormat } from "../text/format.js";
import { linkFormat, readLink, type LinkState } from "../text/link.js";
import type { Conventions } from "../text/locale.js";
import { refuseText } from "../text/refuse.js";
import { quietly } from "./quietly.js";

export interface Shown {
  readonly value: unknown;
  readonly link: LinkState | undefined;
}

/** The field, or getter with a setter, that a control edits. */
export class FieldTarget {
  /** Empty for a getter. */
  readonly rules: Rules;
  readonly node: ModelNode;
  readonly link: LinkField | undefined;
  /** Present in a lenient draft. */
  readonly feedback: Feedback | undefined;
  /** What blank text stands for, where a missing value is allowed. */
  private blank: { value: null | undefined } | undefined;
  /** A getter declares no type, nor need a field, so emptying one must not forget what it held. */
  private lastPresent: unknown;

  constructor(
    readonly model: ModelBase,
    readonly key: string,
  ) {
    const { shape } = (this.node = modelNodeOf(model, "useField"));
    const field = shape.fieldsByKey.get(key);
    if (!field && shape.getters.has(key) && !shape.setters.has(key)) {
      fail(`${shape.name}.${key} has no setter. Add one, or show it with useValue().`);
    }
    if (!field && !shape.getters.has(key)) {
      const writable = [...shape.setters].filter((name) => shape.getters.has(name));
      refuseUnknownKey(shape, key, "field or getter with a setter", [
        ...shape.fieldsByKey.keys(),
        ...writable,
      ]);
    }
    this.rules = field ? quietly(() => fieldsOf(model))[field.index]! : {};
    this.link = field instanceof LinkField ? field : undefined;
    this.feedback = feedbackFor(this.node);
    if (this.rules.nullable) this.blank = { value: null };
    else if (field?.optional) this.blank = { value: undefined };
  }

  /** All that the control shows. Tracked. */
  readonly read = (): Shown => ({
    value: this.readValue(),
    link: this.link && readLink(this.node, this.link),
  });

  private readValue(): unknown {
    const value: unknown = Reflect.get(this.model, this.key);
    if (value != null) this.lastPresent = value;
    // A lenient draft's null says nothing of what the field may hold.
    else if (!this.mayBeEmptied) this.blank ??= { value: value as null | undefined };
    return value;
  }

  private get mayBeEmptied(): boolean {
    return !!this.feedback && !!this.node.shape.fieldsByKey.get(this.key)?.mayBeEmptied;
  }

  get mayBeBlank(): boolean {
    return !!this.blank;
  }

  formatFor({ value, link }: Shown, conventions: Conventions): TextFormat {
    if (link) return linkFormat(link, this.link!.isMany);
    return quietly(() => textFormatFor(this.rules, value ?? this.lastPresent, conventions));
  }

  /** Reactions run at once on a coalescing model too: React resets a control that it finds behind. */
  write(value: unknown): void {
    transaction(() => {
      Reflect.set(this.model, this.key, value);
      this.feedback?.didEdit(this.node, this.key);
    });
  }

  /** Hears of each reset that covers this field. Returns a disposer. */
  onReset(listener: () => void): () => void {
    const own = nodeOf(this.model);
    return onReset((node, field) => {
      const scope = field ? nodeOf(node.get(field)) : node;
      if ((node === own && field?.key === this.key) || (scope && isWithin(own, scope))) listener();
    });
  }

  parse(text: string, format: TextFormat): unknown {
    const isText = format.kind === "text" && !this.rules.codec;
    const isBlank = !(isText ? text : text.trim());
    if (isBlank && !format.choices?.some((choice) => choice.text === text)) {
      if (this.blank) return this.blank.value;
      if (this.mayBeEmptied && !isText) return null;
      if (format.kind === "choice") refuseText("must be chosen");
    }
    return format.parse(text, this.lastPresent);
  }
}
