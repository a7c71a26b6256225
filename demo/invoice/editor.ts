import {
  applySnapshot,
  fromSnapshot,
  getSnapshot,
  InvariantError,
  onChange,
  trackDirty,
  trackHistory,
  type DirtyTracker,
  type History,
  type Snapshot,
} from "mobx-settle";
import { inspect, type Inspection } from "mobx-settle/inspect";
import { parse, serialize } from "./files/format";
import { Problem } from "./files/problem";
import { readStored, STORAGE_KEY, writeStored } from "./files/storage";
import { download, readInvoiceFile } from "./files/transfer";
import { Invoice, type Line } from "./model/invoice";
import { generateLines, sampleInvoice } from "./model/samples";
import { Status, type Refusal } from "./status";

const UNDO_HINT = "Undo brings back what was there.";

/** One open invoice, its trackers, and the commands that act on it as a whole. */
export class Editor {
  readonly status = new Status();
  readonly invoice: Invoice;
  readonly dirty: DirtyTracker<Invoice>;
  readonly history: History;
  readonly inspection: Inspection;
  /** The stored text that this tab last saved or opened. */
  private ownText: string | null = null;
  private readonly lifetime = new AbortController();

  constructor() {
    const stored = this.openStored();
    this.invoice = stored ? fromSnapshot(Invoice, stored) : sampleInvoice();
    this.inspection = inspect(this.invoice);
    this.dirty = trackDirty(this.invoice);
    this.history = trackHistory(this.invoice, { mergeWithin: 600 });

    const { signal } = this.lifetime;
    window.addEventListener("beforeunload", this.warnIfUnsaved, { signal });
    window.addEventListener("storage", this.noticeOtherTab, { signal });
  }

  undo(): void {
    this.travel(this.history.undo);
  }

  redo(): void {
    this.travel(this.history.redo);
  }

  /** Saves, unless storage holds foreign text other than `replacing`. */
  async save(replacing?: string): Promise<void> {
    try {
      this.requireNoRefusals();
      await this.dirty.save((snapshot) => this.store(serialize(snapshot), replacing));
      this.say("Saved in this browser.");
    } catch (error) {
      this.report("The invoice was not saved.", error);
    }
  }

  async importFile(file: File): Promise<void> {
    try {
      applySnapshot(this.invoice, await readInvoiceFile(file));
      this.say(`Imported ${file.name}. ${UNDO_HINT}`);
    } catch (error) {
      this.report(`${file.name} was not imported, and your invoice is unchanged.`, error);
    }
  }

  exportFile(): void {
    this.attempt("The invoice was not exported.", () => {
      this.requireNoRefusals();
      const name = this.invoice.number.replace(/[^\p{L}\p{N}_-]+/gu, "-") || "invoice";
      download(`${name}.json`, serialize(getSnapshot(this.invoice)));
      this.say(`Exported ${name}.json.`);
    });
  }

  print(): void {
    this.attempt("The invoice was not printed.", () => {
      this.requireNoRefusals();
      window.print();
    });
  }

  addLine(above?: Line): void {
    this.attempt("No line was added.", () => {
      this.status.spotlight = { line: this.invoice.addLine(above), control: "description" };
    });
  }

  revert(): void {
    if (!this.dirty.isDirty) return;
    this.dirty.reset();
    this.say(`Reverted the unsaved changes. ${UNDO_HINT}`);
  }

  /** Keeps what the next invoice from the same seller will share. */
  startNew(): void {
    const { seller, currency, daysToPay } = this.invoice;
    applySnapshot(this.invoice, { seller, currency, daysToPay, lines: [{}] });
    this.say(`Started a new invoice. Saving it replaces any that is stored. ${UNDO_HINT}`);
  }

  loadGeneratedLines(count: number): void {
    this.invoice.replaceLines(generateLines(count));
    this.say(`Loaded ${count.toLocaleString("en")} generated lines. ${UNDO_HINT}`);
  }

  takeOtherTabsVersion(): void {
    const stored = this.openStored();
    if (!stored) return;
    applySnapshot(this.invoice, stored);
    this.dirty.markClean();
    this.say(`Opened the other tab's version. ${UNDO_HINT}`);
  }

  /** Names the box, by its line's present number, and says why its text was refused. */
  explain({ label, line, reason }: Refusal): string {
    return `${label}${line ? `, line ${this.invoice.lines.indexOf(line) + 1}` : ""}: ${reason}.`;
  }

  dispose(): void {
    this.lifetime.abort();
    for (const tracker of [this.inspection, this.dirty, this.history]) tracker.dispose();
  }

  private readonly warnIfUnsaved = (event: BeforeUnloadEvent): void => {
    if (this.dirty.isDirty || this.status.refusals.length) event.preventDefault();
  };

  private readonly noticeOtherTab = ({ key }: StorageEvent): void => {
    if (key !== STORAGE_KEY && key !== null) return;
    this.attempt("Storage could not be read.", () => this.compareWithStored(readStored()));
  };

  private openStored(): Snapshot<Invoice> | undefined {
    let text: string | null = null;
    try {
      text = readStored();
      const snapshot = text === null ? undefined : parse(text);
      this.own(text);
      return snapshot;
    } catch (error) {
      if (text === null) this.report("Saved invoices are not available.", error);
      else this.compareWithStored(text);
    }
  }

  private store(text: string, replacing: string | undefined): void {
    const stored = readStored();
    if (![null, this.ownText, replacing, text].includes(stored)) {
      this.compareWithStored(stored);
      throw new Problem(
        "Storage holds something that this tab did not put there. Choose what to do with that, in the notice above the invoice.",
      );
    }
    writeStored(text);
    this.own(text);
  }

  private own(text: string | null): void {
    this.ownText = text;
    this.compareWithStored(text);
  }

  private compareWithStored(text: string | null): void {
    const isOwn = text === this.ownText;
    this.status.set({
      isStored: isOwn && text !== null,
      foreign: isOwn || text === null ? null : { text, problem: problemWith(text) },
    });
  }

  /** What is saved or sent out must be what the user sees. */
  private requireNoRefusals(): void {
    const [refusal] = this.status.refusals;
    if (!refusal) return;
    document.getElementById(refusal.inputId)?.focus();
    throw new Problem(
      `${this.explain(refusal)} Correct it, or press Escape to get its last good value back.`,
    );
  }

  /** Takes a step in the history, and shows the line that it changed, which may be out of sight. */
  private travel(step: () => void): void {
    const stop = onChange(this.invoice, ({ patches }) => {
      const [, , index] = patches[0]!.path.split("/");
      const line = this.invoice.lines[Number(index)];
      this.status.set({ message: null, spotlight: line ? { line } : null });
    });
    try {
      step();
    } finally {
      stop();
    }
  }

  private attempt(outcome: string, command: () => void): void {
    try {
      command();
    } catch (error) {
      this.report(outcome, error);
    }
  }

  private say(text: string): void {
    this.status.message = { tone: "good", text };
  }

  private report(outcome: string, error: unknown): void {
    const cause = error instanceof InvariantError ? error.reason : (error as Error).message;
    this.status.message = { tone: "bad", text: `${outcome} ${cause}` };
  }
}

function problemWith(text: string): string | undefined {
  try {
    parse(text);
  } catch (error) {
    return (error as Error).message;
  }
}
