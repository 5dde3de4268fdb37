// ssg.lock. After the version, each line stands alone and starts with its page, so git merges it well:
//
//   <page> listing "<call>" <hash> <fingerprint>
//   <page> source <hash>
//   <page> url <address>
import path from "node:path";
import { writeAtomically } from "../base/atomic-write.js";
import { type Location, SiteError } from "../base/diagnostics.js";
import { cached } from "../base/lazy.js";
import { compareText } from "../base/text.js";
import { decodeUrl, urlOf } from "../base/urls.js";
import { type Config, LOCK_NAME } from "../config/types.js";
import { decode } from "../input/decode.js";
import { kindAt } from "../input/files.js";
import { readWhole } from "../input/read.js";
import type { SiteModel } from "../site/model.js";
import type { PageState } from "./page-state.js";

const VERSION = 1;
const HEADER = /^# ssg\.lock version (\d+)$/;
const HASH = "[0-9a-f]{16}";
const FINGERPRINT = "[0-9]+:[0-9a-f]{4}:[0-9a-f]{8}";
const JSON_STRING = String.raw`"(?:[ !#-[\]-\uffff]|\\["\\bfnrt]|\\u[\da-f]{4})*"`;
// content/a.md listing "code a.go 2" 0123456789abcdef 1:0123:01234567
const ENTRY = new RegExp(
  `^(\\S+) (?:source (${HASH})|url (/\\S*)|listing (${JSON_STRING}) (${HASH}) (${FINGERPRINT}))$`,
);

/** A merge that keeps both sides can leave several of anything. Each then counts as accepted. */
export interface LockedPage {
  sources: string[];
  urls: { url: string; at: Location }[];
  listings: { call: string; hash: string; fingerprint: string }[];
}

export type Lock = Map<string, LockedPage>;

export function lockText(states: ReadonlyMap<string, PageState>, model: SiteModel): string {
  const lines = new Set<string>();
  const add = (page: string, entry: string): void => {
    lines.add(`${page.replace(/[\s%#\p{Cc}]/gu, encodeURIComponent)} ${entry}`);
  };
  for (const [page, { source, listings }] of states) {
    add(page, `source ${source}`);
    for (const { call, hash, fingerprint } of listings)
      add(page, `listing ${JSON.stringify(call)} ${hash} ${fingerprint}`);
  }
  for (const { kind, source, output } of model.targets.values()) {
    if (kind === "page" || kind === "redirect") add(source, `url ${urlOf(output)}`);
  }
  return `${[`# ssg.lock version ${VERSION}`, ...[...lines].sort(compareText)].join("\n")}\n`;
}

export function readLock(config: Config): Lock | undefined {
  const lines = textOnDisk(config)?.split("\n");
  if (!lines) return undefined;
  const lock: Lock = new Map();
  const placeOfLine = (index: number): Location => ({
    file: LOCK_NAME,
    line: index + 1,
    column: 1,
    excerpt: lines[index],
  });
  const damaged = (index: number, cause: string): SiteError =>
    new SiteError("damaged-lock", `ssg.lock is damaged: ${cause}`, {
      at: placeOfLine(index),
      hint: 'restore it from git, or run "ssg check --update" to write it anew from the site as it is',
    });
  const conflict = lines.findIndex((line) => line.startsWith("<<<<<<< "));
  if (conflict >= 0) throw damaged(conflict, "it has an unresolved merge conflict");
  if (versionIn(lines[0]) !== VERSION) throw damaged(0, "it does not start with its version");
  for (const [index, line] of lines.entries()) {
    if (!line.trim() || line.startsWith("#")) continue;
    const [, name, source, url, call, hash = "", fingerprint = ""] = ENTRY.exec(line.trimEnd()) ?? [];
    if (!name) throw damaged(index, "this line is no entry");
    const page = cached(lock, decodeUrl(name), () => ({ sources: [], urls: [], listings: [] }));
    if (source) page.sources.push(source);
    if (url) page.urls.push({ url, at: placeOfLine(index) });
    if (call) page.listings.push({ call: JSON.parse(call), hash, fingerprint });
  }
  return lock;
}

export function writeLock(config: Config, text: string): void {
  let before: string | undefined;
  try {
    before = textOnDisk(config);
  } catch (thrown) {
    if (!(thrown instanceof SiteError) || thrown.code === "newer-lock") throw thrown;
  }
  if (before !== text) writeAtomically(path.join(config.root, LOCK_NAME), text);
}

function versionIn(firstLine = ""): number {
  return Number(HEADER.exec(firstLine.trimEnd())?.[1]);
}

function textOnDisk({ root }: Config): string | undefined {
  const file = path.join(root, LOCK_NAME);
  if (!kindAt(file)) return undefined;
  const text = decode(readWhole(file, LOCK_NAME), LOCK_NAME);
  const version = versionIn(text.split("\n", 1)[0]);
  if (!(version > VERSION)) return text;
  throw new SiteError("newer-lock", `a newer ssg wrote this file (version ${version})`, {
    at: { file: LOCK_NAME, line: 1, column: 1 },
    hint: "upgrade ssg",
  });
}
