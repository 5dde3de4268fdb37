// Markdown's code blocks, and MyST's directives, which are fences whose language stands in braces.
import { unlessRefused } from "../../../base/diagnostics.js";
import { dedented } from "../../../base/lines.js";
import { type MappedText, mappedFrom } from "../../../base/mapped-text.js";
import type { Source } from "../../../base/source.js";
import { splitLines } from "../../../base/text.js";
import { type DocLine, linesBetween } from "../../../code/packages/doc-lines.js";
import { mappedText } from "../../api/comments/lines.js";
import { findHeader } from "../../content/header.js";
import { languageOfFile } from "../../listings/prism.js";
import { readBlocks } from "../../markdown/blocks.js";
import type { Syntax } from "../../markdown/extension.js";
import type { FenceRecord } from "../../reader/reader.js";
import { fenceOfBlock } from "../fence.js";
import { fencesInRestructuredText } from "./restructured-text.js";
import { fenceOfDirective, holdsProse, withTestOutputs } from "./sphinx-directives.js";

const DIRECTIVE = /^\{([\w-]+)\}$/;
/** ":::{name} argument", and the lines up to the next that starts with colons. */
const BETWEEN_COLONS = /^(?<indent> *):{3,}\{(?<name>[\w-]+)\} *(?<argument>\S*).*\n(?:(?! *:::).*\n)* *:{3,} *$/gm;

export function readMarkdown(source: Source): FenceRecord[] {
  return withMyst(fencesInMarkdown(mappedFrom(source, startOfBody(source))), source);
}

export function startOfBody(source: Source): number {
  return unlessRefused(() => findHeader(source)?.bodyStart) ?? 0;
}

export function fencesInMarkdown(mapped: MappedText, syntax?: Syntax): FenceRecord[] {
  const { leaves } = readBlocks(mapped.text, { syntax });
  return leaves.flatMap((block) => (block.kind === "code" ? fenceOfBlock(mapped, block) : []));
}

/** `page` is the file that the fences were found in. */
export function withMyst(fences: readonly FenceRecord[], page?: Source): FenceRecord[] {
  const all = fences.flatMap(readDirective);
  for (const fence of page ? betweenColons(page) : []) {
    const isAfter = ({ at }: FenceRecord): boolean => at.source === page && at.offset > fence.at.offset;
    const next = all.findIndex(isAfter);
    const index = next < 0 ? all.length : next;
    const isOnlyShown = (all[index - 1]?.closerAt?.offset ?? 0) > fence.at.offset;
    if (!isOnlyShown) all.splice(index, 0, fence);
  }
  return withTestOutputs(all);
}

/** To Markdown these are prose. */
function betweenColons(source: Source): FenceRecord[] {
  return [...source.text.matchAll(BETWEEN_COLONS)].flatMap(({ 0: whole, groups = {}, index }) => {
    const { indent = "", name = "", argument = "" } = groups;
    const body = dedented(linesBetween(source, index, index + whole.length).slice(1, -1));
    return fenceOfDirective({ source, offset: index + indent.length }, name, argument, body) ?? [];
  });
}

function readDirective(fence: FenceRecord): FenceRecord[] {
  const { at, closerAt, language, options, code, starts, isQuoted } = fence;
  const name = DIRECTIVE.exec(language)?.[1];
  if (!name || !starts || isQuoted) return [fence];
  const lines = splitLines(code).map((text, index): DocLine => {
    // A tab that a list's indentation has split stands for more spaces than the file has characters.
    const { source, offset } = starts[index] ?? at;
    const startOfLine = source.text.lastIndexOf("\n", offset - 1) + 1;
    return { text, offset: Math.max(startOfLine, offset - (text.length - text.trimStart().length)) };
  });
  const [argument = ""] = options.keys();
  const sample = fenceOfDirective(at, name, argument, lines);
  if (sample) return [{ ...sample, closerAt }];
  if (name === "eval-rst") return fencesInRestructuredText(lines, at.source);
  // R Markdown's {r} names a language. A directive such as {note} holds more Markdown.
  if (languageOfFile(`sample.${name}`)) return [fence];
  const inside = lines.length && holdsProse(name) ? fencesInMarkdown(mappedText(lines, at.source, at)) : [];
  return inside.filter((one) => one.closerAt).flatMap(readDirective);
}
