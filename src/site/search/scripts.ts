// The classic scripts that search runs in the browser. Unlike modules, they load from file:// too.
import { readFileSync } from "node:fs";
import { once } from "../../base/lazy.js";

/** Where a script leaves its value. The search box takes it from there once the script has loaded. */
const VALUE = "document.currentScript.ssgValue";

/** Compiled modules, each after those that it imports. They share one scope, so their names must differ. */
const ENGINE_MODULES = [
  "shared/terms",
  "shared/sections",
  "shared/format",
  "browser/index-reader",
  "browser/query",
  "browser/matching",
  "browser/ranking",
  "browser/excerpts",
  "browser/engine",
];

/** The names that @orama/stemmers gives the languages. */
const STEMMERS: Record<string, string> = {
  ar: "arabic",
  bg: "bulgarian",
  da: "danish",
  de: "german",
  el: "greek",
  es: "spanish",
  fi: "finnish",
  fr: "french",
  ga: "irish",
  hi: "indian",
  hu: "hungarian",
  hy: "armenian",
  id: "indonesian",
  it: "italian",
  lt: "lithuanian",
  nb: "norwegian",
  ne: "nepali",
  nl: "dutch",
  nn: "norwegian",
  no: "norwegian",
  pt: "portuguese",
  ro: "romanian",
  ru: "russian",
  sr: "serbian",
  sv: "swedish",
  ta: "tamil",
  tr: "turkish",
  uk: "ukrainian",
};

const IMPORT_LINE = /^import .*\n/gm;
const COMMENT_LINES = /^ *(?:\/\/.*|\/\*\*[\s\S]*?\*\/)\n/gm;
const EXPORT_KEYWORD = /\bexport (?=(?:async )?function |const |class )/g;

export const engineScript: () => string = once(() => linked(ENGINE_MODULES));
export const pagefindEngineScript: () => string = once(() => linked(["browser/pagefind-engine"]));

export function valueScript(json: string): string {
  return asAscii(`${VALUE}=${json};\n`);
}

/** A language without a stemmer gets that of English, for the English words in its pages. */
export function stemmerScript(language: string): string {
  const name = STEMMERS[language.split("-")[0] as string];
  // The English one of @orama/stemmers cuts "connection" to "connec", and so parts it from "connect".
  const [library, credit] = name
    ? [`@orama/stemmers/${name}`, "@orama/stemmers, Apache License 2.0"]
    : ["stemmer", "stemmer, (c) Titus Wormer, MIT License"];
  return `/*! ${credit} */\n${scriptOf(readFileSync(new URL(import.meta.resolve(library)), "utf8"), "stemmer")}`;
}

/** One script of several modules. Its value is the `createEngine` of the last. */
function linked(modules: readonly string[]): string {
  const sources = modules.map((name) => readFileSync(new URL(`./${name}.js`, import.meta.url), "utf8"));
  return scriptOf(sources.join(""), "createEngine");
}

function scriptOf(source: string, exported: string): string {
  const body = source.replaceAll("\r\n", "\n").replace(IMPORT_LINE, "").replace(COMMENT_LINES, "");
  return asAscii(`${VALUE}=(()=>{"use strict";\n${body.replace(EXPORT_KEYWORD, "")}\nreturn ${exported}})();\n`);
}

/** So that it means the same in whatever encoding a page or a server names. */
function asAscii(script: string): string {
  if (Buffer.byteLength(script) === script.length) return script;
  return script.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
