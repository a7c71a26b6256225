export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Browsers round their clocks to 0.1 ms or more, so anything finer would be made up. */
export function formatMs(ms: number): string {
  return ms < 0.05 ? "<0.1 ms" : `${ms.toFixed(ms < 100 ? 1 : 0)} ms`;
}
