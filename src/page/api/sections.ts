// A doc comment's sections as the layout shows them, with the types and defaults that the signature knows.
import type { Parameter } from "../../code/packages/declarations.js";
import { type Doc, indentOf, isBlank, linesOfDoc, trimmed } from "../../code/packages/doc-lines.js";
import { type Entry, entryOf } from "../../code/packages/model.js";
import type { Packages } from "../../code/packages/packages.js";
import { themeWord } from "../locale/strings.js";
import { codeHtml, type Naming } from "./code-html.js";
import { type Item, isTable, type Section, type Table } from "./comments/comment.js";
import { readGoComment } from "./comments/go.js";
import { readJsDoc } from "./comments/jsdoc.js";
import { readDocstring } from "./comments/python.js";
import type { OnUnread } from "./comments/restructured-text.js";
import type { IgnoreTest } from "./ignored.js";
import type { Options } from "./options.js";
import { type Caller, proseHtml, type Setting } from "./prose.js";
import { type ShownItem, type ShownSection, shownSection } from "./shown.js";
import { type Piece, shownName, tidy } from "./signatures.js";

/** What all the entries of one call share. */
export interface Context extends Caller {
  packages: Packages;
  options: Options;
  isIgnored: IgnoreTest;
  /** Gives an id once a page, and "" after that. */
  claim(id: string): string;
}

/** A doc comment, with what the declaration that it describes takes and gives. */
export interface Subject extends Setting {
  parameters: readonly Parameter[];
  returns: string | undefined;
}

/** mkdocstrings's names for the sections that it can leave out, where they are not ours. */
const OPTION_NAMES: Partial<Record<Section["kind"], string>> = {
  text: "description",
  example: "examples",
  otherParameters: "other_parameters",
  typeParameters: "type_parameters",
};
/** "Iterator[int]", "Generator<Job, void>". The group is what it yields. */
const GENERATOR = /^[\w.]*(?:Iterator|Iterable|Generator)[[<]([^,[<]+(?:\[[^[\]]*\]|<[^<>]*>)?)[,\]>]/;
/** "io.Reader", "encoding/json.Decoder": Go takes these for names in other packages. */
const FOREIGN_GO_NAME = /^[a-z][\w./-]*\.[A-Z][\w.]*$/;

export function namingIn({ packages, links }: Context, scope: Entry): Naming {
  return {
    language: scope.package.language,
    linkOf(name) {
      const entry = entryOf(packages.resolve(scope, name));
      const link = entry ? links.toEntry(entry) : links.toForeign(name, scope);
      return link ? { kind: entry?.declaration.kind, link } : undefined;
    },
  };
}

/** A type or a value. A slot keeps it from the passes that look for links and headings. */
export function inlineCode(context: Context, scope: Entry, text: string | undefined, role: Piece["role"]): string {
  if (!text) return "";
  return context.run.slots.add({ text, html: codeHtml([{ text: tidy(text), role }], namingIn(context, scope)) });
}

export function sectionsOf(context: Context, subject: Subject): ShownSection[] {
  const { run, options } = context;
  const optionOf = ({ kind, title = "" }: Section): string =>
    OPTION_NAMES[kind] ?? (kind === "other" ? title.toLowerCase().replace(" ", "_") : kind);
  return read(context, subject).flatMap((section) => {
    const { kind } = section;
    if (options.omitted.has(`docstring_${optionOf(section)}`)) return [];
    const title = section.title ?? (kind === "text" ? "" : themeWord(run, kind));
    if (isTable(section)) {
      const items = section.items.map((item) => shownItem(context, subject, section, item));
      return [shownSection(kind, { title, items })];
    }
    const html = proseHtml(context, subject, trimmed(section.lines));
    const tone = (section.tone ?? "").replace(/\W+/g, "-");
    return html || kind === "deprecated" || kind === "callout" ? [shownSection(kind, { title, tone, html })] : [];
  });
}

/** Warns, at its line, of a docstring's markup that is shown as it is written. */
export function markupWarner({ run: { reader }, via }: Context, doc: Doc): OnUnread {
  return (line, what) => {
    reader.at = { source: doc.source, offset: line.offset + indentOf(line), via };
    reader.warn("foreign-syntax", `ssg does not read ${what} in a docstring, and shows it as it is written`);
    reader.at = via;
  };
}

function read(context: Context, { doc, entry }: Subject): Section[] {
  const { run, syntax, links, options } = context;
  const lines = linesOfDoc(doc);
  run.reader.spend(doc.text.length);
  switch (entry.package.language) {
    case "go":
      return readGoComment(lines, (name) => FOREIGN_GO_NAME.test(name) || !!links.inScope(name, entry));
    case "typescript":
      return readJsDoc(lines, /\.[cm]?jsx?$/.test(doc.source.name) ? "js" : "ts");
    case "python": {
      const skipsSummary = options.skipsInitSummary && entry.name === "__init__" && options.style !== "sphinx";
      const start = skipsSummary ? lines.findIndex(isBlank) + 1 || lines.length : 0;
      return readDocstring(lines.slice(start), options.style, syntax, markupWarner(context, doc));
    }
  }
}

export function shownItem(context: Context, subject: Subject, table: Table, item: Item): ShownItem {
  const { packages, options, claim } = context;
  const { entry } = subject;
  const bareName = item.name.replace(/^[*.]+/, "");
  const isParameter = table.kind === "parameters" || table.kind === "otherParameters";
  const parameter = isParameter ? subject.parameters.find(({ name }) => name === bareName) : undefined;
  // TypeScript checks the signature and ignores the comment. In Python the comment is often the more telling.
  const declared = parameter?.type ?? declaredType(packages, subject, table, item);
  const type = entry.package.language === "python" ? (item.type ?? declared) : (declared ?? item.type);
  return {
    id: parameter && options.hasParameterIds ? claim(`${subject.id}(${parameter.name})`) : "",
    name: parameter ? shownName(parameter, entry.package.language) : item.name,
    type: inlineCode(context, entry, type, "type"),
    default: inlineCode(context, entry, parameter?.default ?? item.default, "code"),
    html: proseHtml(context, subject, item.lines),
  };
}

function declaredType(packages: Packages, subject: Subject, { kind, items }: Table, item: Item): string | undefined {
  const { entry, returns } = subject;
  if (kind === "attributes") return entryOf(packages.member(entry, item.name))?.declaration.type;
  if (items.length > 1) return undefined;
  if (kind === "yields") return GENERATOR.exec(returns ?? "")?.[1];
  return kind === "returns" ? returns : undefined;
}
