// What `srcExclude` keeps out of the site. ssg publishes no page that it may name, and stops where it cannot tell.
import { type Diagnostic, warning } from "../../../base/diagnostics.js";
import { locate, type Position } from "../../../base/source.js";
import { listSome } from "../../../base/text.js";
import type { Place } from "../dialect.js";
import { refuseUnlessIgnoring } from "../reading.js";
import type { SiteConfig } from "./config.js";

/** One that starts its line. Further on, the same marks may be part of a glob or a URL. */
const COMMENT = /^[ \t]*(?:\/\/.*|\/\*[\s\S]{0,9999}?\*\/)/gm;
const QUOTED = String.raw`"[^"\n]*"|'[^'\n]*'|\x60[^\x60$\n]*\x60`;
/** The key and, if a list follows, the texts that it starts with and the bracket that may end it there. */
const WRITTEN_KEY = new RegExp(String.raw`\bsrcExclude\b(?:["']?\s*[:=]\s*\[((?:[\s,]|${QUOTED}){0,2000})(\])?)?`, "g");

interface Exclusions {
  globs: string[];
  /** Where more may come from. */
  unknownAt?: Position | undefined;
}

/** `asRun` is the config as it would be in this environment. */
export function exclusionsOf(asRun: SiteConfig, place: Place): { globs: string[]; warnings: Diagnostic[] } {
  const { globs, unknownAt } = possibleExclusions(asRun);
  if (unknownAt) refuseUnlessIgnoring(place, locate(unknownAt), "srcExclude");

  // The site may be deployed by a job that sets a variable which this one lacks.
  const elsewhere = asRun.in("partly known");
  const sure = new Set(globs);
  const unsure = possibleExclusions(elsewhere).globs.filter((glob) => !sure.has(glob) && !glob.startsWith("!"));
  const at = unsure.length > 0 && writtenExclusions(elsewhere).keyAt;
  if (!at) return { globs, warnings: [] };
  const message = `ssg leaves out ${listSome(unsure, 6)}, which srcExclude names in some environments`;
  const hint = "to choose, set the variables that the config reads, if only to nothing";
  return { globs: [...globs, ...unsure], warnings: [warning("foreign-config", locate(at), message, hint)] };
}

/** Where the way to the key cannot be followed, a list that is written out under its name still counts. */
function possibleExclusions(config: SiteConfig): Exclusions {
  const followed = config.possibleTexts("srcExclude");
  if (!config.mayHide("srcExclude")) return { globs: followed.texts, unknownAt: followed.unknownAt };
  const written = writtenExclusions(config);
  const unknownAt = followed.unknownAt ?? (config.has("srcExclude") ? undefined : written.unknownAt);
  return { globs: [...new Set([...followed.texts, ...written.globs])], unknownAt };
}

function writtenExclusions(config: SiteConfig): Exclusions & { keyAt: Position | undefined } {
  const keys = config.allSources().flatMap((source) => {
    const code = source.text.replace(COMMENT, (comment) => " ".repeat(comment.length));
    return Array.from(code.matchAll(WRITTEN_KEY), ({ 1: list = "", 2: end, index: offset }) => ({
      at: { source, offset },
      globs: list.match(new RegExp(QUOTED, "g"))?.map((quoted) => quoted.slice(1, -1)) ?? [],
      isWhole: end !== undefined,
    }));
  });
  const unknownAt = keys.find(({ isWhole }) => !isWhole)?.at;
  return { globs: keys.flatMap(({ globs }) => globs), unknownAt, keyAt: keys[0]?.at };
}
