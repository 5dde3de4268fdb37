// Pages about the past. They use names that are gone, and are right to.
import { naturalKey, sortedBy } from "../../base/text.js";
import { groupBy } from "../../base/values.js";
import type { Body, PageFile } from "../content/page.js";

const TOPICS = [
  "change[-_ ]?logs?|changes|changesets?|history|news|what'?s[-_ ]?new",
  "releases|release[-_ ]?notes?|announc(?:ing|ements?)",
  "migrat(?:e|ing|ion)|upgrad(?:e|es|ing)|legacy|breaking|deprecat(?:ed|ions?)",
];
/** As a word of a path or a title. "migrations" is left out: it is a chapter of every database library. */
const TOPIC = new RegExp(`(?<![a-z])(?:${TOPICS.join("|")})(?![a-z])`, "i");
/** Folders of posts, of old versions, and of plans that were written before the code. */
const FOLDER = /(?:^|\/)[._]?(?:blogs?|posts|archived?|legacy|old|versioned_docs|rfcs?|adrs?|proposals?)\//i;
/** v1, 2.x, version-1.4 */
const VERSION = String.raw`(?:(?:v|version-)\d+(?:\.[\dx]+)*|\d+(?:\.[\dx]+)+)`;
const NAMED_FOR_A_VERSION = new RegExp(String.raw`(?:^|/)${VERSION}\.mdx?$`, "i");
const IN_A_VERSION = new RegExp(`^(?<parent>(?:.*?/)??)(?<version>${VERSION})/(?<rest>.*)$`, "is");
const DATE = /(?:^|\/)(?:19|20)\d\d[-/]\d\d[-/]/;

export function isAboutThePast({ source, metadata }: PageFile, body: Body): boolean {
  const heading = /^# (.*)/m.exec(body.source.text.slice(body.start, body.start + 500))?.[1];
  const titles = [metadata.title, heading].filter((title) => typeof title === "string");
  const isNamedSo = [FOLDER, NAMED_FOR_A_VERSION, DATE, TOPIC].some((pattern) => pattern.test(source));
  return metadata.date !== undefined || isNamedSo || titles.some((title) => TOPIC.test(title));
}

/** Of a section. Its words are more often meant otherwise than a page's: "Saving changes". */
export function isTitleOfThePast(heading: string): boolean {
  return /\b(?:change ?log|breaking changes?|(?:migrat|upgrad)(?:e|ing|ion) (?:from|guide))\b/i.test(heading);
}

/** The pages in folders such as v1/. Of several, the highest is today's, unless today's pages lie beside them. */
export function pagesOfOldVersions(names: readonly string[]): Set<string> {
  const all = new Set(names);
  const versioned = names.flatMap((name) => {
    const { parent = "", version, rest } = IN_A_VERSION.exec(name)?.groups ?? {};
    return version ? [{ name, parent, order: naturalKey(version), hasTwin: all.has(parent + rest) }] : [];
  });
  const old = new Set(versioned.map(({ name }) => name));
  for (const [parent, siblings] of groupBy(versioned, (page) => page.parent)) {
    const highest = sortedBy(siblings, ({ order }) => order).at(-1)?.order;
    const newest = siblings.filter(({ order }) => order === highest);
    const pagesBeside = names.filter((name) => name.startsWith(parent)).length - siblings.length;
    const isToday = pagesBeside < newest.length && newest.filter(({ hasTwin }) => hasTwin).length * 2 < newest.length;
    for (const { name } of isToday ? newest : []) old.delete(name);
  }
  return old;
}
