/** The reset, the colours, the frame and the shared parts. Every declaration needs its semicolon. */
export const BASE = /* css */ `
:where(.msi) { all: initial; }
:where(.msi *) { all: revert; box-sizing: border-box; min-width: 0; direction: ltr; }
:where(.msi, .msi *)::before, :where(.msi, .msi *)::after { all: revert; }
:where(.msi *)::placeholder { all: revert; color: var(--msi-muted); }
:where(.msi) :where(p, ul, ol, dl, dd) { margin: 0; padding: 0; list-style: none; }
:where(.msi) :where(button, input) {
  appearance: none; margin: 0; padding: 0; border: 0; background: none;
  color: inherit; font: inherit; text-align: left;
}
:where(.msi) :where(button) { cursor: pointer; }

.msi {
  --msi-surface: #ffffff; --msi-sunken: #f7f7f5; --msi-line: #e0e0db; --msi-strong: #8d9099;
  --msi-text: #1b1d26; --msi-muted: #5a5e6b; --msi-accent: #4550d2; --msi-accent-soft: #eceefe;
  --msi-fresh: #146c43; --msi-fresh-soft: #e6f5ec; --msi-stale: #b3261e; --msi-stale-soft: #fdebe9;
  --msi-check: #805200; --msi-check-soft: #fdf3d3; --msi-dirty: #9a4a00;
  --msi-mono: ui-monospace, "SF Mono", Menlo, Consolas, "Liberation Mono", monospace;
  display: block; box-sizing: border-box; width: 100%; min-width: 0; height: var(--msi-height);
  contain: inline-size; overflow: hidden; isolation: isolate; direction: ltr;
  visibility: inherit; pointer-events: inherit; color-scheme: light;
  border: 1px solid var(--msi-line); border-radius: 10px;
  background: var(--msi-surface); color: var(--msi-text);
  font: 12.5px/1.45 -apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, Arial, sans-serif;
}
@media (prefers-color-scheme: dark) {
  .msi {
    --msi-surface: #1a1c24; --msi-sunken: #15161d; --msi-line: #2f323e; --msi-strong: #6c7082;
    --msi-text: #e9eaf0; --msi-muted: #a9adbc; --msi-accent: #a2abff; --msi-accent-soft: #272b50;
    --msi-fresh: #6fd6a0; --msi-fresh-soft: #162d24; --msi-stale: #ff9c94; --msi-stale-soft: #40201f;
    --msi-check: #f0cd6a; --msi-check-soft: #352b12; --msi-dirty: #f5b066;
    color-scheme: dark;
  }
}
.msi [hidden] { display: none; }
.msi :focus-visible { outline: 2px solid var(--msi-accent); outline-offset: -2px; }
.msi [data-state] { --msi-ink: var(--msi-muted); --msi-tint: var(--msi-surface); }
.msi [data-state="fresh"] { --msi-ink: var(--msi-fresh); --msi-tint: var(--msi-fresh-soft); }
.msi [data-state="stale"] { --msi-ink: var(--msi-stale); --msi-tint: var(--msi-stale-soft); }
.msi [data-state="check"] { --msi-ink: var(--msi-check); --msi-tint: var(--msi-check-soft); }

.msi-panel { display: flex; flex-direction: column; height: 100%; min-height: 120px; }
.msi-views {
  flex: 1; min-height: 0; display: grid; grid-template: var(--msi-template); gap: 1px;
  background: var(--msi-line);
}
.msi-view {
  grid-area: var(--msi-area); contain: strict; display: flex; flex-direction: column; min-height: 0;
  background: var(--msi-surface);
}
.msi-top, .msi-bar { flex: none; display: flex; align-items: center; gap: 2px 8px; }
.msi-top { flex-wrap: wrap; padding: 4px 6px; border-bottom: 1px solid var(--msi-line); }
.msi-bar { min-height: 34px; padding: 4px 10px; }
.msi-bar > .msi-button { margin-left: auto; }
.msi-scroll { flex: 1; min-height: 0; overflow: auto; scrollbar-width: thin; }
.msi-tabs { grid-area: tabs; display: flex; padding: 0 4px; background: var(--msi-surface); }
.msi-tab { padding: 6px 10px 4px; border-bottom: 2px solid var(--msi-surface); color: var(--msi-muted); font-weight: 600; }
.msi-tab[aria-selected="true"] { border-color: var(--msi-accent); color: var(--msi-accent); }

.msi-name, .msi-value, .msi-code, .msi-link { font-family: var(--msi-mono); font-size: 12px; }
.msi-name, .msi-value { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.msi-name { font-weight: 700; }
.msi-code, .msi-link, .msi-note, .msi-error { overflow-wrap: anywhere; }
.msi-note, .msi-heading, .msi-empty { color: var(--msi-muted); }
.msi-heading { font-size: 11.5px; font-weight: 600; }
.msi-empty { margin: auto; padding: 16px; text-align: center; }
.msi-error { color: var(--msi-stale); }
.msi-link { color: var(--msi-accent); }
.msi-link:hover { text-decoration: underline; }
.msi .msi-link:focus-visible { outline-offset: 1px; }
.msi-button {
  flex: none; min-height: 24px; padding: 1px 8px; border: 1px solid var(--msi-line); border-radius: 6px;
  background: var(--msi-surface); color: var(--msi-text); font-size: 11.5px; white-space: nowrap;
}
.msi-button:hover { border-color: var(--msi-strong); }
.msi-notice {
  flex: none; display: flex; align-items: center; justify-content: space-between; gap: 8px;
  padding: 4px 10px; background: var(--msi-accent-soft); font-size: 11.5px;
}

.msi-state {
  flex: none; display: inline-flex; align-items: center; gap: 4px;
  color: var(--msi-ink); font-size: 11px; font-weight: 700;
}
.msi-state::before {
  content: ""; box-sizing: border-box; width: 8px; height: 8px;
  border: 1.5px solid; border-radius: 50%;
}
.msi-state[data-state="fresh"]::before { background: currentColor; }
.msi-state[data-state="stale"]::before { background: currentColor; border-radius: 1px; }
.msi-state[data-state="check"]::before { border-radius: 1px; rotate: 45deg; scale: 0.9; }
.msi-tag {
  flex: none; display: inline-block; padding: 0 5px; border-radius: 7px; white-space: nowrap;
  background: var(--msi-accent); color: var(--msi-surface);
  font-size: 10px; font-weight: 700; line-height: 13px;
}
.msi-tag[data-tag="dirty"] { background: var(--msi-dirty); }
.msi-tag[data-tag="rollback"] { background: var(--msi-stale); }
.msi-chevron {
  flex: none; display: block; width: 6px; height: 6px; rotate: -45deg;
  border: solid var(--msi-muted); border-width: 0 1.5px 1.5px 0;
}
.msi-chevron[data-open="true"] { rotate: 45deg; translate: 0 -1px; }
`;
