import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const LAYERS = ["vision", "designs", "bitstreams", "drivers", "main", "renderer", "tests", "benchmarks"];

/** The import rule of docs/architecture.md for one top-level folder. */
function layer(name, { may = [], typesOnly = [], patterns = [] } = {}) {
  const into = (other) => `^(\\.\\./)+${other}/`;
  const barred = LAYERS.filter((other) => other !== name && !may.includes(other) && !typesOnly.includes(other));
  const all = [
    ...barred.map((other) => ({ regex: into(other), message: `${name}/ may not import ${other}/.` })),
    ...typesOnly.map((other) => ({
      regex: into(other),
      allowTypeImports: true,
      message: `${name}/ may import only types from ${other}/.`,
    })),
    ...patterns,
  ];
  return { files: [`${name}/**`], rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns: all }] } };
}

const noNode = { regex: "^node:", message: "This folder runs without Node." };
const noHosts = {
  regex: "^(\\.\\.?/)+hosts/",
  message: "Only a host may import main/hosts/. Move what is shared out of it.",
};
const UNDER_MAIN = ["vision", "designs", "bitstreams", "drivers"];
const hostGlobals = Object.keys({ ...globals.node, ...globals.browser }).filter(
  (name) => !(name in globals.builtin) && name !== "WebAssembly",
);

export default defineConfig(
  { ignores: ["dist", "release", "vision/kernels/generated", "test-results"] },
  { files: ["**/*.{js,ts,tsx,cts}"], extends: [js.configs.recommended, tseslint.configs.strict] },
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["{benchmarks,bitstreams,designs,drivers,main,renderer,scripts,vision}/**/*.{ts,tsx,cts}"],
    ignores: ["vision/kernels/assembly/**"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] } },
  // A check takes its types from the list that it stands in.
  { files: ["designs/*/checks.ts"], rules: { "@typescript-eslint/explicit-module-boundary-types": "off" } },
  { files: ["tests/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  { files: ["renderer/**/*.{ts,tsx}"], extends: [reactHooks.configs.flat.recommended] },
  { files: ["{vision,designs}/**/*.ts"], rules: { "no-restricted-globals": ["error", ...hostGlobals] } },
  ...[
    layer("vision", { patterns: [noNode] }),
    layer("designs", { patterns: [noNode] }),
    layer("bitstreams"),
    layer("drivers"),
    layer("main", { may: UNDER_MAIN }),
    { ...layer("main", { may: UNDER_MAIN, patterns: [noHosts] }), ignores: ["main/hosts/**"] },
    layer("renderer", { may: ["vision"], typesOnly: ["main"], patterns: [noNode] }),
  ].map((config) => ({ ...config, files: config.files.map((folder) => `${folder}/*.{ts,tsx,cts}`) })),
);
