// Loads Prism's grammars. They change one another as they load, so each language gets a Prism of its own.
import { readFileSync } from "node:fs";
import type { Grammar } from "prismjs";
import { cached, once, require } from "../../base/lazy.js";
import { FILE_NAMES, OTHER_NAMES } from "./language-names.js";

export type Prism = typeof import("prismjs");

export interface Highlighter {
  prism: Prism;
  language: string;
}

interface Component {
  alias?: string | string[];
  require?: string | string[];
}

// Languages that are often embedded in another, or that embed it.
const COMPANIONS: Record<string, string[]> = { markup: ["css", "javascript"] };

// Prism has no grammar for a session with Python's prompt, so one is made from Python's.
const PYTHON_SESSION = "pycon";

/** Files that take a suffix of any kind, as Dockerfile.dev and .env.local do. */
const FILE_STEMS: readonly string[] = ["containerfile", "dockerfile", "env", "jenkinsfile", "makefile"];

/** Suffixes that leave a file the language it had, as in config.h.in or settings.toml.example. */
const NEUTRAL_SUFFIXES: readonly string[] = ["bak", "dist", "example", "in", "orig", "sample", "template", "tmpl"];

const components = once(
  () => (require("prismjs/components.json") as { languages: Record<string, Component> }).languages,
);
const highlighters = new Map<string, Highlighter>();

const languagesByName = once(() => {
  const names = byName(OTHER_NAMES).set(PYTHON_SESSION, PYTHON_SESSION);
  for (const [language, { alias = [] }] of Object.entries(components())) {
    for (const name of [language, alias].flat()) names.set(name, language);
  }
  names.delete("meta");
  return names;
});
const languagesByFileName = once(() => byName(FILE_NAMES));

function byName(table: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(table).flatMap(([language, names]) => names.split(" ").map((name) => [name, language])),
  );
}

/** A fence may name a file in place of a language, as in ```Gemfile. */
export function highlighterFor(name: string): Highlighter | undefined {
  const language = name && (languagesByName().get(name.toLowerCase()) ?? languageOfFile(name));
  return language ? cached(highlighters, language, () => load(language)) : undefined;
}

/** The name by which a file's language is known, or "". */
export function languageOfFile(file: string): string {
  const name = file.slice(file.lastIndexOf("/") + 1).toLowerCase();
  const parts = name.replace(/^\./, "").split(".");
  while (parts.length > 1 && NEUTRAL_SUFFIXES.includes(parts.at(-1) as string)) parts.pop();
  const [stem = "", extension = ""] = [parts[0], parts.at(-1)];
  const ofName = languagesByFileName().get(parts.join(".")) ?? languagesByName().get(extension);
  if (ofName || !FILE_STEMS.includes(stem)) return ofName ?? "";
  return languageOfFile(stem);
}

function loadPythonSession(): Highlighter {
  const { prism } = load("python");
  const prompt = /^(?:>>>|\.\.\.)(?= |$)/m;
  prism.languages[PYTHON_SESSION] = {
    // A statement starts at ">>>" and goes on over the lines that start with "...". The rest is what Python printed.
    statement: {
      pattern: /^>>>(?= |$).*(?:\n\.\.\.(?= |$).*)*/m,
      inside: { prompt: { pattern: prompt, alias: "comment" }, rest: prism.languages.python },
    },
  } as Grammar;
  return { prism, language: PYTHON_SESSION };
}

function load(language: string): Highlighter {
  if (language === PYTHON_SESSION) return loadPythonSession();
  const sourceOf = (name: string): string =>
    readFileSync(require.resolve(`prismjs/components/prism-${name}.js`), "utf8");
  // The parameters hide the globals through which Prism would share itself.
  const globals = ["window", "module", "global", "WorkerGlobalScope"];
  const prism = new Function(...globals, `${sourceOf("core")}\nreturn Prism;`)() as Prism;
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
