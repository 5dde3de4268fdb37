// Follows TypeScript's and JavaScript's exports from a name to its declaration.
import path from "node:path";
import { cached, cachedFor } from "../../../base/lazy.js";
import { toPosix } from "../../../base/paths.js";
import type { Group } from "../../../base/values.js";
import { type Declaration, isHidden } from "../declarations.js";
import { faultOf, sourceAt } from "../find/manifests.js";
import { allBases, bestOf, Circles, declaredIn, ownMember, Resolver } from "../language.js";
import {
  type Answer,
  childOf,
  type Entry,
  entryOf,
  foreign,
  type Gap,
  type Member,
  missing,
  moduleEntry,
  moduleOf,
  type Package,
  reachedAs,
  there,
  unknown,
} from "../model.js";
import { labelsIn } from "./comments.js";
import { entryFiles, importedFile, subpathsOf } from "./entries.js";
import { type Export, emptyModule, type Import, type Loaded } from "./module.js";
import { readScript } from "./read.js";
import { type Behind, gapsOf, isStar, namedExports, type Reached } from "./stars.js";

/** A component or data, such as "./Button.vue", which only a bundler makes a module of. */
const NO_SCRIPT = /^\..*(?:\.(?:vue|svelte|astro|json|css|svg|wasm|node)$|\?)/;

export class ScriptResolver extends Resolver {
  private readonly byFile = new Map<string, Loaded>();
  private readonly bySpecifier = new Map<string, Answer>();
  /** A module's file and, for an entry point, its other sources, such as for browsers. A name in any is there. */
  private readonly forms = new Map<Declaration, Group<Loaded>>();
  private readonly circles = new Circles();

  imported(found: Package, specifier: string): Answer {
    return cached(this.bySpecifier, `${found.path}:${specifier}`, () => this.entryPoint(found, specifier));
  }

  private entryPoint(found: Package, specifier: string): Answer {
    const subpath = `.${specifier.slice(found.importPath.length)}`;
    const files = entryFiles(this.files, found, subpath);
    if (!files) {
      const main = this.open(found);
      return main.is === "there" ? missing(main.entry, subpath) : main;
    }
    const [first, ...others] = files.map((file) => this.load(found, file));
    if (!first) return unknown(`the source of ${specifier} was not found`);
    // A copy, since the same file has no other forms where another imports it.
    const declaration = { ...first.entry.declaration, name: specifier };
    this.forms.set(declaration, [first, ...others]);
    return reachedAs(there({ ...first.entry, declaration }), specifier, specifier);
  }

  override entryPoints(found: Package): string[] {
    return subpathsOf(this.files, found).map((subpath) => found.importPath + subpath.slice(1));
  }

  member(owner: Entry, name: string): Answer {
    if (owner.declaration.kind === "module") {
      return bestOf(this.formsOf(owner), (module) => this.exported(module, name)) ?? missing(owner, name);
    }
    const types = [there(owner), ...this.ancestors(owner)];
    const declared = declaredIn(types, name);
    if (declared) return declared;
    const { kind, members } = owner.declaration;
    const isListed = ["class", "interface", "enum", "namespace"].includes(kind) || members.length > 0;
    if (!isListed) return unknown(`it would take a compiler to list the members of ${owner.name}`);
    return types.find(({ is }) => is === "unknown") ?? missing(owner, name);
  }

  members(owner: Entry): Member[] {
    if (owner.declaration.kind === "module") return this.exportsOf(this.loadedOf(owner));
    return owner.declaration.members.map((declaration) => ownMember(owner, declaration, !isHidden(declaration)));
  }

  gaps(owner: Entry): Gap[] {
    return gapsOf(this.loadedOf(owner), this.behind);
  }

  ancestors(type: Entry): Answer[] {
    return allBases(type, (one) => (one.declaration.bases ?? []).map((written) => this.baseOf(one, written)));
  }

  inScope(entry: Entry, name: string): Answer {
    for (let scope: Entry | undefined = entry; scope; scope = scope.parent) {
      const inNamespace = scope.declaration.kind === "namespace" ? this.member(scope, name) : undefined;
      if (inNamespace?.is === "there") return inNamespace;
    }
    const module = this.loadedOf(moduleOf(entry));
    return this.local(module, name) ?? this.exported(module, name) ?? foreign(name);
  }

  private baseOf(type: Entry, written: string): Answer {
    const name = /^[\w$.]+(?=<|$)/.exec(written)?.[0];
    const base = name && this.resolve(type, name);
    return base && base.is !== "missing" ? base : unknown(`${type.name} extends ${written}`);
  }

