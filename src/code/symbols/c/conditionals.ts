// The branches of #if are alternatives, and together they may be no valid code: each may open the same brace.
// So a file is read as several variants, each with one branch of every #if, until all branches have been seen.
import type { Token } from "./tokens.js";

interface Branch {
  /** The condition, spelt one way for `#ifdef A`, `#if defined(A)` and their negations. Empty for #else. */
  subject: string;
  /** What the subject must be for the branch to count. */
  needs: boolean;
  /** The lines of its directive and of the next one, which a broken file may lack. */
  line: number;
  end?: number;
  conditional: Conditional;
  inner: Conditional[];
  /** Whether it holds code of its own that no variant has so far. */
  isUnseen: boolean;
}

interface Conditional {
  branches: Branch[];
  /** The lines of its directives, from #if to #endif. */
  lines: number[];
  parent: Branch | undefined;
}

export interface Variant {
  /** For each line, counted from 1, whether it is left out. */
  leftOut: Uint8Array;
  /** Whether it holds a branch under `#if 0`, which may be anything. Such variants come last. */
  isDead: boolean;
}

export interface Variants {
  variants: Variant[];
  /** See `Surroundings`. */
  conditionals: Map<number, readonly number[]>;
  /** The first and last line of each branch that is in no variant. */
  unseen: [first: number, last: number][];
}

// Only a very long chain of #elif needs more. Its later branches are not read.
const MOST_VARIANTS = 64;
const DEEPEST = 200;
const DIRECTIVE = /^#\s*(?<keyword>(?:el)?if(?:n?def)?|else|endif)\b(?<condition>[\s\S]*)/;
const COMMENT = /\/\*[\s\S]*?\*\/|\/\/.*/g;
const NEVER = ["0", "false"];

export function variantsOf(tokens: readonly Token[], lineCount: number): Variants {
  const all = conditionalsIn(tokens);
  const outermost = all.filter(({ parent }) => !parent);
  const variants = [variantWith(undefined, outermost, lineCount)];
  const branches = all.flatMap((conditional) => conditional.branches);
  for (const branch of [...branches.filter((one) => !isDead(one)), ...branches.filter(isDead)]) {
    if (branch.isUnseen && variants.length < MOST_VARIANTS) variants.push(variantWith(branch, outermost, lineCount));
  }
  return {
    variants,
    conditionals: new Map(all.flatMap(({ lines }) => lines.map((line) => [line, lines]))),
    unseen: branches.filter(({ isUnseen }) => isUnseen).map((branch) => [branch.line, branch.end ?? lineCount]),
  };
}

function conditionalsIn(tokens: readonly Token[]): Conditional[] {
  const all: Conditional[] = [];
  const open: Conditional[] = [];
  for (const { kind, text, line } of tokens) {
    const current = open.at(-1)?.branches.at(-1);
    if (current && kind !== "directive" && kind !== "comment") current.isUnseen = true;
    const { keyword, condition = "" } = (kind === "directive" && DIRECTIVE.exec(text)?.groups) || {};
    if (!keyword) continue;
    if (keyword.startsWith("if") && open.length < DEEPEST) {
      const opened: Conditional = { branches: [], lines: [], parent: current };
      opened.parent?.inner.push(opened);
      all.push(opened);
      open.push(opened);
    } else if (current) {
      current.end = line;
    }
    const conditional = keyword === "endif" ? open.pop() : open.at(-1);
    conditional?.lines.push(line);
    if (keyword === "endif") continue;
    conditional?.branches.push({ ...readCondition(keyword, condition), line, conditional, inner: [], isUnseen: false });
  }
  return all;
}

function readCondition(keyword: string, written: string): Pick<Branch, "subject" | "needs"> {
  if (keyword === "else") return { subject: "", needs: true };
  const condition = written.replace(COMMENT, "").replace(/\bdefined\b|[\s\\]/g, "");
  const [, not, name] = /^(!?)\(?(\w+)\)?$/.exec(condition) ?? [];
  return name ? { subject: name, needs: !not && !keyword.endsWith("ndef") } : { subject: condition, needs: true };
}

/** A variant that holds `wanted`, and as many other unseen branches as go with it. */
function variantWith(wanted: Branch | undefined, outermost: readonly Conditional[], lineCount: number): Variant {
  const leftOut = new Uint8Array(lineCount + 2);
  // One condition has one value throughout, so that an "#ifdef A" that opens a brace meets the one that closes it.
  const values = new Map(NEVER.map((subject) => [subject, false]));
  const forced = new Map<Conditional, Branch>();
  for (let branch = wanted; branch; branch = branch.conditional.parent) {
    forced.set(branch.conditional, branch);
    assume(branch, values);
  }
  const visit = (conditional: Conditional): void => {
    const chosen = forced.get(conditional) ?? choose(conditional, values);
    for (const branch of conditional.branches) {
      if (branch !== chosen) leftOut.fill(1, branch.line, branch.end);
    }
    if (!chosen) return;
    chosen.isUnseen = false;
    assume(chosen, values);
    chosen.inner.forEach(visit);
  };
  outermost.forEach(visit);
  return { leftOut, isDead: isDead(wanted) };
}

function isDead(branch: Branch | undefined): boolean {
  if (!branch) return false;
  return (branch.needs && NEVER.includes(branch.subject)) || isDead(branch.conditional.parent);
}

function choose({ branches }: Conditional, values: ReadonlyMap<string, boolean>): Branch | undefined {
  const possible: Branch[] = [];
  for (const branch of branches) {
    const value = values.get(branch.subject);
    if (value !== !branch.needs) possible.push(branch);
    if (value === branch.needs) break;
  }
  return possible.find(holdsUnseen) ?? possible[0];
}

function holdsUnseen({ isUnseen, inner }: Branch): boolean {
  return isUnseen || inner.some(({ branches }) => branches.some(holdsUnseen));
}

/** Records what follows from a branch's being taken: its condition holds, and those before it do not. */
function assume(taken: Branch, values: Map<string, boolean>): void {
  for (const branch of taken.conditional.branches) {
    const value = branch === taken ? branch.needs : !branch.needs;
    if (branch.subject && !values.has(branch.subject)) values.set(branch.subject, value);
    if (branch === taken) return;
  }
}
