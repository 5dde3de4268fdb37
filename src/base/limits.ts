// The bounds past which input is refused. docs/limits.md lists them for users.
import { type Location, SiteError } from "./diagnostics.js";

const MEGABYTE = 1024 * 1024;

export const LIMITS = {
  fileBytes: 16 * MEGABYTE,
  markdownNesting: 500,
  boxNesting: 32,
  formulaCharacters: 10_000,
  formulaTokens: 50_000,
  formulaTokensPerPage: 1_000_000,
  contentsPerPage: 100,
  tableCells: 1_000_000,
  includeDepth: 32,
  includesPerPage: 100_000,
  expandedCharacters: 32 * MEGABYTE,
  actionNesting: 100,
  evaluationSteps: 2_000_000,
  evaluationDepth: 200,
  summaryDepth: 100,
  inheritedConfigs: 32,
  dataDepth: 100,
  dataValues: 2_000_000,
  yamlAliases: 1000,
  patternCharacters: 1000,
  patternInstructions: 5000,
  highlightedLine: 1000,
  highlightedListing: 100_000,
  repeatedLines: 100_000,
  searchedLines: 200_000_000,
  diffEdits: 5000,
  programOutputBytes: MEGABYTE,
  pluginSeconds: 300,
  configCharacters: 8_000_000,
} as const;

export function overLimit(what: string, limit: number, at?: Location): SiteError {
  return new SiteError("limit", `${what}: the limit is ${limit.toLocaleString("en")}`, { at });
}
