// The comments that a fence marked `twoslash` has for Twoslash. Its options are left out, as Twoslash leaves them out.
// ssg does not run it, so the others stay, with a warning.
import { readBlocks } from "../../markdown/blocks.js";
import { type Directive, type Place, removal } from "../directive.js";

/** `// @noErrors` or `// @errors: 2322`, with its line's start. Twoslash shows those that name a file or a message. */
const OPTION = /\n[ \t>]*\/\/ ?@(?!(?:filename|log|warn|error|annotate)\b)\w+(?:: ?.*)?(?![^\n])/g;
/** `// ---cut---`, or the `// ^?` that asks for a type. */
const NEEDS_TWOSLASH = /^\s*(\/\/ ?---cut|\/\/\s*\^[?|^])/;

type Warn = (place: Place, message: string, hint: string) => void;

export function twoslashComments(text: string, warn: Warn): Directive[] {
  return readBlocks(text).leaves.flatMap((block): Directive[] => {
    if (block.kind !== "code" || !/\btwoslash\b/.test(block.info)) return [];
    const { start, bodyEnd, lines } = block;
    const matches = [...text.slice(start, bodyEnd).matchAll(OPTION)];
    const options = matches.map(({ 0: line, index }) => removal(start + index, start + index + line.length));
    const comment = lines.map((line) => NEEDS_TWOSLASH.exec(line)?.[1]).find(Boolean);
    const resolve = (place: Place): undefined => {
      const message = `ssg shows all of this fence, with its \`${comment?.replace(/\s+/, " ")}\` comments`;
      warn(place, message, "they are Twoslash's, and ssg does not run it");
    };
    return comment ? [{ start, end: start, resolve }, ...options] : options;
  });
}
