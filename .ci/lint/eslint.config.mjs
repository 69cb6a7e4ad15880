import js from "@eslint/js";
import globals from "globals";

// The dashboard's files are joined into one script, and share these names.
const shared = ["echarts", "Store", "Ui", "Charts", "Trends", "Fits", "Diagnostics"];

export default [js.configs.recommended, {
  languageOptions: {sourceType: "script", globals: {...globals.browser, ...Object.fromEntries(shared.map((name) => [name, "readonly"]))}},
  rules: {
    "no-redeclare": ["error", {builtinGlobals: false}],
    "no-unused-vars": ["error", {vars: "local"}],
    "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({property, message: "Users' text must stay text."}))],
    "eqeqeq": "error",
    "no-eval": "error",
    "no-var": "error",
    "prefer-const": "error",
  },
}];
