import { observer } from "mobx-settle/react";
import { memo, useLayoutEffect, useRef, type KeyboardEvent, type ReactElement } from "react";
import type { Editor } from "../editor";
import type { Line } from "../model/invoice";
import { COLUMNS, type Column } from "./columns";
import { formatCents, formatPrice } from "./formats";
import { useBox } from "./useBox";

export interface Focus {
  line: Line;
  index: number;
  control: string;
}

interface RowProps {
  editor: Editor;
  line: Line;
  index: number;
  isLast: boolean;
  top: number;
  height: number;
  onFocus(focus: Focus | undefined): void;
}

const nameOf = (control: EventTarget): string => (control as HTMLInputElement).name;

export const LineRow = observer(function LineRow(props: RowProps) {
  const { editor, line, index, isLast, top, height, onFocus } = props;
  const { invoice, status } = editor;
  const number = index + 1;
  const row = useRef<HTMLDivElement>(null);

  // Not as a prop, or removing one line would render every box below it.
  useLayoutEffect(() => {
    row.current!.querySelectorAll("input").forEach((input, at) => {
      input.setAttribute("aria-label", `${COLUMNS[at]!.label}, line ${number}`);
    });
  }, [number]);

  function move(step: -1 | 1, control: string): void {
    invoice.moveLine(line, step);
    status.setSpotlight({ line, control });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing || event.shiftKey) return;
    const control = nameOf(event.target);
    const step = ({ ArrowUp: -1, ArrowDown: 1 } as const)[event.key];
    const isEnter = event.key === "Enter" && event.target instanceof HTMLInputElement;
    const goTo = (target: Line = line): void => void status.setSpotlight({ line: target, control });
    if (step && event.altKey) move(step, control);
    else if (step) goTo(invoice.lines[index + step]);
    else if (isEnter && isLast) editor.addLine();
    else if (isEnter) goTo(invoice.lines[index + 1]);
    else if (event.key === "Home" && (event.ctrlKey || event.metaKey)) goTo(invoice.lines[0]);
    else if (event.key === "End" && (event.ctrlKey || event.metaKey)) goTo(invoice.lines.at(-1));
    else return;
    event.preventDefault();
  }

  return (
    <div
      ref={row}
      className="invoice-row"
      role="row"
      aria-rowindex={number + 1}
      data-line={line.id}
      style={{ top, height }}
      onKeyDown={onKeyDown}
      onFocus={(event) => onFocus({ line, index, control: nameOf(event.target) })}
      onBlur={() => onFocus(undefined)}
    >
      <div className="invoice-position" role="rowheader">
        {number}
      </div>
      {COLUMNS.map((column) => (
        <Cell key={column.key} editor={editor} line={line} column={column} />
      ))}
      <Net line={line} />
      <div className="invoice-actions" role="cell">
        <Action
          name="up"
          label={`Move line ${number} up`}
          isOff={!index}
          run={() => move(-1, "up")}
        />
        <Action
          name="down"
          label={`Move line ${number} down`}
          isOff={isLast}
          run={() => move(1, "down")}
        />
        <Action
          name="insert"
          label={`Insert below line ${number}`}
          run={() => editor.addLine(line)}
        />
        <Action
          name="remove"
          label={`Remove line ${number}`}
          run={() => invoice.removeLine(line)}
        />
      </div>
    </div>
  );
});

interface CellProps {
  editor: Editor;
  line: Line;
  column: Column;
}

const Cell = memo(function Cell({ editor, line, column: { key, label } }: CellProps) {
  const { props } = useBox(editor, line, key, {
    label,
    format: key === "price" ? (price) => formatPrice(Number(price)) : undefined,
  });
  return (
    <div className={`invoice-cell invoice-${key}`} role="cell" data-label={label}>
      {/* At each focus, Chromium's autofill reads all boxes of the same form, or of none. */}
      <form role="none" noValidate onSubmit={(event) => event.preventDefault()}>
        <input {...props} />
      </form>
    </div>
  );
});

/** Apart from its row, so that an edit renders this and one box. */
const Net = observer(function Net({ line }: { line: Line }) {
  const text = formatCents(line.net);
  return (
    <div className="invoice-net" role="cell" title={text}>
      {text}
    </div>
  );
});

const ICONS = {
  up: "M8 13V3M4 7l4-4 4 4",
  down: "M8 3v10M4 9l4 4 4-4",
  insert: "M8 3v10M3 8h10",
  remove: "M4 4l8 8M12 4l-8 8",
};

const Icon = memo(function Icon({ name }: { name: keyof typeof ICONS }) {
  return (
    <svg viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
});

interface ActionProps {
  name: keyof typeof ICONS;
  label: string;
  isOff?: boolean;
  run(): void;
}

/** Never `disabled`, which would drop the focus as a line reaches the top or the bottom. */
function Action({ name, label, isOff, run }: ActionProps): ReactElement {
  return (
    <button
      className="button quiet"
      name={name}
      aria-label={label}
      title={label}
      aria-disabled={isOff}
      onClick={run}
    >
      <Icon name={name} />
    </button>
  );
}
