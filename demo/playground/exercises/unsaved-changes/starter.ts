import { Model, getSnapshot, onChange } from "mobx-settle";

class Letter extends Model({ text: "Dear all" }) {}
export const letter = new Letter();

let modified = false;
onChange(letter, () => (modified = true));

export function isUnsaved(): boolean {
  return modified;
}

export async function save(upload = slowUpload): Promise<void> {
  await upload(getSnapshot(letter));
  modified = false;
}

async function slowUpload(data: object): Promise<void> {
  await new Promise((done) => setTimeout(done, 2000));
  console.log("Saved", data);
}
