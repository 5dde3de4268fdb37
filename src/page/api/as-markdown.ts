// A reference as Markdown, for the copies of pages that `llms` asks for: signatures, and comments as they are written.
import { textOfDoc } from "../../code/packages/doc-lines.js";
import type { Slots } from "../markdown/slots.js";
import { fenced } from "./comments/lines.js";
import type { ShownEntry } from "./shown.js";
import type { Chosen } from "./tree.js";

export function entryAsMarkdown({ entry, members, inTable = [] }: Chosen, shown: ShownEntry, slots: Slots): string {
  const { doc, group } = entry.declaration;
  const signatures = shown.sections
    .filter(({ kind }) => kind === "signature" || kind === "overloads")
    .map(({ html }) => textOfDoc(fenced([{ text: slots.asText(html), offset: 0 }], shown.language)));
  const rows = inTable.map(({ declaration: { name, text = name, doc: own } }) =>
    `- \`${text}\` ${own?.text ?? ""}`.replace(/\s+/g, " "),
  );
  const below = members.map((member, index) => entryAsMarkdown(member, shown.members[index] as ShownEntry, slots));
  const heading = `${"#".repeat(shown.level)} \`${entry.path}\``;
  return [heading, ...signatures, (group?.doc ?? doc)?.text, rows.join("\n"), ...below].filter(Boolean).join("\n\n");
}
