// The totals worked out as on paper: from the digits as written, with no floating-point step, and
// rounded by looking at the first digit that is dropped. It shares no code with the editor.

type Decimal = { digits: bigint; places: number };
type Numbers = { quantity: number; price: number; discount: number; taxRate: number };

function written(value: number): Decimal {
  const [whole, fraction = ""] = String(value).split(".");
  return { digits: BigInt(whole + fraction), places: fraction.length };
}

const times = (a: Decimal, b: Decimal) => ({
  digits: a.digits * b.digits,
  places: a.places + b.places,
});

const percentOf = (amount: Decimal, percent: number) =>
  times(times(amount, written(percent)), written(0.01));

function minus(a: Decimal, b: Decimal): Decimal {
  return {
    digits: BigInt(a.digits + "0".repeat(b.places - a.places)) - b.digits,
    places: b.places,
  };
}

function toCents({ digits, places }: Decimal): bigint {
  const text = "0".repeat(places) + String(digits).replace("-", "") + "000";
  const cut = text.length - places - 1;
  const size = BigInt(text.slice(0, cut)) + ("56789".includes(text[cut]!) ? 1n : 0n);
  return digits < 0n ? -size : size;
}

export function expectedTotals(lines: readonly Numbers[]) {
  const rates = [...new Set(lines.map((line) => line.taxRate))].sort((a, b) => a - b);
  const totals = { net: 0n, total: 0n };
  const taxRows = rates.map((rate) => {
    let net = 0n;
    for (const line of lines.filter(({ taxRate }) => taxRate === rate)) {
      const gross = times(written(line.quantity), written(line.price));
      net += toCents(minus(gross, percentOf(gross, line.discount)));
    }
    const tax = toCents(percentOf({ digits: net, places: 2 }, rate));
    totals.net += net;
    totals.total += net + tax;
    return { rate, net, tax };
  });
  return { taxRows, ...totals };
}
