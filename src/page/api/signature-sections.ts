// An entry's declarations as blocks of code.
import type { Entry } from "../../code/packages/model.js";
import { themeWord } from "../locale/strings.js";
import { codeHtml } from "./code-html.js";
import { type Context, namingIn } from "./sections.js";
import { type ShownSection, shownSection } from "./shown.js";
import type { Piece } from "./signatures.js";

interface Declared {
  pieces: Piece[];
  /** The entry in whose source the names are written. */
  scope: Entry;
  /** The names that get an id where the text declares them. */
  inText?: readonly Entry[];
}

/** Overloads that are longer than this in all would push the comment off the screen. */
const MOST_LINES = 40;

/** `head` is the declaration of a type or a value, and `calls` are the ways to call it or a function. */
export function signatureSections(context: Context, calls: readonly Declared[], head?: Declared): ShownSection[] {
  const above = head ? [head] : [];
  const block = (declared: readonly Declared[]): string => blockOf(context, declared);
  if (calls.length < 2 || calls.map(joinedPieces).join("\n").split("\n").length <= MOST_LINES)
    return [shownSection("signature", { html: block([...above, ...calls]) })];
  // The last is the most general.
  return [
    shownSection("signature", { html: block([...above, ...calls.slice(-1)]) }),
    shownSection("overloads", { title: themeWord(context.run, "overloads"), html: block(calls.slice(0, -1)) }),
  ];
}

function joinedPieces({ pieces }: Declared): string {
  return pieces.map(({ text }) => text).join("");
}

/** Go's declarations for some systems say for which, as their files do. */
function withBuildLine(declared: Declared): Declared {
  const { builtFor } = declared.scope.declaration;
  return builtFor
    ? { ...declared, pieces: [{ text: `//go:build ${builtFor}\n`, role: "code" }, ...declared.pieces] }
    : declared;
}

/** Gives the placeholder. */
function blockOf(context: Context, given: readonly Declared[]): string {
  const declared = given.map(withBuildLine);
  const { reader, slots } = context.run;
  const texts = declared.map(joinedPieces);
  const between = texts.some((text) => text.includes("\n")) ? "\n\n" : "\n";
  const code = declared.map(({ pieces, scope, inText = [] }) => {
    const ids = new Map(inText.map(({ name, path }) => [name, path]));
    const idOf = (name: string): string => context.claim(ids.get(name) ?? "");
    return codeHtml(pieces, { ...namingIn(context, scope), idOf });
  });
  const text = texts.join(between);
  reader.spend(text.length);
  return slots.addBlock({ text, html: `<pre class="api-signature"><code>${code.join(between)}</code></pre>` });
}
