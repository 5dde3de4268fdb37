// Puts in what directives name. Code goes into slots; Markdown is spliced in, and may include more.
import { SiteError } from "../../base/diagnostics.js";
import { type MappedText, TextBuilder, textOfLinesIn } from "../../base/mapped-text.js";
import type { Line } from "../../code/snippets/lines.js";
import type { Dialect } from "../../project/dialects/dialect.js";
import { PAGE_EXTENSION } from "../content/addresses.js";
import { FatalPageError } from "../reader/reader.js";
import type { PageRun } from "../reader/run.js";
import { type Directive, type IncludeSpelling, type Inclusion, type Part, type Place, tried } from "./directive.js";
import { textOfLines } from "./figure.js";
import { withoutMetadata } from "./front-matter.js";
import { withRestOfFile } from "./hidden.js";
import { excerptOf, selectionOf } from "./listing.js";
import type { Quotation } from "./request.js";
import { reshaped } from "./reshape.js";
import { indentAt, Surroundings } from "./surroundings.js";

/** Text being expanded: a page, or what an include selected. */
interface Level {
  mapped: MappedText;
  /** Those that read this text, in their order. */
  spellings: readonly IncludeSpelling[];
  /** The page, and the includes that led here. */
  chain: string[];
  /** What each new line needs to stay in the list or quote around the include. */
  indent: string;
  /** By how many levels the includes that led here have moved headings down. */
  headingOffset: number;
  /** Whether all of the text lies in a code block of the page. */
  isCode?: boolean;
}

export interface FoundDirective extends Directive {
  spelling: IncludeSpelling;
}

/** A directive that is being replaced. */
interface Step {
  directive: FoundDirective;
  place: Place;
  level: Level;
}

export function findDirectives(text: string, spellings: Level["spellings"], dialect: Dialect): FoundDirective[] {
  return spellings
    .flatMap((spelling) => spelling.findIn(text, dialect).map((directive) => Object.assign(directive, { spelling })))
    .sort((a, b) => a.start - b.start);
}

export class Expansion {
  private readonly output = new TextBuilder();

  constructor(private readonly page: PageRun) {}

  expand(level: Level, directives: readonly FoundDirective[]): TextBuilder {
    const { page } = this;
    const { reader, markdown } = page;
    const { mapped, isCode } = level;
    const surroundings = new Surroundings(mapped, markdown);
    let copied = 0;
    for (const directive of directives) {
      const { start, end, resolve, spelling } = directive;
      if (start < copied) continue;
      this.copy(level, copied, start);
      const code = isCode ? "block" : surroundings.codeAt(start, copied);
      const isInComment = (): boolean => !code && surroundings.isInComment(start);
      const place: Place = { reader, page, at: mapped.positionAt(start), code, isInComment };
      copied = end;
      reader.at = place.at;
      try {
        const isLenient = spelling.isLenient || standsIn(page);
        const parts = isLenient ? tried(reader, () => resolve(place)) : resolve(place);
        for (const part of parts ?? [mapped.text.slice(start, end)]) this.insert(part, { directive, place, level });
      } catch (thrown) {
        if (thrown instanceof FatalPageError) throw thrown;
        reader.report(thrown);
      }
    }
    this.copy(level, copied, mapped.text.length);
    return this.output;
  }

  private insert(part: Part, step: Step): void {
    const { directive, place, level } = step;
    const { mapped, indent } = level;
    place.reader.at = place.at;
    if (typeof part === "string") this.output.add(part.replaceAll("\n", `\n${indent}`), mapped, directive.start, true);
    else if ("lines" in part) this.addBlock(part.lines, step);
    else if (place.code) this.output.add(this.holdAsCode(part, step), mapped, directive.start);
    else if (part.fenceInfo === undefined) this.splice(part, step);
    else this.addBlock([`\`\`\`${part.fenceInfo}`, this.holdAsCode(part, step), "```"], step);
  }

