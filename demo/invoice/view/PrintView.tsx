import { observer } from "mobx-settle/react";
import { useEffect, useState, type ReactElement } from "react";
import { createPortal, flushSync } from "react-dom";
import type { Invoice } from "../model/invoice";
import { COLUMNS } from "./columns";
import { formatCents, formatDay, formatNumber, formatPrice } from "./formats";
import { Totals } from "./Totals";
import "./print.css";

/** The table on screen has only the lines in sight, so printing gets a sheet with all of them. */
export function PrintView({ invoice }: { invoice: Invoice }): ReactElement | null {
  const [isPrinting, setPrinting] = useState(false);
  useEffect(() => {
    function toggle({ type }: Event): void {
      const begins = type === "beforeprint";
      document.body.classList.toggle("invoice-printing", begins);
      flushSync(() => setPrinting(begins));
    }
    window.addEventListener("beforeprint", toggle);
    window.addEventListener("afterprint", toggle);
    return () => {
      window.removeEventListener("beforeprint", toggle);
      window.removeEventListener("afterprint", toggle);
    };
  }, []);
  return isPrinting ? createPortal(<Sheet invoice={invoice} />, document.body) : null;
}

const Sheet = observer(function Sheet({ invoice }: { invoice: Invoice }) {
  const facts = [
    ["From", invoice.seller],
    ["Bill to", invoice.buyer],
    ["Issue date", formatDay(invoice.issueDate)],
    ["Due date", formatDay(invoice.dueDate)],
  ];
  return (
    <article className="invoice-sheet">
      <h1>Invoice {invoice.number}</h1>
      <dl>
        {facts.map(([term, text]) => (
          <div key={term}>
            <dt className="eyebrow">{term}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      <table className="invoice-sheet-lines">
        <thead>
          <tr>
            {COLUMNS.map(({ key, label }) => (
              <th key={key}>{label}</th>
            ))}
            <th>Net</th>
          </tr>
        </thead>
        <tbody>
          {invoice.lines.map((line) => (
            <tr key={line.id}>
              <td>{line.description}</td>
              <td>{formatNumber(line.quantity)}</td>
              <td>{formatPrice(line.price)}</td>
              <td>{formatNumber(line.discount)}</td>
              <td>{formatNumber(line.taxRate)}</td>
              <td>{formatCents(line.net)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <Totals invoice={invoice} />
      <p>{invoice.notes}</p>
    </article>
  );
});
