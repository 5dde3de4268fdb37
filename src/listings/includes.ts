// Expands mdBook's {{#include path:selector}}. Code goes into slots; Markdown is spliced in and may include more.
import path from "node:path";
import { SiteError } from "../base/diagnostics.js";
import { cached } from "../base/lazy.js";
import { type MappedText, TextBuilder } from "../base/mapped-text.js";
import { lastAtOrBefore, lineStarts, locate, type Position, type Source } from "../base/source.js";
import { PAGE_EXTENSION } from "../content/addresses.js";
import { type CodeRegion, CodeRegions } from "../markdown/code-regions.js";
import type { Slots } from "../markdown/slots.js";
import { FatalPageError, type Reader, withSlashes } from "../reader/reader.js";
import { selectForInclude } from "../snippets/by-anchor.js";
import type { Line, Snippet } from "../snippets/lines.js";

const DIRECTIVE = /(\\?)\{\{[ \t]*#(include|rustdoc_include|playground|title)(?![\w-])([^{}\n]{0,4096})\}\}/g;
const CONTAINER_PREFIX = /^(?:[ \t>]|[-*+] |\d{1,9}[.)] )*$/;
const startsOfLines = new WeakMap<Source, number[]>();

interface Expansion {
  reader: Reader;
  slots: Slots;
  isMarkdown: boolean;
  output: TextBuilder;
}

/** Text being expanded: a page, or what an include selected. */
interface Level {
  mapped: MappedText;
  /** The includes that led here, as "file:selector". */
  chain: string[];
  /** What each new line needs to stay in the list or quote around the include. */
  indent: string;
}

interface Included {
  file: string;
  /** As in `chain`. */
  label: string;
  snippet: Snippet;
  lines: Line[];
}

export function expandIncludes(mapped: MappedText, reader: Reader, slots: Slots, isMarkdown: boolean): MappedText {
  if (!mapped.text.includes("{{") || !/\{\{[ \t]*#/.test(mapped.text)) return mapped;
  const output = new TextBuilder();
  expand({ reader, slots, isMarkdown, output }, { mapped, chain: [mapped.positionAt(0).source.name], indent: "" });
  return output.build();
}

function expand(expansion: Expansion, level: Level): void {
  const { reader, output } = expansion;
  const { mapped } = level;
  const codeAt = codeFinder(mapped, expansion.isMarkdown);
  let copied = 0;
  for (const { 0: written, 1: backslash, 2: name = "", 3: argument = "", index } of mapped.text.matchAll(DIRECTIVE)) {
    copy(expansion, level, copied, index);
    const code = codeAt(index, copied);
    const lineSoFar = /(?:^|\n)([^\n]*)$/.exec(mapped.text.slice(Math.max(0, index - 200), index))?.[1] ?? "";
    copied = index + written.length;
    reader.at = mapped.positionAt(index);
    if (backslash || (name === "title" && code)) output.add(written.slice(backslash?.length), mapped, index, true);
    if (backslash || name === "title") continue;
    try {
      const included = select(reader, reader.at, name, argument.trim());
      if (code || name === "playground") {
        const placeholder = holdAsCode(expansion, included);
        const fence = `\n${level.indent}\`\`\``;
        output.add(code ? placeholder : `${fence}rust\n${level.indent}${placeholder}${fence}\n`, mapped, index);
      } else {
        const indent = CONTAINER_PREFIX.test(lineSoFar) ? lineSoFar.replace(/[^\t>]/g, " ") : "";
        splice(expansion, included, level.chain, level.indent + indent);
      }
    } catch (thrown) {
      if (thrown instanceof FatalPageError) throw thrown;
      // In a code span, an include of no file is far more likely to be shown than meant.
      const isExample = code === "span" && thrown instanceof SiteError && thrown.code === "missing-file";
      if (isExample)
        reader.warn(thrown.code, `${thrown.message}, so the include stays as text`, `write \\${written} to mean that`);
      else reader.report(thrown);
      output.add(isExample ? written : "", mapped, index, true);
    }
  }
  copy(expansion, level, copied, mapped.text.length);
}

/** Tells the kind of code at ascending offsets: Markdown's own, or the inside of a <pre>. */
function codeFinder(
  mapped: MappedText,
  isMarkdown: boolean,
): (offset: number, from: number) => CodeRegion["kind"] | undefined {
  const regions = isMarkdown ? new CodeRegions(mapped.text, (offset) => locate(mapped.positionAt(offset))) : undefined;
  const preTags = [...mapped.text.matchAll(isMarkdown ? /^[ \t]*<pre[\s>]|<\/pre>/gim : /<pre[\s>]|<\/pre>/gi)];
  const preStarts = preTags.map(({ index }) => index);
  let region: CodeRegion | undefined;
  return (offset, from) => {
    if (!region || offset >= region.end) region = regions?.at(offset, Math.max(from, region?.end ?? 0));
    const lastPreTag = preTags[lastAtOrBefore(preStarts, offset)]?.[0] ?? "/";
    return region?.kind ?? (lastPreTag.includes("/") ? undefined : "block");
  };
}

function copy({ output }: Expansion, { mapped, indent }: Level, start: number, end: number, isInert = false): void {
  const text = mapped.text.slice(start, end);
  let offset = start;
  for (const line of indent ? text.split(/(?<=\n)/) : [text]) {
    output.add(line.endsWith("\n") ? line + indent : line, mapped, offset, isInert);
    offset += line.length;
  }
}

function select(reader: Reader, at: Position, directive: string, argument: string): Included {
  // A playground's path may be followed by attributes.
  const [written = "", ...rest] = (directive === "playground" ? argument.replace(/\s.*/, "") : argument).split(":");
  const name = withSlashes(written.trim());
  const selector = rest.join(":").trim();
  if (!name) throw new SiteError("arguments", `{{#${directive}}} needs a path`);
  const { root, folders } = reader.context.config;
  const searched = name.startsWith("/") ? [folders.content, root] : [path.dirname(at.source.path)];
  const file = reader.find(searched, name);
  if (!file) throw reader.notFound("file", searched, name);
  const snippet = reader.readSnippet(file);
  const lines = selectForInclude(snippet, selector, directive === "rustdoc_include");
  const label = selector ? `${snippet.name}:${selector}` : snippet.name;
  return { file, label, snippet, lines };
}

function holdAsCode({ reader, slots }: Expansion, { label, snippet, lines }: Included): string {
  const text = lines.map((line) => line.text).join("\n");
  reader.spend(text.length, 1);
  reader.noteListing(() => `#include ${label}`, snippet, { lines });
  return slots.add({
    text,
    origin: { name: snippet.name, first: lines[0]?.number ?? 1, last: lines.at(-1)?.number ?? 1 },
  });
}

function splice(expansion: Expansion, { file, label, lines }: Included, chain: string[], indent: string): void {
  const { reader } = expansion;
  if (chain.includes(label)) {
    throw new SiteError("include-cycle", `this include never ends: ${[...chain, label].join(" -> ")}`);
  }
  const source = reader.context.files.read(file);
  const starts = cached(startsOfLines, source, () => lineStarts(source.text));
  const via = reader.at;
  const whole = { positionAt: (offset: number): Position => ({ source, offset, via }) };
  const selected = new TextBuilder();
  for (const [index, { number, text }] of lines.entries()) {
    selected.add(index < lines.length - 1 ? `${text}\n` : text, whole, starts[number - 1] ?? 0);
  }
  const level = { mapped: selected.build(), chain: [...chain, label], indent };
  reader.spend(level.mapped.text.length + lines.length * indent.length, chain.length);
  if (PAGE_EXTENSION.test(file)) expand(expansion, level);
  else copy(expansion, level, 0, level.mapped.text.length, true);
}
