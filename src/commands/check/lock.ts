// ssg.lock. After the version, each line stands alone and starts with its page, so git merges it well:
//
//   <page> listing "<call>" <hash> <fingerprint> prose <hash> first <number>
//   <page> original <hash>
//   <page> source <hash>
//   <page> url <address>
//
// Version 1 is the same without "prose", "first" and "original". See lock-migration.ts.
import path from "node:path";
import { writeAtomically } from "../../base/atomic-write.js";
import { type Location, SiteError, startOf } from "../../base/diagnostics.js";
import { compareText } from "../../base/text.js";
import { decodeUrl } from "../../base/urls.js";
import { type Config, LOCK_NAME } from "../../project/config/types.js";
import { decode } from "../../project/input/decode.js";
import { kindAt } from "../../project/input/files.js";
import { readBytes } from "../../project/input/read.js";
import { joinLocks, sidesOf } from "./lock-conflict.js";
import { type Lock, type LockedListing, type LockedPage, pageIn } from "./lock-entries.js";
import { migrated } from "./lock-migration.js";
import type { PageState } from "./page-state.js";

type States = ReadonlyMap<string, PageState>;

const LOCK_VERSION = 2;
const HEADER = /^# ssg\.lock version (\d+)$/;
const HASH = "[0-9a-f]{16}";
const FINGERPRINT = "[0-9]+:[0-9a-f]{4}:[0-9a-f]{8}";
const JSON_STRING = String.raw`"(?:[ !#-[\]-\uffff]|\\["\\bfnrt]|\\u[\da-f]{4})*"`;
// listing "code a.go 2" 0123456789abcdef 1:0123:01234567 prose 0123456789abcdef first 2
const LISTING =
  `listing (?<call>${JSON_STRING}) (?<hash>${HASH}) (?<fingerprint>${FINGERPRINT})` +
  `(?: prose (?<prose>${HASH}))?(?: first (?<first>\\d+))?`;
const FACTS = [`source (?<source>${HASH})`, `original (?<original>${HASH})`, "url (?<url>/\\S*)", LISTING];
const ENTRY = new RegExp(`^(?<page>\\S+) (?:${FACTS.join("|")})$`);

const REWRITE = 'restore it from git, or run "ssg check --update" to write it anew from the site as it is';
const MEND = 'run "ssg check --update", which compares the site with both sides and lists what neither had accepted';

export function readLock(config: Config, states: States): Lock | undefined {
  const text = textOnDisk(config);
  return text === undefined ? undefined : parseLock(text.split("\n"), states);
}

/** The same, but a merge conflict is no damage: its sides are joined. */
export function readJoinedLock(config: Config, states: States): Lock | undefined {
  const sides = sidesOf(textOnDisk(config)?.split("\n") ?? []);
  return sides ? joinLocks(sides.map((side) => parseLock(side, states))) : readLock(config, states);
}

function parseLock(lines: readonly string[], states: States): Lock {
  const placeOfLine = (index: number): Location => ({ ...startOf(LOCK_NAME), line: index + 1, excerpt: lines[index] });
  const damaged = (index: number, cause: string, hint = REWRITE): SiteError =>
    new SiteError("damaged-lock", `ssg.lock is damaged: ${cause}`, { at: placeOfLine(index), hint });
  const conflict = lines.findIndex((line) => line.startsWith("<<<<<<< "));
  if (conflict >= 0) throw damaged(conflict, "it has an unresolved merge conflict", sidesOf(lines) ? MEND : REWRITE);
  const version = versionIn(lines.find(Boolean));
  if (!version) throw damaged(0, "it does not start with its version");
  const remark = version < LOCK_VERSION ? `it is now version ${LOCK_VERSION} of its format` : undefined;
  const lock: Lock = { remark, pages: new Map() };
  for (const [index, line] of lines.entries()) {
    if (!line.trim() || line.startsWith("#")) continue;
    const fields = ENTRY.exec(line.trimEnd())?.groups;
    if (!fields?.page) throw damaged(index, "this line is no entry");
    addEntry(pageIn(lock, decodeUrl(fields.page)), fields, placeOfLine(index));
  }
  return migrated(lock, version, states);
}

function addEntry(page: LockedPage, fields: Partial<Record<string, string>>, at: Location): void {
  const { source, original, url, call, hash = "", fingerprint = "", prose, first } = fields;
  if (source) page.sources.push(source);
  if (original) page.originals.push(original);
  if (url) page.urls.push({ url, at });
  const firstNumber = first === undefined ? undefined : Number(first);
  if (call) page.listings.push({ call: JSON.parse(call), hash, fingerprint, prose, firstNumber });
}

export function writeLock(config: Config, lock: Lock): void {
  const text = serialised(lock);
  if (unlessDamaged(() => textOnDisk(config)) !== text) writeAtomically(path.join(config.root, LOCK_NAME), text);
}

/** Undefined if the file is damaged, so that writing it anew loses nothing more. */
export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof SiteError && thrown.code !== "newer-lock") return undefined;
    throw thrown;
  }
}

function serialised({ pages }: Lock): string {
  const lines = [...pages].flatMap(([page, { sources, originals, urls, listings }]) => {
    const name = page.replace(/[\s%#\p{Cc}]/gu, encodeURIComponent);
    return [
      ...listings.map((listing) => `${name} ${textOfListing(listing)}`),
      ...originals.map((hash) => `${name} original ${hash}`),
      ...sources.map((hash) => `${name} source ${hash}`),
      ...urls.map(({ url }) => `${name} url ${url}`),
    ];
  });
  return `${[`# ssg.lock version ${LOCK_VERSION}`, ...[...new Set(lines)].sort(compareText)].join("\n")}\n`;
}

function textOfListing({ call, hash, fingerprint, prose, firstNumber }: LockedListing): string {
  const words = ["listing", JSON.stringify(call), hash, fingerprint];
  if (prose !== undefined) words.push("prose", prose);
  if (firstNumber !== undefined) words.push("first", String(firstNumber));
  return words.join(" ");
}

function versionIn(firstLine = ""): number {
  return Number(HEADER.exec(firstLine.trimEnd())?.[1]);
}

function textOnDisk({ root }: Config): string | undefined {
  const file = path.join(root, LOCK_NAME);
  if (!kindAt(file)) return undefined;
  const text = decode(readBytes(file, LOCK_NAME, Number.POSITIVE_INFINITY), LOCK_NAME);
  // In a merge conflict, each side may have a version of its own.
  const version = Math.max(0, ...(text.match(/^# ssg\.lock version.*/gm) ?? []).slice(0, 3).map(versionIn));
  if (!(version > LOCK_VERSION)) return text;
  const message = `a newer ssg wrote this file (version ${version})`;
  throw new SiteError("newer-lock", message, { at: startOf(LOCK_NAME), hint: "upgrade ssg" });
}
