/** The models, the timeline and the "why" view. */
export const LISTS = /* css */ `
.msi-trail, .msi-trail > li { display: flex; align-items: center; gap: 0 3px; }
.msi-trail { flex-wrap: wrap; }
.msi-crumb { padding: 3px 5px; border-radius: 5px; color: var(--msi-accent); font-weight: 600; }
.msi-crumb[aria-current="location"] { color: var(--msi-text); }
.msi-crumb:hover { background: var(--msi-accent-soft); }
.msi-crumb .msi-note { font: 12px var(--msi-mono); }
.msi-filter {
  width: 100%; height: 26px; padding: 0 8px; border: 1px solid var(--msi-strong); border-radius: 6px;
}
.msi-tree { position: relative; }
.msi .msi-tree:focus-visible { outline: none; }
.msi-tree:focus-visible [data-active="true"] { outline: 2px solid var(--msi-accent); outline-offset: -2px; }
.msi-row {
  display: flex; align-items: center; gap: 5px; height: 24px; padding: 0 8px 0 var(--msi-indent);
  white-space: nowrap; cursor: pointer;
}
.msi-row:hover, .msi-summary:hover { background: var(--msi-sunken); }
.msi-row[aria-selected="true"] { background: var(--msi-accent-soft); }
.msi-row > .msi-code, .msi-class { overflow: hidden; text-overflow: ellipsis; }
.msi-row > .msi-value { flex: 1; color: var(--msi-muted); font: inherit; }
.msi-row > .msi-code { padding-top: 2px; }
.msi-class { font-weight: 600; }
.msi-twisty { flex: none; display: grid; place-items: center; width: 20px; height: 24px; margin-right: -5px; }
.msi-turn { color: var(--msi-accent); }

.msi-transaction { contain: content; border-top: 1px solid var(--msi-line); }
.msi-summary { display: flex; align-items: center; gap: 7px; width: 100%; padding: 5px 10px; }
.msi-summary > .msi-note { flex: none; margin-left: auto; font-size: 11.5px; }
.msi-entries { display: grid; gap: 2px; padding: 0 10px 8px; font-size: 11.5px; }
.msi-entry { display: grid; grid-template-columns: 52px 1fr; align-items: baseline; }
.msi-verb { color: var(--msi-muted); }
.msi-entry[data-event="recompute"] .msi-verb { color: var(--msi-accent); font-weight: 700; }
.msi-entry[data-event="write"] .msi-verb { color: var(--msi-text); font-weight: 700; }
.msi-entry[data-event="rollback"] .msi-verb { color: var(--msi-stale); font-weight: 700; }
.msi-marked { color: var(--msi-ink); }
.msi-more { font-weight: 600; }

.msi-why { display: grid; align-content: start; gap: 8px; padding: 0 10px 10px; }
.msi-why > .msi-button { justify-self: start; }
.msi-why .msi-link { min-height: 24px; }
.msi-figures { display: flex; flex-wrap: wrap; gap: 2px 16px; }
.msi-figures > div { display: flex; align-items: baseline; gap: 5px; }
.msi-figures dt { color: var(--msi-muted); font-size: 11.5px; }
.msi-figures dd { font-weight: 700; font-variant-numeric: tabular-nums; }
.msi-chain { margin-left: 3px; padding-left: 9px; border-left: 1px solid var(--msi-strong); }
.msi-member { display: flex; align-items: center; gap: 8px; }
.msi-member > .msi-value { flex: 1; }
.msi-pager { display: flex; align-items: center; gap: 4px; color: var(--msi-muted); }
.msi-pager > span { flex: 1; }
`;
