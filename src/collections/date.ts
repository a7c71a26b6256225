// A stored date refuses to change in place, since nothing could notice that.
import { fail } from "../core/errors.js";
import { isDate } from "../core/same-value.js";

/** The real `Date.prototype`, also when a fake clock has put a subclass in its place. */
const ORDINARY = basePrototypeOf(new Date(0));

function basePrototypeOf(date: object): object {
  const prototype: object = Object.getPrototypeOf(date);
  return isDateClass(prototype) ? basePrototypeOf(prototype) : date;
}

/** The field that each stored date is in. */
const places = new WeakMap<object, string>();

/** For the prototype of a date, one that inherits from it and whose setters refuse. */
const guards = new WeakMap<object, object>();

function guardOf(prototype: object): object {
  let guard = guards.get(prototype);
  if (guard) return guard;
  guards.set(prototype, (guard = Object.create(prototype) as object));
  for (const name of Object.getOwnPropertyNames(ORDINARY)) {
    if (!name.startsWith("set")) continue;
    Object.defineProperty(guard, name, {
      value(this: Date, ...args: unknown[]): never {
        fail(
          `${places.get(this)} is a date, which ${name}(${args}) cannot change in place. Assign a new Date.`,
        );
      },
    });
  }
  return guard;
}

export function isStoredDate(value: unknown): boolean {
  return places.has(value as object);
}

/** A changeable copy of the same class. Private members cannot be copied, so that gives `date`. */
export function copyDate(date: Date): Date {
  const own: object = Object.getPrototypeOf(date);
  const prototype: object = places.has(date) ? Object.getPrototypeOf(own) : own;
  const copy = new Date(+date);
  if (!isDateClass(Object.getPrototypeOf(prototype))) return Object.setPrototypeOf(copy, ORDINARY);
  for (let level = prototype; isDateClass(level); level = Object.getPrototypeOf(level)) {
    if (/\.#|__classPrivate|__private/.test(`${level.constructor}`)) return date;
  }
  const members = Object.getOwnPropertyDescriptors(date as object);
  // Classes with a time zone keep the local time in a second date.
  for (const member of Object.values(members)) {
    if (isDate(member.value)) member.value = new Date(+member.value);
  }
  return Object.defineProperties(Object.setPrototypeOf(copy, prototype), members);
}

function isDateClass(prototype: object | null): boolean {
  return !!prototype && "getTime" in prototype;
}

/** The date that the field `place` stores for `input`. */
export function storedDate(input: Date, place: string): Date {
  const date = copyDate(input);
  if (!places.has(date) && Reflect.setPrototypeOf(date, guardOf(Object.getPrototypeOf(date)))) {
    places.set(date, place);
  }
  return date;
}
