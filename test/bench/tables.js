export function format(work, value) {
  if (work.startsWith("heap")) return `${Math.round(value).toLocaleString("en")} B`;
  if (value >= 999_500) return `${Number((value / 1e6).toPrecision(3)).toLocaleString("en")} ms`;
  return value < 999.5
    ? `${Number(value.toPrecision(3))} ns`
    : `${Number((value / 1000).toPrecision(3)).toLocaleString("en")} µs`;
}

export const factor = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
export const verdict = (isMet) => (isMet ? "met" : "**missed**");
export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

export function table(...heads) {
  console.log();
  row(...heads);
  row(...heads.map(() => "---"));
}
