// A getter is a `keepAlive` computed, so it stays cached with no observer. Whatever it read then
// refers to that computed for good, so the computed must not lead back to the model: it holds its
// cell weakly, leaves the result there, and yields only a version number.
import {
  compareShallow,
  compareStructural,
  computed,
  createAtom,
  onBecomeUnobserved,
  transaction,
  untracked,
  type IAtom,
  type IComputedValue,
} from "mobx";
import { countGetterRun } from "./coalescing.js";
import { fail } from "./errors.js";
import { readOnlyScope, setReadOnlyScope } from "./invariants.js";
import { isObserved } from "./mobx-internals.js";
import { isSameValue, nodeOf, type Cell, type Getter, type ModelNode } from "./node.js";
import { probe } from "./probe.js";

/** The half of a cache that MobX can reach. */
class Subscription {
  readonly refresher: IAtom;
  readonly computed: IComputedValue<number>;
  readonly cell: WeakRef<Cell>;

  constructor(cell: Cell) {
    const { name } = cell.getter;
    this.cell = new WeakRef(cell);
    this.refresher = createAtom(name);
    this.computed = computed(run, {
      name,
      context: this,
      keepAlive: cell.options?.cache !== "observed",
    });
  }

  /** With the cell gone, one more run reads nothing, and so drops every dependency. */
  cancel(): void {
    const rerun = (): void =>
      transaction(() => {
        this.refresher.reportChanged();
        untracked(() => this.computed.get());
      });
    // A reader of a short-lived model's getter must go on hearing from what that getter read.
    if (isObserved(this.computed)) onBecomeUnobserved(this.computed, rerun);
    else rerun();
  }
}

// Weak again: a subscription leads to its observers, and a model's own autorun is one of them.
const cleanUp = new FinalizationRegistry<WeakRef<Subscription>>((held) => held.deref()?.cancel());

function run(this: Subscription): number {
  const cell = this.cell.deref();
  this.refresher.reportObserved();
  countGetterRun();
  if (!cell) return -1;

  probe?.willRun(cell);
  cell.phase = "running";
  cell.outer = readOnlyScope;
  setReadOnlyScope(cell);
  try {
    const value = cell.getter.compute.call(cell.node.value);

    if (!cell.version || cell.failed || !isSameResult(cell, value)) store(cell, value, false);
  } catch (error) {
    store(cell, error, true);
  } finally {
    setReadOnlyScope(cell.outer);
    cell.outer = undefined;
    cell.phase = "idle";
  }
  probe?.didRun(cell);
  return cell.version;
}

function isSameResult({ options, value }: Cell, next: unknown): boolean {
  const equals = options?.equals as ((a: unknown, b: unknown) => boolean) | undefined;
  if (!equals) return isSameValue(value, next);
  const isBlind = equals === compareStructural || equals === compareShallow;
  return untracked(
    () => equals(value, next) && (!isBlind || holdSameModels(value, next, new Set())),
  );
}

/** MobX's comparers look at own keys, of which a model has none, so all models look alike. */
function holdSameModels(a: unknown, b: unknown, visited: Set<unknown>): boolean {
  if (a === b || typeof a !== "object" || !a || !b) return true;
  if (nodeOf(a)?.kind === "model") return false;
  if (visited.size === visited.add(a).size) return true;
  const [left, right] = [a, b].map((data) =>
    data instanceof Map || data instanceof Set ? [...data] : data,
  );
  return Object.entries(left!).every(([key, part]) =>
    holdSameModels(part, Reflect.get(right!, key), visited),
  );
}

function store(cell: Cell, value: unknown, failed: boolean): void {
  cell.value = value;
  cell.failed = failed;
  cell.version++;
}

export function createCell(node: ModelNode, getter: Getter): Cell {
  const cell: Cell = {
    node,
    getter,
    options: node.shape.getterOptions.get(getter.key),
    computed: undefined,
    refresher: undefined,
    value: undefined,
    failed: false,
    version: 0,
    phase: "idle",
    outer: undefined,
  };
  if (cell.options?.cache !== false) {
    const subscription = new Subscription(cell);
    cell.computed = subscription.computed;
    cell.refresher = subscription.refresher;
    cleanUp.register(cell, new WeakRef(subscription));
  }
  return ((node.cells ??= new Array<Cell>(node.shape.getterSlots))[getter.slot] = cell);
}

export function runUncached(cell: Cell): unknown {
  probe?.willRun(cell);
  try {
    return cell.getter.compute.call(cell.node.value);
  } finally {
    probe?.didRun(cell);
  }
}

export function refuseCycle(cell: Cell): never {
  // The reader will cache this error, yet cannot depend on a getter that is still running. Going
  // round the cycle once more makes it depend on the inputs that led here, so it can recover.
  if (cell.phase === "running" && cell !== readOnlyScope) {
    cell.phase = "retracing";
    try {
      cell.getter.compute.call(cell.node.value);
    } catch {
      // The same cycle, reported below.
    }
    cell.phase = "running";
  }
  const names = [cell.getter.name];
  for (let scope = readOnlyScope; scope && scope !== cell; scope = scope.outer) {
    names.unshift(scope.getter.name);
  }
  fail(
    `${cell.getter.name} depends on itself, in the cycle ${cell.getter.name} → ${names.join(" → ")}. Compute one of these from fields instead.`,
  );
}
