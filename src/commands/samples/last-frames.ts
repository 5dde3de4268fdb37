// A progress bar draws its line again and again. A terminal is left with the last frame, and so is a recording.

const ESCAPE = "\x1b";
/** A carriage return, or the cursor sent to the first column, or up by some lines. */
const MOVE = new RegExp(String.raw`(\n|\r|${ESCAPE}\[[01]?G|${ESCAPE}\[\d{0,4}[AF])`);
const COLOUR_OR_ERASURE = new RegExp(String.raw`${ESCAPE}\[[\d;?]*[a-z]`, "gi");
const ERASES_LINE = new RegExp(String.raw`${ESCAPE}\[[02]?K`);

/** It reads only ASCII, so it can also be given the bytes of any narrow encoding, one a character. */
export function withLastFrames(text: string): string {
  if (!text.includes("\r") && !text.includes(ESCAPE)) return text;
  const lines: string[] = [];
  let line = "";
  for (const [index, piece] of text.split(MOVE).entries()) {
    const isMove = index % 2 === 1;
    if (!isMove) {
      if (ERASES_LINE.test(piece) || piece.replace(COLOUR_OR_ERASURE, "")) line = piece;
    } else if (piece === "\n") {
      lines.push(line);
      line = "";
    } else if (/[AF]$/.test(piece)) {
      const rows = Number(piece.slice(2, -1)) || 1;
      line = lines.splice(-rows)[0] ?? line;
    }
  }
  return [...lines, line].join("\n");
}

/** A spinner goes back by backspaces. */
export function withoutBackspaced(text: string): string {
  if (!text.includes("\b")) return text;
  const kept: string[] = [];
  for (const character of text) {
    if (character !== "\b") kept.push(character);
    else if (kept.at(-1) !== "\n") kept.pop();
  }
  return kept.join("");
}
