import { observer } from "mobx-settle/react";
import { useEffect } from "react";
import type { Editor } from "../editor";
import { download } from "../files/transfer";
import type { Status } from "../status";

export const StorageNotice = observer(function StorageNotice({ editor }: { editor: Editor }) {
  const { foreign } = editor.status;
  if (!foreign) return null;
  const { text, problem } = foreign;
  return (
    <div className="notice warn stack invoice-storage" role="alert">
      <p>
        {problem
          ? `The invoice stored in this browser cannot be opened. ${problem} The stored text is kept until you replace it, so download it first.`
          : "Another tab has saved a different version of this invoice. It is kept until you choose."}
      </p>
      <div className="row">
        {!problem && (
          <button className="button" onClick={() => editor.takeOtherTabsVersion()}>
            Open that version
          </button>
        )}
        <button className="button" onClick={() => download("stored-invoice.json", text)}>
          Download the stored text
        </button>
        <button className="button" onClick={() => editor.save(text)}>
          Replace it with this invoice
        </button>
      </div>
    </div>
  );
});

const GOOD_NEWS_MS = 6000;

/** How the last command went. A failure stays until it is dismissed. */
export const Outcome = observer(function Outcome({ status }: { status: Status }) {
  const { message } = status;
  useEffect(() => {
    if (message?.tone !== "good") return;
    const timer = setTimeout(() => status.setMessage(null), GOOD_NEWS_MS);
    return () => clearTimeout(timer);
  }, [status, message]);

  return (
    <div className="invoice-outcome" aria-live="polite">
      {message && (
        <div className={`notice ${message.tone}`}>
          <p role={message.tone === "bad" ? "alert" : undefined}>{message.text}</p>
          <button className="button small" onClick={() => status.setMessage(null)}>
            Dismiss
          </button>
        </div>
      )}
    </div>
  );
});
