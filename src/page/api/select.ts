// Chooses the members that a reference shows, and their order. The site's index and the page both come from this.
import { LIMITS, overLimit } from "../../base/limits.js";
import { declared, isHidden, type Kind } from "../../code/packages/declarations.js";
import { type Answer, childOf, type Entry, entryOf, type Member } from "../../code/packages/model.js";
import type { Packages } from "../../code/packages/packages.js";
import { fileOf, type IgnoreTest } from "./ignored.js";
import { nameFilter } from "./name-filter.js";
import type { Options } from "./options.js";
import { inGoOrder, inGroups, ordered } from "./order.js";
import { initOf } from "./parameters.js";
import { type Chosen, choose } from "./tree.js";

/** Go shows the members of these in the declaration's own text. */
const SHOWN_IN_TEXT: readonly Kind[] = ["struct", "interface"];
const HOLDS_ANYTHING: readonly Kind[] = ["module", "namespace"];
const SHOWN_IN_TABLE: readonly Kind[] = ["interface", "type", "enum"];
/** A fence, or a tag that makes a section. */
const NEEDS_ROOM = /```|(?:^|\s)@(?!default|since)\w/;

export class Selection {
  private readonly passes: (member: Member) => boolean;

  constructor(
    private readonly packages: Packages,
    private readonly options: Options,
    private readonly isIgnored: IgnoreTest,
  ) {
    const { filters } = options;
    const isKept = filters === "public" ? undefined : nameFilter(filters);
    this.passes = ({ name, isPublic }) => (isKept ? isKept(name) : isPublic);
  }

  /**
   * Modules may offer each other, and a class may inherit one that holds it. So the members of each such are shown once,
   * by its shortest name: the tree is made level by level.
   */
  of(root: Entry): Chosen {
    const top = choose(root);
    const shownAt = new Map([[root.canonical, root.path]]);
    const wantedOf = (chosen: Chosen): Options["members"] => (chosen === top ? this.options.members : undefined);
    const depths = new Map([[top, 0]]);
    // The loop also comes to what it adds.
    for (const [chosen, depth] of depths) {
      if (depth > LIMITS.dataDepth) throw overLimit(`${root.path} has too many levels of members`, LIMITS.dataDepth);
      this.fill(chosen, wantedOf(chosen));
      // After `export = f`, what the namespace f holds stands beside the function already.
      if (chosen.entry.name === "default" && chosen.entry.declaration.kind === "function")
        chosen.members = chosen.members.filter(({ entry }) => !shownAt.has(entry.canonical));
      for (const member of chosen.members) {
        const { canonical, path, declaration } = member.entry;
        const isShared =
          HOLDS_ANYTHING.includes(declaration.kind) || (member.isInherited && declaration.kind === "class");
        const sameAs = isShared ? shownAt.get(canonical) : undefined;
        if (sameAs) member.sameAs = sameAs;
        else depths.set(member, depth + 1);
        if (!shownAt.has(canonical)) shownAt.set(canonical, path);
      }
    }
    for (const chosen of [...depths.keys()].reverse())
      Object.assign(chosen, this.arranged(chosen, wantedOf(chosen), chosen === top));
    return top;
  }

  private fill(chosen: Chosen, wanted: Options["members"]): void {
    const owner = chosen.entry;
    const gaps = typeof wanted === "object" || wanted === false ? [] : this.packages.gaps(owner);
    const ignoredFiles = new Set<string>();
    const init = this.options.mergesInit ? initOf(this.packages, owner) : undefined;
    if (init && !isHidden(init.declaration) && !this.isIgnored(fileOf(init))) chosen.init = init;
    const found = this.candidates(owner, wanted).flatMap((member) => {
      if (member.name === init?.name) return [];
      const answer = member.resolve();
      const entry = entryOf(answer) ?? standInFor(member, answer, owner);
      const isNamed = typeof wanted === "object" && wanted.includes(member.name);
      if (!entry && answer.is === "unknown" && (member.isPublic || isNamed))
        gaps.push({ why: answer.why, name: member.name });
      if (!entry || (!isNamed && isHidden(entry.declaration)) || !this.isShown(member, entry, wanted)) return [];
      if (isNamed || !this.isIgnored(fileOf(entry))) return [{ member, entry }];
      if (member.origin !== "submodule" && entry.declaration.span) ignoredFiles.add(entry.declaration.span.source.name);
      return [];
    });
    const inOrder = ordered(found, wanted, this.options);
    chosen.members = inOrder.map(({ member, entry }) => choose(entry, member.origin === "inherited"));
    Object.assign(chosen, { gaps, ignoredFiles: [...ignoredFiles] });
  }

  private arranged(chosen: Chosen, wanted: Options["members"], isRoot: boolean): Chosen {
    const { language } = chosen.entry.package;
    if (language === "go") return this.asGoHasIt(chosen, wanted, isRoot);
    if (language === "python") return chosen;
    const tabled = withPropertyTable(chosen);
    return typeof wanted === "object" ? tabled : { ...tabled, members: inGroups(tabled.members) };
  }

  /** Decided by names alone, so that no module is read for a name that is not shown. */
  private candidates(owner: Entry, wanted: Options["members"]): Member[] {
    const { inherited, showsSubmodules } = this.options;
    const { kind } = owner.declaration;
    const isAskedFor = ({ name, origin }: Member): boolean =>
      origin === "inherited" && typeof inherited === "object" && inherited.includes(name);
    const ofAncestors = inherited && kind !== "module" ? this.packages.inherited(owner) : [];
    const taken = inherited === true ? ofAncestors : ofAncestors.filter(isAskedFor);
    return [...this.packages.members(owner), ...taken].filter((member) => {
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
    // Whether a dependency's name has a docstring, ssg cannot see.
    const isListedStandIn = member.exportedAt !== undefined && !entry.declaration.span && !isPythonModule;
    return isAskedFor || showsUndocumented || isListedStandIn || this.hasDocs(entry, new Set());
  }

  /** Whether it has a docstring, or holds something that has. */
  private hasDocs(entry: Entry, seen: Set<string>): boolean {
    const { doc, kind, signature, span } = entry.declaration;
    if (doc || (span && signature?.parameters.some((one) => one.doc))) return true;
    if ((kind !== "class" && kind !== "module") || seen.has(entry.canonical)) return false;
    seen.add(entry.canonical);
    return this.packages.members(entry).some((member) => {
      const inner = member.origin !== "imported" || member.isPublic ? entryOf(member.resolve()) : undefined;
      return inner !== undefined && this.hasDocs(inner, seen);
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
    const below = belonging.map((other) => choose(other));
    return { ...chosen, inText, members: typeof wanted === "object" ? methods : inGoOrder([...below, ...methods]) };
  }

  private publicMembers(owner: Entry): Entry[] {
    const all = this.packages.members(owner).flatMap((member) => (member.isPublic && entryOf(member.resolve())) || []);
    return all.filter((entry) => !this.isIgnored(fileOf(entry)));
  }
}

/** An export whose source ssg cannot read, as that of a dependency, is shown by where it comes from. */
function standInFor({ name, reexport }: Member, answer: Answer, module: Entry): Entry | undefined {
  const foreign = answer.is === "unknown" ? answer.foreign : undefined;
  const text = foreign && module.package.language === "python" ? importOf(foreign, name) : reexport;
  if (!text) return undefined;
  return { ...childOf(module, { ...declared("type", name, undefined), text }), path: `${module.path}.${name}` };
}

function importOf(foreign: string, as: string): string {
  const dot = foreign.lastIndexOf(".");
  const name = foreign.slice(dot + 1);
  return `${dot < 0 ? "" : `from ${foreign.slice(0, dot)} `}import ${name}${name === as ? "" : ` as ${as}`}`;
}

/** A heading and a signature for each option of a type would bury its few words. */
function withPropertyTable(chosen: Chosen): Chosen {
  if (!SHOWN_IN_TABLE.includes(chosen.entry.declaration.kind)) return chosen;
  const isRow = ({ entry: { declaration } }: Chosen): boolean =>
    declaration.kind === "attribute" && !NEEDS_ROOM.test(declaration.doc?.text ?? "");
  const inTable = chosen.members.filter(isRow).map(({ entry }) => entry);
  return { ...chosen, inTable, members: chosen.members.filter((member) => !isRow(member)) };
}
