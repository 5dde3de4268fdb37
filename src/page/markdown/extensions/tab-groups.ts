// Tabs in a group that is marked as one: those of vitepress-plugin-tabs, and those of mdbook-tabs.
//
//   :::tabs            {{#tabs }}
//   == Label           {{#tab name="Label" }}
//   Text.              Text.
//   :::                {{#endtab }}
//                      {{#endtabs }}
import type { BoxOpening, Container } from "../blocks/tree.js";
import type { Draft, Extension, Frame } from "../extension.js";
import { plainTitleHtml } from "../titles.js";
import { panelOpening } from "./tabs.js";

/** A group has no label. */
interface Part extends BoxOpening {
  label?: string;
}

const [GROUP, TAB] = ["tab group", "tab of a group"];
const COLONS = /^(:{3,})[ \t]*tabs(?:[ \t]|$)/;
const EQUALS_SIGNS = /^={2,}[ \t]*([^=\s].*)$/;
const BOOKS_GROUP = /^\{\{\s*#tabs(?:\s[^{}]*)?\}\}\s*$/;
const BOOKS_TAB = /^\{\{\s*#tab\s+name="([^"]*)"\s*\}\}\s*$/;
const END_OF_GROUP = /^\{\{\s*#endtabs\s*\}\}\s*$/;
const END_OF_TAB = /^\{\{\s*#endtab\s*\}\}\s*$/;

export const colonTabs: Extension = {
  mayOccurIn: (text) => text.includes(":::") && /:::[ \t]*tabs/.test(text),
  opens({ content, end, container }): Part | undefined {
    const closer = COLONS.exec(content)?.[1];
    const isMistaken = (box: Container): boolean => !box.children.some((child) => child.kind === "box");
    if (closer) return { kind: "box", name: GROUP, end, closer, isMistaken };
    const around = container.opening?.name;
    const label = around === GROUP || around === TAB ? EQUALS_SIGNS.exec(content)?.[1]?.trim() : undefined;
    return label ? { kind: "box", name: TAB, end, label, endsContainer: around === TAB } : undefined;
  },
  frame,
};

export const bookTabs: Extension = {
  mayOccurIn: (text) => text.includes("#endtab"),
  opens({ content, end, container }): Part | undefined {
    const isMistaken = (box: Container): boolean => !box.isClosed;
    if (BOOKS_GROUP.test(content)) return { kind: "box", name: GROUP, end, closingLine: END_OF_GROUP, isMistaken };
    const label = container.opening?.name === GROUP ? BOOKS_TAB.exec(content)?.[1] : undefined;
    return label ? { kind: "box", name: TAB, end, label, closingLine: END_OF_TAB, isMistaken } : undefined;
  },
  frame,
};

function frame(box: Container, draft: Draft): Frame {
  const { label } = box.opening as Part;
  const opening = label === undefined ? '<div class="tabs">' : panelOpening(plainTitleHtml(label, draft), draft);
  return (body) => `${opening}${body}</div>`;
}
