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
  /** `claim` is the number of the statement's own claim. */
  statements: { script: Script; claim: number }[];
  claims: Expectation[];
  isMarked: boolean;
  /** Whether it forgets the names of the samples before it. */
  startsAfresh: boolean;
}

export interface Order {
  token: string;
  /** The environment variables that samples may see. */
  variables: string[];
  mostPrinted: number;
  modules: Map<string, Script>;
  /** The package, and the source file that holds the samples. The exports of both are in scope. */
  scope: { name: string; entry: string } | undefined;
  ownFile: string | undefined;
  samples: SampleOrder[];
}

/** `actual` is the value as a literal or, where it has none, as Node shows it. */
export type Finding =
  | { is: "held" }
  | { is: "excused"; why: string }
  | { is: "failed"; actual: string; how: "literal" | "shown" | "thrown" };

/** The process prints one when the package is loaded, and one after each sample. */
export interface Report {
  findings: Finding[];
  /** The first that was thrown. `isRefusal` says that the sample tried what it may not do. */
  error?: { text: string; statement: number; isRefusal: boolean };
}

/** What an instrumented statement calls. */
export interface Hooks {
  declare(name: string, get: () => unknown, set?: (value: unknown) => void): void;
  /** Is called before the claimed expression runs, and what it gives is called with the value. */
  check(claim: number): <T>(value: T) => T;
}
