import * as settle from "mobx-settle";
import type { Server } from "../Server";
import type { Playlist, Song } from "./Playlist";

export class Client {
  readonly history: settle.TrackedHistory;

  constructor(
    readonly list: Playlist,
    readonly server: Server,
  ) {
    this.history = settle.trackHistory(list);
  }

  // Shown at once, and taken back if it fails.
  toggle(song: Song): Promise<void> {
    return settle.optimistic(
      () => song.setLiked(!song.liked),
      () => this.server.save(song),
    );
  }

  // With an origin, it is not the user's edit,
  // and so makes no undo step.
  receive(patches: settle.Patch[]): void {
    settle.transact(
      { name: "push", origin: "server" },
      () => settle.applyPatch(this.list, patches),
    );
  }

  // An undo is an edit too: the server must hear.
  undo(): Promise<unknown> {
    const { list, history, server } = this;
    const before = new Set(list.liked);
    const changed = (song: Song): boolean =>
      song.liked !== before.has(song);
    return settle.optimistic(
      () => history.undo(),
      () =>
        Promise.all(
          list.songs
            .filter(changed)
            .map((song) => server.save(song)),
        ),
    );
  }
}
