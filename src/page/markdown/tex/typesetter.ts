// Makes MathML of a page's formulas, which share their macros, the numbers of their equations and their labels.
import { lazy } from "../../../base/lazy.js";
import { LIMITS } from "../../../base/limits.js";
import { escapeHtml, escapeText } from "../../../base/text.js";
import { ExpansionBudget, refuseHugeAlignment } from "./expansion.js";
import { inTemmlsTerms, MATHJAX_MACROS } from "./mathjax.js";
import { type MathNode, plainTextOf } from "./nodes.js";

/** The package's types give this function a name that it does not export. */
const temml = lazy<{ __renderToMathMLTree(tex: string, options: object): MathNode }>("temml");

const COUNTER = "\\ssg@counter";
const LABEL_OR_REFERENCE = /(\\(?:label|ref|eqref))\s*\{([^{}#]*)\}/g;
const NEEDS_DISPLAY = /\\begin\{(?:equation|align|alignat|gather|multline|split|CD)\*?\}|\\tag\b/;
const UNKNOWN_NUMBER = "(??)";

export interface Formula {
  html: string;
  plain: string;
  /** The labels that it refers to, and that no numbered equation has. */
  unknownLabels: string[];
}

export class Typesetter {
  private macros: Record<string, unknown> = { ...MATHJAX_MACROS };
  private readonly budget = new ExpansionBudget();
  /** By id: the label as it was written, and what its equation shows, such as "(2)". */
  private readonly labels = new Map<string, string>();
  private readonly numbers = new Map<string, string>();
  private equations = 0;

  /** Throws where the TeX cannot be read. The result is to be called once all formulas are read, since one may refer ahead. */
  read(written: string, isDisplay: boolean): () => Formula {
    if (written.length > LIMITS.formulaCharacters)
      throw new Error(`it has over ${LIMITS.formulaCharacters} characters`);
    refuseHugeAlignment(written);
    const tex = inTemmlsTerms(written).replace(LABEL_OR_REFERENCE, (_, command: string, label: string) => {
      this.labels.set(idOf(label), label);
      return `${command}{${idOf(label)}}`;
    });
    // A formula that fails may leave half its definitions behind, so it works on a copy.
    const macros = { ...this.macros, [COUNTER]: this.budget.counter() };
    const options = { displayMode: isDisplay || NEEDS_DISPLAY.test(tex), annotate: true, throwOnError: true, macros };
    const root = temml().__renderToMathMLTree(`${COUNTER} ${tex}`, options);
    this.macros = macros;
    this.numberEquations(root, undefined);
    return () => this.finish(root, written);
  }

  /** The link for a \ref or an \eqref outside any formula, if the page has that label. */
  linkTo(label: string, hasBrackets: boolean): { html: string; text: string } | undefined {
    return this.numbers.has(idOf(label)) ? this.linkToId(idOf(label), hasBrackets) : undefined;
  }

  /** Temml leaves the numbers to a counter of CSS, which no reference can read and which skips hidden tabs. */
  private numberEquations(node: MathNode, numberAround: string | undefined): void {
    const number = (node.type === "mtr" && this.numberRow(node)) || numberAround;
    if (node.label && number) this.numbers.set(node.label, number);
    for (const child of node.children ?? []) this.numberEquations(child, number);
  }

  private numberRow(row: MathNode): string | undefined {
    const tag = row.children?.at(-1)?.children?.[0];
    if (tag?.children?.[0]?.classes?.includes("tml-eqn")) {
      tag.children = [textNode(`(${++this.equations})`)];
      tag.classes = ["tml-tag"];
    }
    return tag?.classes?.includes("tml-tag") ? plainTextOf(tag) : undefined;
  }

  private finish(root: MathNode, written: string): Formula {
    const unknownLabels: string[] = [];
    const finished = (node: MathNode): MathNode => {
      if (node.href !== undefined && node.classes?.includes("tml-ref")) {
        const id = node.href.slice(1);
        if (!this.numbers.has(id)) unknownLabels.push(this.labels.get(id) ?? id);
        const { html, text } = this.linkToId(id, node.classes.includes("tml-eqref"));
        return { text, toMarkup: () => (node === root ? html : `<mtext>${html}</mtext>`) };
      }
      if (node.children) node.children = node.type === "annotation" ? [textNode(written)] : node.children.map(finished);
      return node;
    };
    const formula = finished(root);
    return { html: formula.toMarkup(), plain: plainTextOf(formula), unknownLabels };
  }

  private linkToId(id: string, hasBrackets: boolean): { html: string; text: string } {
    const bare = (this.numbers.get(id) ?? UNKNOWN_NUMBER).replace(/^\((.*)\)$/, "$1");
    const text = hasBrackets ? `(${bare})` : bare;
    return { text, html: this.numbers.has(id) ? `<a href="#${id}">${escapeText(text)}</a>` : escapeText(text) };
  }
}

/** Temml drops all but ASCII's letters from a label. The prefix keeps it apart from the ids of headings. */
function idOf(label: string): string {
  return `eq-${label.trim().replace(/[^A-Za-z\d-]/g, (character) => `_${character.charCodeAt(0).toString(16)}`)}`;
}

function textNode(text: string): MathNode {
  return { text, toMarkup: () => escapeHtml(text) };
}
