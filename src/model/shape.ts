// Works out what a class is made of, and wraps its own getters, setters and methods. This waits
// for the first instance, because the class body does not exist yet when Model() is called.
import { isOfAnotherCopy, markAsOurs } from "../core/copies.js";
import { checkOptions, fail, show, warn } from "../core/errors.js";
import { refuseUnknownKey } from "../core/model-node.js";
import type { FieldSpec, Getter, GetterOptions, Shape } from "../core/spec.js";
import { Declaration } from "./declaration.js";
import { DeclaredField, isModelClass } from "./declared-field.js";
import {
  cachedGetter,
  fieldAccessors,
  generatedSetter,
  transactionalMethod,
  transactionalSetter,
} from "./members.js";

/** The second argument of `Model` and `extend`. A subclass inherits them. */
export interface ModelOptions {
  /** Delays the reactions to bare writes until a microtask, or `flush()`. */
  coalesce?: boolean;
  /** Options for getters, by name. */
  getters?: Record<string, GetterOptions>;
}

export const SHADOW_CHECKS = 64;

export interface ClassShape extends Shape {
  /** For each field, the accessors that every instance gets as its own property. */
  readonly accessors: readonly PropertyDescriptor[];
}

const shapes = new WeakMap<object, ClassShape>();

const EMPTY: ClassShape = {
  name: "Model",
  accessors: [],
  fields: [],
  fieldsByKey: new Map(),
  getters: new Map(),
  getterOptions: new Map(),
  getterSlots: 0,
  setters: new Set(),
  invariants: [],
  coalesce: false,
  ownsModels: false,
  identifying: [],
  idField: undefined,
  idFamily: undefined,
  shadowChecks: SHADOW_CHECKS,
};

export function declareBase(prototype: object): void {
  shapes.set(prototype, EMPTY);
  markAsOurs(prototype);
  markAsOurs(Declaration.prototype);
}

/** A bare default for an inherited field changes only that: its rules stay. */
function declarationOf(declared: unknown, inherited: DeclaredField | undefined): Declaration {
  if (declared instanceof Declaration) return declared;
  if (!inherited) return new Declaration(undefined, declared);
  if (inherited.owns === "models" || inherited.declaration.Field) {
    fail(
      `The field "${inherited.key}" owns models or is an id or a link, so ${show(declared)} cannot be its default. Declare it again with field.child, list, map, id or link.`,
    );
  }
  const { declaration, nullable } = inherited;
  return new Declaration(declaration.kind, declared, { nullable, ...declaration.options });
}

/** Adds fields to the prototype of a class that `Model` or `extend` has just made. */
export function declareFields(
  prototype: object,
  declarations: object,
  options: ModelOptions,
): void {
  checkOptions("A model", options, { coalesce: "boolean", getters: "object" });
  const parent = shapeOf(Object.getPrototypeOf(prototype));
  const fieldsByKey = new Map<string, FieldSpec>(parent.fieldsByKey);
  for (const [key, declared] of Object.entries(declarations)) {
    const inherited = fieldsByKey.get(key);
    const declaration = declarationOf(declared, inherited as DeclaredField | undefined);
    const Field = (declaration.Field ?? DeclaredField) as typeof DeclaredField;
    const field = new Field(key, inherited?.index ?? fieldsByKey.size, declaration);
    if (isOfAnotherCopy(declared))
      fail(`The field "${key}" cannot be declared with ${show(declared)}.`);
    const checkIsFree = (name: string): void => {
      if (!inherited && (name in prototype || fieldsByKey.has(name) || name === "$type")) {
        fail(
          `The field "${key}" collides with the member "${name}" of ${parent.name}. Rename the field.`,
        );
      }
    };
    checkIsFree(key);
    if (!field.readonly && (!inherited || inherited.readonly)) {
      const setter = `set${key.charAt(0).toUpperCase()}${key.slice(1)}`;
      checkIsFree(setter);
      Object.defineProperty(prototype, setter, generatedSetter(setter, field));
    }
    if (isModelClass(declaration.initial)) checkItemKey(field);
    fieldsByKey.set(key, field);
  }
  const getterOptions = new Map(parent.getterOptions);
  for (const [key, given] of Object.entries(options.getters ?? {})) {
    checkOptions(`The getter "${key}"`, given, { equals: "function", cache: "" });
    if (![undefined, true, false, "observed"].includes(given.cache)) {
      fail(
        `The getter "${key}" got ${show(given.cache)} for "cache". Use true, false or "observed".`,
      );
    }
    getterOptions.set(key, { ...getterOptions.get(key), ...given });
  }
  const fields = [...fieldsByKey.values()];
  const [idField, second] = fields.filter((field) => "isId" in field);
  if (second) fail(`The fields "${idField!.key}" and "${second.key}" are both ids. Keep one.`);
  shapes.set(prototype, {
    ...parent,
    fields,
    identifying: fields.filter((field) => field.changed),
    idField,
    idFamily: idField && (parent.idFamily ?? idField),
    accessors: fields.map(fieldAccessors),
    fieldsByKey,
    getterOptions,
    coalesce: options.coalesce ?? parent.coalesce,
    ownsModels: fields.some((field) => field.owns === "models"),
    shadowChecks: SHADOW_CHECKS,
  });
}

