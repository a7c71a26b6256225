import {
  InvariantError,
  Model,
  query,
  SettleError,
  trackHistory,
  type TrackedHistory,
} from "mobx-settle";
import { persist } from "mobx-settle/persist";
import { bindYjs, type YjsBinding } from "mobx-settle/yjs";
import { IndexeddbPersistence } from "y-indexeddb";
import * as Y from "yjs";
import { repair, ROOM, sampleBoard, type Card } from "./model";
import { connect } from "./network";

class Preferences extends Model({ filter: "", isOffline: false }) {}
class Status extends Model({ notice: "" }) {}

/** All that one user has. A real app makes one of these, and gives its `doc` to a provider. */
export class Copy {
  readonly board = sampleBoard();
  readonly preferences = new Preferences();
  readonly status = new Status();
  readonly history: TrackedHistory;
  readonly binding: YjsBinding;
  readonly matching = query({
    where: (card: Card) => card.searchText.includes(this.preferences.filter.toLowerCase()),
  });

  constructor(
    readonly name: string,
    network: Y.Doc,
  ) {
    const doc = new Y.Doc();
    this.binding = bindYjs(this.board, doc, {
      seed: true,
      text: (_, key) => key === "notes",
      repair: (snapshot, error) => {
        if (!(error instanceof InvariantError)) return;
        this.status.notice = `${error.reason} The merge went over it, so a card was moved.`;
        return repair(snapshot);
      },
    });
    this.history = trackHistory(this.board, { mergeWithin: 600 });
    const key = `${ROOM}.${name}`;
    const saved = persist(this.preferences, { key });
    // Preferences that cannot be read are not worth keeping.
    if (saved.error?.stored !== undefined) void saved.overwrite();
    // A browser that blocks localStorage blocks IndexedDB too, and y-indexeddb cannot report that.
    if (saved.error) this.status.notice = "Storage is blocked, so a reload will lose your edits.";
    else new IndexeddbPersistence(key, doc);
    connect(doc, network, () => !this.preferences.isOffline);
  }

  /** Runs a command, and shows why if it is refused. */
  attempt(command: () => unknown): void {
    try {
      this.status.notice = "";
      command();
    } catch (error) {
      if (!(error instanceof SettleError)) throw error;
      this.status.notice = error instanceof InvariantError ? error.reason : error.message;
    }
  }
}
