import type { CSSProperties } from "react";

/** Inline values as custom properties, since the reset overrides any other. Numbers are pixels. */
export function variables(values: Record<string, string | number>): CSSProperties {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [
      `--msi-${name}`,
      typeof value === "number" ? `${value}px` : value,
    ]),
  );
}
