import { Model, getSnapshot, transact } from "mobx-settle";
import { inspect } from "mobx-settle/inspect";
import { Client } from "./models/Client";
import { Playlist } from "./models/Playlist";
import { searchByAwait, searchTask } from "./models/search";
import { Server } from "./Server";

class Outcome extends Model({ refusal: "" }) {}

/** A playlist, the server behind it, and what the server last refused. */
export class Connection {
  readonly server = new Server();
  readonly list = new Playlist({ songs: getSnapshot(this.server.records).songs });
  readonly inspection = inspect(this.list);
  readonly client = new Client(this.list, this.server);
  readonly finder = searchTask(this.list, this.server);
  readonly outcome = new Outcome();

  constructor() {
    this.server.onPush = (patches) => this.client.receive(patches);
  }

  /** The library takes a refused change back. Telling the user is left to the app. */
  send(name: string, edit: (client: Client) => Promise<unknown>): void {
    this.outcome.refusal = "";
    // The name is for the timeline.
    const request = transact(name, () => edit(this.client));
    request.catch((error: Error) => this.outcome.setRefusal(error.message));
  }

  search(text: string): void {
    void this.finder.run(text);
    void searchByAwait(this.list, this.server, text);
  }

  dispose(): void {
    this.finder.cancel();
    this.client.history.dispose();
    this.inspection.dispose();
  }
}
