import type { ReactElement } from "react";
import { Editor } from "./editor";
import { InvoiceEditor } from "./view/InvoiceEditor";

// The editor outlives the page, so that a visit to a lesson loses neither edits nor undo steps.
const editor = new Editor();
import.meta.hot?.dispose(() => editor.dispose());

export default function InvoicePage(): ReactElement {
  return <InvoiceEditor editor={editor} />;
}
