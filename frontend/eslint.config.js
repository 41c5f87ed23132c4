import js from "@eslint/js";
import i18next from "eslint-plugin-i18next";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** A feature imports only from those in earlier rows, and only what their `index.ts` offers. */
const FEATURES = [
  ["exports", "graph", "notifications"],
  ["accounts", "clashes"],
  ["projects"],
  ["downstream", "editing", "imports", "releases"],
  ["branches", "compare", "conflicts", "neighbours", "view"],
  ["print", "reviews"],
  ["demo", "merging"],
  ["history"],
  ["trains"],
  ["grid", "network", "planning"],
  ["analysis", "repair", "tracks"],
  ["possessions", "variants"],
  ["studio"],
];

function mayImport(folders, features) {
  const regex = `^@/features/(?!(${features.join("|")})(/testing)?$)`;
  return {
    files: folders.map((folder) => `src/${folder}/**/*.{ts,tsx}`),
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex, message: "See FEATURES in eslint.config.js." }] },
      ],
    },
  };
}

export default defineConfig(
  { ignores: ["src/api/schema.d.ts"] },
  js.configs.recommended,
  typescript.configs.recommended,
  reactHooks.configs.flat.recommended,
  mayImport(["api", "timetable", "ui"], []),
  FEATURES.map((row, index) =>
    mayImport(
      row.map((name) => `features/${name}`),
      FEATURES.slice(0, index).flat(),
    ),
  ),
  {
    files: ["src/**/*.tsx"],
    plugins: { i18next },
    rules: {
      "no-restricted-syntax": [
        "error",
        { selector: "CallExpression[callee.object.name='api']", message: "Requests belong in queries.ts." },
      ],
      "i18next/no-literal-string": [
        "error",
        {
          mode: "jsx-only",
          "jsx-attributes": { include: ["label", "title", "placeholder", "description", "aria-label"] },
          callees: { exclude: [".*"] },
          "object-properties": { include: ["label", "title", "message"] },
          words: { exclude: ["[^A-Za-z]+"] },
        },
      ],
    },
  },
);
