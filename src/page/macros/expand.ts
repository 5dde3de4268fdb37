// The stage before ssg's own templates: includes and, in an MkDocs site that has them, macros.
import { gitignoreMatcher } from "../../base/globs.js";
import { lazy } from "../../base/lazy.js";
import type { MappedText } from "../../base/mapped-text.js";
import type { MacroChoices } from "../../project/dialects/include-choices.js";
import { frontMatterOf } from "../listings/front-matter.js";
import { expandIncludes } from "../listings/includes.js";
import type { PageRun } from "../reader/run.js";

const rendering = lazy<typeof import("./render.js")>("./render.js", import.meta.url);

export function expandPage(mapped: MappedText, page: PageRun): MappedText {
  const { macros, includes } = page.reader.context.config.dialect;
  if (!macros) return expandIncludes(mapped, page);
  warnOfTagInTitle(page, macros);
  const early = expandIncludes(mapped, page, macros.after);
  const mayHaveTags =
    !page.slots.isEmpty || Object.values(macros.delimiters).some(([open]) => early.text.includes(open));
  const rendered = mayHaveTags && isTemplate(page, macros) ? rendering().renderMacros(early, page, macros) : early;
  const later = includes.filter((name) => !macros.after.includes(name));
  return expandIncludes(rendered, page, later);
}

/** The title in a page's metadata is known to the whole site before any page is rendered. */
function warnOfTagInTitle(page: PageRun, macros: MacroChoices): void {
  const { reader, file } = page;
  const { title } = page.page;
  if (!title.includes(macros.delimiters.output[0]) || frontMatterOf(page).title !== title || !isTemplate(page, macros))
    return;
  const source = reader.context.files.read(file.file);
  reader.at = { source, offset: Math.max(0, source.text.search(/^title\b/im)) };
  const hint = "open the page with the title as an h1";
  reader.warn("foreign-syntax", "ssg reads no macros in a title that metadata gives", hint);
}

function isTemplate(page: PageRun, { isOptIn, forcedPages }: MacroChoices): boolean {
  const asked = frontMatterOf(page).render_macros;
  return typeof asked === "boolean" ? asked : !isOptIn || gitignoreMatcher(forcedPages)(page.file.path);
}
