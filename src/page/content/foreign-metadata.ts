// Metadata that was written for another generator. ssg takes what it can use, and the rest never stops a build.
import { diagnose, SiteError } from "../../base/diagnostics.js";
import type { Source } from "../../base/source.js";
import { isRecord } from "../../base/values.js";
import { parseFragment } from "../../project/input/structured.js";
import { readDate } from "./dates.js";
import { findHeader, type Header } from "./header.js";
import { type ParsedMetadata, parseMetadata } from "./metadata.js";

/** MkDocs also reads keys that open a page without dashes around them, up to a blank line. */
const BARE_KEYS = /^(?:title|description|summary|authors?|date|template|hide):(?:.+\n|\n(?= ))+(?=\n)/i;
const LOOKS_LIKE_A_KEY = /^[\w-]+:/;

export function readForeignMetadata(source: Source): { header: Header | undefined; parsed: ParsedMetadata } {
  const parsed: ParsedMetadata = { metadata: {}, places: {}, diagnostics: [] };
  const header = headerOf(source);
  try {
    // Between two rules there may be prose, and no keys at all.
    if (!header || !isRecord(parseFragment(header) ?? {})) return { header: undefined, parsed };
    return { header, parsed: usablePart(header) };
  } catch (thrown) {
    if (!header || !LOOKS_LIKE_A_KEY.test(source.text.slice(header.start, header.end)))
      return { header: undefined, parsed };
    const mistake = diagnose(thrown, { file: source.name });
    const message = `this page's metadata is passed over: ${mistake.message}`;
    parsed.diagnostics.push({ ...mistake, severity: "warning", code: "metadata", message });
    return { header, parsed };
  }
}

function headerOf(source: Source): Header | undefined {
  const bare = BARE_KEYS.exec(source.text)?.[0];
  if (bare) return { format: "yaml", source, start: 0, end: bare.length, bodyStart: bare.length };
  try {
    return findHeader(source);
  } catch (thrown) {
    // A "---" that nothing closes is a rule.
    if (thrown instanceof SiteError) return undefined;
    throw thrown;
  }
}

/** A key that has another meaning to ssg fails to parse, and so is left out. */
function usablePart(header: Header): ParsedMetadata {
  const { metadata, places, diagnostics } = parseMetadata(header);
  const { date } = (parseFragment(header) ?? {}) as Record<string, unknown>;
  // Material's blog nests its dates.
  if (isRecord(date) && readDate(date.created)) metadata.date = readDate(date.created);
  if (isRecord(date) && readDate(date.updated)) metadata.updated = date.updated;
  // To those tools `path` is a label or nothing, and the old address must stay.
  if (!metadata.path?.startsWith("/")) delete metadata.path;
  // A page that its author meant to hold back must not go out in silence.
  const ofDrafts = diagnostics.filter(({ excerpt = "" }) => /^\W*draft\b/i.test(excerpt));
  return { metadata, places, diagnostics: ofDrafts.map((mistake) => ({ ...mistake, severity: "warning" })) };
}
