// Takes out of a program's output what belongs to one terminal or one machine, and must not be published.
import { homedir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { isWithin, realPath, toPosix } from "../../base/paths.js";
import { escapePattern } from "../../base/text.js";
import type { Config } from "../../project/config/types.js";
import { withLastFrames, withoutBackspaced } from "./last-frames.js";
import { withRealPaths } from "./scratch.js";

// A folder's path counts only where it is whole: "/app" is not in "/usr/app", "/app-old" or "/app.js".
const STARTS_A_PATH = String.raw`(?<![\p{L}\p{N}_.~/\\])`;
const ENDS_A_NAME = String.raw`(?![\p{L}\p{N}_-]|\.[\p{L}\p{N}])`;
// A slash, and the rest of a path. Windows's slash is doubled inside a quoted string.
const SLASH_AND_MORE = String.raw`(/|\\{1,2})([\p{L}\p{N}_.@%-][\p{L}\p{N}_.@%/\\-]*)`;

/** `temporary` is the folder of a fence's file. The site's paths become relative, and the home folder "~". */
export function cleanOutput(text: string, { root, folders }: Config, temporary?: string): string {
  let clean = withoutBackspaced(stripVTControlCharacters(withLastFrames(withRealPaths(text))));
  if (temporary) clean = withoutTemporary(clean, temporary);
  clean = renameFolder(clean, root, ".");
  for (const folder of [folders.content, ...folders.snippets]) {
    if (!isWithin(root, folder)) clean = renameFolder(clean, folder, toPosix(path.relative(root, folder)));
  }
  for (const home of new Set([homedir(), realPath(homedir())])) clean = renameFolder(clean, home, "~");
  return clean;
}

/** Its name is random. Go and others give it from the current folder, as in "../../ssg-Ab12Cd/sample.go". */
function withoutTemporary(text: string, folder: string): string {
  const relative = new RegExp(String.raw`\.\.[/\\][\w./\\-]{0,400}?${path.basename(folder)}[/\\]`, "g");
  return renameFolder(text, folder, ".").replace(relative, "");
}

export function renameFolder(text: string, folder: string, name: string): string {
  const isTopOfDisk = path.dirname(folder) === folder;
  if (isTopOfDisk || !path.isAbsolute(folder)) return text;
  const spellings = [pathToFileURL(folder).href, folder.replaceAll("\\", "\\\\"), folder, toPosix(folder)];
  const anySpelling = spellings.map(escapePattern).join("|");
  const pattern = new RegExp(`${STARTS_A_PATH}(?:${anySpelling})(?:${SLASH_AND_MORE}|${ENDS_A_NAME})`, "gu");
  return text.replace(pattern, (_, slash: string | undefined, rest = "") => {
    // Elsewhere than on Windows, a backslash after the path starts an escape such as \n.
    if (slash === undefined || (slash !== "/" && path.sep === "/")) return name + (slash ?? "") + rest;
    // With "/" on every system, one recording serves them all.
    const below = rest.replaceAll(slash, "/");
    return name === "." ? below : `${name}/${below}`;
  });
}
