// All the rules of the audit.
import { goMembers, goNames } from "./go/names.js";
import { goneMethods, goSignatures } from "./go/signatures.js";
import { wrongCalls } from "./go/wrong-calls.js";
import { pythonNames } from "./gone-name/python.js";
import { scriptNames } from "./gone-name/scripts.js";
import { slidLines } from "./history/slid-lines.js";
import { staleProse } from "./history/stale-prose.js";
import { misspeltInCode } from "./misspelt/in-code.js";
import { misspeltInProse } from "./misspelt/in-prose.js";
import type { Rule } from "./rule.js";
import { staleParameters } from "./stale-parameter.js";
import { typos } from "./typo/find.js";

export const RULES: readonly Rule[] = [
  typos,
  pythonNames,
  scriptNames,
  goNames,
  goMembers,
  goneMethods,
  goSignatures,
  wrongCalls,
  misspeltInCode,
  misspeltInProse,
  staleParameters,
  slidLines,
  staleProse,
];
