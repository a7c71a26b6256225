import {
  task,
  transact,
  type Task,
} from "mobx-settle";
import type { Server } from "../Server";
import type { Playlist } from "./Playlist";

// The request writes nothing. The write runs only
// if no newer search has begun.
export function searchTask(
  list: Playlist,
  server: Server,
): Task<[text: string]> {
  return task(
    list,
    (signal, text: string) =>
      server.search(text, signal),
    (answer) => list.setFound(answer),
    { origin: "server" },
  );
}

// Here, whichever answer comes last wins.
export async function searchByAwait(
  list: Playlist,
  server: Server,
  text: string,
): Promise<void> {
  const answer = await server.search(text);
  transact(
    { name: "await", origin: "server" },
    () => list.setFoundByAwait(answer),
  );
}
