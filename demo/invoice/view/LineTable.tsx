import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import { observer } from "mobx-settle/react";
import { useLayoutEffect, useRef, useState } from "react";
import type { Editor } from "../editor";
import { COLUMNS } from "./columns";
import { LineRow, type Focus } from "./LineRow";
import { errorIdOf } from "./useBox";
import "./table.css";

/** Below this width, table.css folds each line into three rows. */
const FOLDED = "(max-width: 759px)";

function onResize(listener: () => void): () => void {
  window.addEventListener("resize", listener);
  return () => window.removeEventListener("resize", listener);
}

function measureRowHeight(): number {
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize) || 16;
  return Math.ceil(rem * (window.matchMedia?.(FOLDED).matches ? 8.5 : 2.25));
}

export const LineTable = observer(function LineTable({ editor }: { editor: Editor }) {
  const { invoice, status } = editor;
  const { lines } = invoice;
  const { refusals, spotlight } = status;
  const scroller = useRef<HTMLDivElement>(null);
  const addButton = useRef<HTMLButtonElement>(null);
  const [focus, setFocus] = useState<Focus>();
  const [rowHeight, setRowHeight] = useState(measureRowHeight);

  // These rows stay mounted out of sight, or scrolling would drop the caret and refused text.
  const pinned = [focus, spotlight, ...refusals]
    .map((reason) => (reason?.line ? lines.indexOf(reason.line) : -1))
    .filter((index) => index >= 0);

  const virtualizer = useVirtualizer({
    count: lines.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 3,
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), ...pinned])].sort((a, b) => a - b),
  });

  useLayoutEffect(() => onResize(() => setRowHeight(measureRowHeight())), []);
  useLayoutEffect(() => virtualizer.measure(), [virtualizer, rowHeight]);

  useLayoutEffect(() => {
    if (!spotlight) return;
    const { line, control } = spotlight;
    const row = scroller.current?.querySelector(`[data-line="${line.id}"]`);
    // With no rows before, the table has yet to learn its height. This runs again once it has.
    if (!row && lines.includes(line)) return;
    const target = row?.querySelector<HTMLElement>(`[name="${control}"]`);
    if (target && target !== document.activeElement) {
      target.focus({ preventScroll: true });
      if (target instanceof HTMLInputElement) target.select();
    }
    // The page follows the focus, but stays put under a finger that is tapping Undo.
    if (target) target.scrollIntoView({ block: "nearest" });
    else if (row) virtualizer.scrollToIndex(lines.indexOf(line));
    status.setSpotlight(null);
  });

  // When the focused line goes, by removal or undo, the one in its place takes over.
  const focusAt = focus ? lines.indexOf(focus.line) : -1;
  useLayoutEffect(() => {
    if (!focus || focusAt === focus.index) return;
    if (focusAt >= 0) return setFocus({ ...focus, index: focusAt });
    const line = lines[focus.index] ?? lines.at(-1);
    setFocus(undefined);
    if (line) status.setSpotlight({ line, control: focus.control });
    else addButton.current?.focus();
  }, [status, lines, focus, focusAt]);

  return (
    <>
      <div
        className="invoice-table"
        role="table"
        aria-label="Lines"
        aria-rowcount={lines.length + 1}
      >
        <div className="invoice-row invoice-head" role="row" aria-rowindex={1}>
          <div className="invoice-position" role="columnheader">
            No.
          </div>
          {COLUMNS.map(({ key, label }) => (
            <div key={key} className={`invoice-${key}`} role="columnheader">
              {label}
            </div>
          ))}
          <div className="invoice-net" role="columnheader">
            Net
          </div>
          <div className="invoice-actions" role="columnheader">
            <span className="visually-hidden">Actions</span>
          </div>
        </div>
        <div className="invoice-scroller" role="rowgroup" ref={scroller}>
          <div style={{ height: virtualizer.getTotalSize() }}>
            {virtualizer.getVirtualItems().map(({ index, start, size }) => (
              <LineRow
                key={lines[index]!.id}
                editor={editor}
                line={lines[index]!}
                index={index}
                isLast={index === lines.length - 1}
                top={start}
                height={size}
                onFocus={setFocus}
              />
            ))}
          </div>
        </div>
      </div>
      {!lines.length && <p className="muted">This invoice has no lines yet.</p>}
      <div className="row spread">
        <button className="button" ref={addButton} onClick={() => editor.addLine()}>
          Add line
        </button>
        <p className="muted invoice-keys">
          <kbd>Enter</kbd> next line · <kbd>Alt+↑↓</kbd> move it · <kbd>Ctrl+End</kbd> last line
        </p>
      </div>
      {refusals
        .filter(({ line }) => line)
        .map((refusal) => (
          <p
            key={refusal.inputId}
            id={errorIdOf(refusal.inputId)}
            className="notice bad"
            role="alert"
          >
            {editor.explain(refusal)} The totals use its last good value; Escape brings that back.
          </p>
        ))}
    </>
  );
});
