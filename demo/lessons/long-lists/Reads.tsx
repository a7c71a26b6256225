import { observer } from "mobx-settle/react";
import type { Getter, Stocktake } from "./Stocktake";

export const formatCount = (count: number): string => count.toLocaleString("en");

interface Props {
  lab: Stocktake;
  /** Names the table. */
  name: string;
  /** What to call each getter. */
  rows: Partial<Record<Getter, string>>;
}

/** Getters with the same result, and how much of the list each read to get it. */
export const Reads = observer(function Reads({ lab: { warehouse, report }, name, rows }: Props) {
  return (
    <table className="table reads" aria-label={name}>
      <thead>
        <tr>
          <th scope="col">Made with</th>
          <th scope="col">{name}</th>
          <th scope="col">Items read, of {formatCount(warehouse.items.length)}</th>
        </tr>
      </thead>
      <tbody>
        {(Object.keys(rows) as Getter[]).map((getter) => {
          const result = warehouse[getter];
          const count = report.reads.get(getter) ?? 0;
          const share = count / warehouse.items.length;
          return (
            <tr key={getter}>
              <th scope="row">{rows[getter]}</th>
              <td>{formatCount(typeof result === "number" ? result : result.length)}</td>
              <td>
                <div className={share < 1 ? "share good" : "share warn"}>
                  <output className="reading" aria-label={`Items read by ${getter}`}>
                    {formatCount(count)}
                  </output>
                  <span className="share-bar">
                    <span style={{ width: `${share * 100}%` }} />
                  </span>
                </div>
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
});
