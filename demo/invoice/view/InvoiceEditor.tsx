import { useValue } from "mobx-settle/react";
import type { ReactElement } from "react";
import { Source } from "../../kit/Source";
import type { Editor } from "../editor";
import editorSource from "../editor.ts?raw";
import fieldsSource from "../model/fields.ts?raw";
import invoiceSource from "../model/invoice.ts?raw";
import moneySource from "../model/money.ts?raw";
import { Detail, Details } from "./Details";
import { EditMeter } from "./EditMeter";
import { formatNumber } from "./formats";
import { useShortcuts } from "./keys";
import { LineTable } from "./LineTable";
import { Outcome, StorageNotice } from "./Notices";
import { Panel } from "./Panel";
import { PrintView } from "./PrintView";
import { Toolbar } from "./Toolbar";
import { Totals } from "./Totals";
import "./editor.css";

const SOURCES = {
  "invoice.ts": invoiceSource,
  "fields.ts": fieldsSource,
  "money.ts": moneySource,
  "editor.ts": editorSource,
};

export function InvoiceEditor({ editor }: { editor: Editor }): ReactElement {
  const { invoice, inspection, status } = editor;
  useShortcuts(editor);
  return (
    <>
      <header className="page-header">
        <h1>Invoice editor</h1>
        <p className="lede">
          The whole course, in one working tool. Change a price and see its cell marked; type a word
          there and see it refused; press Ctrl+Z. Then load 10,000 lines and edit one: the timeline
          shows that only that line and the totals above it recompute.
        </p>
      </header>
      <StorageNotice editor={editor} />
      <div className="invoice-layout">
        <div className="card invoice-form">
          <Toolbar editor={editor} />
          <Details editor={editor} />
          <section className="stack invoice-lines" aria-label="Line items">
            <div className="row spread">
              <LineCount editor={editor} />
              <EditMeter inspection={inspection} />
              <button className="button small" onClick={() => editor.loadGeneratedLines(10_000)}>
                Load 10,000 lines
              </button>
            </div>
            <LineTable editor={editor} />
          </section>
          <div className="invoice-summary">
            <Detail editor={editor} name="notes" control="textarea" />
            <Totals invoice={invoice} />
          </div>
        </div>
        <Panel editor={editor} />
      </div>
      <div className="invoice-source">
        <Source files={SOURCES} />
      </div>
      <Outcome status={status} />
      <PrintView invoice={invoice} />
    </>
  );
}

function LineCount({ editor }: { editor: Editor }): ReactElement {
  const count = useValue(() => editor.invoice.lines.length);
  return (
    <h2>
      {formatNumber(count)} {count === 1 ? "line" : "lines"}
    </h2>
  );
}
