// Python-Markdown's codehilite lets the first line of an indented block name its language, and does not show it.
// "#!python" also numbers the lines. A real "#!/usr/bin/python" is code, and stays.
//
//       :::python hl_lines="1"
//       x = 1
import type { Extension } from "../extension.js";

const LANGUAGE_LINE = /^(?::::+|(#!))([\w#.+-]+)[ \t]*(hl_lines=(?:"[^"]*"|'[^']*'))?[ \t]*$/;

export const languageLines: Extension = {
  mayOccurIn: (text) => text.includes(":::") || text.includes("#!"),
  amendCode(block) {
    const [, numbers, language, emphasis = ""] = (!block.fence && LANGUAGE_LINE.exec(block.lines[0] ?? "")) || [];
    if (!language) return;
    block.info = `${language} ${numbers ? "numbers " : ""}${emphasis}`.trim();
    block.lines.shift();
  },
};
