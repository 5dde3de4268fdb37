// Reads the entries of a built page.
import { DomUtils } from "htmlparser2";
import { elements, textOf, texts } from "../support/html.ts";

const tidy = (text) => text.replace(/\s+/g, " ").trim();

export function idsOf(html) {
  return Array.from(html.matchAll(/<\w+ id="([^"]+)"/g), ([, id]) => id);
}

/** What one entry shows, without its members. */
export function entryIn(html, id) {
  const isHeading = ({ name, attribs }) => /^h\d$/.test(name) && attribs.id === id;
  const box = elements(html, "div", { "data-kind": true }).find((one) =>
    DomUtils.existsOne(
      isHeading,
      one.children.filter((child) => child.attribs?.class === "api-head"),
    ),
  );
  if (!box) throw new Error(`no entry ${id} among ${idsOf(html)}`);
  box.children = box.children.filter((child) => child.attribs?.class !== "api-members");
  return {
    text: tidy(textOf(box)),
    signature: texts(box, "pre", { class: "api-signature" }).join("\n"),
    code: elements(box, "pre").flatMap((pre) => (pre.attribs.class === "api-signature" ? [] : textOf(pre))),
    rows: elements(box, "tbody").flatMap((body) => elements(body, "tr").map((row) => texts(row, "td").map(tidy))),
    results: texts(box, "div", { class: "api-result" }).map(tidy),
    callouts: texts(box, "p", { class: "alert-title" }),
    links: linksIn(box),
  };
}

export function linksIn(html) {
  return elements(html, "a").map((link) => `${textOf(link)} -> ${link.attribs.href}`);
}

export const PYPROJECT = { "pyproject.toml": '[project]\nname = "pond"\n' };
