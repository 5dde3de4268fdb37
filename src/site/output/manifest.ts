// .ssg-manifest.json: the files in the output folder that ssg wrote, and so may replace or remove.
import { lstatSync, readFileSync } from "node:fs";
import path from "node:path";
import { SiteError, unlessThrown } from "../../base/diagnostics.js";
import { compareText } from "../../base/text.js";
import { isRecord, tableOf } from "../../base/values.js";
import { decode } from "../../project/input/decode.js";
import { kindAt } from "../../project/input/files.js";

export const MANIFEST_NAME = ".ssg-manifest.json";
const VERSION = 1;
// As `manifestText` writes one: `  "assets/ssg.css",`
const LINE_OF_A_FILE = /^ {2}"([^"\\\n]+)",?$/gm;
// On Windows, a colon names a drive or a hidden stream of a file.
const SEPARATOR = path.sep === "/" ? "/" : /[/\\:]/;
const FORBIDDEN_PARTS = ["", ".", "..", ".git"];

export interface Manifest {
  owned: Set<string>;
  /** For a damaged manifest, the names that can still be read in it. They may be replaced, but are never removed. */
  remnants?: Set<string>;
}

/** `pending` has the sizes of files about to arrive. If the build dies, a file of that name and size is ours. */
export function manifestText(owned: Iterable<string>, pending?: Record<string, number>): string {
  return `${JSON.stringify({ version: VERSION, files: [...owned].sort(compareText), pending }, null, 1)}\n`;
}

export function readManifest(out: string): Manifest {
  const file = path.join(out, MANIFEST_NAME);
  const kind = kindAt(file);
  if (!kind) return { owned: new Set() };
  const bytes = kind === "file" ? readFileSync(file) : Buffer.alloc(0);
  const { version, files, pending = {} } = tableOf(unlessThrown(() => JSON.parse(decode(bytes, MANIFEST_NAME))));
  if (typeof version === "number" && version > VERSION) {
    throw new SiteError("manifest", `a newer ssg wrote this folder (manifest version ${version})`, {
      hint: "upgrade ssg, or build into an empty folder",
    });
  }
  const isSound =
    version === VERSION &&
    Array.isArray(files) &&
    isRecord(pending) &&
    [...files, ...Object.keys(pending)].every(isOwnable);
  if (!isSound) return { owned: new Set(), remnants: new Set(version === undefined ? namesLeftIn(bytes) : []) };
  const hasArrived = (name: string): boolean =>
    kindAt(path.join(out, name)) === "file" && lstatSync(path.join(out, name)).size === pending[name];
  return { owned: new Set([...files, ...Object.keys(pending).filter(hasArrived)]) };
}

function namesLeftIn(damaged: Buffer): string[] {
  return Array.from(damaged.toString().matchAll(LINE_OF_A_FILE), ([, name = ""]) => name);
}

/** No build writes a path that leaves the folder or enters git's, so a manifest that lists one is not ours. */
function isOwnable(name: unknown): name is string {
  if (typeof name !== "string" || name.includes("\0") || /^\.ssg-/i.test(name) || path.isAbsolute(name)) return false;
  return name.split(SEPARATOR).every((part) => !FORBIDDEN_PARTS.includes(part.toLowerCase()));
}
