// Joins the API reference to a page. Only a site that has one loads its code.
import { lazy } from "../../base/lazy.js";
import type { MappedText } from "../../base/mapped-text.js";
import { callsOf } from "../api/calls.js";
import type { Host } from "../api/prose.js";
import type { Syntax } from "../markdown/extension.js";
import { DEFAULT_SYNTAX } from "../markdown/syntax.js";
import type { PageRun } from "../reader/run.js";
import { evaluateTemplate } from "../template/engine.js";
import { API_STYLESHEET } from "./equipment.js";
import { renderMarkdown } from "./markdown.js";

const LAYOUT = "api.njk";

export const reference = lazy<typeof import("../api/page.js")>("../api/page.js", import.meta.url);

/** The step before Markdown, for `::: name` and for references such as [text][shop.Cart]. */
export function withApiSyntax(run: PageRun, mapped: MappedText, syntax: Syntax): MappedText {
  const { reader } = run;
  const { dialect, settings } = reader.context.config;
  const { mkdocstrings } = dialect;
  const mayHaveDirective = mkdocstrings !== undefined && mapped.text.includes(":::");
  const hasTargets = (): boolean =>
    mkdocstrings?.isNamed || Object.keys(settings.inventories).length > 0 || reader.ask("apiPackages").length > 0;
  const mayRefer = mapped.text.includes("][") && hasTargets();
  return mayHaveDirective || mayRefer ? reference().beforeMarkdown(run, mapped, syntax) : mapped;
}

/** The step after Markdown. It comes before headings and links, so that entries are in the outline. */
export function withApiEntries(run: PageRun, html: string): string {
  const { reader, page, file, themeFilters } = run;
  if (!callsOf(reader).length) return html;
  const pagesOwn = run.markdown ?? DEFAULT_SYNTAX;
  // No template runs in a doc comment, so braces there are text, and no cause for a warning.
  const syntax = { ...pagesOwn, isEvaluated: true };
  const host: Host = {
    run,
    syntax,
    markdown: (text) => renderMarkdown(run, text, syntax),
    layout(variables) {
      reader.demands.add(API_STYLESHEET);
      return evaluateTemplate({ reader, page, file, themeFilters, variables }, LAYOUT);
    },
  };
  return reference().withEntries(host, html);
}
