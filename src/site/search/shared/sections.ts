// A page's HTML as the text of its sections. The build indexes that text, and the browser takes excerpts from it.
import { WORD_BREAK } from "./terms.js";

/** From one heading to the next. The first has no heading: it is what comes before any. */
export interface Section {
  id: string;
  heading: string;
  text: string;
  /** The code blocks, which `text` holds too. */
  listings: string[];
}

/** Turns entities into characters. */
export type Decode = (html: string) => string;

const ATTRIBUTES = '[^<>"]*(?:"[^"]*"[^<>"]*)*';
const TAG = new RegExp(`<!--|<(/?)([a-zA-Z!][^\\s/<>"]{0,40})(${ATTRIBUTES})>`, "g");
/** Most of a page's tags: those of highlighting and of emphasis. Dropping them first spares the loop below. */
const DECORATION = /(?:<(?:span class="token [^"<>]*"|\/span|\/?em|\/?strong)>){1,8}/g;
const ID = /\sid\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/i;
const DIAGRAM = /\sclass="mermaid"/;
/** An API entry's source holds every word of its members too, and would be found in their place. */
const FOLDED_SOURCE = ' class="api-more" data-pagefind-ignore';
const ANY_TAG = /<[^<>]*>/g;
/** Its closing tag may be left out. */
const END_OF_READING = /(?=<\/?(?:r[tpb]|ruby)[\s>])/gi;
const TEX = /<annotation encoding="application\/x-tex">([^<]*)/;

/** All but a single blank, which is the usual case and needs no replacing. */
const ODD_SPACE = /\s{2,}|[^\S ]/g;

const namesIn = (list: string): Set<string> => new Set(list.split(" "));
const HEADINGS = namesIn("h1 h2 h3 h4 h5 h6");
const UNREAD = namesIn("script style template title nav textarea noscript");
const WITHIN_WORDS = namesIn("a abbr b del em i ins mark rb ruby s small span strong sub u wbr");
const BETWEEN_WORDS = namesIn("code kbd samp sup tt var");

export function sectionsOf(page: string, decode: Decode): Section[] {
  const html = page.replace(DECORATION, "");
  let section: Section = { id: "", heading: "", text: "", listings: [] };
  const sections = [section];
  let field: "heading" | "text" = "text";
  let listing: string | undefined;
  /** The readings above the characters of the ruby at hand. */
  let reading = "";
  const readings = new Map<Section, string>();
  let position = 0;

  const add = (text: string): void => {
    if (listing === undefined) section[field] += text;
    else listing += text;
  };
  const endListing = (): void => {
    if (listing === undefined) return;
    section.listings.push(listing);
    section.text += ` ${listing} `;
    listing = undefined;
  };
  /** Moves on to `end`, or to the end of the page, and returns what lies before it. */
  const takeUntil = (end: RegExp): string => {
    const start = position;
    end.lastIndex = start;
    const found = end.exec(html);
    position = found ? end.lastIndex : html.length;
    return html.slice(start, found?.index);
  };
  const takeElement = (name: string): string => takeUntil(new RegExp(`</${name}\\s*>`, "gi"));

  for (;;) {
    TAG.lastIndex = position;
    const tag = TAG.exec(html);
    if (tag?.index !== position) add(decode(html.slice(position, tag?.index)));
    if (!tag) break;
    position = TAG.lastIndex;
    // Taking the match apart by index is much quicker than by a pattern of names, in code that has not warmed up.
    const slash = tag[1];
    const name = tag[2]?.toLowerCase() ?? "";
    const attributes = tag[3] ?? "";

    if (!name) takeUntil(/-->/g);
    else if (name === "a" && attributes.includes(" data-footnote-")) takeElement(name);
    else if (name === "rt" || name === "rp") {
      const text = slash ? "" : takeUntil(END_OF_READING).replace(ANY_TAG, "");
      if (name === "rt") reading += decode(text);
    } else if (name === "ruby" && slash) {
      readings.set(section, `${readings.get(section) ?? ""} ${reading}`);
      reading = "";
    } else if (WITHIN_WORDS.has(name)) continue;
    else if (BETWEEN_WORDS.has(name)) add(listing === undefined ? WORD_BREAK : "");
    else if (slash) {
      if (name === "pre") endListing();
      if (HEADINGS.has(name)) {
        field = "text";
        // An API entry's heading has only the last part of its dotted name, which many others share.
        if (section.id.includes(".") && section.id.endsWith(`.${tidied(section.heading)}`))
          section.heading = section.id;
      }
      add(" ");
    } else if (UNREAD.has(name) || attributes === FOLDED_SOURCE) takeElement(name);
    else if (name === "math") add(WORD_BREAK + decode(formulaText(takeElement(name))) + WORD_BREAK);
    else if (name === "pre" && DIAGRAM.test(attributes)) add(` ${diagramText(decode(takeElement(name)))} `);
    else if (name === "pre") listing ??= "";
    else if (HEADINGS.has(name) && idIn(attributes)) {
      endListing();
      section = { id: decode(idIn(attributes)), heading: "", text: "", listings: [] };
      sections.push(section);
      field = "heading";
    } else add(" ");
  }
  endListing();
  // In their own place, readings would break up the words that they stand above.
  for (const [owner, text] of readings) owner.text += text;
  return sections;
}

/** Text as a reader sees it on one line. */
export function tidied(text: string): string {
  return text.replaceAll(WORD_BREAK, "").replace(ODD_SPACE, " ").trim();
}

function idIn(attributes: string): string {
  const [, doubleQuoted, singleQuoted, bare] = ID.exec(attributes) ?? [];
  return doubleQuoted ?? singleQuoted ?? bare ?? "";
}

/** The TeX, since the visible characters of a fraction or a power run together. */
function formulaText(mathMl: string): string {
  return TEX.exec(mathMl)?.[1] ?? mathMl.replace(ANY_TAG, "");
}

/** "flowchart LR" */
const DIAGRAM_KIND = /^\s*[\w-]+(?: +(?:TB|TD|BT|LR|RL))?/;
/** Comments, and lines such as "style A fill:#f9f". */
const DIAGRAM_STYLING = /^[ \t]*(?:%%|(?:style|classDef|linkStyle) ).*/gm;
/** "-->", "-.->", "==>", "->>" */
const DIAGRAM_ARROW = /[-=.]{1,4}>>?|-{3,}/g;
/** The "A[" of "A[Start]", and every other bracket or bar. */
const DIAGRAM_SHAPE = /\b\w{1,40}[[({]|[[\](){}|";]|<br ?\/?>/g;

/** A Mermaid diagram's labels, with arrows between them. */
function diagramText(source: string): string {
  const statements = source.replace(DIAGRAM_STYLING, "").replace(DIAGRAM_KIND, "");
  return statements.replace(DIAGRAM_SHAPE, " ").replace(DIAGRAM_ARROW, " → ");
}
