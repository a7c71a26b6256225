import { Model, field, trackHistory, transact } from "mobx-settle";

class Note extends Model({ text: "" }) {}
class Desk extends Model({
  inbox: field.list(Note),
  archive: field.list(Note),
}) {}

export const desk = new Desk({ inbox: [{ text: "Pay rent" }] });
const steps = trackHistory(desk);

export function archiveFirst(): void {
  const note = desk.inbox[0];
  if (!note) return;
  transact("Archive", () => {
    desk.archive.push(note);
    desk.inbox.shift();
  });
}

export function undo(): void {
  steps.undo();
}
