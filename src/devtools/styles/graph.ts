export const GRAPH = /* css */ `
.msi-stage { flex: 1; min-height: 0; position: relative; background: var(--msi-sunken); }
.msi-canvas, .msi-viewport, .msi-cover { position: absolute; inset: 0; }
.msi-stage[data-covered="true"] > .msi-canvas { visibility: hidden; }
.msi-cover { display: flex; flex-direction: column; background: var(--msi-surface); }
.msi-viewport { display: flex; overflow: auto; scrollbar-width: thin; }
.msi-viewport[data-fitted="true"] { overflow: hidden; }
.msi-zoom { position: absolute; right: 12px; bottom: 10px; }
.msi-extent, .msi-drawing, .msi-node { width: var(--msi-width); height: var(--msi-height); }
.msi-extent { flex: none; margin: auto; overflow: clip; }
.msi-drawing { position: relative; scale: var(--msi-scale); transform-origin: 0 0; }
.msi-edges { position: absolute; width: 100%; height: 100%; overflow: visible; }
.msi-edge {
  d: var(--msi-path); fill: none; stroke: var(--msi-strong); stroke-width: 1px;
  stroke-linecap: round; stroke-linejoin: round;
}
.msi-edge[data-selected="true"] { stroke: var(--msi-muted); stroke-width: 1.5px; }
.msi-edge[data-cause="true"] { stroke: var(--msi-accent); stroke-width: 2px; }

.msi-node {
  position: absolute; left: var(--msi-x); top: var(--msi-y);
  display: flex; flex-direction: column; justify-content: center; align-items: stretch;
  padding: 0 8px; border: 1px solid var(--msi-strong); border-radius: 3px;
  background: var(--msi-surface); line-height: 15px; scroll-margin: 16px;
}
.msi-node[data-role="getter"] {
  border: 1.5px solid var(--msi-ink); border-radius: 9px; background: var(--msi-tint);
}
.msi-node[data-role="bundle"] {
  box-shadow: 3px 3px 0 -1px var(--msi-surface), 3px 3px 0 0 var(--msi-strong),
    6px 6px 0 -1px var(--msi-surface), 6px 6px 0 0 var(--msi-strong);
}
.msi-node[data-state="check"] { border-style: dashed; }
.msi-node:is([data-state="unread"], [data-state="unknown"], [data-role="implicit"]) { border-style: dotted; }
.msi-node:is([data-state="unread"], [data-state="uncached"], [data-state="check"]) .msi-value { color: var(--msi-muted); }
.msi-node[data-state="stale"] .msi-value { color: var(--msi-muted); text-decoration: line-through; }
.msi-node:hover .msi-name { text-decoration: underline; }
.msi-node[aria-current="true"] { box-shadow: 0 0 0 2px var(--msi-text); }
.msi .msi-node:focus-visible { outline-offset: 3px; }
.msi-home, .msi-foot { color: var(--msi-muted); font-size: 11px; white-space: nowrap; }
.msi-home { overflow: hidden; text-overflow: ellipsis; }
.msi-foot { display: flex; justify-content: space-between; gap: 4px; overflow: hidden; }
.msi-tags { position: absolute; top: -10px; right: 5px; display: flex; gap: 2px; }
@media (prefers-reduced-motion: no-preference) {
  .msi-node { transition: background-color 120ms, border-color 120ms; }
}

.msi-legend {
  flex: none; display: flex; flex-wrap: wrap; gap: 0 12px; padding: 4px 10px;
  border-top: 1px solid var(--msi-line); color: var(--msi-muted); font-size: 11px;
}
.msi-legend > li { display: flex; align-items: center; gap: 4px; }
`;
