// How each kind of value is shown in a control, and read back from it.
import { dataKindOf, isSameData } from "../../collections/plain-data.js";
import { nameOf } from "../../core/errors.js";
import type { Codec } from "../../core/spec.js";
import type { FieldInfo } from "../../model/reflection.js";
import { formatDate, parseDate } from "./date.js";
import type { Conventions } from "./locale.js";
import { formatNumber, parseNumber } from "./number.js";
import { refuseText } from "./refuse.js";

export type Rules = Partial<FieldInfo>;

export interface Choice {
  /** The `value` of its `<option>`. */
  readonly text: string;
  readonly label: string;
}

/** Neither function is given a missing value or its blank text. */
export interface TextFormat {
  readonly kind: "text" | "number" | "boolean" | "date" | "choice" | "json" | "opaque";
  readonly choices?: readonly Choice[];
  format(value: never): string;
  /** Throws the reason, if the text means no value. */
  parse(text: string, replaced: unknown): unknown;
}

const TEXT: TextFormat = { kind: "text", format: String, parse: (text) => text };

const BOOLEAN: TextFormat = {
  kind: "boolean",
  format: String,
  parse: (text) => text === "true" || (text !== "false" && refuseText("must be true or false")),
};

/** For what text could not bring back: it is shown, and cannot be edited. */
const OPAQUE: TextFormat = {
  kind: "opaque",
  format(value: unknown) {
    if (typeof value === "function") return "Function";
    if (typeof value !== "object" || !value) return String(value);
    const describesItself = !dataKindOf(value) && value.toString !== Object.prototype.toString;
    return describesItself ? String(value) : nameOf(value);
  },
  parse: () => refuseText("cannot be edited as text"),
};

function jsonFormat(sample: unknown): TextFormat {
  const kind = dataKindOf(sample);
  const format = (value: unknown): string =>
    JSON.stringify(
      value instanceof Map ? Object.fromEntries(value) : value instanceof Set ? [...value] : value,
    );
  function parse(text: string): unknown {
    let data: unknown;
    try {
      data = JSON.parse(text);
    } catch {
      refuseText("must be valid JSON");
    }
    if (kind === "set") return Array.isArray(data) ? new Set(data) : refuseText("must be an array");
    if (kind !== "map") return data;
    if (dataKindOf(data) !== "object") refuseText("must be an object");
    return new Map(Object.entries(data as object));
  }
  try {
    if (kind && isSameData(parse(format(sample)), sample)) return { kind: "json", format, parse };
  } catch {
    // It is cyclic, or holds a BigInt.
  }
  return OPAQUE;
}

function formatOfValue(sample: unknown, conventions: Conventions): TextFormat {
  if (typeof sample === "string") return TEXT;
  if (typeof sample === "boolean") return BOOLEAN;
  if (typeof sample === "number") {
    return {
      kind: "number",
      format: (value) => formatNumber(value, conventions),
      parse: (text) => parseNumber(text, conventions),
    };
  }
  if (!(sample instanceof Date)) return jsonFormat(sample);
  return {
    kind: "date",
    format: formatDate,
    parse: (text, replaced) => parseDate(text, conventions, replaced),
  };
}

function codecFormat(codec: Codec, sample: unknown, conventions: Conventions): TextFormat {
  const encoded = sample == null ? TEXT : formatOfValue(codec.encode(sample), conventions);
  return {
    kind: encoded.kind,
    format: (value) => encoded.format(codec.encode(value) as never),
    parse: (text) => codec.decode(encoded.parse(text, undefined)),
  };
}

function choiceFormat(rules: Rules, base: TextFormat, conventions: Conventions): TextFormat {
  const { oneOf = [], equals = isSameData, codec } = rules;
  const options = oneOf.filter((option) => option != null);
  const names = options.map((option) => (Object(option) === option ? undefined : String(option)));
  const areDistinct = !names.includes(undefined) && new Set(names).size === names.length;
  const choices = options.map((option, index) => {
    const shown = codec ? codec.encode(option) : option;
    const label = formatOfValue(shown, conventions).format(shown as never);
    return { text: areDistinct ? names[index]! : String(index), label };
  });
  return {
    kind: "choice",
    choices,
    format(value) {
      const index = options.findIndex((option) => option === value || equals(option, value));
      return choices[index]?.text ?? base.format(value);
    },
    // Other text goes on to the field's rule, whose refusal lists the choices.
    parse: (text, replaced) =>
      options[choices.findIndex((choice) => choice.text === text)] ?? base.parse(text, replaced),
  };
}

const SAMPLES = { number: 0, string: "", boolean: false, any: undefined };

/** For a field that has always been empty, as far as its declaration tells what it is for. */
function formatOfRules(rules: Rules, conventions: Conventions): TextFormat {
  const { kind, type = "any", integer, min, max, oneOf, schema } = rules;
  const sample =
    kind === "date"
      ? new Date(0)
      : (SAMPLES[type] ?? min ?? max ?? oneOf?.find((option) => option != null));
  if (sample !== undefined || integer) return formatOfValue(sample ?? 0, conventions);
  if (!schema) return TEXT;
  const fits = (value: unknown): boolean =>
    !Reflect.get(schema["~standard"].validate(value), "issues");
  function parse(text: string): unknown {
    if (fits(text)) return text;
    try {
      const number = parseNumber(text, conventions);
      return fits(number) ? number : text;
    } catch {
      // The schema will say what is wrong with it.
      return text;
    }
  }
  return { ...TEXT, parse };
}

/** `sample` is the latest value that was not missing, if there has been one. */
export function textFormatFor(rules: Rules, sample: unknown, conventions: Conventions): TextFormat {
  if (rules.kind === "child" || rules.kind === "list" || rules.kind === "map") return OPAQUE;
  const base = rules.codec
    ? codecFormat(rules.codec, sample, conventions)
    : sample == null
      ? formatOfRules(rules, conventions)
      : formatOfValue(sample, conventions);
  // A ref is for identity, which an equal value made from text would not have.
  if (rules.kind === "ref" && base.kind === "json" && !rules.oneOf) return OPAQUE;
  return rules.oneOf && base !== BOOLEAN ? choiceFormat(rules, base, conventions) : base;
}
