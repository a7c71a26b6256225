import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import { defaultExclude, defineConfig } from "vitest/config";
import { relayPlugin } from "./demo/board/relay.ts";
import { runnerPlugin } from "./demo/playground/runnerPlugin.ts";

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const testsIn = (folders: string): string => `test/${folders}/**/*.test.{ts,tsx}`;
const allTestsBut = (...folders: string[]): { include: string[]; exclude: string[] } => ({
  include: [testsIn("*")],
  exclude: [...defaultExclude, ...folders.map(testsIn)],
});
/** The tests of any other folder run without a DOM. */
const domFolders = ["react", "devtools", "demo"];
// Starting jsdom and React anew for each file would take longer than the tests. See dom.ts.
const inDom = { environment: "jsdom", isolate: false, setupFiles: "test/support/dom.ts" };
const productionMobx = {
  resolve: { alias: { mobx: fromRoot("node_modules/mobx/dist/mobx.esm.production.min.js") } },
};
const fromReact18 = (name: string): string => fromRoot(`test/react-18/node_modules/${name}`);

const alias = [
  { find: /^mobx-settle$/, replacement: fromRoot("src/index.ts") },
  { find: /^mobx-settle\/(\w+)$/, replacement: fromRoot("src/$1/index.ts") },
];

export default defineConfig({
  // Relative, so that the built demo works from any sub-folder.
  base: "./",
  plugins: [react(), relayPlugin(), runnerPlugin(alias)],
  // The panel, error messages and stack traces all show the names of classes and functions.
  build: {
    outDir: "demo-dist",
    // For the playground, which brings an editor, a compiler and its frame's program when opened.
    chunkSizeWarningLimit: 1700,
    rolldownOptions: {
      output: {
        keepNames: true,
        codeSplitting: {
          groups: [{ name: "vendor", test: /node_modules[\\/](react-dom|prism-react-renderer)/ }],
        },
      },
    },
  },
  resolve: { alias },
  test: {
    execArgv: ["--expose-gc"],
    testTimeout: 60_000,
    // The default leaves one core free, which on two cores is half of the machine.
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: {
          name: "node",
          ...allTestsBut(...domFolders),
        },
      },
      {
        extends: true,
        test: {
          name: "react",
          ...inDom,
          include: domFolders.map(testsIn),
        },
      },
      {
        extends: true,
        ...productionMobx,
        test: {
          name: "node, production MobX",
          ...allTestsBut(...domFolders, "random", "package", "docs"),
          env: { MOBX_BUILD: "production" },
        },
      },
      {
        extends: true,
        resolve: {
          alias: {
            ...productionMobx.resolve.alias,
            "mobx-react-lite": fromRoot("node_modules/mobx-react-lite/dist/mobxreactlite.esm.js"),
          },
        },
        test: {
          name: "react, production MobX",
          ...inDom,
          include: [testsIn("react")],
          env: { MOBX_BUILD: "production" },
          server: { deps: { inline: ["mobx-react-lite"] } },
        },
      },
      {
        extends: true,
        resolve: {
          alias: Object.fromEntries(
            ["react", "react-dom", "mobx-react-lite", "@testing-library/react"].map((name) => [
              name,
              fromReact18(name),
            ]),
          ),
        },
        test: {
          name: "react 18",
          ...inDom,
          include: ["react", "devtools"].map(testsIn),
          env: { REACT_MAJOR: "18" },
        },
      },
    ],
  },
});
