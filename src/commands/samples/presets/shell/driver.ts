// The script by which one bash runs the fences of a page, so that each finds the folder and the variables that the one
// before it left. After each command of a transcript, and after each script, it reports the status and its folder.
import { toPosix } from "../../../../base/paths.js";

/** A script, or one command of a transcript, in a file of its own. */
export interface Piece {
  file: string;
  code: string;
  /** Where a script's standard error goes. A transcript shows both streams, as a terminal does. */
  errors?: string;
  /** Whether the transcript goes on if it fails. */
  mayFail?: boolean;
}

/** The report of a command that follows one that failed. */
export const SKIPPED = "skipped";
/** A script's failing command prints this before the file and the line. */
export const FAILED_AT = "ssg-failed-at ";

// The status of a program whose reader has gone, as `yes` has in `yes | head`. That is no failure.
export const BROKEN_PIPE = 141;
// It leaves the script, and not the shell as `set -e` would. The driver itself has nothing to leave.
const ON_ERROR = [
  `ssg_status=$?; if [ $ssg_status != ${BROKEN_PIPE} ] && [ \${#BASH_SOURCE[@]} -gt 1 ]`,
  `then echo "${FAILED_AT}\${BASH_SOURCE[0]}:$LINENO" >&2; return $ssg_status; fi`,
].join("; ");
const MANAGES_ERRORS = /\bset\s+\+(?:[a-z]*e|o\s+errexit)|\btrap\b.*\bERR\b/;

/** `prelude` may define `ssg_note`, which is called before each report. */
export function driverOf(fences: readonly (readonly Piece[])[], token: string, prelude = "ssg_note() { :; }"): string {
  const start = [
    // The reports have a stream of their own, since a sample may redirect the usual ones.
    "exec 19>&1 2>&1",
    prelude,
    `ssg_report() { ssg_note || :; builtin printf '\\n${token}%s %s\\n' "$1" "$PWD" >&19; }`,
    'ssg_return() { return "$1"; }',
  ];
  const afterFence = quietly("trap - ERR; set +Eeuvx +o pipefail");
  const ofFences = fences.map((pieces) => [
    "ssg_stopped= ssg_status=0",
    ...pieces.map((piece) => (piece.errors ? asScript(piece, piece.errors) : asCommand(piece))),
    afterFence,
  ]);
  return `${[...start, ...ofFences.flat()].join("\n")}\n`;
}

function asScript({ file, code }: Piece, errors: string): string {
  // Only the shell's own switch can be turned off by `set +e`.
  const stopAtError = MANAGES_ERRORS.test(code) ? "set -e" : `set -E -o pipefail; trap ${quoted(ON_ERROR)} ERR`;
  const report = `ssg_status=$?; [ $ssg_status != ${BROKEN_PIPE} ] || ssg_status=0; ssg_report $ssg_status`;
  return `${stopAtError}\n. ${quoted(file)} 2>${quoted(errors)}\n${quietly(report)}`;
}

/** The command finds the status of the one before it in `$?`. */
function asCommand({ file, mayFail }: Piece): string {
  const stop = mayFail ? "" : "; [ $ssg_status = 0 ] || ssg_stopped=yes";
  return [
    `if ${quietly('[ -n "$ssg_stopped" ]')}; then ${quietly(`ssg_report ${SKIPPED}`)}; else`,
    `${quietly("ssg_return $ssg_status && :")}; . ${quoted(file)}`,
    `${quietly(`ssg_status=$?; ssg_report $ssg_status${stop}`)}; fi`,
  ].join("\n");
}

/** Keeps the driver's own commands out of what `set -x` shows. */
function quietly(commands: string): string {
  return `{ ${commands}; } 2>/dev/null`;
}

export function quoted(text: string): string {
  return `'${toPosix(text).replaceAll("'", "'\\''")}'`;
}
