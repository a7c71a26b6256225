import { Model } from "mobx-settle";
import { persist, type Persistence } from "mobx-settle/persist";
import type { Entry } from "./entries";

/** What the learner has written and solved, by the id of the exercise. */
export class Notebook extends Model({
  texts: new Map<string, string>(),
  solved: new Map<string, boolean>(),
}) {
  textOf(entry: Entry): string {
    return this.texts.get(entry.id) ?? entry.starter;
  }

  write(entry: Entry, text: string): void {
    if (text === entry.starter) this.texts.delete(entry.id);
    else this.texts.set(entry.id, text);
  }
}

export interface OpenNotebook {
  notebook: Notebook;
  saved: Persistence;
  dispose(): void;
}

export function openNotebook(): OpenNotebook {
  const notebook = new Notebook();
  const saved = persist(notebook, { key: "mobx-settle:playground" });
  return { notebook, saved, dispose: () => saved.dispose() };
}
