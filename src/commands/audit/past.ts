// Pages about the past. They use names that are gone, and are right to.
import type { Body, PageFile } from "../../page/content/page.js";

const TOPICS = [
  "change[-_ ]?logs?|changes|changesets?|history|news|what'?s[-_ ]?new",
  "releases|release[-_ ]?notes?|announc(?:ing|ements?)",
  "migrat(?:e|ing|ion)|upgrad(?:e|es|ing)|breaking|deprecat(?:ed|ions?)",
];
/** As a word of a path or a title. "migrations" is left out: it is a chapter of every database library. */
const TOPIC = new RegExp(`(?<![a-z])(?:${TOPICS.join("|")})(?![a-z])`, "i");
/** Folders of posts, of old versions, and of plans that were written before the code. */
const FOLDER = /(?:^|\/)[._]?(?:blogs?|posts|archived?|legacy|old|versioned_docs|rfcs?|adrs?|proposals?)\//i;
/** v1/, 2.x/, version-1.4/, v0.9.md */
const VERSION = /(?:^|\/)(?:(?:v|version-)\d+(?:\.[\dx]+)*|\d+(?:\.[\dx]+)+)(?:\/|\.mdx?$)/i;
const DATE = /(?:^|\/)(?:19|20)\d\d[-/]\d\d[-/]/;

export function isAboutThePast({ source, metadata }: PageFile, body: Body): boolean {
  const isDated = metadata.date !== undefined;
  const heading = /^# (.*)/m.exec(body.source.text.slice(body.start, body.start + 500))?.[1];
  const titles = [metadata.title, heading].filter((title) => typeof title === "string");
  return (
    isDated ||
    [FOLDER, VERSION, DATE, TOPIC].some((pattern) => pattern.test(source)) ||
    titles.some((title) => TOPIC.test(title))
  );
}
