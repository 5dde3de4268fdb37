// Runs the plugins' hooks on one page. What they read goes through the page's reader.
import type { MappedText } from "../../base/mapped-text.js";
import { ownValue } from "../../base/values.js";
import type { PageContext, Plugin } from "../../project/config/plugin.js";
import { asText, attempt, inNameOf } from "../../project/plugins/hooks.js";
import type { PageInfo } from "../content/site-view.js";
import type { CodeBlock } from "../markdown/blocks/tree.js";
import { linesOf } from "../markdown/blocks.js";
import { parseInfo } from "../markdown/fence-info.js";
import type { Reader } from "../reader/reader.js";
import type { PageRun } from "../reader/run.js";
import { contextOf } from "../template/own-code.js";
import { edited } from "./edited-text.js";

function contextFor(plugin: Plugin, reader: Reader, page: PageInfo): PageContext {
  return inNameOf(plugin, contextOf({ reader, page }));
}

/** Whether a page's Markdown may differ from its file's. */
export function pluginsEditMarkdown({ context }: Reader): boolean {
  return context.config.plugins.some(({ markdown }) => markdown);
}

export function withMarkdownHooks({ reader, page, markdown }: PageRun, original: MappedText): MappedText {
  if (!markdown || !pluginsEditMarkdown(reader)) return original;
  const text = afterHooks("markdown", reader, page, original.text);
  reader.spend(text.length);
  return edited(original, text.replace(/\r\n?/g, "\n"));
}

/** Each plugin gets what the one before it gave. */
export function afterHooks(hook: "markdown" | "html", reader: Reader, page: PageInfo, original: string): string {
  reader.at = undefined;
  let text = original;
  for (const plugin of reader.context.config.plugins) {
    if (!plugin[hook]) continue;
    text = attempt(plugin, `the ${hook} hook`, () => asText(plugin[hook]?.(text, contextFor(plugin, reader, page))));
  }
  return text;
}

/** The placeholder for a fence that a plugin shows in its own way. The first plugin that returns something has it. */
export function showByPlugin(run: PageRun, mapped: MappedText, block: CodeBlock): string | undefined {
  const { reader, page, slots, isProbe } = run;
  const { plugins } = reader.context.config;
  if (!plugins.length || !block.info || isProbe) return undefined;
  const { language, options } = parseInfo(block.info);
  for (const plugin of plugins) {
    const show = ownValue(plugin.fences ?? {}, language);
    if (!show) continue;
    reader.at = mapped.positionAt(block.start);
    const lines = linesOf(block).map((line) => `${line}\n`);
    const code = slots.asText(lines.join(""));
    const given = Array.from(options, ([key, value]) => [key, value || true] as const);
    const fence = { code, options: Object.fromEntries(given) };
    let html: string | undefined;
    try {
      html = attempt(plugin, `the "${language}" fence`, () => {
        const result = show(fence, contextFor(plugin, reader, page));
        return result === undefined ? undefined : asText(result);
      });
    } catch (thrown) {
      // The page has failed, but its other mistakes are still worth finding.
      reader.report(thrown);
      html = "";
    }
    if (html !== undefined)
      return slots.add({ text: code, html, isBlock: true, label: options.get("title") ?? language });
  }
  return undefined;
}
