import type { ReactElement, ReactNode } from "react";
import type { Member } from "../../inspect/getter-info.js";

import { usePanel, type PanelContext } from "../context.js";
import { factsOf, isGetter } from "../facts.js";
import { idOf, nameOfModel } from "../members.js";
import { StateLabel, Tag } from "../parts.js";
import { variables } from "../styles/variables.js";
import type { Touched } from "../timeline/latest-change.js";
import type { Size } from "../useSize.js";
import { counted, formatCount } from "../wording.js";
import type { Box } from "./layout.js";
import type { Bundle, Vertex } from "./neighbourhood.js";

/** Of the 12px monospace font that names are set in. */
const CHARACTER = 7.3;
const LINE = 15;

/** From the name alone, so that a new value or count never moves a node. */
export function sizeOf(vertex: Vertex, { chosen }: PanelContext): Size {
  const size = (name: string, least: number, lines: number): Size => ({
    width: Math.round(Math.min(Math.max(name.length * CHARACTER + 22, least), 200)),
    height: lines * LINE + 12,
  });
  if (!("member" in vertex)) return size(vertex.kind ?? "", 124, 3);
  const { model, key } = vertex.member;
  const extra = model === chosen ? 0 : 1;
  if (isGetter(vertex.member)) return size(key, 124, 3 + extra);
  return size(key, extra ? 124 : 110, 2 + extra);
}

export function MemberNode({ member, box }: { member: Member; box: Box }): ReactElement {
  const panel = usePanel();
  const { root, chosen, selected, timeline, go } = panel;
  const facts = factsOf(member, panel);
  const home = member.model === chosen ? undefined : nameOfModel(member.model, root);
  const touched = timeline.latest.includes(member);
  return (
    <button
      type="button"
      className="msi-node"
      data-role={facts.role}
      data-state={facts.role === "getter" ? facts.state : undefined}
      aria-current={selected && idOf(selected) === idOf(member)}
      title={`${home ? `Go to ${home}: ` : ""}${member.key} = ${facts.value}`}
      style={variables({ ...box })}
      onClick={() => go(member)}
    >
      {home && <span className="msi-home">{home}</span>}{" "}
      <span className="msi-name">{member.key}</span>{" "}
      <span className="msi-value">{facts.value}</span>{" "}
      {facts.role === "getter" && (
        <span className="msi-foot">
          <StateLabel state={facts.state} />{" "}
          {(facts.state !== "unknown" || facts.runs > 0) && <span>{describeRuns(facts.runs)}</span>}
        </span>
      )}{" "}
      <Tags>
        {touched && <Tag kind={facts.role === "getter" ? "ran" : "written"} />}{" "}
        {facts.role === "field" && facts.dirty && <Tag kind="dirty" />}
      </Tags>
    </button>
  );
}

function describeRuns(runs: number): string {
  return runs < 100 ? counted(runs, "run") : `×${formatCount(runs)}`;
}

interface BundleNodeProps {
  bundle: Bundle;
  box: Box;
  onOpen(opener: HTMLElement): void;
}

export function BundleNode({ bundle, box, onOpen }: BundleNodeProps): ReactElement {
  const { kind, members } = bundle;
  const touched = touchedIn(bundle, usePanel());
  return (
    <button
      type="button"
      className="msi-node"
      data-role="bundle"
      style={variables({ ...box })}
      onClick={(event) => onOpen(event.currentTarget)}
    >
      <span className="msi-name">{kind ?? "Other inputs"}</span>{" "}
      <span className="msi-value">× {formatCount(members.length)}</span>{" "}
      <span className="msi-foot">Show the list</span>{" "}
      <Tags>
        {touched[0] && (
          <span className="msi-tag" data-tag="ran">
            {formatCount(touched.length)}{" "}
            {kind === undefined ? "affected" : isGetter(touched[0]) ? "ran" : "written"}
          </span>
        )}
      </Tags>
    </button>
  );
}

function Tags({ children }: { children: ReactNode }): ReactElement {
  return <span className="msi-tags">{children}</span>;
}

const touchedBefore = new WeakMap<Member[], { among: Touched; count: number; found: Member[] }>();

/** The members of a bundle that ran, or were written, in the last change. */
export function touchedIn({ kind, members }: Bundle, { timeline }: PanelContext): Member[] {
  if (kind === undefined) return members.filter((member) => timeline.latest.includes(member));
  const among = timeline.latest.ofKind(kind);
  if (!among) return [];
  const known = touchedBefore.get(members);
  if (known?.among === among && known.count === among.count) return known.found;
  const found = members.filter(({ model }) => among.models.has(model));
  touchedBefore.set(members, { among, count: among.count, found });
  return found;
}
