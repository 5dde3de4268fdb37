// What a plugin, a hook or a preprocessor would have filled in. Each could be ordinary text, so it counts only in a site
// whose own generator runs such code.
import { escapePattern } from "../../../base/text.js";
import type { Draft, Syntax } from "../extension.js";
import { MDBOOKS_OWN, OF_A_PREPROCESSOR, whereTemplatesAreOff } from "./directives.js";
import { isInElement, isInProse, isOutsideCode, type Sign } from "./sign.js";

/** [text][label]. After a word it is an index, as in "rows[i][name]". */
const REFERENCE = /(?<![\w\]\\])\[[^[\]\n]{1,200}\]\[([a-z][\w.:-]{2,100})\]/iy;

const TEMPLATE_LANGUAGE = /^(?:html|jinja|j2|django|handlebars|hbs|mustache|liquid|twig|vue|tera|njk|nunjucks|just)/;
const FILLED_IN = "it looks like a placeholder for a hook, a plugin or a preprocessor, and ssg runs none of the site's";

export const LEFTOVERS: readonly Sign[] = [
  {
    needle: "[",
    pattern: REFERENCE,
    hint: 'the page defines no such link, and ssg runs no plugin that would. Add a line such as "[label]: page.md"',
    countsAt: (offset, draft, match) => isInProse(offset, draft) && !draft.prose.defines(match[1] as string),
    appliesTo: ({ hasPassedOverCode, optional }) => hasPassedOverCode && !optional.includes("cross-references"),
  },
  // [the API]({{#DOCS_URL}}/api), or {{#label first}}
  {
    needle: "{{#",
    pattern: new RegExp(String.raw`(?<!\\)\{\{#(?!(?:${MDBOOKS_OWN})\b)([A-Za-z_][\w-]*)(?: [^{}\n]{0,200})?\}\}`, "y"),
    hint: OF_A_PREPROCESSOR,
    countsAt: (offset, draft, match) => isOutsideCode(offset, draft) || isDirectiveInCode(match, draft),
    appliesTo: ({ hasPassedOverCode, optional }) => hasPassedOverCode && optional.includes("mdbook-includes"),
  },
  // {{ version }}
  {
    needle: "{{",
    pattern: /(?<![$\\{])\{\{ ?([A-Za-z_][\w.:-]{1,100}) ?\}\}/y,
    hint: FILLED_IN,
    countsAt: (offset, draft, match) =>
      isOutsideCode(offset, draft) ? !isInElement("code", offset, draft) : isPlaceholderInCode(match, draft),
    appliesTo: (syntax) => syntax.hasPassedOverCode && whereTemplatesAreOff(syntax),
  },
  // r[items.fn], on a line of its own
  {
    needle: "[",
    lead: 1,
    pattern: /^[a-z]\[[a-z][\w.-]{2,200}\]$/my,
    hint: FILLED_IN,
    appliesTo: ({ placeholders }) => placeholders !== undefined,
  },
];

/** The signs of what the site's own code is seen to look for. A comment that code shows is an example. */
export function signsOfPlaceholders({ placeholders = [] }: Syntax): Sign[] {
  return placeholders.map((needle) => ({
    needle,
    pattern: new RegExp(String.raw`${escapePattern(needle)}(?:[^\n]{0,200}?(?:-->|\}\}|\]\]))?`, "y"),
    hint: FILLED_IN,
    countsAt: (offset, draft) => !needle.startsWith("<!--") || isOutsideCode(offset, draft),
  }));
}

/** One that has a closer is Handlebars's, and one that is all of its span is being spoken of. */
function isDirectiveInCode({ 0: written, 1: name, index }: RegExpExecArray, { text }: Draft): boolean {
  return !text.includes(`{{/${name}`) && !(text[index - 1] === "`" && text[index + written.length] === "`");
}

/** Code is full of other languages' templates. So there one must be all of its fence, or be named like a constant. */
function isPlaceholderInCode({ 0: written, 1: name = "", index }: RegExpExecArray, { prose, syntax }: Draft): boolean {
  const block = prose.tree.leafAt(index);
  if (!syntax.placeholders || block?.kind !== "code") return false;
  if (TEMPLATE_LANGUAGE.test(block.info)) return false;
  return /^[A-Z_]+$|version/.test(name) || block.lines.join("\n").trim() === written;
}
