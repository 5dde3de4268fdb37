// What ssg asks of the process that runs the samples of one page or source file, and what that answers.

/** CommonJS. */
export interface Script {
  file: string;
  code: string;
  /** The file that each specifier leads to, if ssg has found one. */
  imports: Map<string, string | undefined>;
}

export interface Expectation {
  value: unknown;
  text: string;
  isLogged: boolean;
  isBare: boolean;
}

export interface SampleOrder {
  /** `claim` is the number of the statement's own claim, or -1. Lines count from 1. */
  statements: { script: Script; claim: number; line: number }[];
  claims: Expectation[];
  isMarked: boolean;
  /** Where its doc comment starts, if it is in one. */
  comment: number | undefined;
}

/** A module whose exports need no import. `aliases` stand for its default export, or else for all of it. */
export interface InScope {
  file: string;
  aliases: string[];
}

export interface Order {
  token: string;
  /** The environment variables that samples may see. */
  variables: string[];
  mostPrinted: number;
  modules: Map<string, Script>;
  /** An export of a later one hides that of an earlier one. */
  scope: InScope[];
  samples: SampleOrder[];
}

/** `actual` is the value as a literal or, where it has none, as Node shows it. */
export type Finding =
  | { is: "held" }
  | { is: "excused"; why: string }
  | { is: "failed"; actual: string; how: "literal" | "shown" | "thrown" };

/** What the process prints first. It is empty if all that is to be in scope has loaded. */
export interface Start {
  unloaded?: { file: string; text: string };
}

/** The process prints one after each sample. */
export interface Report {
  findings: Finding[];
  /** The first that was thrown. `isRefusal` says that the sample tried what it may not do. */
  error?: { text: string; line: number; isRefusal: boolean };
}

/** What an instrumented statement calls. */
export interface Hooks {
  declare(name: string, get: () => unknown, set?: (value: unknown) => void): void;
  /** Throws a ReferenceError if the module has no such export. */
  imported(module: Record<string, unknown>, name: string): unknown;
  /** Is called before the claimed expression runs, and what it gives is called with the value. */
  check(claim: number): <T>(value: T) => T;
}
