import { createAtom, transaction } from "mobx";
import { observePlace, pointerTo } from "../core/ancestry.js";
import { current, provisionally, reviseEntry, scoped } from "../core/context.js";
import { checkOptions, fail, show } from "../core/errors.js";
import { isTracking } from "../core/mobx-internals.js";
import { modelNodeOf } from "../core/model-node.js";
import { extrasOf, nextNodeId, nodeOf, type ModelNode, type Provided } from "../core/node.js";
import { invalidate, observe } from "../core/probe.js";
import type { ModelBase } from "../model/model.js";

/** A value that a model gives to all below it, such as an API client. */
export interface ModelContext<Value> {
  /** Gives `model` and its subtree this value. */
  set(model: ModelBase, value: Value): void;
  /** The nearest value at or above `model`. Tracked. With none and no default, it throws. */
  get(model: ModelBase): Value;
  /** Runs `build`, in which constructors can read the value. The model that it returns keeps it. */
  with<Built>(value: Value, build: () => Built): Built;
}

type Found = ReturnType<Provided["get"]>;

function find(node: ModelNode, context: object): Found {
  if (isTracking()) {
    observe((extrasOf(node).context ??= createAtom("context")), node, "(context)");
    observePlace(node);
  }
  const { provided, original, carried } = node.extras ?? {};
  const found = provided?.get(context) ?? (original && find(original, context));
  if (found || node.parent) return found ?? find(node.parent!.owner, context);
  for (let { host } = current; host && node.id >= host.firstNodeId; host = host.outer) {
    // A host is older than what is built for it, so this comes to an end.
    const given = host.node ? find(host.node, context) : host.provided!.get(context);
    if (given) return given;
  }
  return carried?.get(context);
}

/** Declares a context. `name` is for error messages. */
export function modelContext<Value>(
  name: string,
  options: { default?: Value } = {},
): ModelContext<Value> {
  if (typeof name !== "string") fail(`modelContext() got ${show(name)}. Pass it a name.`);
  checkOptions("modelContext()", options, { default: "" });

  function set(model: ModelBase, value: Value): void {
    const extras = extrasOf(modelNodeOf(model, "set"));
    const old = extras.provided?.get(context);
    if (old && Object.is(old.value, value)) return;
    reviseEntry((extras.provided ??= new Map()), context, { value });
    provisionally({ undo: () => invalidate(extras.context) });
    if (extras.context) transaction(() => invalidate(extras.context));
  }

  const context: ModelContext<Value> = {
    set,
    get(model) {
      const node = modelNodeOf(model, "get");
      const found = find(node, context);
      if (found) return found.value as Value;
      if ("default" in options) return options.default as Value;
      fail(
        `${node.shape.name}, at "${pointerTo(node)}", has no "${name}" context. ` +
          "Set it on this model or one above it, build the model inside its with(), or give it a default.",
      );
    },
    with(value, build) {
      if (typeof build !== "function")
        fail(`with() got ${show(build)}. Pass it a function that builds a model.`);
      const host = {
        provided: new Map([[context, { value }]]),
        firstNodeId: nextNodeId,
        outer: current.host,
      };
      const built = scoped("host", host, build);
      for (const model of Array.isArray(built) ? built : [built]) {
        const node = nodeOf(model);
        if (node?.kind === "model" && !node.extras?.provided?.has(context)) set(model, value);
      }
      return built;
    },
  };
  return context;
}
