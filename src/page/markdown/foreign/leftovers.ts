// What a plugin, a hook or a preprocessor would have filled in. Each could be ordinary text, so it counts only in a site
// whose own generator runs such code.
import { cached } from "../../../base/lazy.js";
import type { Draft } from "../extension.js";
import { definedLabels } from "../link-labels.js";
import { OF_A_PREPROCESSOR } from "./directives.js";
import { isInProse, isOutsideCode, type Sign } from "./sign.js";

/** [text][label]. After a word it is an index, as in "rows[i][name]". */
const REFERENCE = /(?<![\w\]\\])\[[^[\]\n]{1,200}\]\[([a-z][\w.:-]{2,100})\]/iy;

const labelsByDraft = new WeakMap<Draft, Set<string>>();

export const LEFTOVERS: readonly Sign[] = [
  {
    needle: "[",
    pattern: REFERENCE,
    hint: 'the page defines no such link, and ssg runs no plugin that would. Add a line such as "[label]: page.md"',
    countsAt: (offset, match, draft) => isInProse(offset, match, draft) && !isDefined(match[1] as string, draft),
    appliesTo: ({ hasPassedOverCode, optional }) => hasPassedOverCode && !optional.includes("cross-references"),
  },
  // [the API]({{#DOCS_URL}}/api)
  {
    needle: "{{#",
    pattern: /\{\{#[A-Za-z_][\w-]*\}\}/y,
    hint: OF_A_PREPROCESSOR,
    countsAt: isOutsideCode,
    appliesTo: ({ hasPassedOverCode, optional }) => hasPassedOverCode && optional.includes("mdbook-includes"),
  },
];

function isDefined(label: string, draft: Draft): boolean {
  return cached(labelsByDraft, draft, () => definedLabels(draft.text)).has(label.toLowerCase());
}
