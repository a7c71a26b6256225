import type { ReactElement } from "react";
import type { Member } from "../../inspect/getter-info.js";
import { usePanel, type PanelContext } from "../context.js";
import { infoOf, isGetter } from "../facts.js";
import { idOf } from "../members.js";
import { MemberLink, MemberList } from "../parts.js";
import { previewChange } from "../preview.js";

/** A chain is followed only while it is narrow and short enough to take in. */
const MAX_BRANCHES = 4;
const MAX_FOLLOWED = 12;

interface Link {
  member: Member;
  /** How it changed, where the last change says so. */
  change: string;
  causes: Link[];
}

/** Absent when the cause was outside the models, which is then the only one. */
function causesOf(getter: Member, panel: PanelContext): readonly Member[] | undefined {
  const { causes } = infoOf(getter, panel);
  return causes[0]?.external ? undefined : (causes as readonly Member[]);
}

/** Every cause of a getter's last run, and behind each the chain that leads back to a write. */
export function Causes({ getter }: { getter: Member }): ReactElement {
  const panel = usePanel();
  const causes = causesOf(getter, panel);
  if (!causes) return <p>No model input changed. The cause was other MobX state, or refresh().</p>;
  if (!causes.length) return <p>It was read for the first time.</p>;
  // Only then are the last runs of its inputs sure to be the ones that led to its own.
  const isRecent = panel.timeline.latest.includes(getter);
  if (!isRecent || causes.length > MAX_BRANCHES) {
    return (
      <MemberList label="Causes" members={causes}>
        {(member) => <Chain link={{ member, change: "changed", causes: [] }} />}
      </MemberList>
    );
  }
  const followed = new Set([idOf(getter)]);
  return (
    <ul aria-label="Causes">
      {causes.map((cause) => (
        <li key={idOf(cause)}>
          <Chain link={follow(cause, panel, followed)} />
        </li>
      ))}
    </ul>
  );
}

function follow(member: Member, panel: PanelContext, followed: Set<string>): Link {
  const { timeline } = panel;
  const id = idOf(member);
  const link: Link = { member, change: "changed", causes: [] };
  if (!timeline.latest.includes(member)) return link;
  if (!isGetter(member)) {
    const assignment = timeline.latest.assignmentTo(member);
    return assignment
      ? { ...link, change: previewChange(assignment.oldValue, assignment.newValue) }
      : link;
  }
  if (followed.has(id) || followed.size >= MAX_FOLLOWED) return link;
  followed.add(id);
  const causes = causesOf(member, panel);
  if (!causes || causes.length > MAX_BRANCHES) return link;
  return { ...link, causes: causes.map((cause) => follow(cause, panel, followed)) };
}

function Chain({ link: { member, change, causes } }: { link: Link }): ReactElement {
  return (
    <>
      <MemberLink member={member} />{" "}
      <span className="msi-note">{causes.length ? "changed, because" : change}</span>
      {causes.length > 0 && (
        <ul className="msi-chain">
          {causes.map((cause) => (
            <li key={idOf(cause.member)}>
              <Chain link={cause} />
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
