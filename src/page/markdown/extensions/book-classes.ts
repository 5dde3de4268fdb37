// The classes that mdBook's theme offers to authors, as ssg's theme shows the same.
//
//   <div class="warning">        <span class="hidden">        <img class="right" src="a.png">
import type { Extension } from "../extension.js";
import { ANY_TAG } from "../markup.js";

const CLASS = /\sclass=(?:"([^"]*)"|'([^'"]*)'|([\w-]+))/;
const ONE_OF_THEM = /\sclass=["']?[\w -]{0,200}?\b(?:warning|hidden|left|right)\b/;
const TAG = new RegExp(ANY_TAG, "g");

export const bookClasses: Extension = {
  mayOccurIn: (text) => text.includes("class=") && ONE_OF_THEM.test(text),
  visit: () => ({
    raw(node, tree) {
      const value = /^\s*<script/i.test(node.value) ? node.value : node.value.replace(TAG, withLooks);
      if (value !== node.value) tree.replaceNode(node, { type: "raw", value });
    },
  }),
};

/** `tag` may be its attributes alone. */
export function withLooks(tag: string): string {
  return tag.replace(CLASS, (written, quoted?: string, inApostrophes?: string, bare?: string) => {
    const classes = (quoted ?? inApostrophes ?? bare ?? "").split(/\s+/);
    const side = tag.includes(" style=") ? undefined : classes.find((name) => name === "left" || name === "right");
    return [
      classes.includes("warning") ? ` class="${classes.join(" ")} alert alert-warning"` : written,
      classes.includes("hidden") ? " hidden" : "",
      side ? ` style="float: ${side}"` : "",
    ].join("");
  });
}
