// Every selector is inside :where(), so any rule of the page's wins. There is no ">" or quote in
// here, because React 18 would escape it on a server.
export const GRID_STYLES = `
:where(.settle-grid, .settle-grid-fields) { display: grid; gap: 0.6em; grid-template-columns: minmax(0, 1fr); }
:where(.settle-grid-row) { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0.2em 0.75em; }
:where(.settle-grid-label) { flex: 1 1 var(--settle-label-width, 5.5em); min-width: 0; overflow-wrap: anywhere; }
:where(.settle-grid-value) { flex: 3 1 12em; min-width: 0; display: flex; flex-wrap: wrap; align-items: baseline; gap: 0.2em 0.5em; }
:where(.settle-grid-control) { flex: 1 1 0; box-sizing: border-box; width: 100%; min-width: 0; min-height: 1.9em; padding: 0.2em 0.45em; font: inherit; color: inherit; background: transparent; border: 1px solid var(--settle-border, color-mix(in srgb, currentColor 50%, transparent)); border-radius: 4px; }
:where(.settle-grid-control[type=checkbox]) { flex: none; align-self: center; width: 1.15em; margin: 0 auto 0 0; }
:where(.settle-grid-control[type=date]) { min-width: min(9em, 100%); }
:where(.settle-grid-control option) { color: CanvasText; background: Canvas; }
:where(textarea.settle-grid-control) { resize: vertical; }
:where(.settle-grid-control[readonly], .settle-grid-control:disabled) { border-style: dashed; }
:where(.settle-grid-row[data-dirty] .settle-grid-control:not([type=checkbox])) { border-color: var(--settle-dirty, #b87400); box-shadow: inset 3px 0 var(--settle-dirty, #b87400); }
:where(.settle-grid-control[aria-invalid]) { border-color: var(--settle-error, color-mix(in srgb, #e5202e 70%, currentColor)); }
:where(.settle-grid-error) { flex: 1 0 100%; font-size: 0.875em; overflow-wrap: anywhere; color: var(--settle-error, color-mix(in srgb, #e5202e 70%, currentColor)); }
:where(.settle-grid-mark) { display: inline-block; margin-inline: 0.4em 0.2em; border: 0.25em solid var(--settle-dirty, #b87400); border-radius: 50%; vertical-align: 0.1em; }
:where(.settle-grid-button) { min-height: 24px; padding: 0 0.5em; font: inherit; font-size: 0.875em; font-weight: 400; color: inherit; background: transparent; border: 1px solid var(--settle-border, color-mix(in srgb, currentColor 50%, transparent)); border-radius: 4px; cursor: pointer; justify-self: start; }
:where(.settle-grid-button[aria-disabled=true]) { border-style: dashed; cursor: default; }
:where(.settle-grid-actions) { display: flex; flex-wrap: wrap; gap: 0.4em; }
:where(.settle-grid-required) { margin-inline-start: 0.2em; color: var(--settle-error, color-mix(in srgb, #e5202e 70%, currentColor)); }
:where(.settle-grid-group) { min-width: 0; margin: 0; padding: 0; border: 0; }
:where(.settle-grid-group legend) { padding: 0 0 0.4em; font-weight: 600; overflow-wrap: anywhere; }
:where(.settle-grid-fields) { padding-inline-start: 0.6em; border-inline-start: 2px solid color-mix(in srgb, currentColor 18%, transparent); }
:where(.settle-grid-hidden) { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); white-space: nowrap; }
:where(.settle-grid-mark, .settle-grid-button) { position: relative; }
`;
