// The syntax of other generators and of plugins, which stays as text. A page gets one warning for all that it has.
import { count } from "../../../base/text.js";
import { type Draft, type Extension, hasFences, type Syntax } from "../extension.js";
import { parseInfo } from "../fence-info.js";
import { COMPONENTS } from "../foreign/components.js";
import { DIRECTIVES } from "../foreign/directives.js";
import { LEFTOVERS, signsOfPlaceholders } from "../foreign/leftovers.js";
import { MARKS } from "../foreign/marks.js";
import { type Sign, startsProse } from "../foreign/sign.js";
import { matchesAt } from "../needles.js";

const SIGNS: readonly Sign[] = [...DIRECTIVES, ...COMPONENTS, ...MARKS, ...LEFTOVERS];
const QUOTE_IT = "; to show it as it is, put it in backticks";
const PLUGINS_FENCE =
  'a plugin makes something else of this fence, and here it is shown as code. An ssg plugin can take it, with "fences"';

interface Found {
  offset: number;
  written: string;
  hint: string;
}

type Candidate = [sign: Sign, match: RegExpExecArray];

/** The quick look finds all that may count. It is kept for the closer look that follows. */
const lastLook = new WeakMap<Syntax, { text: string; candidates: Candidate[] }>();

export const foreignSyntax: Extension = {
  mayOccurIn: (text, syntax) =>
    candidatesIn(text, syntax).length > 0 || (syntax.pluginFences.length > 0 && hasFences(text)),
  rewrite(draft) {
    const found = [...signsIn(draft), ...pluginFencesIn(draft)].sort((a, b) => a.offset - b.offset);
    const [first] = found;
    // Two signs may fit one directive.
    const amount = new Set(found.map(({ offset }) => offset)).size;
    if (!first) return;
    const written = first.written.split("\n")[0]?.trim().slice(0, 60);
    const others = amount > 1 ? `, nor ${count(amount - 1, "more directive")} on this page` : "";
    draft.warn(first.offset, "foreign-syntax", `ssg does not understand \`${written}\`${others}`, first.hint);
  },
};

function matchesOf({ needle, lead, pattern, appliesTo }: Sign, text: string, syntax: Syntax): RegExpExecArray[] {
  if (appliesTo && !appliesTo(syntax)) return [];
  if (pattern.sticky) return matchesAt(text, needle, pattern, lead);
  return text.includes(needle) ? Array.from(text.matchAll(pattern)) : [];
}

function candidatesIn(text: string, syntax: Syntax): Candidate[] {
  const last = lastLook.get(syntax);
  if (last?.text === text) return last.candidates;
  const candidates: Candidate[] = [];
  const signs = syntax.placeholders?.length ? [...SIGNS, ...signsOfPlaceholders(syntax)] : SIGNS;
  for (const sign of signs) for (const match of matchesOf(sign, text, syntax)) candidates.push([sign, match]);
  lastLook.set(syntax, { text, candidates });
  return candidates;
}

function signsIn(draft: Draft): Found[] {
  return candidatesIn(draft.text, draft.syntax)
    .filter(([{ countsAt = startsProse }, match]) => countsAt(match.index, draft, match))
    .map(([{ hint }, match]) => ({ offset: match.index, written: match[0], hint: hint + QUOTE_IT }));
}

function pluginFencesIn({ syntax, listings }: Draft): Found[] {
  return (syntax.pluginFences.length ? listings : [])
    .filter(({ info }) => syntax.pluginFences.some((name) => info.includes(name) && parseInfo(info).language === name))
    .map(({ start, info }) => ({ offset: start, written: info, hint: PLUGINS_FENCE }));
}
