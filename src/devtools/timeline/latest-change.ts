// "The last change", as a person means it. Three writes in `runInAction`, or on a coalescing model,
// are three transactions, yet one change: no getter ran between them, and no frame showed them.
import { escapeToken } from "../../core/ancestry.js";
import type { InspectorEvent } from "../../inspect/events.js";
import type { Member } from "../../inspect/getter-info.js";
import type { ModelBase } from "../../model/model.js";
import { kindOf } from "../members.js";

/** A field's value before its first write and after its last. */
export interface Assignment {
  oldValue: unknown;
  newValue: unknown;
}

/** The models on which one kind of member ran or was written. */
export interface Touched {
  /** With no assignment for a run, or for a change in place. */
  models: WeakMap<ModelBase, Assignment | undefined>;
  count: number;
}

export class LatestChange {
  private readonly byKind = new Map<string, Touched>();
  private isOver = false;
  private hasRollback = false;

  add(event: InspectorEvent): void {
    if (event.type === "transaction" && this.isOver) this.clear();
    if (event.type === "rollback") this.hasRollback = true;
    if (event.type === "recompute") {
      this.touch(event, undefined);
      this.end();
    }
    if (event.type === "write") {
      const isWhole = event.path.endsWith(escapeToken(event.key));
      const first = this.includes(event) ? this.assignmentTo(event) : event;
      this.touch(
        event,
        isWhole && first ? { oldValue: first.oldValue, newValue: event.newValue } : undefined,
      );
    }
  }

  /** The next transaction starts another change. */
  end(): void {
    this.isOver = true;
  }

  clear(): void {
    this.byKind.clear();
    this.isOver = this.hasRollback = false;
  }

  ofKind(kind: string): Touched | undefined {
    return this.byKind.get(kind);
  }

  /** Whether a getter ran, or a field was written. */
  includes(member: Member): boolean {
    return this.ofKind(kindOf(member))?.models.has(member.model) ?? false;
  }

  /** Absent after a rollback, since events do not say which writes it undid. */
  assignmentTo(field: Member): Assignment | undefined {
    return this.hasRollback ? undefined : this.ofKind(kindOf(field))?.models.get(field.model);
  }

  private touch(member: Member, assignment: Assignment | undefined): void {
    const kind = kindOf(member);
    let touched = this.ofKind(kind);
    if (!touched) this.byKind.set(kind, (touched = { models: new WeakMap(), count: 0 }));
    if (!touched.models.has(member.model)) touched.count++;
    touched.models.set(member.model, assignment);
  }
}
