import {
  blame,
  clone,
  commit,
  draft,
  field,
  fromSnapshot,
  Model,
  type ModelBase,
} from "mobx-settle";
import { useForm } from "mobx-settle/react";
import { expectTypeOf, test } from "vitest";

class User extends Model({ id: field.id() }) {}
class Card extends Model({
  title: field.required("string", { check: (title) => title.length < 9 || "is too long" }),
  due: field.required("date"),
  priority: field.choice(["low", "high"]),
  size: field.choice([1, 2], { default: 2, label: "Size" }),
  parts: field.list(() => Card),
}) {
  override invariant(): true | string {
    return blame({ title: this.title === "x" && "must not be x" });
  }
}
class Frame extends Model({
  card: field.child(Card),
  spare: field.child(Card, { nullable: true }),
}) {}
class Owned extends Model({ owner: field.link(User, { required: true }) }) {}
class Named extends User.extend({ name: field.required("string") }) {}
class Bug extends Card.extend({ severity: 1 }) {}

const values = { title: "a", due: new Date() };
const card = new Card(values);

test("required values and choices have plain types", () => {
  expectTypeOf([card.title]).toEqualTypeOf<string[]>();
  expectTypeOf(card.due).toEqualTypeOf<Date>();
  expectTypeOf([card.priority]).toEqualTypeOf<("low" | "high")[]>();
  expectTypeOf([card.size]).toEqualTypeOf<(1 | 2)[]>();
  expectTypeOf(fromSnapshot(Card, {})).toEqualTypeOf<Card>();
  new Frame({ card: { ...values, parts: [values] } });
  new Bug(values).severity.toFixed();
  new Named({ name: "a" }).id.trim();
});

test("a missing value or a wrong choice does not compile", () => {
  // @ts-expect-error -- no values
  new Card();
  // @ts-expect-error -- no date
  new Card({ title: "a" });
  // @ts-expect-error -- its child needs values
  new Frame({});
  // @ts-expect-error -- nor may that lack one
  new Frame({ card: { title: "a" } });
  // @ts-expect-error -- no owner
  new Owned();
  // @ts-expect-error -- added by a subclass
  new Named({});
  // @ts-expect-error -- inherited
  new Bug({ severity: 2 });
  // @ts-expect-error -- no such choice
  card.priority = "urgent";
  // @ts-expect-error -- no such default
  field.choice(["a", "b"], { default: "c" });
  // @ts-expect-error -- a bound of another type
  field.required("number", { min: "a" });
});

test("drafts and forms keep their types", () => {
  expectTypeOf(draft(card, { lenient: true })).toEqualTypeOf<Card>();
  expectTypeOf([card].map(draft)).toEqualTypeOf<Card[]>();
  expectTypeOf(commit(draft(Card, { priority: "high" }, { within: card }))).toEqualTypeOf<Card>();
  expectTypeOf((): void => commit(draft(card))).returns.toBeVoid();
  expectTypeOf(<T extends ModelBase>(model: T): T => clone(draft(model))).toBeFunction();
  card.parts.push(draft(Card));
  // @ts-expect-error -- no such field
  draft(Card, { colour: 1 });
  function useBoth(given: Card | undefined) {
    return [useForm(card).model, useForm(given ?? Card, { save: (edited) => edited.title }).model];
  }
  expectTypeOf(useBoth).returns.toEqualTypeOf<Card[]>();
});

test("a draft of a class demands nothing at any depth, and a union of demanding classes is demanded", () => {
  class Name extends Model({ text: field.required("string") }) {}
  class Page extends Model({
    head: field.child({ name: Name, card: Card }),
    names: field.list(Name),
  }) {}
  draft(Page, { head: { $type: "name" }, names: [{}] });
  // @ts-expect-error -- text is a string
  draft(Page, { names: [{ text: 1 }] });
  // @ts-expect-error -- head has no default
  new Page({});
});

test("draft ignores a key, as it does an index", () => {
  const mapValues = <In, Out>(all: Map<string, In>, map: (value: In, key: string) => Out): Out[] =>
    [...all].map(([key, value]) => map(value, key));
  expectTypeOf(mapValues(new Map<string, User>(), draft)).toEqualTypeOf<User[]>();
});
