import { Model, trackDirty } from "mobx-settle";

class Letter extends Model({ text: "Dear all" }) {}
export const letter = new Letter();

const dirty = trackDirty(letter);

export function isUnsaved(): boolean {
  return dirty.isDirty;
}

export async function save(upload = slowUpload): Promise<void> {
  await dirty.save(upload);
}

async function slowUpload(data: object): Promise<void> {
  await new Promise((done) => setTimeout(done, 2000));
  console.log("Saved", data);
}
