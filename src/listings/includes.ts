// Expands the includes of every spelling. Code goes into slots; Markdown is spliced in, and may include more.
import { SiteError } from "../base/diagnostics.js";
import { type MappedText, TextBuilder, textOfLinesIn } from "../base/mapped-text.js";
import { lastAtOrBefore } from "../base/source.js";
import { PAGE_EXTENSION } from "../content/addresses.js";
import { type CodeRegion, CodeRegions } from "../markdown/code-regions.js";
import type { Syntax } from "../markdown/extension.js";
import type { Slots } from "../markdown/slots.js";
import { FatalPageError, type Reader } from "../reader/reader.js";
import type { Directive, IncludeSpelling, Part, Place } from "./directive.js";
import { textOfLines } from "./figure.js";
import { excerptOf } from "./listing.js";
import type { Quotation } from "./request.js";
import { mdbookIncludes } from "./spellings/mdbook.js";

const SPELLINGS: readonly IncludeSpelling[] = [mdbookIncludes];

/** What may precede an include that starts a block: "> - " */
const CONTAINER_MARKS = /^(?:[ \t>]|[-*+] |\d{1,9}[.)] )*$/;
const LONGEST_CONTAINER_MARKS = 200;
const PRE_TAG_IN_MARKDOWN = /^[ \t]*<pre[\s>]|<\/pre>/gim;
const PRE_TAG_IN_HTML = /<pre[\s>]|<\/pre>/gi;

export interface IncludingPage {
  reader: Reader;
  slots: Slots;
  /** Missing for a page that is no Markdown. */
  markdown?: Syntax | undefined;
}

/** Text being expanded: a page, or what an include selected. */
interface Level {
  mapped: MappedText;
  /** The page, and the includes that led here. */
  chain: string[];
  /** What each new line needs to stay in the list or quote around the include. */
  indent: string;
}

export function expandIncludes(mapped: MappedText, page: IncludingPage): MappedText {
  const directives = directivesIn(mapped.text);
  if (!directives.length) return mapped;
  const expansion = new Expansion(page);
  expansion.expand({ mapped, chain: [mapped.positionAt(0).source.name], indent: "" }, directives);
  return expansion.output.build();
}

export function directivesIn(text: string): Directive[] {
  return SPELLINGS.flatMap((spelling) => spelling.findIn(text)).sort((a, b) => a.start - b.start);
}

class Expansion {
  readonly output = new TextBuilder();
  private readonly page: IncludingPage;

  constructor(page: IncludingPage) {
    this.page = page;
  }

  expand(level: Level, directives: readonly Directive[]): void {
    const { reader, markdown } = this.page;
    const codeAt = codeFinder(level.mapped, markdown);
    let copied = 0;
    for (const directive of directives) {
      if (directive.start < copied) continue;
      this.copy(level, copied, directive.start);
      const place = { reader, at: level.mapped.positionAt(directive.start), code: codeAt(directive.start, copied) };
      copied = directive.end;
      reader.at = place.at;
      try {
        for (const part of directive.resolve(place)) this.insert(part, place, level, directive.start);
      } catch (thrown) {
        if (thrown instanceof FatalPageError) throw thrown;
        reader.report(thrown);
      }
    }
    this.copy(level, copied, level.mapped.text.length);
  }

  private insert(part: Part, place: Place, level: Level, offset: number): void {
    const { mapped, indent } = level;
    if (typeof part === "string") {
      this.output.add(part, mapped, offset, true);
    } else if (place.code) {
      this.output.add(this.holdAsCode(part.quotation), mapped, offset);
    } else if (part.fenceInfo !== undefined) {
      const lines = ["", `\`\`\`${part.fenceInfo}`, this.holdAsCode(part.quotation), "```"];
      this.output.add(`${lines.join(`\n${indent}`)}\n`, mapped, offset);
    } else {
      this.splice(part.quotation, place, level.chain, indent + indentAt(mapped.text, offset));
    }
  }

  private holdAsCode(quotation: Quotation): string {
    const { reader, slots } = this.page;
    const { lines, origin } = excerptOf(reader, quotation);
    reader.spend(0, 1);
    const textToRun = quotation.hidesRest ? reader.context.files.read(quotation.file).text.trimEnd() : undefined;
    return slots.add({ text: textOfLines(lines), textToRun, origin });
  }

  private splice({ file, select, describe }: Quotation, { reader, at }: Place, chain: string[], indent: string): void {
    const snippet = reader.readSnippet(file);
    const { lines } = select(snippet);
    // Without the directive's name, which comes first.
    const label = describe(snippet).replace(/^\S+ /, "");
    if (chain.includes(label)) {
      throw new SiteError("include-cycle", `this include never ends: ${[...chain, label].join(" -> ")}`);
    }
    const mapped = textOfLinesIn(reader.context.files.read(file), lines, at);
    const level = { mapped, chain: [...chain, label], indent };
    reader.spend(mapped.text.length + lines.length * indent.length, chain.length);
    if (PAGE_EXTENSION.test(file)) this.expand(level, directivesIn(mapped.text));
    else this.copy(level, 0, mapped.text.length, true);
  }

  private copy({ mapped, indent }: Level, start: number, end: number, isInert = false): void {
    const text = mapped.text.slice(start, end);
    let offset = start;
    for (const line of indent ? text.split(/(?<=\n)/) : [text]) {
      this.output.add(line.endsWith("\n") ? line + indent : line, mapped, offset, isInert);
      offset += line.length;
    }
  }
}

/** What further lines need to stay in the lists and quotes whose marks precede `offset` on its line. */
function indentAt(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - LONGEST_CONTAINER_MARKS), offset);
  const lineSoFar = before.slice(before.lastIndexOf("\n") + 1);
  return CONTAINER_MARKS.test(lineSoFar) ? lineSoFar.replace(/[^\t>]/g, " ") : "";
}

/** Tells the kind of code at ascending offsets: Markdown's own, or the inside of a <pre>. */
function codeFinder(mapped: MappedText, markdown: Syntax | undefined): (offset: number, from: number) => Place["code"] {
  const regions = markdown && new CodeRegions(mapped, markdown);
  const preTags = [...mapped.text.matchAll(markdown ? PRE_TAG_IN_MARKDOWN : PRE_TAG_IN_HTML)];
  const preStarts = preTags.map(({ index }) => index);
  let region: CodeRegion | undefined;
  return (offset, from) => {
    if (!region || offset >= region.end) region = regions?.at(offset, Math.max(from, region?.end ?? 0));
    if (region) return region.kind === "span" ? "span" : "block";
    const lastPreTag = preTags[lastAtOrBefore(preStarts, offset)]?.[0];
    return lastPreTag && !lastPreTag.includes("/") ? "block" : undefined;
  };
}
