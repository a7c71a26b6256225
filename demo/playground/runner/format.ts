const MAX_DEPTH = 3;
const MAX_ITEMS = 20;

function listOf<Item>(items: Item[], show: (item: Item) => string): string {
  const more = items.length - MAX_ITEMS;
  return [...items.slice(0, MAX_ITEMS).map(show), ...(more > 0 ? [`… ${more} more`] : [])].join(
    ", ",
  );
}

/** Any value as one line. Deep, long and cyclic ones are cut short. */
export function format(value: unknown, depth = 0): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return `function ${value.name}`;
  if (typeof value !== "object" || !value) return String(value);
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
  if (value instanceof RegExp) return String(value);
  if (value instanceof Promise) return "Promise";
  if (depth === MAX_DEPTH) return "…";
  const inner = (item: unknown): string => format(item, depth + 1);
  if (Array.isArray(value)) return `[${listOf(value, inner)}]`;
  if (value instanceof Set) return `Set {${listOf([...value], inner)}}`;
  if (value instanceof Map)
    return `Map {${listOf([...value], (entry) => entry.map(inner).join(" → "))}}`;
  const name: string = Object.getPrototypeOf(value)?.constructor?.name ?? "Object";
  const members = listOf(Object.entries(value), ([key, item]) => `${key}: ${inner(item)}`);
  return `${name === "Object" ? "" : `${name} `}{${members}}`;
}
