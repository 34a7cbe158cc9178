import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "test-results"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["site/**"],
    languageOptions: { sourceType: "script", globals: { RELEASE: "readonly", wasm_bindgen: "readonly" } },
  },
];