  private load(found: Package, file: string): Loaded {
    return cached(this.byFile, file, () => {
      const source = sourceAt(this.files, file);
      const module = source ? readScript(source) : emptyModule(`cannot be read: ${faultOf(this.files, file)?.message}`);
      const name = `${found.name}/${toPosix(path.relative(found.root, file))}`;
      const span = source && { source, start: 0, end: source.text.length };
      const members = [...module.declarations.values()];
      const { doc } = module;
      const declaration: Declaration = { kind: "module", name, span, doc, labels: labelsIn(doc), members };
      const loaded = { ...module, entry: moduleEntry(found, declaration), file };
      this.forms.set(declaration, [loaded]);
      return loaded;
    });
  }

  private loadedOf(module: Entry): Loaded {
    return this.formsOf(module)[0];
  }

  private formsOf(module: Entry): Group<Loaded> {
    return this.forms.get(module.declaration) as Group<Loaded>;
  }

  /** Undefined where it is sure that the module has no such export. */
  private exported(start: Loaded, name: string): Answer | undefined {
    return this.circles.guard(`${start.file}:${name}`, unknown(`${name} is exported in a circle, or too often`), () => {
      const modules = new Set([start]);
      let first: Answer | undefined;
      // The loop also comes to what it adds.
      for (const module of modules) {
        const named = module.exports.filter(({ as }) => as === name);
        const answer = bestOf(named, (one) => this.targetOf(module, one));
        if (answer?.is === "there") return answer;
        const assigned = this.assignedIn(module);
        const ofAssigned = assigned && this.member(assigned, name);
        if (ofAssigned?.is === "there") return ofAssigned;
        first ??= answer ?? (module.doubt ? unknown(`${module.entry.canonical} ${module.doubt}`) : undefined);
        for (const star of named.length || name === "default" ? [] : module.exports.filter(isStar)) {
          const from = entryOf(this.sourceOf(module, star.from));
          if (from) for (const form of this.formsOf(from)) modules.add(form);
          else first ??= unknown(`${module.entry.canonical} exports * from ${star.from}`);
        }
      }
      return first;
    });
  }

  private assignedIn(module: Loaded): Entry | undefined {
    return entryOf(module.assigned ? this.local(module, module.assigned) : undefined);
  }

  private targetOf(module: Loaded, exported: Export): Answer {
    if ("from" in exported) return this.follow(module, exported);
    return this.local(module, exported.local) ?? unknown(`${exported.local} is not declared where it is exported`);
  }

  private local(module: Loaded, name: string): Answer | undefined {
    const declaration = module.declarations.get(name);
    if (declaration) return there(childOf(module.entry, declaration));
    const imported = module.imports.get(name);
    return imported && this.follow(module, imported);
  }

  private follow(module: Loaded, { from, name }: Import): Answer {
    const answer = this.descend(this.sourceOf(module, from), name === "*" ? [] : [name]);
    // The package compiles, so what it imports is there, although it may take a build to make it.
    return answer.is === "missing" ? unknown(`${from} does not show the ${name} that is taken from it`) : answer;
  }

  private sourceOf(module: Loaded, specifier: string): Answer {
    return cachedFor(module, `import ${specifier}`, () => {
      const own = module.entry.package;
      const file = importedFile(this.files, own, module.file, specifier);
      if (file) return there(this.load(own, file).entry);
      if (NO_SCRIPT.test(specifier)) return foreign(specifier);
      if (specifier.startsWith(".")) return unknown(`${specifier} is not there, or a build makes it`);
      const found = this.finder.imported(specifier, "typescript");
      return found ? this.imported(found, specifier) : foreign(specifier);
    });
  }

  private readonly behind: Behind = (module, specifier) => {
    const answer = this.sourceOf(module, specifier);
    return answer.is === "there" ? this.loadedOf(answer.entry) : answer;
  };

  private exportsOf(module: Loaded): Member[] {
    const members = namedExports(module, this.behind).map((one) => this.memberFor(one));
    const isNew = ({ name }: Member): boolean => !members.some((member) => member.name === name);
    const assigned = this.assignedIn(module);
    const hasMore = assigned && (assigned.declaration.merged || assigned.declaration.kind === "namespace");
    return hasMore ? [...members, ...this.members(assigned).filter(isNew)] : members;
  }

  private memberFor({ by: module, exported, depth, isHeldBack }: Reached): Member {
    const name = exported.as as string;
    const resolve = (): Answer => this.exported(module, name) as Answer;
    const declaration = entryOf(resolve())?.declaration;
    const isPublic = !isHeldBack && !(declaration && isHidden(declaration));
    const isDeclared = !depth && "local" in exported && module.declarations.has(exported.local);
    const taken = "from" in exported ? exported : module.imports.get(exported.local);
    const reexport = taken && reexportOf(taken, name);
    return { name, isPublic, origin: isDeclared ? "declared" : "imported", reexport, resolve };
  }
}

function reexportOf({ from, name }: Import, as: string): string {
  const names = name === "*" ? `* as ${as}` : `{ ${name === as ? name : `${name} as ${as}`} }`;
  return `export ${names} from ${JSON.stringify(from)};`;
}
