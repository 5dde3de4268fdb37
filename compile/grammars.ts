// VS Code's package of grammars has no C. That grammar's own package is large and builds an addon, so one file is taken.
import { copyFileSync, mkdirSync } from "node:fs";
import { copyLicence } from "./licences.js";

export function copyGrammars(): void {
  mkdirSync("lib/grammars", { recursive: true });
  copyFileSync("node_modules/tree-sitter-c/tree-sitter-c.wasm", "lib/grammars/tree-sitter-c.wasm");
  copyLicence("node_modules/tree-sitter-c");
}
