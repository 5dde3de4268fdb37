// The opening of PyMdown's blocks, which callouts and tabs share. Options may follow on indented lines:
//
//   /// details | Title
//       type: warning
//       open: true
import { matchAt } from "../../base/text.js";
import type { StartingLine } from "./blocks/tree.js";

export interface SlashBlock {
  closer: string;
  name: string;
  title: string | undefined;
  options: Map<string, string>;
  /** The end of the last line of options. */
  end: number;
}

const OPENER = /^(\/{3,}) *([\w-]+) *(?:\|(.*))?$/;
const OPTION_LINE = /\n[ >]*(?: {4}|\t)(type|open|select|new|attrs): *(.*)/y;

export function slashBlockAt({ text, content, end }: StartingLine): SlashBlock | undefined {
  const [, closer, name = "", title] = OPENER.exec(content.trimEnd()) ?? [];
  if (!closer) return undefined;
  const block: SlashBlock = { closer, name: name.toLowerCase(), title: title?.trim(), options: new Map(), end };
  for (let option = matchAt(OPTION_LINE, text, end); option; option = OPTION_LINE.exec(text)) {
    block.options.set(option[1] as string, (option[2] as string).trim().toLowerCase());
    block.end = OPTION_LINE.lastIndex;
  }
  return block;
}
