// Bundles the search engines and the stemmers as classic scripts, which a build copies into a site.
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { BuildOptions } from "rolldown";

const table = pathToFileURL("lib/site/search/stemmers.js").href;
const { STEMMERS } = (await import(table)) as { STEMMERS: Record<string, string> };

const ENTRY = "\0entry";

/** A script whose value is one export of a module. See `valueScript` in search/scripts.ts. */
function script(name: string, module: string, exported: string, credit?: string): BuildOptions {
  const entry = `import { ${exported} } from ${JSON.stringify(module)}; document.currentScript.ssgValue = ${exported};`;
  return {
    input: ENTRY,
    platform: "browser",
    transform: { target: "es2023" },
    plugins: [
      { name: "entry", resolveId: (id) => (id === ENTRY ? id : null), load: (id) => (id === ENTRY ? entry : null) },
    ],
    output: {
      file: `lib/browser/${name}.js`,
      format: "iife",
      strict: true,
      minify: true,
      postBanner: credit && `/*! ${credit} */`,
    },
  };
}

function engine(name: string): BuildOptions {
  return script(name, path.resolve(`lib/site/search/browser/${name}.js`), "createEngine");
}

function stemmer(language: string): BuildOptions {
  return script(`stemmer-${language}`, `@orama/stemmers/${language}`, "stemmer", "@orama/stemmers, Apache License 2.0");
}

// The English one of @orama/stemmers cuts "connection" to "connec", and so parts it from "connect".
const english = script("stemmer-english", "stemmer", "stemmer", "stemmer, (c) Titus Wormer, MIT License");

export const browserScripts: BuildOptions[] = [
  engine("engine"),
  engine("pagefind-engine"),
  english,
  ...[...new Set(Object.values(STEMMERS))].map(stemmer),
];
