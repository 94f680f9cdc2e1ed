import js from "@eslint/js";
import globals from "globals";

// Tests run in Node, and hand some of their functions to the browser.
export default [js.configs.recommended, { languageOptions: { globals: { ...globals.node, ...globals.browser } } }];
