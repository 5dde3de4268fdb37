// The h1 that the theme shows above a page's text, and a title as lists show it.
import { escapeHtml, matchAt } from "../../base/text.js";
import type { Link } from "../content/navigation.js";
import { type TocEntry, withoutLeadingHeading, withoutTitle } from "../html/headings.js";
import { directionOf } from "../locale/formats.js";
import type { Run } from "../reader/run.js";
import { variableNamed } from "../template/variables.js";
import { withLatinIsolated } from "./bidi.js";

/** Among a layout's variables: the h1 that was taken out of `content`. No template can spell this name. */
export const LIFTED_TITLE = "lifted title";

export interface WrittenHeading {
  /** All that follows the name in its start tag. */
  attributes: string;
  inside: string;
}

interface Separated {
  /** The h1, or "" for none. */
  title: string;
  titleId: string | undefined;
  /** The content and its headings, without the one that has become the title. */
  html: string;
  toc: TocEntry[];
}

const HEADING = /<h([1-6])((?:[^<>"]|"[^"]*")*)>([\s\S]*?)<\/h\1\s*>/iy;

export function headingWithId(html: string, id: string): WrittenHeading | undefined {
  const idAt = html.indexOf(` id="${escapeHtml(id)}"`);
  if (idAt < 0) return undefined;
  const [, level, attributes = "", inside = ""] = matchAt(HEADING, html, html.lastIndexOf("<", idAt)) ?? [];
  return level ? { attributes, inside } : undefined;
}

export function titleHtmlOf({ title, titleHtml }: Omit<Link, "url">, language: string): string {
  return titleHtml ?? (directionOf(language) === "rtl" ? withLatinIsolated : escapeHtml)(String(title));
}

export function separateTitle(run: Run, html: string): Separated {
  const { reader, page } = run;
  const { toc, titleId } = variableNamed(run, "page") as { toc: TocEntry[]; titleId?: string };
  // A heading keeps its code, badges and pictures when it becomes the title.
  const h1 = (id: string | undefined, written: WrittenHeading | undefined): string => {
    const attributes = written?.attributes ?? (id === undefined ? "" : ` id="${escapeHtml(id)}"`);
    return `<h1${attributes}>${written?.inside.includes("<") ? written.inside : titleHtmlOf(page, page.language)}</h1>`;
  };
  if (titleId) return { title: h1(titleId, run.variables[LIFTED_TITLE] as WrittenHeading), titleId, html, toc };

  const { titleHeading } = reader.context.config.dialect;
  const mayDoWithout = titleHeading !== "always" && page.source !== "" && html.trim() !== "";
  const isAsWritten = mayDoWithout && ((titleHeading === "never" && !page.isArticle) || toc.some(isH1));
  if (isAsWritten && page.layout !== "home") return { title: "", titleId, html, toc };

  // The theme shows the title itself, so a first heading that repeats it must go.
  const [first] = toc;
  if (first && lettersOf(first.text) === lettersOf(page.title)) {
    const rest = isH1(first) ? withoutTitle(html, first.id) : withoutLeadingHeading(html);
    if (rest !== undefined)
      return { title: h1(first.id, headingWithId(html, first.id)), titleId: first.id, html: rest, toc: toc.slice(1) };
  }
  return { title: h1(undefined, undefined), titleId, html, toc };
}

function isH1({ level }: TocEntry): boolean {
  return level === 1;
}

function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[\s\p{P}]/gu, "") || text;
}
