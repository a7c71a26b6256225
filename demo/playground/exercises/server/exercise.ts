import { heldRequest, same, start, type Exercise } from "../check";
import type * as Program from "./solution";

export default {
  task: "`exclaim()` keeps the user waiting, and `undo()` takes back other people’s likes. Show the new title at once, take it back if the server refuses, and keep likes out of the history.",
  hint: '`optimistic(change, request)` does the first two. For the third, give the write an origin: `transact({ origin: "server" }, …)`.',
  explanation:
    "`optimistic` takes back just its own change, and leaves no undo step if it does. A change with an origin is never a step.",
  checks: [
    {
      name: "The title changes at once, and stays if accepted.",
      async run({ post, exclaim }) {
        const server = heldRequest();
        post.title = "Hi";
        start(exclaim(server.send));
        same("Before the answer, it", post.title, "Hi!");
        await server.accept();
        same("What was sent", server.sent[0], "Hi!");
        same("After the answer, it", post.title, "Hi!");
      },
    },
    {
      name: "A refusal takes back the title, and nothing else.",
      async run({ post, exclaim, receiveLike }) {
        const server = heldRequest();
        post.set({ title: "Hi", likes: 0 });
        start(exclaim(server.send));
        receiveLike();
        await server.refuse();
        same("[title, likes]", [post.title, post.likes], ["Hi", 1]);
      },
    },
    {
      name: "`undo()` never brings a refused title back.",
      async run({ post, exclaim, undo }) {
        const server = heldRequest();
        const { title } = post;
        post.title = "Hi";
        start(exclaim(server.send));
        await server.refuse();
        undo();
        same("The title", post.title, title);
      },
    },
    {
      name: "`undo()` skips a like, and takes back the user’s edit.",
      run({ post, receiveLike, undo }) {
        const { title, likes } = post;
        post.title = "Mine";
        receiveLike();
        undo();
        same("[title, likes]", [post.title, post.likes], [title, likes + 1]);
      },
    },
  ],
} satisfies Exercise<typeof Program>;
