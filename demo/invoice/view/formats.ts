import { PLACES, type Cents } from "../model/money";

const plain = new Intl.NumberFormat(undefined, { maximumFractionDigits: PLACES.price });
const amount = new Intl.NumberFormat(undefined, { minimumFractionDigits: 2 });
const price = new Intl.NumberFormat(undefined, {
  minimumFractionDigits: 2,
  maximumFractionDigits: PLACES.price,
  useGrouping: false,
});
const day = new Intl.DateTimeFormat(undefined, { dateStyle: "long", timeZone: "UTC" });

/** Boxes read numbers in the same locale as these write them. */
export const { locale } = plain.resolvedOptions();

export const formatNumber = (value: number): string => plain.format(value);
export const formatPrice = (value: number): string => price.format(value);
export const formatDay = (text: string): string => day.format(Date.parse(text));

/** Intl reads a numeric string exactly, where a Number would lose the cents of a huge total. */
export const formatCents = (cents: Cents): string =>
  amount.format(`${cents}e-2` as Intl.StringNumericLiteral);
