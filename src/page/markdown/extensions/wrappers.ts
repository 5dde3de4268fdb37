// VitePress's "::: raw" and "::: v-pre", which shield their body from its styles and from Vue. Here both are a <div>.
import type { Extension } from "../extension.js";

const OPENER = /^(:{3,})[ \t]*(?:raw|v-pre)[ \t]*$/;

export const wrappers: Extension = {
  mayOccurIn: (text) => text.includes(":::"),
  opens({ content, end }) {
    const closer = OPENER.exec(content)?.[1];
    return closer ? { kind: "box", name: "wrappers", end, closer } : undefined;
  },
  frame: () => (body) => `<div>${body}</div>`,
};
