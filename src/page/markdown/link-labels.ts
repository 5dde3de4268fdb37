const DEFINITION = /\[([^[\]\n]{1,200})\]:/g;

/** The labels that a text defines links for, in lower case. One that only looks defined, as in code, is among them. */
export function definedLabels(text: string): Set<string> {
  return new Set(Array.from(text.matchAll(DEFINITION), ([, label = ""]) => label.toLowerCase()));
}
