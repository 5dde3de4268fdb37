// The syntax of other generators and of plugins, which stays as text. A page gets one warning for all that it has.
import { count } from "../../../base/text.js";
import { type Draft, type Extension, hasFences, type Syntax } from "../extension.js";
import { parseInfo } from "../fence-info.js";
import { COMPONENTS } from "../foreign/components.js";
import { DIRECTIVES } from "../foreign/directives.js";
import { MARKS } from "../foreign/marks.js";
import { type Sign, startsProse } from "../foreign/sign.js";

const SIGNS: readonly Sign[] = [...DIRECTIVES, ...COMPONENTS, ...MARKS];
const QUOTE_IT = "; to show it as it is, put it in backticks";
const PLUGINS_FENCE =
  'a plugin makes something else of this fence, and here it is shown as code. An ssg plugin can take it, with "fences"';

interface Found {
  offset: number;
  written: string;
  hint: string;
}

export const foreignSyntax: Extension = {
  mayOccurIn: (text, syntax) =>
    SIGNS.some((sign) => mayOccur(sign, text, syntax) && text.search(sign.pattern) >= 0) ||
    (syntax.pluginFences.length > 0 && hasFences(text) && syntax.pluginFences.some((name) => text.includes(name))),
  rewrite(draft) {
    const found = [...signsIn(draft), ...pluginFencesIn(draft)].sort((a, b) => a.offset - b.offset);
    const [first] = found;
    if (!first) return;
    const written = first.written.split("\n")[0]?.trim().slice(0, 60);
    const others = found.length > 1 ? `, nor ${count(found.length - 1, "more directive")} on this page` : "";
    draft.warn(first.offset, "foreign-syntax", `ssg does not understand \`${written}\`${others}`, first.hint);
  },
};

function mayOccur({ needle, appliesTo }: Sign, text: string, syntax: Syntax): boolean {
  return (appliesTo?.(syntax) ?? true) && text.includes(needle);
}

function signsIn(draft: Draft): Found[] {
  return SIGNS.filter((sign) => mayOccur(sign, draft.text, draft.syntax)).flatMap(({ pattern, hint, countsAt }) =>
    Array.from(draft.text.matchAll(pattern))
      .filter((match) => (countsAt ? countsAt(match.index, match, draft) : startsProse(match.index, draft)))
      .map((match) => ({ offset: match.index, written: match[0], hint: hint + QUOTE_IT })),
  );
}

function pluginFencesIn({ syntax, listings }: Draft): Found[] {
  return (syntax.pluginFences.length ? listings : [])
    .filter(({ info }) => syntax.pluginFences.includes(parseInfo(info).language))
    .map(({ start, info }) => ({ offset: start, written: info, hint: PLUGINS_FENCE }));
}
