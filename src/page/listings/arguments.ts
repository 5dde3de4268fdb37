// The arguments of code(), diff(), output() and file(), in either spelling.
import { SiteError } from "../../base/diagnostics.js";
import { type ListingOptions, Pattern, parseOptions } from "../../code/snippets/options.js";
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

export const SELECTOR_KEYS: readonly string[] = ["lines", "from", "to", "region", "symbol"];

export function readCall(name: string, { positional, named }: Arguments, fileCount: number): Call {
  const files = positional.slice(0, fileCount);
  if (files.length < fileCount || files.some((file) => typeof file !== "string" || file === "")) {
    const wanted = fileCount > 1 ? "two files' names" : "a file's name";
    throw new SiteError("arguments", `${name} needs ${wanted}, in quotes`);
  }
  const options = parseOptions(named);
  return { name, files: (files as string[]).map(withSlashes), rest: positional.slice(fileCount), options };
}

export function refuseRest({ name, rest }: Call): void {
  if (!rest.length) return;
  throw new SiteError("arguments", `${name} does not take the argument ${JSON.stringify(rest[0])}`, {
    hint: 'give options by name, as in lines="1-4" or symbol="main"',
  });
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
    .filter(([key]) => SELECTOR_KEYS.includes(key))
    .map(([key, value]) => `${key}=${written(value)}`);
  return [name, ...files, ...rest.map(written), ...selectors].join(" ");
}
