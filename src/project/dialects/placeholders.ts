// The marks that a project's own hook looks for in pages, as far as the texts in its source show them.
import { isWithin, realPath } from "../../base/paths.js";
import { textOrNothing } from "../input/read.js";
import type { Place } from "./dialect.js";
import { topOf } from "./reading.js";

/** A text that starts as "<!-- md:", "%VERSION" or "@@name" does, up to where a pattern's syntax would begin. */
const MARK = /["'](<!-- ?|%{1,2}(?=[A-Z]{3})|@@|\[\[|\{\{ ?)([A-Za-z][\w:-]{2,40})/g;
/** markdown.replace("TOOL_VERSION", …) */
const REPLACED_CAPITALS = /\.replace\(\s*["'](\W{0,2}_*[A-Z]{2,}_[A-Z_]+)/g;

export function marksIn(place: Place, files: readonly string[]): string[] {
  const marks = files.flatMap((file) => {
    if (!isWithin(topOf(place), realPath(file))) return [];
    place.dependOn(file);
    const code = textOrNothing(file);
    return [...code.matchAll(MARK), ...code.matchAll(REPLACED_CAPITALS)].map((match) => match.slice(1).join(""));
  });
  return [...new Set(marks)];
}
