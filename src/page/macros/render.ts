// Renders a page as the Jinja template that MkDocs's macros plugins take it for. Jinja knows nothing of Markdown, so
// tags count in code too. A tag that ssg cannot carry out stays as text, and the page gets one warning for them all.
import { oncePer } from "../../base/lazy.js";
import { type MappedText, TextBuilder } from "../../base/mapped-text.js";
import type { Position } from "../../base/source.js";
import { count } from "../../base/text.js";
import { type Group, ownValue } from "../../base/values.js";
import { wholeOf } from "../../code/snippets/lines.js";
import type { MacroChoices } from "../../project/dialects/include-choices.js";
import { findIncluded, warnOf } from "../listings/directive.js";
import { excerptOf } from "../listings/listing.js";
import type { Quotation } from "../listings/request.js";
import { Surroundings } from "../listings/surroundings.js";
import { SLOT_START, type Slot } from "../markdown/slots.js";
import type { PageRun } from "../reader/run.js";
import { Foreign, Missing } from "./numbers.js";
import { Scope } from "./scope.js";
import { type Host, STATEMENTS, valueOfSource } from "./statements.js";
import { type Clause, type Node, parseTemplate, type Tag, type Text } from "./tags.js";
import { shown } from "./values.js";
import { variablesOf } from "./variables.js";

/** A text that is being rendered, and where to. */
interface Frame {
  mapped: MappedText;
  output: TextBuilder;
  /** The files that have included it. */
  chain: string[];
  /** Whether all of it lies in code, or in a text that a statement will change. */
  within?: "code" | "capture" | undefined;
}

/** The names that a `set`, a `for` or an import would have given values to. */
const TARGETS = /^[\s(]*([\w\s,]+?)[\s)]*(?:=|\sin\s|$)|\s(?:as|import)\s([\w\s,]+)$/;

