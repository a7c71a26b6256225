import { Model, optimistic, task, type History, type TaskOutcome } from "mobx-settle";
import { useHistory } from "mobx-settle/react";
import { expectTypeOf, test } from "vitest";

test("a task infers its arguments and its result", () => {
  class Search extends Model({ hits: [] as string[] }) {
    readonly find = task(
      this,
      async (_signal, text: string) => [text],
      (hits) => {
        this.hits = hits;
      },
    );
    readonly named = task(
      this,
      (_signal, text: string) => text.length,
      (length, text) => this.setHits([text.slice(length)]),
    );
  }
  expectTypeOf(new Search().find.run).toEqualTypeOf<(text: string) => Promise<TaskOutcome>>();
  expectTypeOf(
    optimistic(
      () => 1,
      async (made) => [made],
    ),
  ).toEqualTypeOf<Promise<number[]>>();
});

test("a hand-written history needs no new members", () => {
  const mine: History = {
    canUndo: false,
    canRedo: false,
    undo() {},
    redo() {},
    clear() {},
    dispose() {},
  };
  expectTypeOf(useHistory).toBeCallableWith(mine);
});
