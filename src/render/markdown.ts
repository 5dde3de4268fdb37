// The Markdown stage of a page. It joins Markdown to what lies outside it: listings, the theme's words, diagnostics.
import type { MappedText } from "../base/mapped-text.js";
import { locate } from "../base/source.js";
import { holdFence, holdHtmlBlocks } from "../listings/spellings/fence.js";
import { translate } from "../locale/strings.js";
import type { Syntax } from "../markdown/extension.js";
import { toHtml } from "../markdown/to-html.js";
import type { PageRun } from "../reader/run.js";

export function renderMarkdown(run: PageRun, mapped: MappedText, syntax: Syntax): string {
  const { reader, slots, page, isProbe } = run;
  const html = toHtml(mapped.text, {
    syntax,
    slots,
    needsEveryBlock: false,
    label: (key) => translate(reader, page.language, `theme.${key}`),
    locateOffset: (offset) => locate(mapped.positionAt(offset)),
    warn(offset, code, message, hint) {
      reader.at = mapped.positionAt(offset);
      reader.warn(code, message, hint);
    },
    showCode: (block) => (block.fence && !isProbe ? holdFence(reader, slots, block) : undefined),
  });
  return isProbe ? html : holdHtmlBlocks(reader, slots, html);
}
