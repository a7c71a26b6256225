import { autorun, untracked } from "mobx";
import { isWithin } from "../core/ancestry.js";
import type { Cell } from "../core/cell.js";
import { current } from "../core/context.js";
import { checkOptions, fail, shielded, show } from "../core/errors.js";
import { modelNodeOf } from "../core/model-node.js";
import { isLoose } from "../core/node.js";
import type { ModelBase } from "../model/model.js";
import { getterNamed } from "../model/shape.js";
import { describeChange, provenance, type EventDetails, type InspectorEvent } from "./events.js";
import { GetterGraph } from "./getter-graph.js";
import type { GetterInfo, Member } from "./getter-info.js";
import { attach } from "./probes.js";

/** The options of `inspect`. */
export interface InspectOptions {
  /** How many events are kept. The default is 1000. */
  limit?: number;
}

/** What `inspect` gives: the state of each getter, and the latest events. */
export interface Inspection {
  /** What is known of a getter. Asking never runs it. */
  getter<Instance extends ModelBase>(model: Instance, key: keyof Instance & string): GetterInfo;
  /** The latest events, oldest first. */
  readonly events: readonly InspectorEvent[];
  /** Calls `listener` with each event, once the write or the read that caused it is complete. */
  subscribe(listener: (event: InspectorEvent) => void): () => void;
  dispose(): void;
}

function memberOf({ node, getter }: Cell): Member {
  return { model: node.value as ModelBase, key: getter.key };
}

/** Records what happens in a model's subtree, models added later included. */
export function inspect(model: ModelBase, options: InspectOptions = {}): Inspection {
  const root = modelNodeOf(model, "inspect");
  checkOptions("inspect()", options, { limit: "number" });
  const { limit = 1000 } = options;
  if (!(limit >= 0)) fail(`inspect() got ${show(limit)} for "limit". Use a number of 0 or more.`);

  const listeners = new Set<{ call(event: InspectorEvent): void }>();
  /** A ring, in which event `id` is at `(id - 1) % capacity`. */
  const ring: InspectorEvent[] = [];
  const capacity = Math.floor(limit);
  let ordered: InspectorEvent[] | undefined;
  const undelivered: InspectorEvent[] = [];
  let delivering = false;
  let isQueued = false;
  let openReads = 0;
  let lastId = 0;
  let transactionId = 0;
  let announced = 0;
  let writes = 0;
  const open: { name: string; writesBefore: number }[] = [];

  function emit(details: EventDetails): void {
    const id = ++lastId;
    if (details.type === "transaction") transactionId = id;
    const event = Object.assign(details, { id, time: performance.now(), transactionId });
    if (capacity) ring[(id - 1) % capacity] = event;
    ordered = undefined;
    if (!listeners.size) return;
    undelivered.push(event);
    if (current.depth || openReads || isQueued) return;
    // A getter that a reaction only checks is followed by no hook, but by the reaction queue.
    isQueued = true;
    autorun(
      () => {
        isQueued = false;
        untracked(deliver);
      },
      { requiresObservable: false },
    );
  }

  /** Called only between changes and outside getters, so that listeners may read the models. */
  function deliver(): void {
    if (delivering || current.readOnly || !undelivered.length) return;
    delivering = true;
    for (const event of undelivered) {
      for (const listener of listeners) shielded(() => untracked(() => listener.call(event)));
    }
    undelivered.length = 0;
    delivering = false;
  }

  const createGraph = (): GetterGraph =>
    new GetterGraph({
      invalidated(cell, state) {
        if (isWithin(cell.node, root)) emit({ type: "invalidate", ...memberOf(cell), state });
      },
      recomputed(cell, run) {
        if (isWithin(cell.node, root)) emit({ type: "recompute", ...memberOf(cell), ...run });
      },
    });
  let graph = createGraph();

  const detachers = [
    attach(graph),
    attach({
      begin: (name) => open.push({ name, writesBefore: writes }),
      end() {
        open.pop();
        deliver();
      },
      didChange: deliver,
      willRead: () => openReads++,
      didRead() {
        openReads = Math.max(openReads - 1, 0);
        deliver();
      },
      rollingBack(error) {
        const { name = current.name, writesBefore = 0 } = open.at(-1) ?? {};
        if (writes > writesBefore) emit({ type: "rollback", name, error });
        writes = writesBefore;
      },
      willChange(change) {
        const { node, field } = change;
        if (isLoose(node) || !isWithin(node, root)) return;
        if (announced !== current.id) {
          announced = current.id;
          emit({ type: "transaction", name: current.name, ...provenance() });
        }
        writes++;
        const details = untracked(() => ({ ...describeChange(change, root), ...provenance() }));
        emit({ type: "write", model: node.owner.value as ModelBase, key: field.key, ...details });
      },
    }),
  ];

  return {
    getter(target, key) {
      const node = modelNodeOf(target, "getter");
      const { slot } = getterNamed(node.shape, key);
      return graph.describe(node.cells?.[slot]);
    },
    get events() {
      const oldest = lastId > capacity ? lastId % capacity : 0;
      return (ordered ??= ring.slice(oldest).concat(ring.slice(0, oldest)));
    },
    subscribe(call) {
      const listener = { call };
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    dispose() {
      for (const detach of detachers.splice(0)) detach();
      listeners.clear();
      ring.length = undelivered.length = 0;
      ordered = undefined;
      graph = createGraph();
    },
  };
}
