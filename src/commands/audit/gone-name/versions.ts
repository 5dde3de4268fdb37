// Samples for another version than the source has. Their names are that version's, and cannot be looked up.
import path from "node:path";
import { escapePattern } from "../../../base/text.js";
import { isRecord } from "../../../base/values.js";
import { nearestAbove, tableAt } from "../../../code/packages/find/manifests.js";
import type { Package, PackageFiles } from "../../../code/packages/model.js";
import type { Sample } from "../../../page/samples/sample.js";
import type { Page } from "../read-page.js";

interface Mention {
  version: string;
  /** As in "requires v4" or "since 2.1": what follows holds from that version on. */
  isFloor: boolean;
}

/** Any other word before a version is what it is a version of, as in "Node v22". */
const SMALL_WORDS =
  "about|as|before|covers|describes|documents|for|from|in|least|needs|of|on|only|requires?|since|the|to|until|using|with";
const FLOOR_BEFORE =
  /(?:requires?|needs|since|least|as of|from|starting (?:in|with)|(?:added|new|introduced|available) in)\W*$/i;
const FLOOR_AFTER = /^(?:\+|\W*(?:or|and) (?:later|newer|above|higher|up))/;
/** "This page describes version 2." */
const ABOUT_ITSELF = /\b(?:this|these) (?:page|section|chapter|guide|tutorial|doc)(?:[^.\n]|\.\d)*/gi;
const BEFORE_A_HEADING = /\n(?=#{1,6} |.+\n[=~^-]{3,}\n)/;
/** "^2.1.0", "~2", "2.x". A range such as ">=2" or "workspace:*" takes any later version too. */
const PINNED = /^[\^~=v]?(\d+(?:\.\d+)?)/;

export function isForAnotherVersion(sample: Sample, { body }: Page, found: Package, files: PackageFiles): boolean {
  const current = versionOf(found);
  const isOther = (version: string): boolean => seriesOf(version) !== seriesOf(current ?? "");
  const context = introductionsAbove(sample);
  const aboutItself = context.match(ABOUT_ITSELF) ?? [];
  const labels = [...sample.headings, sample.before, sample.options.get("title") ?? "", ...aboutItself];
  const named = mentionsIn(labels.join("\n"), found).filter(({ isFloor }) => !isFloor);
  if (named.length && named.every(({ version }) => isOther(version))) return true;
  if (!current) return false;

  const isLater = (version: string): boolean => version.localeCompare(current, "en", { numeric: true }) > 0;
  if (mentionsIn(context, found).some(({ version, isFloor }) => isFloor && isOther(version) && isLater(version)))
    return true;
  const wanted = dependencyOf(body.source.path, found, files)?.split("||") ?? [];
  return wanted.length > 0 && wanted.every((range) => isOther(PINNED.exec(range.trim())?.[1] ?? current));
}

/** The start of a sample's file, and that of each section that it lies in, as far as they come before it. */
function introductionsAbove({ at, headings }: Sample): string {
  const [start = "", ...sections] = `\n${at.source.text.slice(0, at.offset)}`.split(BEFORE_A_HEADING);
  const isAround = (section: string): boolean =>
    headings.includes(section.split("\n", 1)[0]?.replace(/^#+/, "").trim() ?? "");
  return [start, ...sections.filter(isAround), sections.at(-1) ?? ""].join("\n");
}

/** A tool that sets the version at each release leaves 0.0.0 in the source. */
function versionOf({ version, importPath, language }: Package): string | undefined {
  if (language === "go") return /\/v(\d+)(?:\/|$)/.exec(importPath)?.[1];
  return version?.startsWith("0.0.0") ? undefined : version;
}

/** The part whose change breaks programs: "2" of 2.1.0, and "0.4" of 0.4.1. */
function seriesOf(version: string): string {
  return /^(?:0\.)?\d+/.exec(version)?.[0] ?? "";
}

function mentionsIn(text: string, { name }: Package): Mention[] {
  const product = escapePattern(path.posix.basename(name));
  const lead = String.raw`(?<![\w/@.=-]|[a-z] (?<!\b(?:${SMALL_WORDS}) ))`;
  const number = String.raw`(\d+(?:\.\d+)?)(?:\.[\dx]+)*(?![\w/])`;
  const pattern = new RegExp(String.raw`(?:\b${product}\W{1,2}(?:v|version )?|${lead}(?:v|version ))${number}`, "gi");
  return Array.from(text.matchAll(pattern), ({ 0: whole, 1: version = "", index }) => {
    const before = text.slice(Math.max(0, index - 30), index);
    const after = text.slice(index + whole.length, index + whole.length + 30);
    return { version, isFloor: FLOOR_BEFORE.test(before) || FLOOR_AFTER.test(after) };
  });
}

/** What the package.json nearest above a page asks for. */
function dependencyOf(page: string, { name }: Package, files: PackageFiles): string | undefined {
  const manifest = nearestAbove(files, path.dirname(page), "package.json");
  const { dependencies, devDependencies } = (manifest && tableAt(files, manifest)) || {};
  const ranges = [dependencies, devDependencies].filter(isRecord).map((table) => table[name]);
  return ranges.find((range) => typeof range === "string");
}
