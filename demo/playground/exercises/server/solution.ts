import {
  Model,
  optimistic,
  trackHistory,
  transact,
} from "mobx-settle";

class Post extends Model({ title: "Hello", likes: 0 }) {}
export const post = new Post();
const steps = trackHistory(post);

export async function exclaim(send = slowServer): Promise<void> {
  const title = `${post.title}!`;
  await optimistic(
    () => (post.title = title),
    () => send(title),
  );
}

// The server pushes this: it is not the user's edit.
export function receiveLike(): void {
  transact({ origin: "server" }, () => post.likes++);
}

export function undo(): void {
  steps.undo();
}

async function slowServer(title: string): Promise<void> {
  await new Promise((done) => setTimeout(done, 1500));
  if (title.endsWith("!!")) throw new Error("Too loud.");
}
