// Temml counts how often macros expand, but not to how much: a formula of 5 KB could stand for millions of symbols.
// A macro that is a function gets the expander, so one at the start of each formula makes it count those too.
import { LIMITS } from "../../../base/limits.js";

type Token = { text: string };

interface Expander {
  _getExpansion(name: string): { tokens: Token[] } | null | undefined;
  consumeArgs(...args: unknown[]): Token[][];
}

/** Temml sets up that many columns before it reads a row. */
const DOUBTFUL_COLUMN_COUNT = /\\begin\s*\{align(?:ed)?at\*?\}(?!\s*(?:\{\s*\d{1,2}\s*\}|\d))/;

/** What the formulas of one page may expand to. */
export class ExpansionBudget {
  private leftForPage: number = LIMITS.formulaTokensPerPage;

  /** The macro for the start of one formula. It expands to nothing. */
  counter(): (expander: Expander) => string {
    let left: number = LIMITS.formulaTokens;
    const spend = (tokens: number): void => {
      left -= tokens;
      if (left < 0) throw tooMany("its macros expand", LIMITS.formulaTokens);
      this.leftForPage -= tokens;
      if (this.leftForPage < 0) throw tooMany("the page's macros expand", LIMITS.formulaTokensPerPage);
    };
    return (expander) => {
      countIn(expander, spend);
      return "";
    };
  }
}

function countIn(expander: Expander, spend: (tokens: number) => void): void {
  const getExpansion = expander._getExpansion.bind(expander);
  const consumeArgs = expander.consumeArgs.bind(expander);
  // A macro's arguments are read right after its body, and each may be put in at every "#".
  let places = 0;
  expander._getExpansion = (name) => {
    const expansion = getExpansion(name);
    if (!expansion) return expansion;
    spend(expansion.tokens.length);
    places = expansion.tokens.filter(({ text }) => text === "#").length;
    return expansion;
  };
  expander.consumeArgs = (...args) => {
    const taken = consumeArgs(...args);
    spend(Math.max(1, places) * Math.max(0, ...taken.map(({ length }) => length)));
    places = 0;
    return taken;
  };
}

export function refuseHugeAlignment(tex: string): void {
  if (DOUBTFUL_COLUMN_COUNT.test(tex)) throw new Error("alignat needs a number of columns below 100");
}

function tooMany(what: string, limit: number): Error {
  return new Error(`${what} to over ${limit.toLocaleString("en")} tokens`);
}
