import { Model, field, trackHistory } from "mobx-settle";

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
  desk.archive.push(new Note({ text: note.text }));
  desk.inbox.shift();
}

export function undo(): void {
  steps.undo();
}
