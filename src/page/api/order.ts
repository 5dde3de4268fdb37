// The order of a reference's members.
import { cached } from "../../base/lazy.js";
import { compareText } from "../../base/text.js";
import type { Kind } from "../../code/packages/declarations.js";
import type { Entry, Member } from "../../code/packages/model.js";
import { tagText } from "../../code/packages/typescript/tags.js";
import type { Options } from "./options.js";
import type { Chosen } from "./tree.js";

interface Found {
  member: Member;
  entry: Entry;
}

/** mkdocstrings's categories. What is not listed is a value, and comes first. */
const PYTHON_KINDS: readonly Kind[] = ["type", "class", "function", "module"];
const GO_RANKS: Partial<Record<Kind, number>> = { constant: 0, variable: 1, function: 2, method: 3 };
const RANK_OF_GO_TYPES = 4;

/** `found` is in the source's order. */
export function ordered(found: Found[], wanted: Options["members"], { order, groupsByKind }: Options): Found[] {
  const LAST = Number.MAX_SAFE_INTEGER;
  const hasExports = found.some(({ member }) => member.exportedAt !== undefined);
  const method = order.find((name) => name !== "__all__" || hasExports);
  const category = ({ entry: { declaration } }: Found): number =>
    groupsByKind ? PYTHON_KINDS.indexOf(declaration.kind === "method" ? "function" : declaration.kind) : 0;
  const within = (a: Member, b: Member): number => {
    if (typeof wanted === "object" && wanted.length)
      return (wanted.indexOf(a.name) + 1 || LAST) - (wanted.indexOf(b.name) + 1 || LAST);
    if (method === "__all__") return (a.exportedAt ?? LAST) - (b.exportedAt ?? LAST);
    return method === "alphabetical" ? compareText(a.name, b.name) : 0;
  };
  return found.toSorted((a, b) => category(a) - category(b) || within(a.member, b.member));
}

/** By their `@group` or `@category`, each where it first comes. Those that have none stand above the first heading. */
export function inGroups(members: readonly Chosen[]): Chosen[] {
  const groups = new Map<string | undefined, Chosen[]>([[undefined, []]]);
  for (const member of members) {
    const { doc, overloads = [] } = member.entry.declaration;
    const docs = [doc, ...overloads.map((one) => one.doc)];
    const named = ["group", "category"].flatMap((tag) => docs.map((one) => tagText(one, tag)?.split("\n")[0]));
    const group = named.find(Boolean);
    cached(groups, group, () => []).push({ ...member, group });
  }
  return [...groups.values()].flat();
}

/** As `go doc` has them: values in the source's order, then functions and types by name. Each group is one entry. */
export function inGoOrder(members: readonly Chosen[], keepsOrder = false): Chosen[] {
  const copies = members.map((one) => ({ ...one, members: [...one.members], inText: [...one.inText] }));
  const byName = new Map(copies.map((one) => [one.entry.name, one]));
  const groups = new Map<object, Chosen>();
  const outer: Chosen[] = [];
  for (const one of copies) {
    const { group, belongsTo = "" } = one.entry.declaration;
    const first = group && groups.get(group);
    if (first) first.inText.push(one.entry);
    else (byName.get(belongsTo)?.members ?? outer).push(one);
    if (group && !first) groups.set(group, one);
  }
  for (const one of outer) one.members.sort(asGoDoc);
  return keepsOrder ? outer : outer.sort(asGoDoc);
}

function asGoDoc({ entry: a }: Chosen, { entry: b }: Chosen): number {
  const rank = ({ declaration }: Entry): number => GO_RANKS[declaration.kind] ?? RANK_OF_GO_TYPES;
  const isValue = a.declaration.kind === "constant" || a.declaration.kind === "variable";
  return rank(a) - rank(b) || (isValue ? 0 : compareText(a.name, b.name));
}
