// The classic scripts that search runs in the browser. Unlike modules, they load from file:// too.
// compile/browser-scripts.ts bundles them.
import { readFileSync } from "node:fs";
import path from "node:path";
import { PACKAGE_FOLDER } from "../../base/paths.js";
import { unicodeEscape } from "../../base/text.js";
import { stemmerOf } from "./stemmers.js";

export const engineScript = (): string => bundled("engine");
export const pagefindEngineScript = (): string => bundled("pagefind-engine");
export const stemmerScript = (language: string): string => bundled(`stemmer-${stemmerOf(language)}`);

/** A script leaves its value on its own element. The search box takes it from there once the script has loaded. */
export function valueScript(json: string): string {
  return asAscii(`document.currentScript.ssgValue=${json};\n`);
}

function bundled(name: string): string {
  return asAscii(readFileSync(path.join(PACKAGE_FOLDER, "lib/browser", `${name}.js`), "utf8"));
}

/** So that it means the same in whatever encoding a page or a server names. */
function asAscii(script: string): string {
  if (Buffer.byteLength(script) === script.length) return script;
  return script.replace(/[\u0080-\uffff]/g, unicodeEscape);
}
