// The Markdown of one doc comment as HTML. No template and no include runs in it.
import { cachedFor } from "../../base/lazy.js";
import { type MappedText, withEdits } from "../../base/mapped-text.js";
import type { Position } from "../../base/source.js";
import { escapeHtml, unescapeHtml } from "../../base/text.js";
import { type Doc, type DocLine, linesOfDoc, textOfDoc } from "../../code/packages/doc-lines.js";
import type { Entry } from "../../code/packages/model.js";
import { ID_RULES } from "../../project/dialects/heading-ids.js";
import type { Syntax } from "../markdown/extension.js";
import type { PageRun } from "../reader/run.js";
import { mappedText } from "./comments/lines.js";
import type { Links } from "./links.js";
import { referenceEdits } from "./references.js";
import { strayTagEdits } from "./stray-tags.js";

/** What the reference needs of the page that it is part of. */
export interface Host {
  run: PageRun;
  syntax: Syntax;
  markdown(text: MappedText): string;
  layout(variables: Record<string, unknown>): string;
}

/** The page, as one call in it sees it. */
export interface Caller extends Host {
  links: Links;
  /** Where the call is written. */
  via: Position;
}

/** A doc comment, and where it is shown. */
export interface Setting {
  doc: Doc;
  /** The entry that has it, and the id and level of the heading that it stands under. */
  entry: Entry;
  id: string;
  level: number;
}

/** One line of words, in which Markdown would change nothing. Most parameters have no more. */
const PLAIN_SENTENCE = /^[A-Za-z][A-Za-z\d ,;()]*\.?$/;
const DEFINITION = /^\[[^[\]^]+\]: /;
const HEADING = /<h([1-6])([^<>]*)>([\s\S]*?)<\/h\1>/g;
/** What is there for doctest, and not for a reader. */
const DOCTEST_MARK = /<BLANKLINE>$| #\s?doctest:.*/;

export function proseHtml(caller: Caller, setting: Setting, written: readonly DocLine[]): string {
  const { run, syntax, links, via } = caller;
  const { doc, entry } = setting;
  const text = textOfDoc(written).trimEnd();
  if (!text) return "";
  if (PLAIN_SENTENCE.test(text)) return `<p>${text}</p>`;

  const lines = written.map((line) => withoutDoctestMarks(run, line));
  // A link may be defined in another section of the comment.
  const definitions = text.includes("]") ? linesOfDoc(doc).filter((line) => DEFINITION.test(line.text)) : [];
  if (definitions.length && entry.package.language !== "go") lines.push({ text: "", offset: 0 }, ...definitions);
  const mapped = mappedText(lines, doc.source, via);
  const asText = withEdits(mapped, strayTagEdits(mapped, syntax));
  const firstFence = run.reader.fences.length;
  const html = caller.markdown(withEdits(asText, referenceEdits(run, links, asText, syntax, entry)));
  for (const fence of run.reader.fences.slice(firstFence)) fence.comment = doc;
  return withOwnIds(run, html, setting);
}

function withoutDoctestMarks({ slots }: PageRun, line: DocLine): DocLine {
  if (!line.text.includes("doctest:") && !line.text.includes("<BLANKLINE>")) return line;
  return { ...line, text: line.text.replace(DOCTEST_MARK, (mark) => slots.add({ text: "", textToRun: mark })) };
}

/** Puts a comment's headings below its entry's, and keeps its ids apart from those of other comments. */
function withOwnIds({ reader, slots }: PageRun, written: string, { id, level }: Setting): string {
  let html = written;
  if (html.includes("data-footnote")) {
    html = html.replace(/<h2[^<>]* id="footnote-label">.*?<\/h2>| aria-describedby="footnote-label"/g, "");
    html = html.replace(/(?<= id="| href="#)user-content-(?=fn)/g, () => `${escapeHtml(id)}--`);
  }
  const levels = Array.from(html.matchAll(HEADING), ([, own]) => Number(own));
  if (!levels.length) return html;
  const highest = Math.min(...new Set(levels));
  const { rule, separator } = reader.context.config.dialect.headingIds;
  const ids = cachedFor(slots, "ids in doc comments", () => new Set<string>());
  html = html.replace(HEADING, (_, own: string, attributes: string, inside: string) => {
    const tag = `h${Math.min(6, level + 1 + Number(own) - highest)}`;
    const words = slots.asText(unescapeHtml(inside.replace(/<[^<>]*>/g, "")));
    const full = `${id}--${ID_RULES[rule].slug({ shown: words, written: words }, separator)}`;
    const hasId = attributes.includes(" id=") || inside.includes("{#") || ids.has(full);
    ids.add(full);
    return `<${tag}${hasId ? "" : ` id="${escapeHtml(full)}"`}${attributes}>${inside}</${tag}>`;
  });
  return html.replace(/(?<= href="#)[^"]+/g, (slug) =>
    ids.has(`${id}--${slug}`) ? `${escapeHtml(id)}--${slug}` : slug,
  );
}
