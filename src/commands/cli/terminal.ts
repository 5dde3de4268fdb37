// Colour, and text that is safe to show on a terminal.

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

// The runner compares by culture, which passes over invisible characters.
const COMMAND_AT_LINE_START = /^((?:(?![\n\r\u2028\u2029])[\s\p{Cc}\p{Cf}])*)(?=:\p{Cf}*:)/gmu;

export type Style = keyof typeof CODES;

export function paint(stream: NodeJS.WriteStream, style: Style, text: string): string {
  const hasColour = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return hasColour ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text;
}

/** An author's control characters would be commands to the terminal. */
export function printable(text: string): string {
  return text.replace(/(?![\t\n])\p{Cc}/gu, "\uFFFD");
}

export function say(line: string): void {
  process.stdout.write(`${withoutCommands(line)}\n`);
}

export function remark(line: string): void {
  process.stderr.write(`${withoutCommands(line)}\n`);
}

export function isUnderGitHubActions(): boolean {
  return process.env.GITHUB_ACTIONS === "true";
}

/** GitHub's runner obeys a line of the log that starts with "::", after any blanks, or that has "##[" anywhere. */
function withoutCommands(text: string): string {
  if (!isUnderGitHubActions()) return text;
  return text.replace(COMMAND_AT_LINE_START, "$1\\").replaceAll("##[", "##\\[");
}

export function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

/** A line that appears on a terminal once the work has taken a while. */
export class Progress {
  private nextDraw = performance.now() + 300;
  private isShown = false;

  /** It reads "Building: 3 of 20 files". */
  constructor(
    private readonly doing = "Building",
    private readonly things = "files",
  ) {}

  readonly show = (done: number, total: number): void => {
    if (!process.stderr.isTTY || (performance.now() < this.nextDraw && !(this.isShown && done === total))) return;
    this.nextDraw = performance.now() + 80;
    this.isShown = true;
    const text = done < total ? `${this.doing}: ${done} of ${total} ${this.things}` : "Finishing…";
    process.stderr.write(`\r${text.padEnd(40)}`);
  };

  clear(): void {
    if (this.isShown) process.stderr.write(`\r${" ".repeat(40)}\r`);
    this.isShown = false;
  }
}
