import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Each folder of src/ may import only from those before it. */
const LAYERS = [
  "core",
  "collections",
  "model",
  "links",
  "lists",
  "snapshot",
  "tracking",
  "drafts",
  "undo",
  "surroundings",
  "async",
  "persist",
  "yjs",
  "inspect",
  "react",
  "devtools",
];

const PACKAGES = { react: ["react", "mobx-react-lite"], yjs: ["yjs", "fractional-indexing"] };

function layerRule(layer, index) {
  const packages = ["mobx", ...(PACKAGES[layer] ?? [])];
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...LAYERS.slice(index + 1), "index"].join("|")})\\b`,
      message: `Imports point one way: ${LAYERS.join(" ← ")}.`,
    },
    layer === "devtools"
      ? { regex: "^mobx-settle", message: "Import from the source file." }
      : {
          regex: `^(?!\\.|(${packages.join("|")})$)`,
          message: `This layer depends on ${packages.join(", ")} alone.`,
        },
  ];
  return {
    files: [`src/${layer}/**`],
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
}

export default defineConfig(
  globalIgnores(["dist", "demo-dist", "test-results"]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", ignoreRestSiblings: true },
      ],
    },
  },
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["**/*.tsx", "src/{react,devtools}/**", "demo/**/*.ts"],
    extends: [reactHooks.configs.flat.recommended],
  },
  {
    files: ["{src,demo}/**/*.{ts,tsx}"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts", ".tsx"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts", ".tsx"] },
      "import-x/resolver-next": [
        createNodeResolver({
          extensions: [".ts", ".tsx", ".js"],
          extensionAlias: { ".js": [".ts", ".tsx", ".js"] },
        }),
      ],
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  LAYERS.map(layerRule),
  {
    files: ["demo/**/*.{ts,tsx}"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "/src/", message: "Use the public entries, as a user would." }] },
      ],
    },
  },
  // Reading a getter for its effect on the cache is what many tests are about.
  {
    files: ["test/**"],
    rules: {
      "@typescript-eslint/no-unused-expressions": "off",
      "@typescript-eslint/no-explicit-any": "off",
    },
  },
);
