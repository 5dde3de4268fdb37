// The Markdown stage of a page. It joins Markdown to what lies outside it: listings, the theme's words, diagnostics.
import path from "node:path";
import { unlessRefused } from "../../base/diagnostics.js";
import type { MappedText } from "../../base/mapped-text.js";
import { locate } from "../../base/source.js";
import type { Config } from "../../project/config/types.js";
import { repositoryAt } from "../../project/dialects/markdown-choices.js";
import type { PageFile } from "../content/page.js";
import { type Fence, holdFence, holdHtmlBlocks } from "../listings/spellings/fence.js";
import { themeWord } from "../locale/strings.js";
import type { CodeBlock } from "../markdown/blocks/tree.js";
import { linesOf } from "../markdown/blocks.js";
import type { Host, Syntax } from "../markdown/extension.js";
import { parseInfo } from "../markdown/fence-info.js";
import { SLOT_START } from "../markdown/slots.js";
import { toHtml } from "../markdown/to-html.js";
import type { PageRun } from "../reader/run.js";
import { fenceOfBlock } from "../samples/fence.js";
import { demandDiagrams } from "./equipment.js";
import { showByPlugin } from "./plugin-hooks.js";

export function renderMarkdown(run: PageRun, mapped: MappedText, syntax: Syntax): string {
  const { reader, slots, isProbe } = run;
  const inspects = reader.context.inspects === true && !isProbe;
  if (inspects) reader.markdown.push({ mapped, syntax });
  const warn: Host["warn"] = (offset, code, message, hint) => {
    reader.at = mapped.positionAt(offset);
    reader.warn(code, message, hint);
  };
  const fenceOf = (block: CodeBlock): Fence => {
    const { language, options } = parseInfo(block.info);
    const lines = linesOf(block);
    const text = lines.length ? `${lines.join("\n")}\n` : "";
    return { language, options, text, warn: (...said) => warn(block.start, "fence-option", ...said) };
  };
  const showFirst = (block: CodeBlock): string | undefined => {
    const placeholder = showByPlugin(run, mapped, block);
    const fence = placeholder && inspects ? fenceOf(block) : undefined;
    if (fence?.options.has("test")) reader.fences.push(fenceOfBlock(mapped, block, slots));
    return placeholder;
  };
  const showCode = (block: CodeBlock): string | undefined => {
    if (isProbe) return undefined;
    const fence = fenceOf(block);
    if (fence.text.includes(SLOT_START) || fence.options.has("file")) reader.at = mapped.positionAt(block.start);
    if (inspects) reader.fences.push(fenceOfBlock(mapped, block, slots));
    return block.fence || block.info ? holdFence(reader, slots, fence) : undefined;
  };
  const html = toHtml(mapped.text, {
    syntax,
    slots,
    warn,
    showFirst,
    showCode,
    hasFile: (name) => hasFile(run, name),
    needDiagrams: () => demandDiagrams(reader),
    needsEveryBlock: inspects,
    label: (key) => themeWord(run, key),
    locateOffset: (offset) => locate(mapped.positionAt(offset)),
  });
  return isProbe ? html : holdHtmlBlocks(reader, slots, html);
}

function hasFile({ reader, file }: PageRun, name: string): boolean {
  const { root, folders } = reader.context.config;
  const searched = [root, path.dirname(file.file), folders.content, ...folders.snippets];
  // A name that leads outside the site is none of the site's files.
  return unlessRefused(() => reader.find(searched, name)) !== undefined;
}

/** The choices of the site, with those of the page's metadata. */
export function syntaxOf({ settings, dialect }: Config, { metadata, syntax }: PageFile): Syntax {
  const wantsMath = metadata.math ?? settings.math;
  return {
    optional: [...dialect.extensions, ...dialect.includes],
    math: wantsMath === true ? "all" : wantsMath === false ? "none" : dialect.math,
    hasMarkdownTitles: dialect.hasMarkdownTitles,
    closesOpenCallouts: dialect.closesOpenCallouts,
    hasComponents: dialect.hasComponents,
    hasPassedOverCode: dialect.hasPassedOverCode,
    attributeMarks: dialect.attributeMarks,
    footnotes: dialect.footnotes,
    placeholders: dialect.placeholders,
    pluginFences: dialect.pluginFences,
    repository: dialect.repository ?? repositoryAt(settings.sourceUrl),
    isEvaluated: syntax !== "none",
  };
}
