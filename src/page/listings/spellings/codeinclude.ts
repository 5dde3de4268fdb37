// The spelling of MkDocs's codeinclude plugin. Each link between the two comments is a listing, and several are tabs.
//
//   <!--codeinclude-->
//   [Title](../A.java) inside_block:name        or block:name, or lines:3-9
//   <!--/codeinclude-->
import path from "node:path";
import { isRefusal } from "../../../base/diagnostics.js";
import { dedented } from "../../../base/lines.js";
import { indentationOf } from "../../../base/text.js";
import { blocksNamed, looseRanges, selectRanges } from "../../../code/snippets/by-ranges.js";
import { type Line, type Range, type Selection, type Snippet, trimmed, wholeOf } from "../../../code/snippets/lines.js";
import { withSlashes } from "../../reader/reader.js";
import {
  type Directive,
  findIncluded,
  type IncludeSpelling,
  type Part,
  type Place,
  titleOption,
  warningAt,
} from "../directive.js";
import { languageOfFile } from "../prism.js";
import type { Quotation } from "../request.js";

const COMMENT = /^([ \t]*)<!--(\/?)codeinclude-->[ \t]*$/gm;
/** The selector may stand on the next line. */
const LINK = /^[ \t]*\[([^\]\n]*)\]\(([^)\n]+)\)(?:\s+((?:lines|block|inside_block):\S+))?[ \t]*$/gm;

export const codeinclude: IncludeSpelling = {
  isLenient: true,
  findIn(text) {
    if (!text.includes("codeinclude-->")) return [];
    const comments = [...text.matchAll(COMMENT)];
    return comments.flatMap(({ 0: line, 1: indent = "", 2: closes, index }, nth): Directive[] => {
      if (closes) return [];
      const start = index + indent.length;
      const closer = comments[nth + 1];
      if (!closer?.[2])
        return [warningAt(start, "this codeinclude is never closed", "end it with <!--/codeinclude-->")];
      const body = text.slice(index + line.length, closer.index);
      const resolve = (place: Place): Part[] | undefined => (place.code ? undefined : listings(place, body));
      return [{ start, end: closer.index + closer[0].length, resolve }];
    });
  },
};

function listings(place: Place, body: string): Part[] {
  const links = [...body.matchAll(LINK)];
  const other = body.replace(LINK, "").trim().split("\n")[0]?.slice(0, 60);
  if (other) {
    const hint = "write each listing as [Title](file), which lines:3-9, block:name or inside_block:name may follow";
    place.reader.warn("foreign-syntax", `\`${other}\` is no listing, so this codeinclude leaves it out`, hint);
  }
  const { showsCodeTitles } = place.reader.context.config.dialect;
  const parts = links.flatMap(([, written = "", name = "", selector = ""]): Part[] => {
    const title = showsCodeTitles ? written.trim() : "";
    const quotation = quotationOf(place, name, selector);
    const language = languageOfFile(name);
    if (!title || links.length === 1) return [{ quotation, fenceInfo: language + titleOption(title) }];
    return [{ lines: [`//// tab | ${title}`, ""] }, { quotation, fenceInfo: language }, { lines: ["", "////", ""] }];
  });
  return [{ lines: [""] }, ...parts];
}

function quotationOf(place: Place, name: string, selector: string): Quotation {
  return {
    file: findIncluded(place, [path.dirname(place.page.file.file)], withSlashes(name.trim())),
    select(snippet) {
      const selection = select(snippet, selector);
      return { ...selection, lines: dedented(trimmed(selection.lines, snippet)) };
    },
    describe: (snippet) => `codeinclude ${snippet.name}${selector && ` ${selector}`}`,
  };
}

function select(snippet: Snippet, selector: string): Selection {
  if (!selector) return { lines: wholeOf(snippet) };
  const kind = selector.slice(0, selector.indexOf(":"));
  const value = selector.slice(kind.length + 1);
  if (kind === "lines") return selectRanges(snippet, joined(looseRanges(value, snippet)), gapAfter);
  try {
    const blocks = joined(blocksNamed(snippet, value, kind === "block"));
    return { ...selectRanges(snippet, blocks, gapAfter), wasSearched: true };
  } catch (thrown) {
    if (!isRefusal(thrown, "no-region")) throw thrown;
    // The plugin shows the whole file too, but says nothing.
    const warning = { code: thrown.code, message: `${thrown.message}, so all of it is shown`, hint: thrown.hint };
    return { lines: wholeOf(snippet), warnings: [warning], wasSearched: true };
  }
}

/** In order, and with no gap where one range goes straight on from another. */
function joined(ranges: Range[]): Range[] {
  const result: Range[] = [];
  for (const [first, last] of ranges.sort(([a], [b]) => a - b)) {
    const previous = result.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else result.push([first, last]);
  }
  return result;
}

function gapAfter({ text }: Line): string[] {
  return ["", `${text.slice(0, indentationOf(text))}⋯`, ""];
}
