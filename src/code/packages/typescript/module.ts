// What one TypeScript or JavaScript file declares, imports and exports, before any import is followed.
import type { Declaration } from "../declarations.js";
import type { Doc } from "../doc-lines.js";
import type { Entry } from "../model.js";

/** A name of another module. "*" is the module itself. */
export interface Import {
  from: string;
  name: string;
}

/** A name of this file, a name of another, or with `export *` all the names of another. */
export type Export = ({ local: string } | Import) & { as: string | undefined; isInternal?: boolean };

export interface ScriptModule {
  doc: Doc | undefined;
  declarations: Map<string, Declaration>;
  imports: Map<string, Import>;
  /** In the source's order. `export *` has no `as`. */
  exports: Export[];
  /** The name in `export = name`, whose members are exports too. */
  assigned?: string;
  /** Why it may export more than its source shows. It completes a sentence about the file. */
  doubt: string | undefined;
  /** Why exports that it means to have may not have been seen. It completes such a sentence too. */
  gap: string | undefined;
}

export interface Loaded extends ScriptModule {
  entry: Entry;
  file: string;
}

export function emptyModule(gap: string | undefined): ScriptModule {
  return { doc: undefined, declarations: new Map(), imports: new Map(), exports: [], doubt: gap, gap };
}
