import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "vite";

const RELEASED = `ConflictError, InvariantError, Model, PatchError, SettleError, SnapshotError,
  ValidationError, applyPatch, applySnapshot, clone, commit, draft, field, fieldsOf, flush, fromSnapshot,
  getSnapshot, onChange, parentOf, pathOf, refresh, runInAction, trackDirty, trackHistory, transact`;

/** In kB. The package check fails above `ceiling`, which is to come down until it is the `target`. */
export const BUNDLES = [
  {
    title: "`Model`, `field`, `transact`",
    names: "{ Model, field, transact }",
    target: 16,
    ceiling: 23.5,
  },
  {
    title: "Those, with snapshots, patches, dirty state, history and drafts",
    names: `{ ${RELEASED} }`,
    target: 29,
    ceiling: 46,
  },
  { title: "The main entry", names: "*", target: 35, ceiling: 52 },
];

/** The minified and gzipped size, less MobX, of a program that is this one statement. */
export async function bundleSize(statement) {
  const entry = fileURLToPath(new URL("entry.js", import.meta.url));
  const { output } = await build({
    configFile: false,
    logLevel: "silent",
    plugins: [
      {
        name: "entry",
        resolveId: (id) => (id === entry ? id : null),
        load: (id) => (id === entry ? statement : null),
      },
    ],
    build: {
      write: false,
      rolldownOptions: { input: entry, external: ["mobx"], preserveEntrySignatures: "strict" },
    },
  });
  return gzipSync(output[0].code, { level: 9 }).length;
}
