import { observer } from "mobx-settle/react";
import type { Invoice } from "../model/invoice";
import { formatCents, formatNumber } from "./formats";

export const Totals = observer(function Totals({ invoice }: { invoice: Invoice }) {
  return (
    <table className="invoice-totals" aria-label="Totals">
      <tbody>
        <tr>
          <th scope="row">Net</th>
          <td>{formatCents(invoice.net)}</td>
        </tr>
        {invoice.taxRows.map(({ rate, net, tax }) => (
          <tr key={rate}>
            <th scope="row">
              Tax {formatNumber(rate)}% <span className="muted">on {formatCents(net)}</span>
            </th>
            <td>{formatCents(tax)}</td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">Total {invoice.currency}</th>
          <td>{formatCents(invoice.total)}</td>
        </tr>
      </tfoot>
    </table>
  );
});
