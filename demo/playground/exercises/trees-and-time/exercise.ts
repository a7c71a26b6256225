import { onChange } from "mobx-settle";
import { demand, same, type Exercise } from "../check";
import type * as Program from "./solution";

export default {
  task: "Press `archiveFirst()` and then `undo()`: the note is in both lists. Move the note itself, not a copy, and make the move one step.",
  hint: "Each change is an undo step, and a transaction is one change. Inside one, a model may have two parents for a moment.",
  explanation:
    "One transaction makes one change event, and so one undo step. Ownership is judged at its end, so the order of the two lines does not matter.",
  checks: [
    {
      name: "The very same note moves to the archive.",
      run({ desk, archiveFirst }) {
        const note = desk.inbox[0]!;
        archiveFirst();
        demand(!desk.inbox.includes(note), "It is still in the inbox.");
        demand(desk.archive.includes(note), "The archive does not hold that object.");
      },
    },
    {
      name: "The move is one change event.",
      run({ desk, archiveFirst }) {
        let events = 0;
        onChange(desk, () => events++);
        archiveFirst();
        demand(events === 1, `It made ${events}.`);
      },
    },
    {
      name: "One `undo()` takes all of it back.",
      run({ desk, archiveFirst, undo }) {
        const lengths = (): number[] => [desk.inbox.length, desk.archive.length];
        const before = lengths();
        archiveFirst();
        undo();
        same("The count in [inbox, archive]", lengths(), before);
      },
    },
  ],
} satisfies Exercise<typeof Program>;