/** Go's {{ .Name }} and {{ $x }}, and Mustache's {{#a}} and {{/a}}. */
const OTHER_LANGUAGE = /^\s*[.$#/]/;

export function renderMacros(mapped: MappedText, page: PageRun, choices: MacroChoices): MappedText {
  const rendering = new Rendering(page, choices);
  const scope = new Scope(choices.hasUnknownNames);
  for (const [name, value] of variablesOf(page, choices)) scope.set(String(name), value);
  const output = rendering.template({ mapped, chain: [page.file.file] }, scope);
  rendering.warnOfForeignTags();
  return output;
}

class Rendering {
  private readonly foreign = new Map<Tag, { at: Position; written: string; cause: string }>();
  private readonly renderedSlots = new Set<Slot>();
  private readonly surroundingsOf = oncePer((mapped: MappedText) => new Surroundings(mapped, this.page.markdown));

  constructor(
    private readonly page: PageRun,
    private readonly choices: MacroChoices,
  ) {}

  template(frame: Omit<Frame, "output">, scope: Scope, output: TextBuilder = new TextBuilder()): MappedText {
    this.render(parseTemplate(frame.mapped.text, this.choices.delimiters), { ...frame, output }, scope);
    return output.build();
  }

  warnOfForeignTags(): void {
    const [first] = this.foreign.values();
    if (!first) return;
    const others = this.foreign.size > 1 ? `, nor ${count(this.foreign.size - 1, "more tag")} on this page` : "";
    const hint = `${first.cause}. To show it as it is, put it between {% raw %} and {% endraw %}`;
    this.page.reader.at = first.at;
    this.page.reader.warn("foreign-syntax", `ssg does not understand \`${first.written}\`${others}`, hint);
  }

  private render(nodes: readonly Node[], frame: Frame, scope: Scope): void {
    for (const node of nodes) {
      scope.spend(1);
      if (node.kind === "text") {
        if (frame.chain.length === 1) this.renderSlots(node, frame, scope);
        this.copy(node, frame);
        continue;
      }
      const clauses = (node.kind === "block" ? node.clauses : [{ tag: node, body: [] }]) as Group<Clause>;
      const [{ tag }] = clauses;
      this.page.reader.at = frame.mapped.positionAt(tag.start);
      try {
        if (node.kind === "block" && !node.closer) throw new Foreign(`it has no end${tag.name}`);
        scope.nested(() =>
          tag.kind === "output" ? this.output(tag, frame, scope) : this.statement(clauses, frame, scope),
        );
      } catch (thrown) {
        if (!(thrown instanceof Foreign)) warnOf(this.page.reader, thrown);
        if (thrown instanceof Foreign) this.keep(clauses, thrown, frame, scope);
        else this.copy(tag, frame);
        if (thrown instanceof Foreign && node.kind === "block" && node.closer) this.copy(node.closer, frame);
      }
    }
  }

  private output(tag: Tag, frame: Frame, scope: Scope): void {
    const value = OTHER_LANGUAGE.test(tag.source) ? new Missing(tag.source.trim()) : valueOfSource(tag.source, scope);
    if (!(value instanceof Missing && value.name)) this.print(shown(value, scope.spend), tag, frame);
    // The plugin too leaves an unknown name as it is, and in code that is most likely another template language's.
    else if (!this.choices.dropsUndefined && value.name === tag.source.trim() && this.isInCode(tag, frame))
      this.copy(tag, frame);
    else if (!this.choices.dropsUndefined) throw new Foreign(`"${value.name}" is not defined`);
  }

  private statement(clauses: Group<Clause>, frame: Frame, scope: Scope): void {
    const [{ tag }] = clauses;
    const statement = ownValue(STATEMENTS, tag.name);
    const isLaterInclude = tag.name === this.page.reader.context.config.dialect.includeMarkdown?.names.markdown;
    if (!statement && !isLaterInclude) throw new Foreign(`ssg has no statement "${tag.name}" here`);
    const host: Host = {
      scope,
      render: (nodes, inner) => this.render(nodes, frame, inner),
      capture: (nodes, inner) => {
        const output = new TextBuilder();
        this.render(nodes, { ...frame, output, within: "capture" }, inner);
        return output.build().text;
      },
      print: (text) => this.print(text, tag, frame),
      include: (names, isOptional) => this.include(names, isOptional, tag, frame, scope),
      load: (name) => {
        const inner = scope.inner();
        this.template(this.enter(name, tag, frame), inner);
        return inner;
      },
    };
    if (statement) statement(clauses, host);
    else this.copy(tag, frame);
  }

  private include(names: string[], isOptional: boolean, tag: Tag, frame: Frame, scope: Scope): void {
    const { reader, slots, includedFiles } = this.page;
    const found = names.find((name) => reader.find([this.choices.includeFolder], name));
    if (!found && isOptional) return;
    const inner = this.enter(found ?? names[0] ?? "", tag, frame);
    const file = inner.chain.at(-1) as string;
    if (!this.isInCode(tag, frame)) {
      includedFiles.add(file);
      this.template(inner, scope.inner(), frame.output);
      return;
    }
    const quotation: Quotation = {
      file,
      select: (snippet) => ({ lines: wholeOf(snippet) }),
      describe: ({ name }) => `include ${name}`,
    };
    const { origin } = excerptOf(reader, quotation);
    const { text } = this.template({ ...inner, within: frame.within ?? "code" }, scope.inner());
    this.print(frame.within ? text : slots.add({ text, origin }), tag, frame);
  }

  /** The frame for a file that a tag names. */
  private enter(name: string, tag: Tag, frame: Frame): Frame {
    const { reader } = this.page;
    const source = reader.read(findIncluded(this.page, [this.choices.includeFolder], name));
    reader.spend(source.text.length, frame.chain.length);
    const via = frame.mapped.positionAt(tag.start);
    // Jinja drops the end of a file's last line.
    const text = source.text.replace(/\n$/, "");
    const mapped: MappedText = { text, positionAt: (offset) => ({ source, offset, via }) };
    return { ...frame, mapped, chain: [...frame.chain, source.path] };
  }

  /** Code that was included before the macros' turn is part of the template too. */
  private renderSlots({ start, end }: Text, frame: Frame, scope: Scope): void {
    const text = frame.mapped.text.slice(start, end);
    for (const slot of this.page.slots.within(text).filter(({ origin }) => origin)) {
      if (this.renderedSlots.has(slot)) continue;
      this.renderedSlots.add(slot);
      const at = frame.mapped.positionAt(start + text.indexOf(SLOT_START));
      const mapped: MappedText = { text: slot.text, positionAt: () => at };
      slot.text = this.template({ ...frame, mapped, within: "code" }, scope).text;
    }
  }

  /** The tags stay as text. What lies between them is rendered once. */
  private keep(clauses: Group<Clause>, { message }: Foreign, frame: Frame, scope: Scope): void {
    const [{ tag }] = clauses;
    const written = frame.mapped.text.slice(tag.start, tag.end).split("\n")[0]?.slice(0, 60) ?? "";
    this.foreign.set(tag, { at: frame.mapped.positionAt(tag.start), written, cause: message });
    const inner = tag.name === "for" ? scope.inner() : scope;
    const [, assigned, imported] =
      (/^(?:set|for|import|from)$/.test(tag.name) && TARGETS.exec(tag.source.slice(0, 500))) || [];
    for (const name of (assigned ?? imported ?? "").match(/\w+/g) ?? []) inner.setForeign(name);
    for (const clause of clauses) {
      this.copy(clause.tag, frame);
      this.render(clause.body, frame, inner);
    }
  }

  private isInCode({ start }: Tag, { mapped, within }: Frame): boolean {
    return within === "code" || this.surroundingsOf(mapped).isCode(start);
  }

  private print(text: string, tag: Tag, { mapped, output }: Frame): void {
    this.page.reader.spend(text.length);
    output.add(text, { positionAt: () => mapped.positionAt(tag.start) }, 0);
  }

  private copy(node: Text | Tag, { mapped, output }: Frame): void {
    const { start, end } = node.kind === "text" ? node : node.withSpace;
    this.page.reader.spend(end - start);
    output.add(mapped.text.slice(start, end), mapped, start);
  }
}
