// Expands the includes of every spelling. Code goes into slots; Markdown is spliced in, and may include more.
import { SiteError } from "../../base/diagnostics.js";
import { type MappedText, TextBuilder, textOfLinesIn } from "../../base/mapped-text.js";
import type { Line } from "../../code/snippets/lines.js";
import type { Dialect } from "../../project/dialects/dialect.js";
import { PAGE_EXTENSION } from "../content/addresses.js";
import { FatalPageError } from "../reader/reader.js";
import type { PageRun } from "../reader/run.js";
import type { Directive, IncludeSpelling, Inclusion, Part, Place } from "./directive.js";
import { textOfLines } from "./figure.js";
import { excerptOf } from "./listing.js";
import type { Quotation } from "./request.js";
import { mdbookIncludes } from "./spellings/mdbook.js";
import { mkdocsSnippets } from "./spellings/mkdocs.js";
import { vitepressIncludes, vitepressSnippets } from "./spellings/vitepress.js";
import { indentAt, Surroundings } from "./surroundings.js";

const SPELLINGS: readonly IncludeSpelling[] = [mdbookIncludes, mkdocsSnippets, vitepressSnippets, vitepressIncludes];

/** Text being expanded: a page, or what an include selected. */
interface Level {
  mapped: MappedText;
  /** The page, and the includes that led here. */
  chain: string[];
  /** What each new line needs to stay in the list or quote around the include. */
  indent: string;
  /** Whether all of the text lies in a code block of the page. */
  isCode?: boolean;
}

export function expandIncludes(mapped: MappedText, page: PageRun): MappedText {
  const { dialect } = page.reader.context.config;
  const directives = directivesIn(mapped.text, dialect);
  const { length } = mapped.text;
  for (const { appended } of dialect.appendedIncludes.length ? spellingsOf(dialect) : []) {
    if (appended) directives.push({ start: length, end: length, resolve: appended });
  }
  if (!directives.length) return mapped;
  return new Expansion(page)
    .expand({ mapped, chain: [mapped.positionAt(0).source.name], indent: "" }, directives)
    .build();
}

export function directivesIn(text: string, dialect: Dialect): Directive[] {
  return spellingsOf(dialect)
    .flatMap((spelling) => spelling.findIn(text))
    .sort((a, b) => a.start - b.start);
}

function spellingsOf({ includes }: Dialect): IncludeSpelling[] {
  return SPELLINGS.filter(({ name }) => includes.includes(name));
}

class Expansion {
  private readonly output = new TextBuilder();
  private readonly page: PageRun;
  private readonly dialect: Dialect;

  constructor(page: PageRun) {
    this.page = page;
    this.dialect = page.reader.context.config.dialect;
  }

  expand(level: Level, directives: readonly Directive[]): TextBuilder {
    const { reader, markdown } = this.page;
    const { mapped, isCode } = level;
    const surroundings = new Surroundings(mapped, markdown);
    let copied = 0;
    for (const { start, end, resolve } of directives) {
      if (start < copied) continue;
      this.copy(level, copied, start);
      const code = isCode ? "block" : surroundings.codeAt(start, copied);
      const isInComment = (): boolean => !code && surroundings.isInComment(start);
      const place: Place = { reader, at: mapped.positionAt(start), code, isInComment };
      copied = end;
      reader.at = place.at;
      try {
        const parts = resolve(place) ?? [mapped.text.slice(start, end)];
        for (const part of parts) this.insert(part, place, level, start);
      } catch (thrown) {
        if (thrown instanceof FatalPageError) throw thrown;
        reader.report(thrown);
      }
    }
    this.copy(level, copied, mapped.text.length);
    return this.output;
  }

  private insert(part: Part, place: Place, level: Level, offset: number): void {
    const { mapped } = level;
    if (typeof part === "string") {
      this.output.add(part.replaceAll("\n", `\n${level.indent}`), mapped, offset, true);
      return;
    }
    if (place.code) {
      this.output.add(this.holdAsCode(part.quotation, place, level), mapped, offset);
      return;
    }
    const ownIndent = indentAt(mapped.text, offset);
    const indent = level.indent + (ownIndent ?? "");
    if (part.fenceInfo === undefined) {
      this.splice(part, place, level, indent);
      return;
    }
    const fence = [`\`\`\`${part.fenceInfo}`, this.holdAsCode(part.quotation, place, level), "```", ""];
    // A fence must start its line. All of it stands for the directive, however long it is.
    const lines = ownIndent === undefined ? ["", ...fence] : fence;
    this.output.add(lines.join(`\n${indent}`), { positionAt: () => place.at }, 0);
  }

  private holdAsCode(quotation: Quotation, place: Place, outer: Level): string {
    const { reader, slots } = this.page;
    const { lines, origin } = excerptOf(reader, quotation);
    reader.spend(0, outer.isCode ? outer.chain.length : 1);
    let text = textOfLines(lines);
    // A file that a directive makes a whole listing of is shown as it is.
    const directives = this.dialect.nestsIncludes && place.code ? directivesIn(text, this.dialect) : [];
    if (directives.length) {
      const level = { ...this.levelOf(quotation, lines, place, outer), indent: "", isCode: true };
      text = slots.asText(new Expansion(this.page).expand(level, directives).build().text);
    }
    const textToRun = quotation.hidesRest ? reader.context.files.read(quotation.file).text.trimEnd() : undefined;
    return slots.add({ text, textToRun, origin });
  }

  private splice({ quotation, endsParagraph }: Inclusion, place: Place, outer: Level, indent: string): void {
    const { reader, includedFiles } = this.page;
    const { file, select } = quotation;
    const snippet = reader.readSnippet(file);
    const selection = select(snippet);
    const { lines } = selection;
    reader.warnOfDoubts(snippet, selection);
    if (!lines.length) return;
    const level = { ...this.levelOf(quotation, lines, place, outer), indent };
    const { text } = level.mapped;
    reader.spend(text.length + lines.length * indent.length, outer.chain.length);
    includedFiles.add(file);
    if (PAGE_EXTENSION.test(file) || this.dialect.nestsIncludes) this.expand(level, directivesIn(text, this.dialect));
    else this.copy(level, 0, text.length, true);
    if (endsParagraph) this.output.add(`\n${indent}`, { positionAt: () => place.at }, 0);
  }

  private levelOf(
    { file, describe }: Quotation,
    lines: Line[],
    { reader, at }: Place,
    outer: Level,
  ): Omit<Level, "indent"> {
    // Without the directive's name, which comes first.
    const label = describe(reader.readSnippet(file)).replace(/^\S+ /, "");
    const chain = [...outer.chain, label];
    if (outer.chain.includes(label))
      throw new SiteError("include-cycle", `this include never ends: ${chain.join(" -> ")}`);
    return { mapped: textOfLinesIn(reader.context.files.read(file), lines, at), chain };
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
