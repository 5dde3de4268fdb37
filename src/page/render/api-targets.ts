// Finds the entries that a page will have, which the site must know before any page can link to them.
import path from "node:path";
import { unescapeHtml } from "../../base/text.js";
import type { Config } from "../../project/config/types.js";
import type { ApiTarget } from "../api/calls.js";
import type { Body, PageFile } from "../content/page.js";
import type { PageInfo } from "../content/site-view.js";
import type { Reader } from "../reader/reader.js";
import { reference } from "./api.js";
import { renderBody } from "./body.js";

/** api("shop"), or Go's {{api "shop"}} */
const CALL = /\bapi ?[("]/;
/** {% include "part.njk" %}, {{#include part.md}}. A group is the name. */
const PART = /\{%-?\s*(?:include|import|from|extends)\s+["']([^"'\n]+)|\{\{#include ([^\s:{}]+\.md)/g;
const ID = /<(?:h[1-6]|a) (?:[^<>]* )?id="([^"]+)"/g;

/** A quick look, which most pages of most sites fail. */
export function mayHaveApiTargets({ dialect }: Config, { format }: PageFile, { source }: Body): boolean {
  if (format === "document") return false;
  const { text } = source;
  const mayCall = text.includes("{") && ((text.includes("api") && CALL.test(text)) || text.search(PART) >= 0);
  const { mkdocstrings } = dialect;
  return mayCall || (mkdocstrings !== undefined && (mkdocstrings.isNamed || text.includes(":::")));
}

/** May throw `GrammarNeeded`. */
export function findApiTargets(reader: Reader, file: PageFile, body: Body, page: PageInfo): ApiTarget[] {
  const { mkdocstrings } = reader.context.config.dialect;
  if (!mkdocstrings && !callsApi(reader, file.file, body.source.text, new Set())) return [];
  const { html } = renderBody(reader, file, body, page, { isProbe: true });
  // With mkdocstrings, a reference may name any heading of the site too.
  const ids = mkdocstrings?.isNamed ? Array.from(html.matchAll(ID), ([, id = ""]) => unescapeHtml(id)) : [];
  const anchors = ids.map((id): ApiTarget => ({ id, canonical: id, package: "", role: "", isInherited: false }));
  return [...reference().targetsOf(reader), ...anchors];
}

/** Whether a text has a call, or names a part that has. */
function callsApi(reader: Reader, file: string, text: string, seen: Set<string>): boolean {
  if (CALL.test(text)) return true;
  const { config, files } = reader.context;
  return Array.from(text.matchAll(PART)).some(([, template, markdown = ""]) => {
    const folders = [path.dirname(file), config.folders.layouts];
    const part = template
      ? (reader.find(folders, template) ?? reader.find(folders, `${template}.njk`))
      : reader.find(folders, markdown);
    if (!part || seen.has(part)) return false;
    seen.add(part);
    return callsApi(reader, part, files.read(part).text, seen);
  });
}
