// Highlighting is a fifth of a book's build, and needs nothing but the code. So the thread that renders may leave a
// listing plain, and the thread that writes the page colours it. The bytes are the same either way.
import { unescapeHtml } from "../../base/text.js";
import { highlight } from "./highlight.js";

/** No file that ssg reads holds a zero byte. As a comment, the mark is nothing to search or to a layout. */
const MARK = "<!--\0-->";
const MARKED_CODE = new RegExp(`(<code class="language-([^"]*)">)${MARK}([^]*?)(?=</code>)`, "g");
/** The empty element that stands for hidden lines, at a line's start or at the listing's end. */
const HIDDEN = "<span[^>]*></span>";
const HIDDEN_ELEMENTS = new RegExp(HIDDEN, "g");
const LINE = new RegExp(`(^|\n)(${HIDDEN})?[^<\n]*(${HIDDEN})?`, "g");

/** `html` is what goes into a <code> that names its language: the escaped code, and the elements of hidden lines. */
export function markedForColour(html: string): string {
  return MARK + html;
}

export function withColours(page: string): string {
  return page.replace(MARKED_CODE, (_, tag: string, language: string, plain: string) => {
    const code = plain.replace(HIDDEN_ELEMENTS, "");
    const coloured = highlight(unescapeHtml(code), unescapeHtml(language));
    if (code.length === plain.length) return tag + coloured;
    const lines = coloured.split("\n").values();
    const inColour = (_line: string, start: string, before = "", after = ""): string =>
      start + before + lines.next().value + after;
    return tag + plain.replace(LINE, inColour);
  });
}
