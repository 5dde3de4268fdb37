// Metadata that was written for another generator. ssg takes what it can use, and the rest never stops a build.
import path from "node:path";
import { type Diagnostic, diagnose, hasErrors, unlessRefused } from "../../base/diagnostics.js";
import { isWithin } from "../../base/paths.js";
import type { Source } from "../../base/source.js";
import { matchAt } from "../../base/text.js";
import { isRecord } from "../../base/values.js";
import type { Dialect } from "../../project/dialects/dialect.js";
import { parseFragment } from "../../project/input/structured.js";
import { readDate } from "./dates.js";
import { findHeader, type Header } from "./header.js";
import { MEANT_DRAFT, type Metadata, type ParsedMetadata, parseMetadata } from "./metadata.js";

const LOOKS_LIKE_A_KEY = /^[\w-]+:/;
/** "Owner: the billing team", with the indented lines that go on with it. The start of a URL is no key. */
const BARE_KEY = / {0,3}([\w-]+):(?!\/\/)(.*(?:\n(?: {4}|\t)[ \t]*\S.*)*)(?:\n|$)/y;

/** A line that holds a page back, for a header of which nothing else can be read. */
const HOLDS_BACK =
  /^(?:[{ \t]*")?(?:draft"? *[:=] *["']?(?:true|yes|on|1)|published"? *[:=] *["']?(?:false|no|off|0))\b/im;
const HELD_BACK = "the page is held back until that is mended";

interface ForeignMetadata {
  header: Header | undefined;
  parsed: ParsedMetadata;
}

export function readForeignMetadata(source: Source, dialect?: Dialect): ForeignMetadata {
  const own = readOwn(source, dialect);
  const inherited = (dialect?.folderMetadata ?? []).filter((file) => isWithin(path.dirname(file.path), source.path));
  if (inherited.length) own.parsed.metadata = [...inherited.map(metadataOfFile), own.parsed.metadata].reduce(overlaid);
  return own;
}

function metadataOfFile(source: Source): Metadata {
  const end = source.text.length;
  return usablePart({ format: "yaml", source, start: 0, end, bodyStart: end }).metadata;
}

/** The nearer value wins, but lists add up. */
function overlaid(outer: Metadata, inner: Metadata): Metadata {
  const entries = Object.entries(inner).map(([key, value]) => {
    const before = outer[key];
    return [key, Array.isArray(before) && Array.isArray(value) ? [...new Set([...before, ...value])] : value];
  });
  return { ...outer, ...Object.fromEntries(entries) };
}

function readOwn(source: Source, dialect: Dialect | undefined): ForeignMetadata {
  const parsed: ParsedMetadata = { metadata: {}, places: {}, diagnostics: [] };
  const bare = dialect?.hasBareMetadata ? bareHeaderOf(source) : undefined;
  // A "---" that nothing closes is a rule.
  const header = bare ?? unlessRefused(() => findHeader(source));
  try {
    // Between two rules there may be prose, and no keys at all.
    if (!header || !isRecord(parseFragment(header) ?? {})) return { header: undefined, parsed };
    const usable = usablePart(header);
    // A post's address is made from its title as it is typed, which may not be what the page shows.
    if (dialect?.blog) usable.metadata.titleForAddress = usable.metadata.title ?? typedTitleOf(source, header);
    return { header, parsed: usable };
  } catch (thrown) {
    const written = header ? source.text.slice(header.start, header.end) : "";
    if (HOLDS_BACK.test(written)) parsed.metadata.draft = true;
    else if (!LOOKS_LIKE_A_KEY.test(written)) return { header: undefined, parsed };
    const mistake = diagnose(thrown, { file: source.name });
    const message = `this page's metadata is passed over: ${mistake.message}`;
    parsed.diagnostics.push({ ...mistake, severity: "warning", code: "metadata", message });
    return { header, parsed };
  }
}

/** MkDocs reads keys that open a page with no dashes around them. Their values are plain text, so they are quoted here. */
function bareHeaderOf(source: Source): Header | undefined {
  const seen = new Set<string>();
  let yaml = "";
  let bodyStart = 0;
  for (let found = matchAt(BARE_KEY, source.text, 0); found; found = BARE_KEY.exec(source.text)) {
    const key = (found[1] as string).toLowerCase();
    const lines = (found[2] as string).split("\n").map((line) => line.trim());
    if (!seen.has(key)) yaml += `${key}: ${JSON.stringify(lines.join(" ").trim())}`;
    yaml += "\n".repeat(lines.length);
    seen.add(key);
    bodyStart = BARE_KEY.lastIndex;
  }
  if (!bodyStart) return undefined;
  return { format: "yaml", source: { ...source, text: yaml }, start: 0, end: yaml.length, bodyStart };
}

function typedTitleOf({ text }: Source, { bodyStart }: Header): string | undefined {
  return /^# (.*)/.exec(text.slice(bodyStart).trimStart())?.[1];
}

/** A key that has another meaning to ssg fails to parse, and so is left out. */
function usablePart(header: Header): ParsedMetadata {
  const { metadata, places, diagnostics, mayBeDraft } = parseMetadata(header);
  const { date } = (parseFragment(header) ?? {}) as Record<string, unknown>;
  // Material's blog nests its dates.
  if (isRecord(date) && readDate(date.created)) metadata.date = readDate(date.created);
  if (isRecord(date) && readDate(date.updated)) metadata.updated = date.updated;
  // To those tools `path` is a label or nothing, and the old address must stay.
  if (!metadata.path?.startsWith("/")) delete metadata.path;
  // A page that its author may have meant to hold back must neither go out nor go missing in silence.
  const ofDrafts = diagnostics.filter(({ excerpt = "", hint }) => /^\W*draft\b/i.test(excerpt) || hint === MEANT_DRAFT);
  const warnings = ofDrafts.map((one): Diagnostic => ({ ...one, severity: "warning", hint: one.hint ?? HELD_BACK }));
  return { metadata, places, diagnostics: warnings, mayBeDraft: mayBeDraft || hasErrors(ofDrafts) };
}
