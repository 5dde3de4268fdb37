// mkdocstrings's "::: shop.Cart", perhaps in a heading, with its options in the indented YAML below it.
import { SiteError, warning } from "../../base/diagnostics.js";
import type { Edit } from "../../base/edits.js";
import { once } from "../../base/lazy.js";
import type { MappedText } from "../../base/mapped-text.js";
import { isRecord } from "../../base/values.js";
import { withoutSilenced } from "../../project/config/silencing.js";
import type { Mkdocstrings } from "../../project/dialects/dialect.js";
import { optionsIn, optionsPassedOver } from "../../project/dialects/mkdocs/mkdocstrings.js";
import { parseTaggedYaml } from "../../project/input/structured.js";
import { CodeRegions } from "../markdown/code-regions.js";
import type { Syntax } from "../markdown/extension.js";
import type { Reader } from "../reader/reader.js";
import type { PageRun } from "../reader/run.js";
import { holdCall } from "./calls.js";

const DIRECTIVE = /^([ \t>]*)(?:(#{1,6}) *)?::: ?([\p{L}_][\p{L}\d_.]*)[ \t]*$/gmu;
const QUOTE_MARKS = /^[ \t>]*>/gm;
/** What may follow a blank line and still belong to the directive. */
const FIRST_KEY = /^\s*(?:options|handler):/;

export function directiveEdits(run: PageRun, mapped: MappedText, syntax: Syntax, plugin: Mkdocstrings): Edit[] {
  const { reader, slots } = run;
  const { text } = mapped;
  const code = new CodeRegions(mapped, { ...syntax, isEvaluated: false });
  const edits: Edit[] = [];
  // In a block quote, the marks count as indentation.
  const unquoted = once(() => text.replace(QUOTE_MARKS, (marks) => " ".repeat(marks.length)));
  for (const { 0: line, 1: indent = "", 2: marks, 3: name = "", index } of text.matchAll(DIRECTIVE)) {
    const start = index + indent.length;
    const leaf = code.leafAt(start);
    // A line that lies in no block has opened a callout, as "::: tip" may.
    if (!leaf || leaf.kind === "code" || leaf.kind === "verbatim" || (leaf.kind === "html" && leaf.closer)) continue;
    const lines = indent.includes(">") ? unquoted() : text;
    const end = endOfOptions(lines, index + line.length, indent.length);
    const at = mapped.positionAt(start);
    let shown: string;
    reader.at = at;
    try {
      const options = optionsOf(reader, lines.slice(index + line.length, end), plugin);
      if (marks) options.heading_level = marks.length;
      shown = holdCall(reader, slots, { spelling: "directive", name, options, at });
    } catch (thrown) {
      shown = slots.add({ text: "", html: givenUp(reader, name, thrown), isBlock: true });
    }
    edits.push({ start, end, text: `${shown}\n` });
  }
  return edits;
}

/** Warns that a directive cannot be followed, and gives what stands in its place. */
export function givenUp(reader: Reader, name: string, thrown: unknown): string {
  if (!(thrown instanceof SiteError)) throw thrown;
  reader.warn("foreign-syntax", `\`::: ${name}\` gives no reference: ${thrown.message}`, thrown.hint);
  return `<p><code>::: ${name}</code></p>`;
}

function endOfOptions(text: string, start: number, indent: number): number {
  let end = start;
  const lines = /\n(.*)/y;
  lines.lastIndex = start;
  for (let found = lines.exec(text); found; found = lines.exec(text)) {
    const line = (found[1] ?? "").replace(/^\t/, "    ");
    if (!line.trim()) continue;
    const followsBlank = found.index > end;
    if (line.search(/\S/) < indent + 2 || (end === start && followsBlank && !FIRST_KEY.test(line))) break;
    end = lines.lastIndex;
  }
  return end;
}

function optionsOf(reader: Reader, yaml: string, plugin: Mkdocstrings): Record<string, unknown> {
  const source = { name: "", path: "", text: yaml.replace(/^\t/gm, "    ") };
  const written = yaml.trim() ? (parseTaggedYaml(source, (_, value) => value) ?? {}) : {};
  if (!isRecord(written)) throw new SiteError("config", "the indented lines below it are not options");
  const handler = written.handler ?? plugin.handler;
  if (handler !== "python") {
    const hint = 'for TypeScript and Go, write {{ api("name") }} in a page with "template: true"';
    throw new SiteError("config", `ssg has mkdocstrings's Python handler only, and not "${handler}"`, { hint });
  }
  const options = optionsIn(written);
  warnOfPassedOver(reader, options, plugin);
  return options;
}

/** The warning stands at the config, so that an option that many pages have is named once. It lists those pages. */
function warnOfPassedOver(reader: Reader, options: Record<string, unknown>, plugin: Mkdocstrings): void {
  const named = optionsPassedOver(plugin.options);
  const page = reader.at?.source.name ?? "";
  for (const option of optionsPassedOver(options).filter((name) => !named.includes(name))) {
    const hint = 'the entries are shown without it. If that will do, list "foreign-config" under "check.ignore"';
    const found = warning("foreign-config", plugin.at, `ssg passes over mkdocstrings's option ${option}`, hint);
    reader.diagnostics.push(...withoutSilenced([{ ...found, pages: [page] }], reader.context.config.settings));
  }
}
