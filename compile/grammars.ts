// Copies tree-sitter and its grammars into lib/, so that users install neither package. Gzipped, the grammars take a
// tenth of their 22 MB.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { copyLicence } from "./licences.js";

const FOLDER = "lib/grammars";
const VS_CODE = "node_modules/@vscode/tree-sitter-wasm";
/** VS Code's package has no C. */
const C = "node_modules/tree-sitter-c";

export function copyGrammars(): void {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  // The parser is CommonJS, and looks for its WebAssembly beside itself.
  copyFileSync(`${VS_CODE}/wasm/tree-sitter.js`, `${FOLDER}/tree-sitter.cjs`);
  copyFileSync(`${VS_CODE}/wasm/tree-sitter.wasm`, `${FOLDER}/tree-sitter.wasm`);
  for (const file of [...grammarsIn(`${VS_CODE}/wasm`), ...grammarsIn(C)]) {
    writeFileSync(`${FOLDER}/${path.basename(file)}.gz`, gzipSync(readFileSync(file)));
  }
  copyLicence(VS_CODE);
  copyLicence(C);
}

function grammarsIn(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => name.startsWith("tree-sitter-") && name.endsWith(".wasm"));
  return names.map((name) => path.join(folder, name));
}
