// The arguments of code(), diff(), output(), file() and download(), in either spelling.
import { SiteError } from "../../base/diagnostics.js";
import { type ListingOptions, type OptionName, Pattern, parseOptions } from "../../code/snippets/options.js";
import { withSlashes } from "../reader/reader.js";
import type { Display } from "./request.js";

/** As a template gives them. */
export interface Arguments {
  positional: unknown[];
  named: [key: string, value: unknown][];
}

export interface Call {
  name: string;
  files: string[];
  /** What follows the files, apart from the options. */
  rest: unknown[];
  options: ListingOptions;
}

type Callee = "code" | "diff" | "output" | "file" | "download";

export const SELECTOR_KEYS: readonly OptionName[] = ["lines", "from", "to", "region", "symbol"];
const SELECTING: readonly OptionName[] = [...SELECTOR_KEYS, "dedent", "doc", "lang"];
const SHOWING: readonly OptionName[] = ["highlight", "numbers", "title"];

/** Those that each function has a use for. */
const OPTIONS: Record<Callee, OptionName[]> = {
  code: [...SELECTING, ...SHOWING, "rev"],
  diff: [...SELECTING, ...SHOWING, "rev", "context"],
  output: [...SELECTING, ...SHOWING],
  file: [...SELECTING, "rev"],
  download: ["rev", "title"],
};

export function readCall(name: Callee, { positional, named }: Arguments, fileCount: number): Call {
  const files = positional.slice(0, fileCount);
  if (files.length < fileCount || files.some((file) => typeof file !== "string" || file === "")) {
    const wanted = fileCount > 1 ? "two files' names" : name === "download" ? "a folder's name" : "a file's name";
    const hint = fileCount > 1 ? 'or name two folders, or one path and two revisions: rev="A..B"' : undefined;
    throw new SiteError("arguments", `${name} needs ${wanted}, in quotes`, { hint });
  }
  const options = parseOptions(named, name, OPTIONS[name]);
  return { name, files: (files as string[]).map(withSlashes), rest: positional.slice(fileCount), options };
}

export function refuseRest({ name, rest }: Call): void {
  if (!rest.length) return;
  const hint = 'give options by name, as in lines="1-4" or symbol="main"';
  throw new SiteError("arguments", `${name} does not take the argument ${JSON.stringify(rest[0])}`, { hint });
}

/** For options that the function knows, but that would do nothing in this call. */
export function refuseOptions({ options }: Call, keys: readonly OptionName[], reason: string, hint?: string): void {
  const key = keys.find((one) => one in options);
  if (key) throw new SiteError("arguments", `"${key}" has no effect ${reason}`, { hint });
}

/** The caption is the files as the author named them, unless a title is given. */
export function displayOf({ files, options }: Call): Display {
  const title = options.title ?? files.map((name) => name.replace(/^(?:\.{0,2}\/)+/, "")).join(" → ");
  return { title, language: options.lang, isNumbered: options.numbers, highlight: options.highlight };
}

/** "code a.go symbol=main" */
export function describeCall({ name, files, rest, options }: Call): string {
  const written = (value: unknown): string => (value instanceof Pattern ? `/${value.source}/` : String(value));
  const selectors = Object.entries(options)
    .filter(([key]) => key === "rev" || SELECTOR_KEYS.includes(key as OptionName))
    .map(([key, value]) => `${key}=${written(value)}`);
  return [name, ...files, ...rest.map(written), ...selectors].join(" ");
}
