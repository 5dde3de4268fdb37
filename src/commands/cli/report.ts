// Diagnostics as a person reads them, and as JSON.
import { type Diagnostic, placeOf } from "../../base/diagnostics.js";
import { count, listSome } from "../../base/text.js";
import { annotate } from "./annotations.js";
import { paint, printable, remark, type Style, say } from "./terminal.js";

const EXCERPT_WIDTH = 160;
// Characters that take two columns of a terminal.
const WIDE_RANGES = [
  "\u1100-\u115F\uAC00-\uD7A3", // Korean
  "\u2E80-\uA4CF\uF900-\uFAFF", // Chinese and Japanese
  "\uFF00-\uFF60", // full-width letters and punctuation
  "\u{1F300}-\u{1FAFF}", // emoji
];
const DOUBLE_WIDTH = new RegExp(`[${WIDE_RANGES.join("")}]`, "u");

const COLOURS: Record<Diagnostic["severity"], Style> = { error: "red", warning: "yellow", note: "cyan" };

export type JsonFlag = { json?: boolean };

const styled = (style: Style, text: string): string => paint(process.stderr, style, text);

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length) remark(diagnostics.map(format).join("\n"));
  annotate(diagnostics);
}

function format(diagnostic: Diagnostic): string {
  const { severity, code, message, hint, pages } = diagnostic;
  const colour = COLOURS[severity];
  const place = styled("bold", `${printable(placeOf(diagnostic))}:`);
  const lines = [`${place} ${styled(colour, `${severity}:`)} ${printable(message)} ${styled("dim", `[${code}]`)}`];
  lines.push(...excerptLines(diagnostic, colour));
  if (pages) lines.push(`  ${styled("cyan", "used by:")} ${printable(listSome(pages, 5))}`);
  if (hint) lines.push(`  ${styled("cyan", "hint:")} ${printable(hint).replaceAll("\n", "\n        ")}`);
  return `${lines.join("\n")}\n`;
}

function excerptLines({ line, column = 1, excerpt }: Diagnostic, colour: Style): string[] {
  if (!excerpt?.trim()) return [];
  const start = excerpt.length > EXCERPT_WIDTH ? Math.max(0, column - EXCERPT_WIDTH / 2) : 0;
  const end = start + EXCERPT_WIDTH;
  const lead = start ? "…" : "";
  const shown = printable(lead + excerpt.slice(start, end) + (end < excerpt.length ? "…" : ""));
  const indent = (lead + excerpt.slice(start, column - 1)).replace(/[^\t]/gu, (char) =>
    DOUBLE_WIDTH.test(char) ? "  " : " ",
  );
  const gutter = (text: string): string => styled("dim", `${text.padStart(5)} |`);
  return [`${gutter(String(line))} ${shown}`, `${gutter("")} ${indent}${styled(colour, "^")}`];
}

/** "2 errors and 1 warning", or nothing. */
export function tally(diagnostics: readonly Diagnostic[]): string {
  const amounts = (["error", "warning", "note"] as const)
    .map((kind) => ({ kind, amount: diagnostics.filter(({ severity }) => severity === kind).length }))
    .flatMap(({ kind, amount }) => (amount ? count(amount, kind) : []));
  return amounts.length > 2 ? `${amounts[0]}, ${amounts[1]} and ${amounts[2]}` : amounts.join(" and ");
}

/** One line of JSON. A diagnostic about a whole file stands at its first line, so that every one has the same keys. */
export function printJson(result: { diagnostics: readonly Diagnostic[] }): void {
  const diagnostics = result.diagnostics.map(({ severity, code, file, line = 1, column = 1, message, ...rest }) => ({
    ...{ severity, code, file, line, column, message },
    ...rest,
  }));
  // To JSON the escape is the same text, and to GitHub's runner it is no command.
  say(JSON.stringify({ ...result, diagnostics }).replaceAll("##[", "##\\u005b"));
  annotate(result.diagnostics);
}
