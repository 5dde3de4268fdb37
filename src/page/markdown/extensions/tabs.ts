// Tabs, in the spellings of MkDocs and PyMdown. Tabs that follow one another form a group.
// "===!" starts a new group, and "===+" is the tab that shows first.
//
//   === "Label"        /// tab | Label
//       Text.          Text.
//                      ///
import type { Block, BoxOpening, Container, StartingLine } from "../blocks/tree.js";
import type { Draft, Extension, Frame } from "../extension.js";
import { slashBlockAt } from "../slash-blocks.js";
import { placeOfTitle, plainTitleHtml, titleAttribute } from "../titles.js";

interface Tab extends BoxOpening {
  label: string;
  startsGroup: boolean;
  isSelected: boolean;
}

const EQUALS_SIGNS = /^===([!+]{0,2})[ \t]+"(.*)"$/;
const BODY_INDENT = 4;

export const tabs: Extension = {
  mayOccurIn: (text) => (text.includes("===") && /===[!+]*[ \t]+"/.test(text)) || text.includes("///"),
  opens(line, syntax) {
    if (!"=/".includes(line.content[0] as string)) return undefined;
    const tab = overIndentedBody(line) ?? betweenSlashes(line);
    return tab && { ...tab, titleAt: placeOfTitle(tab.label, line, syntax) };
  },
  frame,
};

function overIndentedBody({ content, end }: StartingLine): Tab | undefined {
  const [, flags = "", label] = EQUALS_SIGNS.exec(content.trimEnd()) ?? [];
  if (label === undefined) return undefined;
  const [startsGroup, isSelected] = [flags.includes("!"), flags.includes("+")];
  return { kind: "box", name: "tabs", end, indent: BODY_INDENT, label, startsGroup, isSelected };
}

function betweenSlashes(line: StartingLine): Tab | undefined {
  const block = slashBlockAt(line);
  if (block?.name !== "tab" || !block.title) return undefined;
  const { title: label, options, closer, end } = block;
  const [startsGroup, isSelected] = [options.get("new") === "true", options.get("select") === "true"];
  return { kind: "box", name: "tabs", end, closer, label, startsGroup, isSelected, isMistaken: (box) => !box.isClosed };
}

function tabOf(block: Block | undefined): Tab | undefined {
  return block?.kind === "box" && block.opening?.name === "tabs" ? (block.opening as Tab) : undefined;
}

function frame(box: Container, draft: Draft): Frame {
  const { label, startsGroup, isSelected } = box.opening as Tab;
  const isFirst = startsGroup || !tabOf(box.previous);
  const isLast = tabOf(box.next)?.startsGroup ?? true;
  return (body, title) => {
    const panel = `${panelOpening(title || plainTitleHtml(label, draft), draft, isSelected)}${body}</div>`;
    return (isFirst ? '<div class="tabs">\n' : "") + panel + (isLast ? "\n</div>" : "");
  };
}

/** The label shows above the panel until a script makes a row of buttons from them all. */
export function panelOpening(labelHtml: string, draft: Draft, isSelected = false): string {
  const tag = `<div class="tab" data-tab="${titleAttribute(labelHtml, draft)}"${isSelected ? " data-selected" : ""}>`;
  return `${tag}\n<p class="tab-label">${labelHtml}</p>`;
}
