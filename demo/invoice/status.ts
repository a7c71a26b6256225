import { field, Model } from "mobx-settle";
import type { Line } from "./model/invoice";

export interface Message {
  tone: "good" | "bad";
  text: string;
}

/** Text in storage that this tab neither wrote nor opened, and must not overwrite unasked. */
export interface ForeignText {
  text: string;
  /** Why it cannot be opened. With none, it is another tab's save. */
  problem?: string;
}

/** A box that shows text which the model did not take. */
export interface Refusal {
  inputId: string;
  line: Line | undefined;
  label: string;
  reason: string;
}

/** What the page shows besides the invoice. It is outside the invoice, so outside undo too. */
export class Status extends Model({
  message: field.ref<Message | null>(null),
  foreign: field.ref<ForeignText | null>(null),
  /** Whether storage holds what this tab last saved or opened. */
  isStored: false,
  refusals: field.ref<readonly Refusal[]>([]),
  /** The table scrolls to this line, and focuses the named control in it. */
  spotlight: field.ref<{ line: Line; control?: string } | null>(null),
}) {
  /** Returns a function that withdraws it. */
  flag(refusal: Refusal): () => void {
    this.refusals = [...this.refusals, refusal];
    return () => this.setRefusals(this.refusals.filter((other) => other !== refusal));
  }
}
