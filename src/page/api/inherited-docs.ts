// A member with no doc comment has that of the member which it overrides, and `@inheritDoc` asks for one by name.
import { isHidden } from "../../code/packages/declarations.js";
import type { Doc } from "../../code/packages/doc-lines.js";
import { childOf, type Entry, entryOf } from "../../code/packages/model.js";
import type { Packages } from "../../code/packages/packages.js";

export interface Comment {
  doc: Doc;
  /** In whose source it is written. */
  entry: Entry;
}

/** "{@inheritDoc Lid.open}", "@inheritDoc", or a comment that is only "@override". A group is the name. */
const INHERIT =
  /(?<!`)(?:\{@inheritDoc\s*([\w$.#]*)\s*\}|@inheritDoc\b(?: +([\w$]+[.#][\w$.#]+)$)?|(?<!\n)^@override$(?!\n))/im;
/** Their parameters are each class's own. */
const CONSTRUCTORS = ["__init__", "__new__", "constructor"];
const LONGEST_CHAIN = 20;

/** What `doc` takes over, and then itself. */
export function docsOf(packages: Packages, entry: Entry, doc: Doc | undefined, depth = 0): Comment[] {
  const own = doc ? [{ doc, entry }] : [];
  const tag = doc && entry.package.language === "typescript" ? INHERIT.exec(doc.text) : null;
  if ((doc && !tag) || entry.package.language === "go" || depth > LONGEST_CHAIN) return own;
  const name = (tag?.[1] || tag?.[2])?.replaceAll("#", ".");
  const from = name ? entryOf(packages.resolve(entry, name)) : overridden(packages, entry, tag !== null);
  if (!from || isHidden(from.declaration)) return own;
  const rest = own.map((one) => ({ entry, doc: { ...one.doc, text: one.doc.text.replace(INHERIT, "") } }));
  return [...docsOf(packages, from, from.declaration.doc, depth + 1), ...rest];
}

/** The nearest that has a comment. Only when asked does a type or a constructor take its base's. */
function overridden(packages: Packages, entry: Entry, isAsked: boolean): Entry | undefined {
  const { parent, declaration } = entry;
  if (!isAsked && CONSTRUCTORS.includes(declaration.name)) return undefined;
  if (!parent || !["method", "attribute"].includes(declaration.kind))
    return isAsked ? basesOf(packages, entry).find((base) => base.declaration.doc) : undefined;
  for (const base of basesOf(packages, parent)) {
    const member = base.declaration.members.find(({ name, doc }) => name === declaration.name && doc);
    if (member && !isHidden(base.declaration)) return childOf(base, member);
  }
  return undefined;
}

/** What a type extends, and then what those implement. */
function basesOf(packages: Packages, type: Entry): Entry[] {
  const ancestorsOf = (one: Entry): Entry[] => packages.ancestors(one).flatMap((base) => entryOf(base) ?? []);
  const interfacesOf = (one: Entry): Entry[] =>
    (one.declaration.implements ?? []).flatMap(
      (name) => entryOf(packages.resolve(one, name.replace(/<.*/s, ""))) ?? [],
    );
  const extended = ancestorsOf(type);
  return [...extended, ...[type, ...extended].flatMap(interfacesOf).flatMap((one) => [one, ...ancestorsOf(one)])];
}
