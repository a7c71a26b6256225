import type { ReactElement, ReactNode } from "react";
import { idOf, kindOf } from "../members.js";
import { MemberLink } from "../parts.js";
import { preview, previewChange } from "../preview.js";
import { counted, formatCount, formatMs } from "../wording.js";
import type { Entry, Group } from "./log.js";

type EntryOf<Type> = Entry & { type: Type };

export function Entries({ group }: { group: Group }): ReactElement {
  // Invalidations that follow one another share a row, so that the recomputes stand out.
  const rows: Entry[][] = [];
  for (const entry of group.entries) {
    if (isImplied(entry, group)) continue;
    const last = rows.at(-1);
    if (entry.type === "invalidate" && last?.[0]!.type === "invalidate") last.push(entry);
    else rows.push([entry]);
  }
  return (
    <>
      {rows.map((row) => (
        <Row key={row[0]!.id} type={row[0]!.type}>
          <Content row={row} />
        </Row>
      ))}
      {group.omitted > 0 && (
        <li className="msi-note">and {counted(group.omitted, "other event")}</li>
      )}
    </>
  );
}

/** That a getter went from "check" to "stale" need not be said when its recompute follows. */
function isImplied(entry: Entry, { entries }: Group): boolean {
  if (entry.type !== "invalidate" || entry.state !== "stale") return false;
  const id = idOf(entry.member);
  const story = entries.filter((other) => other.type !== "rollback" && idOf(other.member) === id);
  const at = story.indexOf(entry);
  return story[at - 1]?.type === "invalidate" && story[at + 1]?.type === "recompute";
}

const VERBS = { write: "wrote", invalidate: "marked", recompute: "ran", rollback: "undid" };

function Row({ type, children }: { type: Entry["type"]; children: ReactNode }): ReactElement {
  return (
    <li className="msi-entry" data-event={type}>
      <span className="msi-verb">{VERBS[type]}</span> <div>{children}</div>
    </li>
  );
}

function Content({ row }: { row: Entry[] }): ReactElement {
  const entry = row[0]!;
  if (entry.type === "invalidate") return <Invalidations row={row as EntryOf<"invalidate">[]} />;
  if (entry.type === "rollback") {
    const { name, error, more } = entry;
    return (
      <>
        <span className="msi-code">{name}</span> <span className="msi-error">{preview(error)}</span>{" "}
        {more > 0 && <div className="msi-more">and {counted(more, "more rollback")}</div>}
      </>
    );
  }
  return (
    <>
      <MemberLink member={entry.member} name={entry.name} />{" "}
      {entry.type === "write" ? (
        <>
          <span className="msi-code">{describeWrite(entry)}</span>
          {entry.from !== undefined && <span className="msi-note"> from {entry.from}</span>}
        </>
      ) : (
        <span className="msi-note">{describeRun(entry)}</span>
      )}{" "}
      {entry.more > 0 && (
        <div className="msi-more">
          and {formatCount(entry.more)} more of {kindOf(entry.member)}
        </div>
      )}
    </>
  );
}

function Invalidations({ row }: { row: EntryOf<"invalidate">[] }): ReactElement {
  return (
    <>
      {(["stale", "check"] as const).map((state) => {
        const names = row
          .filter((entry) => entry.state === state)
          .map(({ name, more }) => (more ? `${name} and ${formatCount(more)} more` : name));
        return (
          names.length > 0 && (
            <div key={state} className="msi-note">
              <span className="msi-marked" data-state={state}>
                {state}:
              </span>{" "}
              {names.join(", ")}{" "}
            </div>
          )
        );
      })}
    </>
  );
}

function describeWrite({ oldValue, newValue, isSplice }: EntryOf<"write">): string {
  if (!isSplice) return previewChange(oldValue, newValue);
  const [removed, added] = [oldValue, newValue].map((items) => {
    const { length, 0: first } = items as unknown[];
    return length > 1 ? counted(length, "item") : length ? preview(first) : "";
  });
  if (removed && added) return `${removed} → ${added}`;
  return added ? `added ${added}` : `removed ${removed}`;
}

function describeRun({ ms, causes, unnamed, changed }: EntryOf<"recompute">): string {
  const others = unnamed ? ` and ${formatCount(unnamed)} more` : "";
  const why = causes.length ? `because of ${causes.join(", ")}${others}` : "first run";
  return `${formatMs(ms)}, ${why}${changed ? "" : "; same result"}`;
}
