// Pages are written for MathJax, which reads more than Temml does. This puts their TeX into Temml's terms.

/** Commands that Temml lacks. Those that only load a package or set a style leave their text as it is. */
export const MATHJAX_MACROS: Readonly<Record<string, string>> = {
  "\\mbox": "\\text{#1}",
  "\\mathbbm": "\\mathbb{#1}",
  "\\hfill": "",
  "\\require": "\\@firstoftwo{}{#1}",
  "\\class": "\\@secondoftwo{#1}{{#2}}",
  "\\cssId": "\\@secondoftwo{#1}{{#2}}",
  "\\style": "\\@secondoftwo{#1}{{#2}}",
  "\\eqalign": "\\begin{aligned}#1\\end{aligned}",
  "\\displaylines": "\\begin{gathered}#1\\end{gathered}",
  "\\matrix": "\\begin{matrix}#1\\end{matrix}",
  "\\pmatrix": "\\begin{pmatrix}#1\\end{pmatrix}",
  "\\cases": "\\begin{cases}#1\\end{cases}",
};

const NAME = String.raw`\s*(?:\{\s*(\\[a-zA-Z]+)\s*\}|(\\[a-zA-Z]+))`;
/** \newcommand{\name}[2][default], up to its body. */
const PARAMETERS = String.raw`(?:\[(\d)\]\s*(?:\[([^\]]*)\]\s*)?)?`;
const NEW_COMMAND = new RegExp(String.raw`\\(?:re)?newcommand\*?${NAME}\s*${PARAMETERS}(?=\{)`, "g");
const UNICODE = /\\unicode\{(x?)([\da-f]{1,6})\}/gi;
const NEW_OPERATOR = new RegExp(String.raw`\\DeclareMathOperator(\*?)${NAME}\s*(\{(?:[^{}]|\{[^{}]*\})*\})`, "g");
const LOCAL_DEFINITION = /(?<!\\global\s?)\\(?:def|let)(?![a-zA-Z])/g;
const TEXT_COMMAND = /\\(?:text(?:rm|tt|bf|it|sf|sc|normal)?|mbox|hbox)\s*\{/g;
/** An escape and a formula are matched only to be passed over. "#1" is a macro's argument. */
const SPECIAL_IN_TEXT = /\\.|\$[^$]*\$|[_^&%]|#(?!\d)/g;
const EQUATION_ARRAY = /\\begin\{eqnarray(\*?)\}(.*?)\\end\{eqnarray\*?\}/gs;
const SAME_AS: Record<string, string> = { flalign: "align", "flalign*": "align*", displaymath: "equation*" };

export function inTemmlsTerms(tex: string): string {
  return withLiteralText(withLastingMacros(tex))
    .replace(EQUATION_ARRAY, (_, star: string, rows: string) =>
      /\\(?:label|tag)\b/.test(rows)
        ? `\\begin{align${star}}${rows}\\end{align${star}}`
        : `\\begin{darray}{rcl}${rows}\\end{darray}`,
    )
    .replace(/(?<=\\(?:begin|end)\{)(?:flalign\*?|displaymath)(?=\})/g, (name) => SAME_AS[name] as string)
    .replace(/\\bbox\s*(?:\[[^\]]*\])?/g, "")
    .replace(UNICODE, (_, isHex: string, code: string) => `{\\char${isHex && '"'}${code.toUpperCase()}}`);
}

/** To Temml a definition ends with its formula, unless it is global. MathJax also lets one replace any command. */
function withLastingMacros(tex: string): string {
  return tex
    .replace(LOCAL_DEFINITION, "\\global$&")
    .replace(NEW_OPERATOR, "\\gdef$2$3{\\operatorname$1$4}")
    .replace(NEW_COMMAND, (_, braced?: string, bare?: string, count = "0", fallback?: string) => {
      const name = braced ?? bare;
      const parameters = Array.from({ length: Number(count) }, (_, index) => `#${index + 1}`);
      if (fallback === undefined) return `\\gdef${name}${parameters.join("")}`;
      const full = `${name}@full`;
      return `\\gdef${name}{\\@ifnextchar[{${full}}{${full}[${fallback}]}}\\gdef${full}[#1]${parameters.slice(1).join("")}`;
    });
}

/** MathJax takes what \text{…} holds as it is, so that "max_size" needs no backslash. */
function withLiteralText(tex: string): string {
  let result = "";
  let copied = 0;
  for (const { 0: command, index } of tex.matchAll(TEXT_COMMAND)) {
    if (index < copied) continue;
    const start = index + command.length;
    const end = endOfGroup(tex, start);
    result += tex.slice(copied, start) + tex.slice(start, end).replace(SPECIAL_IN_TEXT, escaped);
    copied = end;
  }
  return result + tex.slice(copied);
}

function escaped(found: string): string {
  if (found.length > 1) return found;
  return found === "^" ? "\\textasciicircum{}" : `\\${found}`;
}

/** The brace that closes the group whose inside starts at `start`. */
function endOfGroup(tex: string, start: number): number {
  let depth = 1;
  for (let index = start; index < tex.length; index++) {
    if (tex[index] === "\\") index++;
    else if (tex[index] === "{") depth++;
    else if (tex[index] === "}" && --depth === 0) return index;
  }
  return tex.length;
}
