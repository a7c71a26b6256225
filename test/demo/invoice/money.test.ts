import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Invoice, Line } from "../../../demo/invoice/model/invoice";
import { expectedTotals } from "./oracle";

const decimal = (min: number, max: number, places: number) => {
  const bound = (limit: number) => BigInt(limit) * 10n ** BigInt(places);
  const digits = fc.bigInt(bound(min), bound(max));
  // Round numbers are the ones that land on half a cent.
  const round = fc.integer({ min: Math.max(min, -20) * 40, max: 800 }).map((n) => n / 40);
  return fc.oneof(
    digits.map((value) => Number(`${value}e-${places}`)),
    round,
  );
};

const anyLine = fc.record({
  quantity: decimal(-1e6, 1e6, 3),
  price: decimal(-1e9, 1e9, 4),
  discount: fc.oneof(fc.constant(0), decimal(0, 100, 3)),
  taxRate: fc.oneof(fc.constantFrom(0, 8.875, 10), decimal(0, 100, 3)),
});

describe("money", () => {
  test.each([
    [1, 1.005, 0, 101n],
    [1, 1.0049, 0, 100n],
    [-1, 1.005, 0, -101n],
    [3, 0.1, 0, 30n],
    [1, 0.05, 50, 3n],
    [1, 8.345, 0, 835n],
    [5, 9.99, 100, 0n],
    [1e6, 1e9, 0, 10n ** 17n],
    [999_999.999, 999_999_999.9999, 0, 99_999_999_899_990_000n],
  ])("%d at %d, less %d percent, is %d cents", (quantity, price, discount, cents) => {
    expect(new Line({ quantity, price, discount }).net).toBe(cents);
  });

  test("tax is rounded once per rate, not once per line", () => {
    const lines = Array.from({ length: 250 }, () => ({ price: 0.02, taxRate: 19 }));
    const invoice = new Invoice({ lines });
    expect(invoice.taxRows).toEqual([{ rate: 19, net: 500n, tax: 95n }]);
    expect(invoice.total).toBe(595n);
  });

  test("a rate typed as -0 shares the row of 0", () => {
    const lines = [0, -0].map((taxRate) => ({ price: 1, taxRate }));
    expect(new Invoice({ lines }).taxRows).toEqual([{ rate: 0, net: 200n, tax: 0n }]);
  });

  test("totals agree with long multiplication, over the whole range of every field", () => {
    fc.assert(
      fc.property(fc.array(anyLine, { maxLength: 130, size: "max" }), (lines) => {
        const { taxRows, net, total } = new Invoice({ lines });
        expect({ taxRows, net, total }).toEqual(expectedTotals(lines));
      }),
    );
  });

  test.each([
    ["quantity", 0.0001, "at most 3 decimal places"],
    ["quantity", 1_000_001, "at most 1000000"],
    ["price", 0.1 + 0.2, "at most 4 decimal places"],
    ["price", -1e9 - 1, "at least -1000000000"],
    ["price", NaN, "at least"],
    ["discount", 100.001, "at most 100"],
    ["taxRate", -1, "at least 0"],
  ])("%s refuses %d", (key, value, reason) => {
    expect(() => new Line({ [key]: value })).toThrow(reason);
  });
});
