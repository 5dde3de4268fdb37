// Python's `Annotated[T, …]`: the descriptions that it holds, and `unwrap_annotated`.
import { escapeHtml } from "../../base/text.js";
import type { Declaration, Parameter, Signature } from "../../code/packages/declarations.js";
import { type Doc, linesOfDoc } from "../../code/packages/doc-lines.js";
import { themeWord } from "../locale/strings.js";
import type { Table } from "./comments/comment.js";
import { asMarkdown } from "./comments/python.js";
import { type Context, markupWarner, type Subject, shownItem } from "./sections.js";
import { type ShownItem, type ShownSection, shownSection } from "./shown.js";

const TOKEN = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|((?:\w+\.)?Annotated\[\s*)|\w+|./gs;

/** Adds a row for each parameter, and for the result, that has a `Doc` and that the docstring does not describe. */
export function withAnnotatedDocs(
  context: Context,
  subject: Omit<Subject, "doc">,
  { returnsDoc }: Signature,
  sections: readonly ShownSection[],
): ShownSection[] {
  const { run, syntax, options } = context;
  const all = [...sections];
  const add = (kind: Table["kind"], name: string, doc: Doc, deprecated?: string): void => {
    if (options.omitted.has(`docstring_${kind}`)) return;
    const isOfKind = (section: ShownSection): boolean => section.kind === kind;
    if (!all.some(isOfKind)) all.push(shownSection(kind, { title: themeWord(run, kind) }));
    const { items } = all.find(isOfKind) as ShownSection;
    if (items.some((item) => !name || item.name.replace(/^\*+/, "") === name)) return;
    const item = { name, lines: asMarkdown(linesOfDoc(doc), syntax, markupWarner(context, doc)) };
    items.push(withReason(context, shownItem(context, { ...subject, doc }, { kind, items: [item] }, item), deprecated));
  };
  const source = subject.entry.declaration.span?.source;
  const docOf = ({ doc, deprecated }: Parameter): Doc | undefined =>
    doc ?? (source && deprecated !== undefined ? { text: "", source, lineStarts: [] } : undefined);
  for (const parameter of subject.parameters) {
    const doc = docOf(parameter);
    if (doc) add("parameters", parameter.name, doc, parameter.deprecated);
  }
  if (returnsDoc) add("returns", "", returnsDoc);
  return all;
}

function withReason({ run }: Context, item: ShownItem, reason: string | undefined): ShownItem {
  if (reason === undefined) return item;
  const label = `<span class="api-label api-deprecated">${escapeHtml(themeWord(run, "deprecated"))}</span>`;
  return { ...item, html: `<p>${label} ${run.slots.add({ text: reason.trim() })}</p>\n${item.html}` };
}

export function withoutAnnotated(declaration: Declaration): Declaration {
  const plain = (signature: Signature): Signature => ({
    ...signature,
    parameters: signature.parameters.map((one) => ({ ...one, type: unwrapped(one.type) })),
    returns: unwrapped(signature.returns),
  });
  const [type, signature] = [unwrapped(declaration.type), declaration.signature && plain(declaration.signature)];
  return { ...declaration, type, signature, overloads: declaration.overloads?.map(plain) ?? [] };
}

/** "list[Annotated[int, Gt(0)]]" is "list[int]". */
function unwrapped(type: string | undefined): string | undefined {
  if (!type?.includes("Annotated[")) return type;
  const open: ("bracket" | "type" | "metadata")[] = [];
  return type.replace(TOKEN, (token, annotated?: string) => {
    const shown = open.includes("metadata") ? "" : token;
    if (annotated) open.push("type");
    else if (token === "," && open.at(-1) === "type") open.splice(-1, 1, "metadata");
    else if (")]}".includes(token)) return open.pop() === "bracket" ? shown : "";
    else if ("([{".includes(token)) open.push("bracket");
    return annotated || open.at(-1) === "metadata" ? "" : shown;
  });
}
