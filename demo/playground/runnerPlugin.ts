import { fileURLToPath } from "node:url";
import { build, type Alias, type Plugin, type Rolldown } from "vite";

const NAME = "virtual:playground-runner";

/**
 * Offers the frame's whole program as the text of one classic script. A sandboxed frame has no
 * origin, so a static host would refuse it modules, and a linked script's errors would be hidden.
 */
export function runnerPlugin(alias: Alias[]): Plugin {
  return {
    name: "playground-runner",
    resolveId: (id) => (id === NAME ? `\0${NAME}` : undefined),
    async load(id) {
      if (id !== `\0${NAME}`) return;
      const entry = fileURLToPath(new URL("runner/main.tsx", import.meta.url));
      const [bundle] = (await build({
        configFile: false,
        logLevel: "error",
        // MobX's production build has numbers in place of its messages.
        resolve: {
          alias: [...alias, { find: /^mobx$/, replacement: "mobx/dist/mobx.esm.development.js" }],
        },
        // The same program under the development server as in a build.
        define: { "process.env.NODE_ENV": '"production"' },
        oxc: { jsx: { development: false } },
        build: {
          write: false,
          lib: { entry, formats: ["iife"], name: "runner" },
          rolldownOptions: { output: { keepNames: true } },
        },
      })) as Rolldown.RolldownOutput[];
      const { code, moduleIds } = bundle!.output[0];
      for (const file of moduleIds) if (!/\0|\?|node_modules/.test(file)) this.addWatchFile(file);
      return `export default ${JSON.stringify(code)};`;
    },
  };
}
