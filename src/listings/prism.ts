// Loads Prism's grammars. They change one another as they load, so each language gets a Prism of its own.
import { readFileSync } from "node:fs";
import { cached, once, require } from "../base/lazy.js";

export type Prism = typeof import("prismjs");

export interface Highlighter {
  prism: Prism;
  language: string;
}

interface Component {
  alias?: string | string[];
  require?: string | string[];
}

// File extensions and fence names that Prism has no alias for.
const OTHER_NAMES: Record<string, string> = {
  bash: "zsh ksh",
  batch: "bat cmd",
  c: "h",
  clojure: "clj cljs",
  cpp: "c++ cc cxx hh hpp hxx ino",
  csharp: "c# csx",
  elixir: "ex exs",
  erlang: "erl",
  fsharp: "fs f#",
  go: "golang",
  graphql: "gql",
  hcl: "tf",
  javascript: "mjs cjs node",
  json: "jsonc",
  julia: "jl",
  makefile: "make mk",
  markup: "htm vue svelte",
  ocaml: "ml mli",
  perl: "pl pm",
  powershell: "ps1",
  protobuf: "proto",
  python: "pyi pyw python3",
  rust: "rs",
  "shell-session": "console",
  twig: "njk nunjucks",
  typescript: "mts cts",
};

// Languages that are often embedded in another, or that embed it.
const COMPANIONS: Record<string, string[]> = { markup: ["css", "javascript"] };

const components = once(
  () => (require("prismjs/components.json") as { languages: Record<string, Component> }).languages,
);
const highlighters = new Map<string, Highlighter>();

const languagesByName = once(() => {
  const names = new Map<string, string>();
  for (const [language, { alias = [] }] of Object.entries(components())) {
    for (const name of [language, alias, OTHER_NAMES[language]?.split(" ") ?? []].flat()) names.set(name, language);
  }
  names.delete("meta");
  return names;
});

export function highlighterFor(name: string): Highlighter | undefined {
  const language = name && languagesByName().get(name.toLowerCase());
  return language ? cached(highlighters, language, () => load(language)) : undefined;
}

/** The name by which a file's language is known, or "". */
export function languageOfFile(file: string): string {
  const name = file.slice(file.lastIndexOf("/") + 1).toLowerCase();
  const whole = name === "go.mod" ? "go-module" : (/^(?:dockerfile|makefile)(?=\.)/.exec(name)?.[0] ?? name);
  return languagesByName().get(whole) ?? languagesByName().get(name.slice(name.lastIndexOf(".") + 1)) ?? "";
}

function load(language: string): Highlighter {
  const sourceOf = (name: string): string =>
    readFileSync(require.resolve(`prismjs/components/prism-${name}.js`), "utf8");
  // The parameters hide the globals through which Prism would share itself.
  const prism = new Function(
    "window",
    "module",
    "global",
    "WorkerGlobalScope",
    `${sourceOf("core")}\nreturn Prism;`,
  )() as Prism;
  const loaded = new Set<string>();
  const add = (name: string): void => {
    if (loaded.has(name)) return;
    loaded.add(name);
    for (const needed of [components()[name]?.require ?? []].flat()) add(needed);
    new Function("Prism", sourceOf(name))(prism);
  };
  for (const name of [language, ...(COMPANIONS[language] ?? [])]) add(name);
  return { prism, language };
}
