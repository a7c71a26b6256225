// The small pieces that several views share.
import { useState, type ReactElement, type ReactNode } from "react";
import type { Member } from "../inspect/getter-info.js";
import { usePanel } from "./context.js";
import { factsOf, type ShownState } from "./facts.js";
import { idOf, nameOfMember } from "./members.js";
import { formatCount } from "./wording.js";

export function StateLabel({ state }: { state: ShownState }): ReactElement {
  return (
    <span className="msi-state" data-state={state}>
      {state}
    </span>
  );
}

export function Tag({ kind }: { kind: "ran" | "written" | "dirty" }): ReactElement {
  return (
    <span className="msi-tag" data-tag={kind}>
      {kind}
    </span>
  );
}

/** Goes to a member. `name` is for one that is to keep the name that it had at some moment. */
export function MemberLink({ member, name }: { member: Member; name?: string }): ReactElement {
  const { root, chosen, go } = usePanel();
  return (
    <button type="button" className="msi-link" onClick={() => go(member)}>
      {name ?? nameOfMember(member, root, chosen)}
    </button>
  );
}

/** A member with its state and its value. */
export function MemberLine({ member }: { member: Member }): ReactElement {
  const facts = factsOf(member, usePanel());
  return (
    <div className="msi-member">
      <MemberLink member={member} />{" "}
      <span className="msi-value" title={facts.value}>
        {facts.value}
      </span>{" "}
      {facts.role === "getter" && <StateLabel state={facts.state} />}
      {facts.role === "field" && facts.dirty && <Tag kind="dirty" />}
    </div>
  );
}

const PAGE = 20;

interface MemberListProps {
  label: string;
  members: readonly Member[];
  children?(member: Member): ReactNode;
}

/** Any number of members, a page at a time. */
export function MemberList({ label, members, children }: MemberListProps): ReactElement {
  const [wantedPage, setPage] = useState(0);
  const pages = Math.ceil(members.length / PAGE);
  const page = Math.max(0, Math.min(wantedPage, pages - 1));
  const visible = members.slice(page * PAGE, (page + 1) * PAGE);
  const turn = (by: number): void => setPage((page + by + pages) % pages);
  return (
    <>
      {pages > 1 && (
        <div className="msi-pager">
          <span>
            {formatCount(page * PAGE + 1)}–{formatCount(page * PAGE + visible.length)} of{" "}
            {formatCount(members.length)}
          </span>
          <button type="button" className="msi-button" onClick={() => turn(-1)}>
            Previous
          </button>
          <button type="button" className="msi-button" onClick={() => turn(1)}>
            Next
          </button>
        </div>
      )}
      <ul aria-label={label}>
        {visible.map((member) => (
          <li key={idOf(member)}>{children?.(member) ?? <MemberLine member={member} />}</li>
        ))}
      </ul>
    </>
  );
}
