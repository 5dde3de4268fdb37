// The kinds of callout that every spelling knows.
import { withCapital } from "../../base/text.js";
import type { Host } from "./extension.js";

/** The theme has a word for these in every language. */
const TRANSLATED = ["note", "tip", "important", "warning", "caution", "info", "danger", "details"];

/** After :::, /// or [! any other word is some plugin's directive. */
export const COMMON_KINDS: readonly string[] = TRANSLATED.concat(
  "abstract summary tldr todo hint success check done question help faq".split(" "),
  "attention failure fail missing error bug example quote cite seealso".split(" "),
);

/** The title of a callout that has none of its own. */
export function nameOfKind(kind: string, { label }: Host): string {
  return TRANSLATED.includes(kind) ? label(kind) : withCapital(kind);
}
