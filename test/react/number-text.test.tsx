import { act } from "@testing-library/react";
import fc from "fast-check";
import { Model } from "mobx-settle";
import { expect, test } from "vitest";
import { bind, failOnWarnings } from "./support.js";

failOnWarnings();

const UNTOUCHED = 42.42;
class Amount extends Model({ value: UNTOUCHED }) {}

test.each([
  ["en", "  12.5\u00a0\t", 12.5],
  ["en", "1,234,567.5", 1234567.5],
  ["en", "1,234", 1234],
  ["en", ".5", 0.5],
  ["en", "-.5", -0.5],
  ["en", "5.", 5],
  ["en", "+5", 5],
  ["en", "007.50", 7.5],
  ["en", "-0", 0],
  ["en", "\u22123", -3],
  ["en", "\u20133", -3],
  ["en", "0.30000000000000004", 0.1 + 0.2],
  ["en", "9007199254740991", Number.MAX_SAFE_INTEGER],
  ["ja", "－１，２３４．５\u3000", -1234.5],
  ["de", "1.234,5", 1234.5],
  ["de", "1.234", 1234],
  ["de", "1,234", 1.234],
  ["de", ",5", 0.5],
  ["es", "1.234", 1234],
  ["fr", "1 234,5", 1234.5],
  ["fr", "1\u00a0234\u202f567\u2009890", 1234567890],
  ["sv", "\u22121\u00a0234,5", -1234.5],
  ["de-CH", "1'234.5", 1234.5],
  ["de-CH", "1\u2019234.5", 1234.5],
  ["en-IN", "12,34,567", 1234567],
  ["en-IN", "1,234,567", 1234567],
  ["ar-EG", "\u061c-١٬٢٣٤٫٥", -1234.5],
  ["ar-EG", "1234.5", 1234.5],
  ["fa", "\u200e\u2212۱۲٫۵", -12.5],
  ["he", "\u200e-5", -5],
])("%s reads %j as %d", (locale, text, expected) => {
  const amount = new Amount();
  const { box, enter, error } = bind(amount, "value", { locale });
  enter(text);
  expect([amount.value, error(), box.value]).toEqual([expected, undefined, text]);
});

test.each([
  ["en", "", "must be a number"],
  ["en", " ", "must be a number"],
  ["en", "-", "needs a digit"],
  ["en", ".", "needs a digit"],
  ["en", "12abc", 'without "a"'],
  ["en", "$5", 'without "$"'],
  ["en", "5%", 'without "%"'],
  ["en", "(5)", 'without "("'],
  ["en", "0x10", 'without "x"'],
  ["en", "1_000", 'without "_"'],
  ["en", "Infinity", 'without "I"'],
  ["en", "10²", 'without "²"'],
  ["en", "1½", 'without "½"'],
  ["en", "1 234", "without a space"],
  ["en", "1e3", "no exponent"],
  ["en", "1.5E-3", "no exponent"],
  ["en", "--5", "one sign"],
  ["en", "5-", "one sign"],
  ["en", "1.2.3", "one decimal mark"],
  ["en", "1,5", 'ambiguous: "," separates thousands, and "." marks decimals'],
  ["en", "1,", "ambiguous"],
  ["en", ",500", "ambiguous"],
  ["en", "0,123", "ambiguous"],
  ["en", "1234,567", "ambiguous"],
  ["en", "12,34,567", "ambiguous"],
  ["en", "1.234,5", "ambiguous"],
  ["en", "9007199254740993", "more digits"],
  ["en", `0.${"0".repeat(400)}1`, "more digits"],
  ["en", "9".repeat(400), "too large"],
  ["de", "1.5", 'ambiguous: "." separates thousands, and "," marks decimals'],
  ["de", "0.123", "ambiguous"],
  ["de", "1,234.5", "ambiguous"],
  ["fr", "1.234", 'must use "," for decimals, not "."'],
  ["fr", "12 34", "ambiguous: a space separates thousands"],
  ["de-CH", "1,5", 'must use "." for decimals'],
])("%s refuses %j, and names the cause", (locale, text, cause) => {
  const amount = new Amount();
  const { box, enter, error } = bind(amount, "value", { locale });
  enter(text);
  expect(error()).toContain(cause);
  expect([amount.value, box.value]).toEqual([UNTOUCHED, text]);
});

test.each([
  ["en", 1234.5, "1234.5"],
  ["de", -1234.5, "-1234,5"],
  ["ar-EG", 12.5, "١٢٫٥"],
  ["en", 1.5e21, "1500000000000000000000"],
  ["en", 1.5e-7, "0.00000015"],
])("%s shows %d as %j", (locale, value, text) => {
  expect(bind(new Amount({ value }), "value", { locale }).box.value).toBe(text);
});

const LOCALES = "en de fr es sv pt-PT de-CH de-AT en-IN ar-EG ar-MA fa he bn my ff-Adlm".split(" ");

test.each([...LOCALES, "zh-u-nu-hanidec", "de-u-nu-fullwide", "de-u-nu-arab"])(
  "%s reads back what the box shows, and what Intl writes",
  (locale) => {
    const amount = new Amount();
    const { box, enter, error } = bind(amount, "value", { locale });
    const intl = new Intl.NumberFormat(locale, { maximumSignificantDigits: 21 });
    const numbers = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.integer().map((cents) => cents / 100),
    );
    fc.assert(
      fc.property(numbers, (value) => {
        act(() => void amount.setValue(UNTOUCHED));
        act(() => void amount.setValue(value));
        for (const text of [box.value, intl.format(value)]) {
          act(() => void amount.setValue(UNTOUCHED));
          enter(text);
          expect([amount.value, error()]).toEqual([value + 0, undefined]);
        }
      }),
      { numRuns: 40 },
    );
  },
);
