import { useMemo, useState, type ReactElement } from "react";
import { pointerTo } from "../../core/ancestry.js";
import { usePanel } from "../context.js";
import { modelNodeFor, modelOf } from "../members.js";
import { openAtFirst, PAGE, reveal, rowsOf, search, type Row } from "./rows.js";
import { Tree } from "./Tree.js";

export function ModelsView(): ReactElement {
  const panel = usePanel();
  const root = modelNodeFor(panel.root);
  const chosen = modelNodeFor(panel.chosen);
  const [text, setText] = useState("");
  const [open, setOpen] = useState(() => reveal(chosen, openAtFirst(root)));
  const [revealed, setRevealed] = useState(chosen);
  if (revealed !== chosen) {
    setRevealed(chosen);
    setOpen(reveal(chosen, open));
  }

  // A search visits the whole tree, so it is repeated only when models have come or gone.
  const query = text.trim();
  const { membershipChanges } = panel.recording;
  const results = useMemo(
    () => (query ? { membershipChanges, found: search(root, query, PAGE + 1) } : undefined),
    [root, query, membershipChanges],
  );
  const rows: Row[] =
    results?.found
      .slice(0, PAGE)
      .map((node) => ({ id: `${node.id}`, node, depth: 0, label: pointerTo(node, root) })) ??
    rowsOf(root, open);

  function toggle({ node, isOpen }: Row): void {
    const next = new Map(open);
    if (isOpen) next.delete(node.id);
    else next.set(node.id, 0);
    setOpen(next);
  }

  function activate(row: Row): void {
    const { node, turnsTo } = row;
    if (turnsTo !== undefined) setOpen(new Map(open).set(node.id, turnsTo));
    else if (node.kind === "model") panel.go({ model: modelOf(node) });
    else toggle(row);
  }

  return (
    <>
      <div className="msi-bar">
        <input
          className="msi-filter"
          type="search"
          aria-label="Filter models"
          placeholder="Filter by path or text"
          value={text}
          onChange={(event) => setText(event.target.value)}
          // The panel may be inside the host's form, which Enter would submit.
          onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
        />
      </div>
      {rows.length ? (
        <Tree rows={rows} onToggle={toggle} onActivate={activate} />
      ) : (
        <p className="msi-empty">No model matches.</p>
      )}
      {results && results.found.length > PAGE && (
        <p className="msi-notice">These are the first {PAGE} matches. Type more to narrow them.</p>
      )}
    </>
  );
}