const withCheckedKey = new WeakSet<FieldSpec>();

/** Warns once of a list's `key` that is no field of its items. */
export function checkItemKey(field: FieldSpec): void {
  const { key, itemKey } = field;
  if (itemKey === undefined || withCheckedKey.has(field)) return;
  let classes;
  try {
    classes = field.classes();
  } catch {
    // The class may not be defined yet. If it never is, the first item gets that error.
    return;
  }
  withCheckedKey.add(field);
  for (const Class of classes.values()) {
    // Not `shapeOf`, which would wrap the class before its first instance.
    let level: object = Class.prototype;
    while (!shapes.has(level)) level = Object.getPrototypeOf(level);
    const known = [...shapes.get(level)!.fieldsByKey.keys()];
    if (known.includes(itemKey)) continue;
    warn(
      `The list "${key}" has the key "${itemKey}", which is no field of ${Class.name}. Use one of: ${known.join(", ")}.`,
    );
  }
}

export function shapeOf(prototype: object): ClassShape {
  let shape = shapes.get(prototype);
  if (!shape) shapes.set(prototype, (shape = wrapClassBody(prototype)));
  return shape;
}

function wrapClassBody(prototype: object): ClassShape {
  const parent = shapeOf(Object.getPrototypeOf(prototype));
  const className = prototype.constructor.name || parent.name;
  const members = Object.getOwnPropertyDescriptors(prototype) as Record<
    PropertyKey,
    PropertyDescriptor
  >;
  const getters = new Map<string, Getter>(parent.getters);
  const setters = new Set(parent.setters);
  const invariants = [...parent.invariants];
  let { getterSlots } = parent;
  for (const property of Reflect.ownKeys(members)) {
    const key = String(property);
    const name = `${className}.${key}`;
    const member = members[property]!;
    const isMethod = typeof member.value === "function";
    if (
      parent.fieldsByKey.has(key) ||
      (!isMethod && /^(set|asOwner|invariant|toJSON)$/.test(key))
    ) {
      fail(`${name} collides with the model's own "${key}". Rename one of them.`);
    }
    getters.delete(key);
    setters.delete(key);
    if (member.get) {
      const getter = { key, name, slot: getterSlots++, compute: member.get };
      getters.set(key, getter);
      member.get = cachedGetter(getter);
    }
    if (member.set) {
      setters.add(key);
      member.set = transactionalSetter(name, key, member.set);
    }
    if (key === "invariant") invariants.push(member.value);
    else if (isMethod && key !== "constructor")
      member.value = transactionalMethod(name, member.value);
  }
  Object.defineProperties(prototype, members);
  serveSuper(prototype, parent);
  return {
    ...parent,
    name: className,
    getters,
    getterSlots,
    setters,
    invariants,
    shadowChecks: SHADOW_CHECKS,
  };
}

/** Fields are own properties, so a class that says `super.width` needs that on a prototype too. */
function serveSuper(prototype: object, parent: ClassShape): void {
  const source = `${prototype.constructor}`;
  for (const { key, index } of parent.fields) {
    if (!source.includes(`super.${key}`) && !source.includes("super[")) continue;
    Object.defineProperty(Object.getPrototypeOf(prototype), key, {
      get: parent.accessors[index]!.get,
      set(value: unknown) {
        this[key] = value;
      },
      configurable: true,
    });
  }
}

export function getterNamed(shape: Shape, key: string): Getter {
  return (
    shape.getters.get(key) ?? refuseUnknownKey(shape, key, "getter", [...shape.getters.keys()])
  );
}
