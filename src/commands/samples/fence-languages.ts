// The names by which a fence may give one language, and the extension that its tools ask of a file.

// By extension. The shells are left apart: many authors write "sh" for what must not be run, and "bash" for what may.
const NAMES: Record<string, string[]> = {
  clj: ["clojure"],
  cpp: ["c++", "cxx", "cc"],
  cs: ["csharp", "c#"],
  erl: ["erlang"],
  exs: ["elixir"],
  fsx: ["fsharp", "f#"],
  go: ["golang"],
  hs: ["haskell"],
  jl: ["julia"],
  js: ["javascript"],
  kt: ["kotlin"],
  ml: ["ocaml"],
  pl: ["perl"],
  ps1: ["powershell", "pwsh"],
  py: ["python", "python3", "py3"],
  rb: ["ruby"],
  rkt: ["racket"],
  rs: ["rust"],
  scm: ["scheme"],
  ts: ["typescript"],
  yml: ["yaml"],
};

const EXTENSIONS = new Map(
  Object.entries(NAMES).flatMap(([extension, names]) => names.map((name) => [name, extension])),
);

export function isSameLanguage(one: string, other: string): boolean {
  return shortNameOf(one) === shortNameOf(other);
}

/** The name of the temporary file that holds a fence. */
export function fileNameFor(language: string): string {
  return `sample.${shortNameOf(language).replace(/\W/g, "") || "txt"}`;
}

function shortNameOf(language: string): string {
  return EXTENSIONS.get(language.toLowerCase()) ?? language.toLowerCase();
}
