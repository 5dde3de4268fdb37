// Named regions, marked by comments in any of four notations.
import { SiteError } from "../base/diagnostics.js";
import { suggest } from "../base/text.js";
import type { Line, Snippet } from "./lines.js";

interface Marker {
  opens: boolean;
  name: string;
  /** Whether it is a #region or #endregion, which pair up like brackets. */
  folds: boolean;
  /** The code before a marker that ends a line. */
  code: string;
}

const KEYWORD = /#(?:pragma )?(?:[Ee]nd ?)?[Rr]egion\b|\bANCHOR(?:_END)?:|\b(?:tag|end)::|\[(?:START|END) /;
const COMMENT_END = /(?:\*\/\}?|--!?>|\*\)|-?#\}|-\}|--\}\}|-?%>|\?>|#>|\]\])$/;
const FORMS = [
  /^#(?:pragma )?(?<end>end ?)?region(?:[ \t]+(?<name>[^\s{};=][^{};=]*))?$/i,
  /^ANCHOR(?<end>_END)?:[ \t]*(?<name>[\p{L}\p{N}_.-]+)(?:[ \t].*)?$/u,
  /^(?:tag|(?<end>end))::(?<name>[^\s[]+)\[\]$/,
  /^\[(?:START|(?<end>END)) +(?<name>[^\s\]]+)\]$/,
];
const COMMENT_START = /^(?:[^\p{L}\p{N}\s"'`]+|["']|@?REM|@?rem|dnl|<\?php \/[/*])$/u;
const TRAILING_COMMENT = /[ \t](?:\/\/+|#|--|\/\*|<!--)$/;

/** A marker is all that its comment holds, so code and strings that merely mention one are left alone. */
function markerIn(text: string): Marker | undefined {
  const keyword = KEYWORD.exec(text);
  if (!keyword) return undefined;
  const before = text.slice(0, keyword.index).trimEnd();
  const written = text.slice(keyword.index).trimEnd().replace(COMMENT_END, "").trimEnd();
  const folds = written.startsWith("#");
  const found = FORMS.map((form) => form.exec(written)?.groups).find(Boolean);
  const opener = before.trimStart();
  const isString = /^["']$/.test(opener) && written.includes(opener);
  const standsAlone = opener === "" ? folds : COMMENT_START.test(opener) && !isString;
  const trailing = standsAlone || /["'`]/.test(written) ? undefined : TRAILING_COMMENT.exec(before);
  if (!found || !(standsAlone || trailing)) return undefined;
  const name = (found.name ?? "").replace(/^"(.*)"$/, "$1");
  return { opens: !found.end, name, folds, code: trailing ? before.slice(0, trailing.index).trimEnd() : "" };
}

export function withoutMarkers(lines: readonly Line[]): Line[] {
  return lines.flatMap((line) => {
    const marker = markerIn(line.text);
    return !marker ? [line] : marker.code ? [{ ...line, text: marker.code }] : [];
  });
}

/** The lines of every region of that name, in order. A region that is never closed runs to the end. */
export function selectRegion(snippet: Snippet, name: string): Line[] {
  const names = new Set<string>();
  const openFolds: string[] = [];
  const selected: Line[] = [];
  let isOpen = false;
  for (const [index, text] of snippet.lines.entries()) {
    if (isOpen || openFolds.includes(name)) selected.push({ number: index + 1, text });
    const marker = markerIn(text);
    if (!marker) continue;
    if (marker.opens && marker.name) names.add(marker.name);
    if (marker.folds && marker.opens) openFolds.push(marker.name);
    else if (marker.folds) closeFold(openFolds, marker.name);
    else if (marker.name === name) isOpen = marker.opens;
  }
  if (names.has(name)) return selected;
  throw new SiteError("no-region", `${snippet.name} has no region "${name}"`, {
    hint: suggest(name, names, "regions"),
  });
}

/** An end closes the open region that it names or, if it names none, the innermost. */
function closeFold(openFolds: string[], name: string): void {
  const named = openFolds.lastIndexOf(name);
  if (named >= 0) openFolds.splice(named, 1);
  else openFolds.pop();
}
