// Keys on a keyboard, as PyMdown writes them: ++ctrl+c++, or ++"My key"++.
import { escapeHtml, withCapital } from "../../../base/text.js";
import { ownValue } from "../../../base/values.js";
import type { Extension } from "../extension.js";

const KEY = String.raw`[\w-]{1,30}|"[^"\n]{1,30}"`;
const KEYS = new RegExp(String.raw`(?<![\w+\\])\+\+((?:${KEY})(?:\+(?:${KEY}))*)\+\+`, "g");

/** Any other key is shown by its name, with capitals. */
const SHOWN_AS: Record<string, string> = {
  control: "Ctrl",
  command: "Cmd",
  escape: "Esc",
  delete: "Del",
  "arrow-up": "Up",
  "arrow-down": "Down",
  "arrow-left": "Left",
  "arrow-right": "Right",
  plus: "+",
  minus: "-",
  equal: "=",
  comma: ",",
  period: ".",
  slash: "/",
  backslash: "\\",
  semicolon: ";",
  question: "?",
  grave: "`",
  tilde: "~",
  "bracket-left": "[",
  "bracket-right": "]",
};

export const keys: Extension = {
  mayOccurIn: (text) => text.includes("++"),
  rewrite({ prose, edits, slots }) {
    for (const { match, start, end } of prose.matches(KEYS)) {
      const names = Array.from((match[1] as string).matchAll(new RegExp(KEY, "g")), ([key]) => nameOf(key));
      const html = `<span class="keys">${names.map((name) => `<kbd>${escapeHtml(name)}</kbd>`).join("+")}</span>`;
      edits.push({ start, end, text: slots.add({ text: names.join("+"), html }) });
    }
  },
};

function nameOf(key: string): string {
  if (key.startsWith('"')) return key.slice(1, -1);
  return ownValue(SHOWN_AS, key.toLowerCase()) ?? key.split(/[-_]/).map(withCapital).join(" ");
}
