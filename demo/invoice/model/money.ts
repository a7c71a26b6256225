// Amounts are whole cents in a BigInt, so no sum or product is ever approximate.
// The one rounding rule: to the nearest cent, with halves away from zero.

export type Cents = bigint;

/** How many decimal places each kind of number may have. */
export const PLACES = { quantity: 3, price: 4, percent: 3 } as const;

/**
 * A number with its decimal point moved right. This is exact for up to 15 digits, which the
 * bounds on the fields ensure.
 */
const scaled = (value: number, places: number): bigint => BigInt(Math.round(value * 10 ** places));

const CENT = scaled(0.01, PLACES.quantity + PLACES.price);
const HUNDRED_PERCENT = scaled(100, PLACES.percent);

function divideAndRound(amount: bigint, divisor: bigint): bigint {
  const half = divisor / 2n;
  return (amount < 0n ? amount - half : amount + half) / divisor;
}

export function netOf(quantity: number, price: number, discount: number): Cents {
  const gross = scaled(quantity, PLACES.quantity) * scaled(price, PLACES.price);
  const share = HUNDRED_PERCENT - scaled(discount, PLACES.percent);
  return divideAndRound(gross * share, CENT * HUNDRED_PERCENT);
}

export function taxOn(net: Cents, rate: number): Cents {
  return divideAndRound(net * scaled(rate, PLACES.percent), HUNDRED_PERCENT);
}

export function sum(amounts: readonly Cents[]): Cents {
  return amounts.reduce((total, amount) => total + amount, 0n);
}

type CentsByRate = ReadonlyMap<number, Cents>;

export function addByRate(left: CentsByRate, right: CentsByRate): CentsByRate {
  const sums = new Map(left);
  for (const [rate, net] of right) sums.set(rate, (sums.get(rate) ?? 0n) + net);
  return sums;
}
