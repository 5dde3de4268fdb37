// The part of a dialect that says how pages quote files.

export interface IncludeChoices {
  /** The spellings of includes that are on, by name. */
  includes: string[];
  /** Whether the includes in a file that is no page are expanded too. */
  nestsIncludes: boolean;
  /** Where --8<-- looks for its files, as absolute paths. */
  includeFolders: string[];
  /** Whether a part of a file that --8<-- selects loses its indentation. */
  dedentsIncludes: boolean;
  /** The files that --8<-- adds to the end of every page. */
  appendedIncludes: string[];
  /** Whether a Rust fence hides its lines that start with "# ". */
  hidesRustLines: boolean;
  /** By language: what starts a line that a fence hides. */
  hiddenLinePrefixes: Record<string, string>;
}

export const NATIVE_INCLUDES: IncludeChoices = {
  includes: ["mdbook-includes"],
  nestsIncludes: false,
  includeFolders: [],
  dedentsIncludes: false,
  appendedIncludes: [],
  hidesRustLines: true,
  hiddenLinePrefixes: {},
};
