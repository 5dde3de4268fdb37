// What one Python module binds, before any import is followed.
import type { Declaration, Span } from "../declarations.js";
import type { Doc } from "../doc-lines.js";

/** `from module import name`, or without a name the module itself. A relative module starts with dots. */
export interface Import {
  kind: "import";
  module: string;
  name: string | undefined;
  /** `import a as a`, which is how a module says that it offers the name. */
  isRedundant: boolean;
  /** Whether it stands in a `try`, so that the module may well be missing. */
  isOptional: boolean;
}

export type Binding = Declaration | Import;

/** In the order in which names were first bound. `from x import *` has the key "*x" and the name "*". */
export type Scope = Map<string, Binding>;

/** A name in `__all__`, or the `__all__` of another module, by the name that this module has for that. */
export type Export = string | { of: string };

export const BROKEN = "does not parse";

export interface PythonModule {
  /** All of its file, if it has one that can be read. */
  span?: Span;
  doc?: Doc | undefined;
  scope: Scope;
  exports?: Export[] | undefined;
  /** Whether `__all__` is made in some way that only running the module would show. */
  hasComputedExports: boolean;
  /** Why it may have names that its source does not show. It completes a sentence about the module. */
  doubt?: string | undefined;
  /** Why names that it means to show may not have been seen. It completes a sentence about the module too. */
  gap?: string | undefined;
}

export function declarationsIn(scope: Scope): Declaration[] {
  return [...scope.values()].filter((binding) => binding.kind !== "import");
}
