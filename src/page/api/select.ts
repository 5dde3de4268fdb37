// Chooses the members that a reference shows, and their order. The site's index and the page both come from this.
import type { Kind } from "../../code/packages/declarations.js";
import { childOf, entryOf } from "../../code/packages/language.js";
import type { Entry, Member } from "../../code/packages/model.js";
import type { Packages } from "../../code/packages/packages.js";
import { nameFilter } from "./name-filter.js";
import type { Options } from "./options.js";
import { inGoOrder, ordered } from "./order.js";
import type { Chosen } from "./tree.js";

/** Go shows the members of these in the declaration's own text. */
const SHOWN_IN_TEXT: readonly Kind[] = ["struct", "interface"];
const SHOWN_IN_TABLE: readonly Kind[] = ["interface", "type", "enum"];
/** A fence, or a tag that makes a section. */
const NEEDS_ROOM = /```|^\s*@(?!default|since)/m;

export class Selection {
  private readonly packages: Packages;
  private readonly options: Options;
  private readonly passes: (member: Member) => boolean;

  constructor(packages: Packages, options: Options) {
    const { filters } = options;
    const isKept = filters === "public" ? undefined : nameFilter(filters);
    this.packages = packages;
    this.options = options;
    this.passes = ({ name, isPublic }) => (isKept ? isKept(name) : isPublic);
  }

  of(root: Entry): Chosen {
    return this.chosen(root, false, this.options.members, []);
  }

  /** `above` has the canonical names of the entries around it, since a module may offer one that holds it. */
  private chosen(entry: Entry, isInherited: boolean, wanted: Options["members"], above: readonly string[]): Chosen {
    const trail = [...above, entry.canonical];
    const found = this.candidates(entry, wanted).flatMap((member) => {
      const resolved = entryOf(member.resolve()) ?? standInFor(member, entry);
      return resolved && !trail.includes(resolved.canonical) && this.isShown(member, resolved, wanted)
        ? [{ member, entry: resolved }]
        : [];
    });
    const members = ordered(found, wanted, this.options).map(({ member, entry: own }) =>
      this.chosen(own, member.origin === "inherited", undefined, trail),
    );
    const chosen: Chosen = { entry, isInherited, members, inText: [] };
    if (entry.package.language === "typescript") return withPropertyTable(chosen);
    return entry.package.language === "go" ? this.asGoHasIt(chosen, wanted, above.length === 0) : chosen;
  }

  /** Decided by names alone, so that no module is read for a name that is not shown. */
  private candidates(owner: Entry, wanted: Options["members"]): Member[] {
    const { inherited, mergesInit, showsSubmodules } = this.options;
    const { kind } = owner.declaration;
    if (kind === "function" || kind === "method") return [];
    const isAskedFor = ({ name, origin }: Member): boolean =>
      origin === "inherited" && typeof inherited === "object" && inherited.includes(name);
    const ofAncestors = inherited && kind !== "module" ? this.packages.inherited(owner) : [];
    const all = [
      ...this.packages.members(owner),
      ...ofAncestors.filter((one) => inherited === true || isAskedFor(one)),
    ];
    return all.filter((member) => {
      if (member.name === "__init__" && mergesInit && kind === "class") return false;
      if (typeof wanted === "object" && wanted.length) return wanted.includes(member.name) || isAskedFor(member);
      if (member.origin === "submodule" && !showsSubmodules) return false;
      if (wanted !== undefined) return wanted === true || member.origin === "inherited";
      return isAskedFor(member) || (this.passes(member) && (member.origin !== "imported" || member.isPublic));
    });
  }

  private isShown(member: Member, entry: Entry, wanted: Options["members"]): boolean {
    const { showsSubmodules, showsUndocumented, inherited, liftsModuleMembers } = this.options;
    const isPythonModule = entry.declaration.kind === "module" && entry.package.language === "python";
    // api() shows a module that is named among the members. mkdocstrings does not.
    if (isPythonModule && !showsSubmodules && !(liftsModuleMembers && wanted)) return false;
    const isAskedFor = wanted !== undefined || (member.origin === "inherited" && typeof inherited === "object");
    return isAskedFor || showsUndocumented || this.hasDocs(entry, []);
  }

  /** Whether it has a docstring, or holds something that has. */
  private hasDocs(entry: Entry, above: readonly string[]): boolean {
    const { doc, kind } = entry.declaration;
    if (doc) return true;
    if ((kind !== "class" && kind !== "module") || above.includes(entry.canonical)) return false;
    return this.packages.members(entry).some((member) => {
      const inner = member.origin !== "imported" || member.isPublic ? entryOf(member.resolve()) : undefined;
      return inner !== undefined && this.hasDocs(inner, [...above, entry.canonical]);
    });
  }

  /** Fields stand in their type's text, a group is one entry, and constructors come below their type. */
  private asGoHasIt(chosen: Chosen, wanted: Options["members"], isRoot: boolean): Chosen {
    const { entry, members } = chosen;
    const { kind, name, group } = entry.declaration;
    if (kind === "module") return { ...chosen, members: inGoOrder(members, typeof wanted === "object") };
    const isInText = ({ declaration }: Entry): boolean =>
      SHOWN_IN_TEXT.includes(kind) && (kind === "interface" || declaration.kind !== "method");
    const inText = this.publicMembers(entry).filter(isInText);
    const methods = members.filter((member) => !isInText(member.entry));
    const besideIt = isRoot && entry.parent?.declaration.kind === "module" ? this.publicMembers(entry.parent) : [];
    const beside = (test: (other: Entry) => boolean): Entry[] =>
      besideIt.filter(test).map((other) => ({ ...other, path: entry.path.slice(0, -name.length) + other.name }));
    if (group) inText.push(...beside((other) => other.declaration.group === group && other.name !== name));
    const belonging = wanted === undefined ? beside((other) => other.declaration.belongsTo === name) : [];
    const below = belonging.map((other) => ({ entry: other, isInherited: false, members: [], inText: [] }));
    return { ...chosen, inText, members: typeof wanted === "object" ? methods : inGoOrder([...below, ...methods]) };
  }

  private publicMembers(owner: Entry): Entry[] {
    return this.packages.members(owner).flatMap((member) => (member.isPublic && entryOf(member.resolve())) || []);
  }
}

/** An export whose source ssg cannot read, as that of a dependency, is shown by where it comes from. */
function standInFor({ name, reexport }: Member, module: Entry): Entry | undefined {
  if (!reexport) return undefined;
  const declaration = { name, text: reexport, span: undefined, doc: undefined, labels: [], members: [] };
  return { ...childOf(module, { ...declaration, kind: "type" }), path: `${module.path}.${name}` };
}

/** A heading and a signature for each option of a type would bury its few words. */
function withPropertyTable(chosen: Chosen): Chosen {
  if (!SHOWN_IN_TABLE.includes(chosen.entry.declaration.kind)) return chosen;
  const isRow = ({ entry: { declaration } }: Chosen): boolean =>
    declaration.kind === "attribute" && !NEEDS_ROOM.test(declaration.doc?.text ?? "");
  const inTable = chosen.members.filter(isRow).map(({ entry }) => entry);
  return { ...chosen, inTable, members: chosen.members.filter((member) => !isRow(member)) };
}
