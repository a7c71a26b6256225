// A bounded summary of events, by transaction. It names things as they happen, since a path may
// mean another item by the time that it is shown.
import { isList, nodeOf } from "../../core/node.js";
import type { InspectorEvent, Provenance } from "../../inspect/events.js";
import type { Member } from "../../inspect/getter-info.js";
import type { ModelBase } from "../../model/model.js";
import { kindOf, modelNodeFor, nameOfMember } from "../members.js";
import { preview } from "../preview.js";
import { LatestChange } from "./latest-change.js";

const MAX_GROUPS = 50;
/** Of each type, so that a flood of invalidations leaves room for the recomputes. */
const MAX_ENTRIES = 25;
/** Of one type on the same member of one class. The rest are counted. */
const MAX_ALIKE = 3;
const MAX_CAUSES = 3;

type Step = Exclude<InspectorEvent, { type: "transaction" }>;
type Named = { member: Member; name: string };

type Details =
  | ({
      type: "write";
      oldValue: unknown;
      newValue: unknown;
      isSplice: boolean;
      from?: string;
    } & Named)
  | ({ type: "invalidate"; state: "stale" | "check" } & Named)
  | ({ type: "recompute"; ms: number; causes: string[]; unnamed: number; changed: boolean } & Named)
  | { type: "rollback"; name: string; error: unknown };

export type Entry = Details & {
  id: number;
  /** How many more like it came later. */
  more: number;
};

export class Group {
  readonly entries: Entry[] = [];
  readonly counts = { write: 0, invalidate: 0, recompute: 0, rollback: 0 };
  /** Events that have no entry, and that no entry counts. */
  omitted = 0;
  /** Of all events in it, listed or not. */
  size = 0;
  /** The first few origins of its writes, as text. */
  readonly origins = new Set<string>();
  isTakenBack = false;
  private readonly kept = { ...this.counts };
  private readonly alike = new Map<string, Entry[]>();

  constructor(
    readonly id: number,
    /** Absent before the first transaction, and where its start is no longer on record. */
    readonly name: string | undefined,
  ) {}

  add(event: Step, root: ModelBase): void {
    const { type, id } = event;
    this.counts[type]++;
    this.size++;
    const verb = type === "invalidate" ? event.state : type;
    const from = type === "write" ? originOf(event) : undefined;
    if (from !== undefined && this.origins.size < MAX_ALIKE) this.origins.add(from);
    this.isTakenBack ||= type === "write" && !!event.takenBack;
    const kind = type === "rollback" ? verb : `${verb} ${kindOf(event)} ${from}`;
    const alike = this.alike.get(kind) ?? [];
    if (alike.length < MAX_ALIKE && this.kept[type] < MAX_ENTRIES) {
      const entry = { ...detailsOf(event, root), id, more: 0 };
      this.kept[type]++;
      this.entries.push(entry);
      this.alike.set(kind, [...alike, entry]);
    } else if (alike.length) alike.at(-1)!.more++;
    else this.omitted++;
  }
}

function originOf({ origin }: Provenance): string | undefined {
  return origin === undefined || typeof origin === "string"
    ? origin?.slice(0, 40)
    : preview(origin);
}

function detailsOf(event: Step, root: ModelBase): Details {
  if (event.type === "rollback") return event;
  const { model, key } = event;
  const member = { model, key };
  if (event.type === "write") {
    const { type, path, oldValue, newValue } = event;
    const name = model === root ? path.slice(1) : path;
    return {
      type,
      member,
      name,
      oldValue,
      newValue,
      isSplice: isSplice(event),
      from: originOf(event),
    };
  }
  const name = nameOfMember(member, root);
  if (event.type === "invalidate") return { type: event.type, member, name, state: event.state };
  const { type, ms, changed } = event;
  const causes = event.causes.slice(0, MAX_CAUSES).map((cause) => {
    if (cause.external) return "something outside the models";
    return nameOfMember(cause, root, model);
  });
  return { type, member, name, ms, changed, causes, unnamed: event.causes.length - causes.length };
}

/** Whether the values are the items that left and joined the list in a field. */
function isSplice({ model, key, path, oldValue, newValue }: Step & { type: "write" }): boolean {
  const node = modelNodeFor(model);
  const list = nodeOf(node.get(node.shape.fieldsByKey.get(key)));
  const [field, index = ""] = path.split("/").slice(-2);
  const areItems = Array.isArray(oldValue) && Array.isArray(newValue);
  return areItems && !!list && isList(list) && field === key && /^\d+$/.test(index);
}

export class Timeline {
  /** Oldest first. */
  readonly groups: Group[] = [];
  readonly latest = new LatestChange();
  private readonly lastRuns = new WeakMap<ModelBase, string>();
  private lastId = 0;

  constructor(
    private readonly root: ModelBase,
    past: readonly InspectorEvent[],
  ) {
    for (const event of past) this.add(event);
    this.latest.end();
  }

  add(event: InspectorEvent): void {
    // An event can be on record before it is delivered.
    if (event.id <= this.lastId) return;
    this.lastId = event.id;
    if (this.groups.at(-1)?.id !== event.transactionId) {
      const name = event.type === "transaction" ? event.name : undefined;
      if (this.groups.push(new Group(event.transactionId, name)) > MAX_GROUPS) this.groups.shift();
    }
    this.latest.add(event);
    if (event.type === "transaction") return;
    this.groups.at(-1)!.add(event, this.root);
    if (event.type === "recompute") this.lastRuns.set(event.model, event.key);
  }

  lastToRun(model: ModelBase): string | undefined {
    return this.lastRuns.get(model);
  }

  clear(): void {
    this.groups.length = 0;
    this.latest.clear();
  }
}
