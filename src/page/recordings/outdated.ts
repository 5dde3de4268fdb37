// Tells of output that a page shows and that may not be true, and keeps a list of it for `ssg watch --record`.
import { diagnose, type SiteError } from "../../base/diagnostics.js";
import { locate } from "../../base/source.js";
import { escapeHtml } from "../../base/text.js";
import type { Slot } from "../markdown/slots.js";
import type { Reader } from "../reader/reader.js";

/** The codes of the diagnostics that recording mends. */
export const OUTDATED_CODES: readonly string[] = ["stale-output", "missing-output"];

export const HOW_TO_RENEW = 'run "ssg test", or "ssg test --update" if it now prints something else';

/** It is only a warning under `ssg watch`, and where it is not certain that what changed counts. No config silences it. */
export function reportOutdated(reader: Reader, fault: SiteError, isCertain = true): void {
  const isWatched = reader.context.config.oldOutput === "warned";
  const hint = `${fault.hint}${isWatched ? '\n"ssg watch --record" records on each save' : ""}`;
  if ((isCertain && !isWatched) || !reader.at) reader.report(fault);
  else reader.diagnostics.push({ ...diagnose(fault, locate(reader.at)), severity: "warning", hint });
}

/** The real paths of the programs whose recordings the page wants made anew. */
export function outdatedPrograms(reader: Reader): Set<string> {
  return reader.remember("outdated programs", () => new Set<string>());
}

/** Such a listing comes with a warning, and is not meant to be published, so the note has no translations. */
export function markedAsOld(listing: Slot, note = "Old output: what made it has changed since it was recorded."): Slot {
  const html = listing.html?.replace(/<\/figure>$/, `<p class="old-output">${escapeHtml(note)}</p></figure>`);
  return { ...listing, html };
}
