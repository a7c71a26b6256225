// One class with every kind of field, and the ways to compare its snapshots.
import { field, getSnapshot, Model } from "mobx-settle";

const trimmed = {
  "~standard": {
    version: 1 as const,
    vendor: "test",
    validate: (tags: unknown) => ({ value: (tags as string[]).map((tag) => tag.trim()) }),
  },
};

const classes = () => ({ plain: Item, coalescing: CoalescingItem });

export class Item extends Model({
  id: 0,
  low: field(0, { min: 0 }),
  high: 5,
  name: field("a", { equals: (a, b) => a.toLowerCase() === b.toLowerCase() }),
  tags: field([] as string[], { schema: trimmed }),
  kids: field.list(classes, { key: "id" }),
  named: field.map(classes),
  spare: field.child(classes, { nullable: true }),
  scratch: field.child(classes, { nullable: true, transient: true }),
  // Only reactions write these two.
  echo: 0,
  log: [] as number[],
}) {
  invariant() {
    return this.low <= this.high || "low must not exceed high";
  }
}

export class CoalescingItem extends Item.extend({}, { coalesce: true }) {}

export const dataOf = (model: Item): any => getSnapshot(model);

/** Turns a snapshot into text. Unchanged subtrees are shared, so most of it is remembered. */
function textWith(extra: (data: any) => string): (data: any) => string {
  const texts = new WeakMap<object, string>();
  return function text(data: any): string {
    let result = texts.get(data);
    if (result) return result;
    result = `(#${data.id} ${data.low}..${data.high} ${extra(data)}`;
    if (data.tags.length) result += ` tags:${JSON.stringify(data.tags)}`;
    if (data.kids.length) result += ` kids:${data.kids.map(text).join("")}`;
    for (const key of Object.keys(data.named).sort()) result += ` ${key}:${text(data.named[key])}`;
    if (data.spare) result += ` spare:${text(data.spare)}`;
    texts.set(data, (result += ")"));
    return result;
  };
}

/** All of it. */
export const fullText = textWith((data) => `${data.name} ${data.echo}[${data.log}]`);
/** As dirty state sees it, which heeds `equals`. */
export const dirtyText = textWith((data) => `${data.name.toLowerCase()} ${data.echo}[${data.log}]`);
/** Less what reactions write, since they also answer an undo or a commit. */
export const editedText = textWith((data) => data.name);
/** What a reset must bring back. It need not touch a value that is clean by `equals`. */
export const resetText = textWith((data) => data.name.toLowerCase());

export function isValid(data: any): boolean {
  const children = [...data.kids, ...Object.values(data.named), data.spare].filter(Boolean);
  return data.low <= data.high && children.every(isValid);
}
