import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "vite";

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
