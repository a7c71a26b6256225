import fc from "fast-check";
import { fromSnapshot, getSnapshot } from "mobx-settle";
import { expect, test } from "vitest";
import { Board, repair } from "../../demo/board/model";

test("the repair gives a valid board with every card, and leaves a valid one alone", () => {
  const column = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.nat(5));
  const property = fc.property(fc.array(column, { maxLength: 4 }), (sizes) => {
    const columns = sizes.map(([limit, length], at) => ({
      limit,
      cards: Array.from({ length }, (_, index) => ({ title: `${at}.${index}` })),
    }));
    const titles = (board: any) =>
      board.columns.flatMap(({ cards }: any) => cards.map(({ title }: any) => title)).sort();
    const repaired = getSnapshot(fromSnapshot(Board, repair({ columns } as never)));
    expect(titles(repaired)).toEqual(titles({ columns }));
    expect(repair(repaired)).toEqual(repaired);
  });
  fc.assert(property, { seed: 1 });
});
