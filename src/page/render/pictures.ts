// Gives the site's own pictures their sizes, so that the text does not jump as they load. All but the first load lazily.
import { closeSync, openSync, readSync } from "node:fs";
import path from "node:path";
import { unlessThrown } from "../../base/diagnostics.js";
import { applyEdits, type Edit, insertion } from "../../base/edits.js";
import { lazy } from "../../base/lazy.js";
import { composed, folderOf } from "../../base/paths.js";
import { decodeUrl, isExternal, splitLink } from "../../base/urls.js";
import { attributesOf, findTags, type Tag } from "../html/tags.js";
import type { Reader } from "../reader/reader.js";

const imageSize = lazy<typeof import("image-size")>("image-size");

/** A size is near a file's start, unless a camera has put a thumbnail before it. */
const BYTES_TO_TRY = [4096, 1024 * 1024];
const MEASURED = /\.(?:png|jpe?g|gif|webp|avif|svg)$/i;
const IMG_TAG = /<img\s(?:[^<>"]|"[^"<]*")*>/g;
/** With any of these the author has a size in mind, and the file's own could contradict it. */
const SIZING_ATTRIBUTES = ["width", "height", "style", "class", "srcset"];
/** EXIF's orientations from this one on turn a photograph by a quarter. */
const FIRST_TURNED = 5;

export function withPictureSizes(reader: Reader, html: string, pageUrl: string): string {
  if (!html.includes("<img")) return html;
  const edits: Edit[] = [];
  let isFirst = true;
  let hasAlternatives = false;
  for (const tag of tagsOfPictures(html)) {
    if (tag.name !== "img") {
      hasAlternatives = tag.name === "picture";
      continue;
    }
    const attributes = new Map(attributesOf(html, tag).map(({ name, value }) => [name, value]));
    const file = fileAt(reader, attributes.get("src") ?? "", pageUrl);
    const isSized = hasAlternatives || SIZING_ATTRIBUTES.some((name) => attributes.has(name));
    const size = file && !isSized ? sizeOf(reader, file) : "";
    const loading = file && !isFirst && !attributes.has("loading") ? ' loading="lazy"' : "";
    isFirst = false;
    if (!size && !loading) continue;
    const end = tag.end - (/(?:\s?(?<=[\s"'])\/)?>$/.exec(html.slice(tag.end - 4, tag.end))?.[0].length ?? 1);
    edits.push(insertion(end, size + loading));
  }
  return applyEdits(html, edits);
}

/** Reading every tag of a page that is full of listings is slow, and only these few can hide or hold a picture. */
function tagsOfPictures(html: string): Tag[] {
  if (/<(?:!--|script|style|textarea|picture)/i.test(html))
    return findTags(html).filter(({ name }) => /^(?:img|\/?picture)$/.test(name));
  const pictures = Array.from(html.matchAll(IMG_TAG));
  return pictures.map(({ 0: tag, index }) => ({ name: "img", start: index, end: index + tag.length }));
}

/** The file that is published at a picture's address. */
function fileAt(reader: Reader, src: string, pageUrl: string): string | undefined {
  if (!src || isExternal(src)) return undefined;
  const name = decodeUrl(splitLink(src)[0]);
  const output = path.posix.join(name.startsWith("/") ? "/" : folderOf(decodeUrl(pageUrl)), name).slice(1);
  return (reader.ask("originOf", output) ?? reader.ask("originOf", composed(output)))?.file;
}

/** The attributes, or nothing for a file that cannot be measured: a browser may still know what to do with it. */
function sizeOf(reader: Reader, file: string): string {
  if (!MEASURED.test(file)) return "";
  reader.dependOn(file);
  for (const most of BYTES_TO_TRY) {
    // Copying the file will report that it cannot be read.
    const bytes = unlessThrown(() => startOfFile(file, most));
    if (!bytes) break;
    const size = unlessThrown(() => measure(bytes));
    if (size) return size.width && size.height ? ` width="${size.width}" height="${size.height}"` : "";
    if (bytes.length < most) break;
  }
  return "";
}

function measure(bytes: Buffer): { width: number; height: number } {
  const { width, height, orientation = 1, type } = imageSize().imageSize(bytes);
  if (type === "svg" && !hasOwnSize(bytes.toString("latin1"))) return { width: 0, height: 0 };
  return orientation >= FIRST_TURNED ? { width: height, height: width } : { width, height };
}

/** A drawing that has only a viewBox, or a width such as "100%", is meant to fill the room that it is given. */
function hasOwnSize(svg: string): boolean {
  const root = /<svg\s[^<>]*>/.exec(svg)?.[0] ?? "";
  return /\swidth=["'][\d.]+(?:px|pt)?["']/.test(root) && /\sheight=["'][\d.]+(?:px|pt)?["']/.test(root);
}

function startOfFile(file: string, most: number): Buffer {
  const buffer = Buffer.allocUnsafe(most);
  const descriptor = openSync(file, "r");
  try {
    return Buffer.from(buffer.subarray(0, readSync(descriptor, buffer, 0, most, 0)));
  } finally {
    closeSync(descriptor);
  }
}
