import {
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactElement,
} from "react";
import { usePanel } from "../context.js";
import { modelNodeFor, modelOf } from "../members.js";
import { Tag } from "../parts.js";
import { variables } from "../styles/variables.js";
import { formatCount } from "../wording.js";
import { captionOf, PAGE, sizeOf, type Row } from "./rows.js";

interface TreeProps {
  rows: Row[];
  onToggle(row: Row): void;
  onActivate(row: Row): void;
}

/** The focus stays on the tree and points at a row, so a row can vanish without taking it along. */
export function Tree({ rows, onToggle, onActivate }: TreeProps): ReactElement {
  const id = useId();
  const element = useRef<HTMLDivElement>(null);
  const chosenId = `${modelNodeFor(usePanel().chosen).id}`;
  const [cursor, setCursor] = useState({ id: chosenId, index: 0, chosenId });
  const wantedId = cursor.chosenId === chosenId ? cursor.id : chosenId;
  const found = rows.findIndex((row) => row.id === wantedId);
  const at = found < 0 ? Math.min(cursor.index, rows.length - 1) : found;
  const active = rows[at]!;

  // Not `scrollIntoView`, which would scroll the host's page too.
  useLayoutEffect(() => {
    const tree = element.current!;
    const { offsetTop, offsetHeight } = tree.querySelector<HTMLElement>('[data-active="true"]')!;
    const least = offsetTop + offsetHeight - tree.clientHeight;
    tree.scrollTop = Math.min(Math.max(tree.scrollTop, least), offsetTop);
  }, [active.id]);

  function moveTo(index: number): void {
    if (rows[index]) setCursor({ id: rows[index].id, index, chosenId });
  }

  function activate(index: number): void {
    const row = rows[index]!;
    onActivate(row);
    if (row.turnsTo === undefined) return moveTo(index);
    // To the top of the new page.
    const holder = rows.findIndex((each) => each.node === row.node);
    setCursor({ id: `${row.node.id}Previous`, index: holder + 1, chosenId });
  }

  function press(event: KeyboardEvent): void {
    const toParent = (): void =>
      moveTo(rows.findLastIndex((row, index) => index < at && row.depth < active.depth));
    const actions: Record<string, () => void> = {
      ArrowDown: () => moveTo(at + 1),
      ArrowUp: () => moveTo(at - 1),
      Home: () => moveTo(0),
      End: () => moveTo(rows.length - 1),
      ArrowRight: () =>
        active.isOpen === false ? onToggle(active) : active.isOpen && moveTo(at + 1),
      ArrowLeft: () => (active.isOpen ? onToggle(active) : toParent()),
      Enter: () => activate(at),
      " ": () => activate(at),
    };
    if (!actions[event.key] || event.altKey || event.metaKey) return;
    event.preventDefault();
    actions[event.key]!();
  }

  return (
    <div
      ref={element}
      className="msi-scroll msi-tree"
      role="tree"
      aria-label="Model tree"
      aria-activedescendant={`${id}${active.id}`}
      tabIndex={0}
      onKeyDown={press}
    >
      {rows.map((row, index) => (
        <div
          key={row.id}
          id={`${id}${row.id}`}
          className="msi-row"
          role="treeitem"
          aria-level={row.depth + 1}
          aria-expanded={row.isOpen}
          aria-selected={row.id === chosenId}
          data-active={row === active}
          style={variables({ indent: Math.min(row.depth, 10) * 10 })}
          onClick={() => activate(index)}
        >
          <span
            className="msi-twisty"
            onClick={(event) => {
              if (row.isOpen === undefined) return;
              event.stopPropagation();
              onToggle(row);
            }}
          >
            {row.isOpen !== undefined && <span className="msi-chevron" data-open={row.isOpen} />}
          </span>
          <RowContent row={row} />
        </div>
      ))}
    </div>
  );
}

function RowContent({ row: { node, label, turnsTo } }: { row: Row }): ReactElement {
  const { dirty } = usePanel();
  if (turnsTo !== undefined) {
    const last = Math.min(turnsTo + PAGE, sizeOf(node)) - 1;
    return <span className="msi-turn">{`${label}: ${turnsTo}–${last}`}</span>;
  }
  if (node.kind !== "model") {
    return (
      <>
        <span className="msi-code">{label}</span>{" "}
        <span className="msi-note">{formatCount(sizeOf(node))}</span>
      </>
    );
  }
  return (
    <>
      {label && <span className="msi-code">{label}</span>}{" "}
      <span className="msi-class">{node.shape.name}</span>{" "}
      <span className="msi-value">{captionOf(node)}</span>{" "}
      {dirty?.isDirtyAt(modelOf(node)) && <Tag kind="dirty" />}
    </>
  );
}
