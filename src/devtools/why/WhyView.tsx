import type { ReactElement, ReactNode } from "react";
import type { Member } from "../../inspect/getter-info.js";
import { usePanel } from "../context.js";
import { factsOf, type GetterFacts, type ShownState } from "../facts.js";
import { idOf, nameOfMember } from "../members.js";
import { MemberList, StateLabel, Tag } from "../parts.js";
import { readersOf } from "../relations.js";
import { trace } from "../trace.js";
import { formatCount, formatMs } from "../wording.js";
import { Causes } from "./Causes.js";

const MEANINGS: Record<ShownState, string> = {
  fresh: "Up to date: a read is answered from the cache.",
  stale: "An input has changed, so the next read runs it again.",
  check: "Something further up has changed. It runs again only if an input comes out different.",
  unread: "Nothing is cached. It runs when something reads it.",
  unknown:
    "It, or a getter that it reads, was cached before inspection began, so not all its inputs are known. " +
    "To see it from the start, call inspect(model) before the first read, and pass the result as the inspection prop.",
  uncached: "It has cache: false, so it runs at every read, and its inputs count as its reader's.",
};

export function WhyView(): ReactElement {
  const { selected } = usePanel();
  if (!selected) return <p className="msi-empty">This model has no fields or getters.</p>;
  return <Explanation key={idOf(selected)} member={selected} />;
}

function Explanation({ member }: { member: Member }): ReactElement {
  const panel = usePanel();
  const facts = factsOf(member, panel);
  const readers = readersOf(member.model, panel)
    .filter(({ reader, keys }) => keys.includes(member.key) && idOf(reader) !== idOf(member))
    .map(({ reader }) => reader);
  return (
    <>
      <div className="msi-bar">
        <span className="msi-name">{nameOfMember(member, panel.root)}</span>{" "}
        {facts.role === "getter" && <StateLabel state={facts.state} />}
        {facts.role === "field" && facts.dirty && <Tag kind="dirty" />}
      </div>
      <div className="msi-scroll msi-why" role="group" aria-label="Details" tabIndex={0}>
        {facts.role === "getter" ? (
          <Getter member={member} facts={facts} />
        ) : (
          <Section title={facts.role === "field" ? "Value" : "Stands for"}>
            <p className="msi-code">{facts.value}</p>
          </Section>
        )}
        {readers.length > 0 && (
          <Section title="Read by">
            <MemberList label="Readers" members={readers} />
          </Section>
        )}
      </div>
    </>
  );
}

function Getter({ member, facts }: { member: Member; facts: GetterFacts }): ReactElement {
  const panel = usePanel();
  const { state, runs, hits, lastMs, dependsOn, value, items } = facts;
  return (
    <>
      <p className="msi-note">{MEANINGS[state]}</p>
      {state === "unknown" && (
        <button type="button" className="msi-button" onClick={() => trace([member], panel)}>
          Rerun it now
        </button>
      )}
      <dl className="msi-figures">
        <Figure term="Runs">{formatCount(runs)}</Figure>
        <Figure term="Cache hits">{formatCount(hits)}</Figure>
        <Figure term="Last run">{runs ? formatMs(lastMs) : "none"}</Figure>
        {items && (
          <Figure term="Items read">{`${formatCount(items.read)} of ${formatCount(items.of)}`}</Figure>
        )}
      </dl>
      {runs > 0 && state !== "uncached" && (
        <Section title="Why it last ran">
          <Causes getter={member} />
        </Section>
      )}
      {state !== "unread" && state !== "uncached" && (
        <Section title="Cached value">
          <p className="msi-code">{value}</p>
        </Section>
      )}
      {dependsOn.length > 0 && (
        <Section title="Inputs">
          <MemberList label="Inputs" members={dependsOn} />
        </Section>
      )}
    </>
  );
}

function Figure({ term, children }: { term: string; children: string }): ReactElement {
  return (
    <div>
      <dt>{term}</dt>
      <dd>{children}</dd>
    </div>
  );
}

function Section({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <div>
      <div className="msi-heading">{title}</div>
      {children}
    </div>
  );
}
