// A reference as Markdown, for the copies of pages that `llms` asks for: signatures, and comments as they are written.
import { type Doc, linesOfDoc, textOfDoc } from "../../code/packages/doc-lines.js";
import { tagsIn } from "../../code/packages/typescript/tags.js";
import type { Slots } from "../markdown/slots.js";
import { fenced } from "./comments/lines.js";
import type { ShownEntry } from "./shown.js";
import type { Chosen } from "./tree.js";

export function entryAsMarkdown({ entry, members, inTable = [] }: Chosen, shown: ShownEntry, slots: Slots): string {
  const { doc, group, overloads = [] } = entry.declaration;
  const signatures = shown.sections
    .filter(({ kind }) => kind === "signature" || kind === "overloads")
    .map(({ html }) => textOfDoc(fenced([{ text: slots.asText(html), offset: 0 }], shown.language)));
  const rows = inTable.map(({ declaration: { name, text = name, doc: own } }) =>
    `- \`${text}\` ${publicPartOf(own)}`.replace(/\s+/g, " "),
  );
  const shownMembers = shown.members.flatMap((member) => (member.kind === "group" ? member.members : member));
  const below = members.map((member, index) => entryAsMarkdown(member, shownMembers[index] as ShownEntry, slots));
  const heading = `${"#".repeat(shown.level)} \`${entry.path}\``;
  const comments = new Set([group?.doc ?? doc, ...overloads.map((one) => one.doc)].map(publicPartOf));
  return [heading, ...signatures, ...comments, rows.join("\n"), ...below].filter(Boolean).join("\n\n");
}

function publicPartOf(doc: Doc | undefined): string {
  if (!doc?.text.includes("@privateRemarks")) return doc?.text ?? "";
  const tags = tagsIn(linesOfDoc(doc)).filter(({ name }) => name !== "privateRemarks");
  return tags.map(({ name, lines }) => (name && `@${name}`) + textOfDoc(lines)).join("\n");
}
