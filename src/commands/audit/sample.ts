// A piece of code under audit, whichever way it reached its page.
import type { Location } from "../../base/diagnostics.js";

export interface AuditedPage {
  /** The path from the site's root, as messages show it. */
  name: string;
  /** The real path. */
  file: string;
  /** A dated post, a changelog, release notes or a migration guide. */
  isAboutThePast: boolean;
}

export interface Sample {
  page: AuditedPage;
  /** One name a language, whatever the fence calls it: "python", "javascript", "jsx", "typescript", "tsx", "go", "json". */
  language: string;
  /**
   * The code as a compiler would get it. It is dedented, its includes are filled in, and its hidden lines are there.
   * The prompts of a Python session are cut off. A removed line, or one of a session's output, is left empty.
   */
  code: string;
  /** The fence's options. A bare word maps to "". */
  options: ReadonlyMap<string, string>;
  /** The real path of the file that the code is quoted from, if it is. */
  quotedFile: string | undefined;
  /** Where the block starts. */
  at: Location;
  /** Where a line and column of `code`, both counted from 1, stand in the page. A quoted line stands at its include. */
  placeOf(line: number, column?: number): Location;
}
