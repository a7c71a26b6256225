import { untracked } from "mobx";

import { current } from "../core/context.js";
import { checkOptions, fail, shielded, show } from "../core/errors.js";
import { refuseUnknownKey } from "../core/model-node.js";
import { isLoose, type ModelNode } from "../core/node.js";
import type { EntryPoint } from "../core/probe.js";
import type { ModelBase } from "../model/model.js";
import { shapeOfEither, type AnyModelClass } from "../model/reflection.js";
import { valuesAround } from "./field-values.js";
import { attach } from "./probes.js";

/** A write, or a read, that tripped a `watch`. The write may yet be rolled back. */
export interface WatchEvent<Instance = ModelBase, Value = unknown> {
  model: Instance;
  key: string;
  /** For a change in place, both values are copies of the whole field. */
  oldValue: Value;
  newValue: Value;
  /** The name of the outermost transaction; absent for a read outside one. */
  transaction: string | undefined;
  /** Text that starts at the writer's frame. */
  stack: string;
  /** Present on a read, where the two values are the same. */
  read?: true;
}

/** Which writes and reads trip a `watch`. */
export interface WatchOptions<Instance = ModelBase, Value = unknown> {
  when?(event: Omit<WatchEvent<Instance, Value>, "stack">): boolean;
  /** Reports reads too. */
  reads?: boolean;
}

function stackBelow(entry: EntryPoint | undefined): string {
  const error = new Error();
  (Error as { captureStackTrace?(target: object, above?: EntryPoint): void }).captureStackTrace?.(
    error,
    entry,
  );
  return (error.stack ?? "").replace(/^Error.*\n/, "");
}

/** A watchpoint on one instance, or on every instance of a class. Returns a disposer. */
export function watch<Instance extends ModelBase, Key extends keyof Instance & string>(
  classOrModel: Instance | AnyModelClass<Instance>,
  key: Key,
  listener: (event: WatchEvent<Instance, Instance[Key]>) => void,
  options: WatchOptions<Instance, Instance[Key]> = {},
): () => void {
  const shape = shapeOfEither(classOrModel, "watch");
  const known = [...shape.fieldsByKey.keys(), ...shape.getters.keys(), ...shape.setters];
  if (!known.includes(key)) refuseUnknownKey(shape, key, "field or getter", [...new Set(known)]);
  if (typeof listener !== "function") fail(`watch() got ${show(listener)}. Pass it a function.`);
  checkOptions("watch()", options, { when: "function", reads: "boolean" });

  /** For each open transaction, the library function that the user's own code called. */
  const entries: (EntryPoint | undefined)[] = [];

  /** What the listener itself reads and writes is not reported. */
  let reporting = false;

  const isWatched = ({ value }: ModelNode, name: string): boolean =>
    name === key &&
    !reporting &&
    (typeof classOrModel === "function" ? value instanceof classOrModel : value === classOrModel);

  function report(node: ModelNode, values: object, entry: EntryPoint | undefined): void {
    const transaction = current.depth ? current.name : undefined;
    const event = Object.assign(values, {
      model: node.value,
      key,
      transaction,
    }) as unknown as WatchEvent<Instance, Instance[Key]>;
    reporting = true;
    shielded(() =>
      untracked(() => {
        if (!options.when || options.when(event)) listener({ ...event, stack: stackBelow(entry) });
      }),
    );
    reporting = false;
  }

  return attach({
    begin: (_, entry) => entries.push(entry && (entries.at(-1) ?? entry)),
    end: () => entries.pop(),
    didChange(change) {
      if (isWatched(change.node.owner, change.field.key) && !isLoose(change.node)) {
        report(change.node.owner, valuesAround(change), entries.at(-1));
      }
    },
    assigning(node, name, newValue, entry) {
      if (!isWatched(node, name)) return;
      // The cached result, if there is one: looking must not run the getter.
      const cell = node.cells?.[node.shape.getters.get(name)?.slot ?? -1];
      report(
        node,
        { oldValue: cell?.failed ? undefined : cell?.value, newValue },
        entries.at(-2) ?? entry,
      );
    },
    accessed(node, name, value, entry) {
      if (options.reads && isWatched(node, name))
        report(node, { oldValue: value, newValue: value, read: true }, entry);
    },
  });
}