  /** A block must start its line. All of it stands for the directive, however long it is. */
  private addBlock(lines: string[], { directive, place, level }: Step): void {
    const { indent, followsText } = indentAt(level.mapped.text, directive.start);
    const block = [...(followsText ? [""] : []), ...lines, ""];
    this.output.add(block.join(`\n${level.indent}${indent}`), { positionAt: () => place.at }, 0);
  }

  private holdAsCode(inclusion: Inclusion, step: Step): string {
    const { reader, slots } = this.page;
    const { quotation } = inclusion;
    const { lines, origin } = excerptOf(reader, quotation);
    reader.spend(0, step.level.isCode ? step.level.chain.length : 1);
    let text = textOfLines(lines);
    // A file that a directive makes a whole listing of is shown as it is.
    const { dialect } = reader.context.config;
    const spellings = dialect.nestsIncludes && step.place.code ? readersOf(inclusion, step) : [];
    const directives = findDirectives(text, spellings, dialect);
    if (directives.length) {
      const inner = this.enter(quotation, lines, step);
      const level = { ...inner, spellings, indent: "", headingOffset: 0, isCode: true };
      text = slots.asText(new Expansion(this.page).expand(level, directives).build().text);
    }
    const shown = { text, origin };
    return slots.add(quotation.hidesRest ? withRestOfFile(reader, shown, quotation.file, lines) : shown);
  }

  private splice(inclusion: Inclusion, step: Step): void {
    const { reader, includedFiles, file: pageFile } = this.page;
    const { quotation, endsParagraph, keepsOwnLinks } = inclusion;
    const { file, select, describe } = quotation;
    const snippet = reader.readSnippet(file);
    const selection = selectionOf(reader, snippet, quotation);
    const identify = () => ({ call: describe(snippet), kind: "text" as const, file, firstNumber: undefined, select });
    reader.noteListing(identify, snippet, selection, reader.splices);
    const body = withoutMetadata(selection.lines, reader.context.files.read(file));
    if (!body.length) return;
    const headingOffset = step.level.headingOffset + (inclusion.headingOffset ?? 0);
    const lines = reshaped(body, headingOffset, keepsOwnLinks ? file : pageFile.file, pageFile.file);
    const indent = step.level.indent + indentAt(step.level.mapped.text, step.directive.start).indent;
    const spellings = readersOf(inclusion, step);
    const level = { ...this.enter(quotation, lines, step), spellings, indent, headingOffset };
    const { text } = level.mapped;
    reader.spend(text.length + lines.length * indent.length, step.level.chain.length);
    if (!keepsOwnLinks) includedFiles.add(file);
    const mayInclude = PAGE_EXTENSION.test(file) || reader.context.config.dialect.nestsIncludes;
    if (mayInclude) this.expand(level, findDirectives(text, spellings, reader.context.config.dialect));
    else this.copy(level, 0, text.length, true);
    if (endsParagraph) this.output.add(`\n${indent}`, { positionAt: () => step.place.at }, 0);
  }

  private enter({ file, describe }: Quotation, lines: Line[], { place, level }: Step): Pick<Level, "mapped" | "chain"> {
    const { reader, at } = place;
    // Without the directive's name, which comes first.
    const label = describe(reader.readSnippet(file)).replace(/^\S+ /, "");
    const chain = [...level.chain, label];
    if (level.chain.includes(label))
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

/** The spellings that read what a directive includes. Those before its own have had their turn. */
function readersOf({ isShallow }: Inclusion, { directive, level }: Step): IncludeSpelling[] {
  return level.spellings.slice(level.spellings.indexOf(directive.spelling) + (isShallow ? 1 : 0));
}

/** A README that stands in for the home page was not written for the site, so it must not stop the build. */
function standsIn({ reader, file }: PageRun): boolean {
  return reader.context.config.dialect.addedFiles.some((added) => added.file === file.file);
}
