import { useHistory, useValue } from "mobx-settle/react";
import { useRef, type ChangeEvent, type ReactElement } from "react";
import type { Editor } from "../editor";

export function Toolbar({ editor }: { editor: Editor }): ReactElement {
  const { canUndo, canRedo } = useHistory(editor.history);
  const isDirty = useValue(() => editor.dirty.isDirty);
  const isStored = useValue(() => editor.status.isStored);
  const picker = useRef<HTMLInputElement>(null);

  async function importPicked({ target }: ChangeEvent<HTMLInputElement>): Promise<void> {
    const [file] = target.files ?? [];
    if (file) await editor.importFile(file);
    // So that picking the same file again, perhaps corrected, counts as a change.
    target.value = "";
  }

  return (
    <div className="row spread invoice-toolbar">
      <div className="row">
        <button className="button primary" title="Ctrl+S" onClick={() => editor.save()}>
          Save
        </button>
        <button
          className="button"
          title="Ctrl+Z"
          aria-disabled={!canUndo}
          onClick={() => editor.undo()}
        >
          Undo
        </button>
        <button
          className="button"
          title="Ctrl+Shift+Z"
          aria-disabled={!canRedo}
          onClick={() => editor.redo()}
        >
          Redo
        </button>
        <span className={`badge ${isDirty ? "warn" : isStored ? "good" : ""}`} role="status">
          {isDirty ? "Unsaved changes" : isStored ? "Saved" : "Not saved"}
        </span>
      </div>
      <div className="row invoice-commands">
        <button className="button quiet" aria-disabled={!isDirty} onClick={() => editor.revert()}>
          Revert
        </button>
        <button className="button quiet" onClick={() => editor.startNew()}>
          New
        </button>
        <button className="button quiet" onClick={() => picker.current?.click()}>
          Import
        </button>
        <button className="button quiet" onClick={() => editor.exportFile()}>
          Export
        </button>
        <button className="button quiet" onClick={() => editor.print()}>
          Print
        </button>
        <input
          ref={picker}
          type="file"
          accept=".json,application/json"
          aria-label="File to import"
          hidden
          onChange={importPicked}
        />
      </div>
    </div>
  );
}
