// Sphinx's directives that hold code. reStructuredText and MyST have the same ones.
import type { Position } from "../../../base/source.js";
import { type DocLine, trimmed } from "../../../code/packages/doc-lines.js";
import type { FenceRecord } from "../../reader/reader.js";
import { fenceOfLines } from "../fence.js";

/** By directive: its language, where its argument is none. */
const LANGUAGES = new Map([
  ["code", ""],
  ["code-block", ""],
  ["code-cell", ""],
  ["sourcecode", ""],
  ["doctest", "pycon"],
  ["testsetup", "python"],
  ["testcode", "python"],
  ["testoutput", "output"],
]);
const HOLDS_NO_PROSE = /^(?:raw|math|parsed-literal|graphviz|mermaid|productionlist|toctree|csv-table|ipython)$/;
/** It gives the name of the exception, without its module. */
const TRACEBACK = /^Traceback .*\n(?:\W.*\n)*(?:\w+\.)*(\w+)/;
const OPTION = /^:([\w-]+):(?: +(.*))?$/;
const YAML_KEY = /^([\w-]+):(?: +(.*))?$/;

export function holdsProse(directive: string): boolean {
  return !LANGUAGES.has(directive) && !HOLDS_NO_PROSE.test(directive);
}

/** Undefined for a directive that holds no code. `word` is its argument. `body` is at the margin, and starts with the options. */
export function fenceOfDirective(at: Position, name: string, word: string, body: DocLine[]): FenceRecord | undefined {
  const language = LANGUAGES.get(name);
  if (language === undefined) return undefined;
  const { written, code } = withoutOptions(body);
  const options = new Map<string, string>();
  // ssg's own marks are classes, which Sphinx accepts and passes on: ":class: test".
  for (const word of written.get("class")?.match(/[\w-]+/g) ?? []) options.set(word, "");
  const tags = `${written.get("tags")} ${written.get("options")}`;
  const isForOldPython = /^\s*<|==/.test(written.get("pyversion") ?? "");
  if (written.has("skipif") || isForOldPython || /skip-execution|\+SKIP/.test(tags)) options.set("ignore", "");
  else if (tags.includes("raises-exception")) options.set("test", "xfail");
  else if (name === "testcode" || name === "testsetup") options.set("test", "");
  if (written.has("caption")) options.set("title", written.get("caption") ?? "");
  if (language) options.set("doctest", written.get("options") ?? "");
  const fence = fenceOfLines(at, { language: language || word, options }, trimmed(code));
  return name === "code-cell" ? { ...fence, presumed: "python" } : fence;
}

/** A `testoutput` belongs to the `testcode` before it, whatever prose lies between. A traceback says that it fails. */
export function withTestOutputs(fences: readonly FenceRecord[]): FenceRecord[] {
  const isOutput = (one?: FenceRecord): boolean => one?.language === "output" && one.options.has("doctest");
  const raisedIn = (one?: FenceRecord): string | undefined =>
    isOutput(one) ? TRACEBACK.exec(one?.code ?? "")?.[1] : undefined;
  return fences.flatMap((fence, index) => {
    if (isOutput(fence)) return raisedIn(fence) ? [] : { ...fence, followsFence: true };
    const raised = raisedIn(fences[index + 1]);
    return raised ? { ...fence, options: new Map([...fence.options, ["fails", raised]]) } : fence;
  });
}

/** MyST may also write them as YAML, between two lines of dashes. */
function withoutOptions(body: DocLine[]): { written: Map<string, string>; code: DocLine[] } {
  const written = new Map<string, string>();
  const endOfYaml = body[0]?.text === "---" ? body.findIndex(({ text }, index) => index > 0 && text === "---") : -1;
  let key: string | undefined;
  let end = endOfYaml < 0 ? 0 : 1;
  for (; end < body.length && end !== endOfYaml; end++) {
    const { text } = body[end] as DocLine;
    const [, name, value = ""] = (endOfYaml < 0 ? OPTION : YAML_KEY).exec(text) ?? [];
    const goesOn = key !== undefined && (endOfYaml >= 0 || /^:?\s+\S/.test(text));
    if (!name && !goesOn) break;
    key = name ?? key ?? "";
    written.set(key, name ? value : `${written.get(key)} ${text.trim()}`);
  }
  return { written, code: body.slice(endOfYaml < 0 ? end : endOfYaml + 1) };
}
