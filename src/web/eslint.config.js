import js from "@eslint/js";
import typescript from "typescript-eslint";

// It runs from the repository's root. tsc finds the names that are not defined.
export default [
  js.configs.recommended,
  ...typescript.configs.strict,
  { rules: { "no-undef": "off", eqeqeq: "error", "no-restricted-properties": ["error", { property: "innerHTML" }, { property: "insertAdjacentHTML" }] } },
];
