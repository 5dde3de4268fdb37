// The table of Markdown's extensions.
import type { Extension, Syntax } from "./extension.js";
import { githubAlerts } from "./extensions/github-alerts.js";

const EVERYWHERE: readonly Extension[] = [githubAlerts];
const OPTIONAL: readonly Extension[] = [];

export const DEFAULT_SYNTAX: Syntax = { optional: [] };

/** The extensions that are on, and that a text may use. */
export function extensionsIn(text: string, syntax: Syntax): Extension[] {
  const turnedOn = OPTIONAL.filter(({ name }) => syntax.optional.includes(name));
  return [...turnedOn, ...EVERYWHERE].filter((extension) => extension.mayOccurIn(text, syntax));
}
