// Tells of output that a page shows and that may not be true, and keeps a list of it for `ssg watch --record`.
import { diagnose, type SiteError } from "../../base/diagnostics.js";
import { locate } from "../../base/source.js";
import { escapeHtml } from "../../base/text.js";
import type { Slot } from "../markdown/slots.js";
import type { Reader } from "../reader/reader.js";

/** The codes of the diagnostics that recording mends. */
export const OUTDATED_CODES: readonly string[] = ["stale-output", "missing-output"];

export const HOW_TO_RENEW = 'run "ssg test", or "ssg test --update" if it now prints something else';

/** No config silences it, not even under `ssg watch`, where it is only a warning. */
export function reportOutdated(reader: Reader, fault: SiteError): void {
  const hint = `${fault.hint}\n"ssg watch --record" records on each save`;
  if (reader.context.config.oldOutput !== "warned" || !reader.at) reader.report(fault);
  else reader.diagnostics.push({ ...diagnose(fault, locate(reader.at)), severity: "warning", hint });
}

/** The real paths of the programs whose recordings the page wants made anew. */
export function outdatedPrograms(reader: Reader): Set<string> {
  return reader.remember("outdated programs", () => new Set<string>());
}

/** Only `ssg watch` shows such a listing, and to the author, so the note has no translations. */
export function markedAsOld(listing: Slot, note = "Old output: what made it has changed since it was recorded."): Slot {
  const html = listing.html?.replace(/<\/figure>$/, `<p class="old-output">${escapeHtml(note)}</p></figure>`);
  return { ...listing, html };
}
