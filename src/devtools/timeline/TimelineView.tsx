import { memo, useState, type ReactElement } from "react";
import { usePanel } from "../context.js";
import { counted } from "../wording.js";
import { Entries } from "./Entries.js";
import type { Group } from "./log.js";

/** How many of the newest groups are open until the user says otherwise. */
const OPEN_AT_FIRST = 3;

export function TimelineView(): ReactElement {
  const { timeline, recording } = usePanel();
  function clear(): void {
    timeline.clear();
    recording.schedule();
  }
  return (
    <>
      <div className="msi-bar">
        <span className="msi-heading">Transactions, newest first</span>
        <button type="button" className="msi-button" aria-label="Clear timeline" onClick={clear}>
          Clear
        </button>
      </div>
      {timeline.groups.length ? (
        <ol className="msi-scroll" aria-label="Transactions">
          {timeline.groups.toReversed().map((group, age) => (
            <Transaction
              key={group.id}
              group={group}
              size={group.size}
              isRecent={age < OPEN_AT_FIRST}
            />
          ))}
        </ol>
      ) : (
        <p className="msi-empty">Change a field, and what follows from it appears here.</p>
      )}
    </>
  );
}

interface TransactionProps {
  group: Group;
  /** A group grows in place. This tells React when it has. */
  size: number;
  isRecent: boolean;
}

const Transaction = memo(function Transaction({ group, isRecent }: TransactionProps) {
  const [toggled, setToggled] = useState<boolean>();
  const isOpen = toggled ?? isRecent;
  const { write, recompute, rollback } = group.counts;
  return (
    <li className="msi-transaction">
      <button
        type="button"
        className="msi-summary"
        aria-expanded={isOpen}
        onClick={() => setToggled(!isOpen)}
      >
        <span className="msi-chevron" data-open={isOpen} />
        <span className="msi-name">
          {group.name ?? (group.id ? "An earlier transaction" : "Before any change")}
        </span>{" "}
        {rollback > 0 && (
          <span className="msi-tag" data-tag="rollback">
            rollback
          </span>
        )}{" "}
        {[...group.origins].map((origin) => (
          <span key={origin} className="msi-tag" data-tag="origin">
            from {origin}
          </span>
        ))}{" "}
        {group.isTakenBack && (
          <span className="msi-tag" data-tag="rollback">
            taken back
          </span>
        )}{" "}
        <span className="msi-note">
          {write > 0 && `${counted(write, "write")}, `}
          {counted(recompute, "recompute")}
        </span>
      </button>
      {isOpen && (
        // A group that holds the focus stays open as newer ones arrive.
        <ol className="msi-entries" onFocus={() => setToggled(true)}>
          <Entries group={group} />
        </ol>
      )}
    </li>
  );
});
