// The tree of MathML that Temml makes, as far as ssg looks into it.

export interface MathNode {
  /** The element's name. A text and a link have none. */
  type?: string;
  text?: string;
  children?: MathNode[];
  classes?: string[];
  /** What a \ref leads to: "#name". */
  href?: string;
  /** The name in a \label. */
  label?: string;
  toMarkup(): string;
}

const SUPERSCRIPTS = new Map(Array.from("0123456789+−n′", (plain, index) => [plain, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ′"[index]]));
const SUBSCRIPTS = new Map(Array.from("0123456789+−", (plain, index) => [plain, "₀₁₂₃₄₅₆₇₈₉₊₋"[index]]));
/** It follows a name such as "log", which needs a space before it too. */
const AFTER_A_FUNCTION = "\u2061";
const INVISIBLE = /[\u2061-\u2064\u200b]/g;
const RELATION = /^[=<>≤≥≠≈≡∈⊂⊆→⇒⇔]$/;
const ONE_TERM = /^(?:[\d.]+|\p{L}+|.|\([^()]*\))$/u;

/** A formula in one line of text, for a title or an outline: "n log n", "x²", "(a+1)/b". */
export function plainTextOf(node: MathNode): string {
  return spokenText(node).replace(INVISIBLE, "").replace(/\s+/g, " ").replaceAll("( ", "(").trim();
}

function spokenText({ type, text, children = [] }: MathNode): string {
  if (text !== undefined) return text;
  if (type === "annotation" || type === "mphantom") return "";
  const parts = children.map(spokenText);
  const [first = "", second = "", third = ""] = parts;
  switch (type) {
    case "mspace":
      return " ";
    case "mo":
      return RELATION.test(first) ? ` ${first} ` : first === "," ? ", " : parts.join("");
    case "mfrac":
      return `${grouped(first)}/${grouped(second)}`;
    case "msqrt":
      return `√${grouped(parts.join(""))}`;
    case "mroot":
      return `${script(second, SUPERSCRIPTS, "")}√${grouped(first)}`;
    case "msup":
      return first + script(second, SUPERSCRIPTS, "^");
    case "msub":
    case "munder":
      return first + script(second, SUBSCRIPTS, "_");
    case "msubsup":
    case "munderover":
      return first + script(second, SUBSCRIPTS, "_") + script(third, SUPERSCRIPTS, "^");
    default:
      return (parts.includes(AFTER_A_FUNCTION) ? " " : "") + parts.join(type === "mtr" || type === "mtable" ? " " : "");
  }
}

function grouped(text: string): string {
  return ONE_TERM.test(text.trim()) ? text.trim() : `(${text.trim()})`;
}

function script(text: string, characters: Map<string, string | undefined>, sign: string): string {
  const raised = Array.from(text.trim(), (character) => characters.get(character));
  return raised.every(Boolean) ? raised.join("") : sign + grouped(text);
}
