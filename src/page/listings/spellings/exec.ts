// The fences that MkDocs's markdown-exec runs, to show what they print. ssg runs nothing in a build, and says so.

import { readBlocks } from "../../markdown/blocks.js";
import { parseInfo } from "../../markdown/fence-info.js";
import type { Directive, IncludeSpelling, Place } from "../directive.js";

const TURNED_OFF = /^(?:|no|off|false|0)$/i;

export const execFences: IncludeSpelling = {
  findIn(text) {
    if (!text.includes("exec=")) return [];
    return readBlocks(text).leaves.flatMap((block): Directive[] => {
      const isRun = block.kind === "code" && !TURNED_OFF.test(parseInfo(block.info).options.get("exec") ?? "");
      return isRun ? [{ start: block.start, end: block.start, resolve: warn }] : [];
    });
  },
};

function warn({ reader }: Place): undefined {
  const hint = "a build runs no code. Paste the output into the page, or have a plugin's `fences` make it";
  reader.warn("foreign-syntax", "markdown-exec would run this fence and show its output, but ssg shows its code", hint);
}
