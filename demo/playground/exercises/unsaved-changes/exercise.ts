import { heldRequest, same, start, type Exercise } from "../check";
import type * as Program from "./solution";

export default {
  task: "The flag says “unsaved” after you type the old text back, and “saved” after you edit during a save. Make `isUnsaved()` right in both cases.",
  hint: "`trackDirty(letter)` from mobx-settle gives `isDirty`, and a `save(upload)` that knows what it sent.",
  explanation:
    "The tracker compares with a baseline, and `save` moves that to what was sent, only if the upload succeeds.",
  checks: [
    {
      name: "An edit is unsaved until it is typed back.",
      run({ letter, isUnsaved }) {
        const { text } = letter;
        letter.text += "!";
        same("After the edit, isUnsaved()", isUnsaved(), true);
        letter.text = text;
        same("Typed back, isUnsaved()", isUnsaved(), false);
      },
    },
    {
      name: "A save sends the letter, and leaves it saved.",
      async run({ letter, isUnsaved, save }) {
        const upload = heldRequest();
        letter.text = "Sent";
        start(save(upload.send));
        await upload.accept();
        same("What was sent", upload.sent[0], { text: "Sent" });
        same("isUnsaved()", isUnsaved(), false);
      },
    },
    {
      name: "An edit during a save stays unsaved.",
      async run({ letter, isUnsaved, save }) {
        const upload = heldRequest();
        letter.text = "Sent";
        start(save(upload.send));
        letter.text = "Sent, and more";
        await upload.accept();
        same("isUnsaved()", isUnsaved(), true);
      },
    },
    {
      name: "A failed save leaves it unsaved.",
      async run({ letter, isUnsaved, save }) {
        const upload = heldRequest();
        letter.text = "Lost";
        start(save(upload.send));
        await upload.refuse();
        same("isUnsaved()", isUnsaved(), true);
      },
    },
  ],
} satisfies Exercise<typeof Program>;
