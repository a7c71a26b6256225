// The short text of a value. Unlike `show`, it calls no accessor of the value, since one may lead
// to a model's getter, and it says how much it left out.
import { nameOf } from "../core/errors.js";
import { nodeOf } from "../core/node.js";
import { counted, formatCount } from "./wording.js";

const MAX_ITEMS = 4;
const MAX_TEXT = 200;

export function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

export function preview(value: unknown, nested = false): string {
  if (typeof value === "string") return `"${cut(value, nested ? 24 : MAX_TEXT)}"`;
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `function ${value.name}`.trim();
  if (typeof value !== "object" || !value) return Object.is(value, -0) ? "-0" : String(value);
  try {
    return previewObject(value, nested);
  } catch {
    // A revoked proxy, say. The panel must not bring down the app that it is looking at.
    return "(unreadable)";
  }
}

/** Long fractions are cut, unless that would hide the difference. */
export function previewChange(oldValue: unknown, newValue: unknown): string {
  const texts = [oldValue, newValue].map((value) => preview(value));
  const short = texts.map((text) => text.replace(/^(-?\d+\.0*\d{4})\d{2,}$/, "$1…"));
  return (short[0] === short[1] ? texts : short).join(" → ");
}

function previewObject(value: object, nested: boolean): string {
  const node = nodeOf(value);
  if (node?.kind === "model") return node.shape.name;
  if (value instanceof Date) return value.toJSON()?.replace("T00:00:00.000Z", "") ?? "Invalid Date";
  if (value instanceof Error) return cut(`${value.name}: ${value.message}`, 2 * MAX_TEXT);
  if (value instanceof Map) return `Map(${formatCount(value.size)})`;
  if (value instanceof Set) return `Set(${formatCount(value.size)})`;
  if (Array.isArray(value)) {
    if (!value.length) return "[]";
    if (nested || value.length > MAX_ITEMS || nodeOf(value[0])?.kind === "model") {
      return counted(value.length, "item");
    }
    return `[${Array.from(value, (item) => preview(item, true)).join(", ")}]`;
  }
  if (ArrayBuffer.isView(value) && "length" in value) {
    return `${nameOf(value)}(${formatCount(value.length as number)})`;
  }
  if (nameOf(value) !== "Object") return nameOf(value);
  return nested ? "{…}" : `{${previewEntries(value).join(", ")}}`;
}

function previewEntries(value: object): string[] {
  const keys = Object.keys(value);
  const entries = keys.slice(0, MAX_ITEMS).map((key) => {
    const property = Object.getOwnPropertyDescriptor(value, key)!;
    return `${cut(key, 24)}: ${"value" in property ? preview(property.value, true) : "…"}`;
  });
  return keys.length > MAX_ITEMS ? [...entries, "…"] : entries;
}
