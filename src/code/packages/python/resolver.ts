// Follows Python's imports from a name to its declaration.
import { cached } from "../../../base/lazy.js";
import type { Finder } from "../find/finder.js";
import {
  Circles,
  childOf,
  descend,
  entryOf,
  foreign,
  missing,
  moduleOf,
  type Resolver,
  there,
  unknown,
} from "../language.js";
import type { Answer, Entry, Member, Package, PackageFiles } from "../model.js";
import { Classes } from "./classes.js";
import { type Loaded, Loader } from "./load.js";
import type { Binding, Import } from "./module.js";

export const DEEPEST_MODULE = 20;

export class PythonResolver implements Resolver {
  private readonly finder: Finder;
  private readonly loader: Loader;
  private readonly classes = new Classes((scope, written) => this.dotted(scope, written));
  private readonly circles = new Circles();
  private readonly starred = new Map<Loaded, Starred>();

  constructor(files: PackageFiles, finder: Finder) {
    this.finder = finder;
    this.loader = new Loader(files);
  }

  open(found: Package): Answer {
    return this.imported(found, found.name);
  }

  imported(found: Package, name: string): Answer {
    if (name.split(".").length > DEEPEST_MODULE) return unknown("no module lies so deep");
    const module = this.loader.load(found, name);
    if (module) return there(module.entry);
    if (name === found.name) return unknown(`${name} has no Python file that can be read`);
    const last = name.slice(name.lastIndexOf(".") + 1);
    const above = this.imported(found, name.slice(0, -last.length - 1));
    if (above.is !== "there") return above;
    const { doubt, scope } = this.loader.of(above.entry);
    // A __getattr__ makes attributes, and no modules.
    if (doubt && doubt !== "has a __getattr__") return unknown(`${above.entry.canonical} ${doubt}`);
    const isItsSource = (binding: Binding): boolean =>
      binding.kind === "import" && [name, `.${last}`].includes(binding.module);
    if (last.startsWith("_") || scope.has(last) || [...scope.values()].some(isItsSource))
      return unknown(`${name} may be compiled or generated`);
    return missing(above.entry, last);
  }

  member(owner: Entry, name: string): Answer {
    const { kind } = owner.declaration;
    if (kind === "module") return this.ofModule(this.loader.of(owner), name);
    if (kind !== "class") return unknown(`only running it would show what ${owner.canonical} has`);
    const answer = this.classes.member(owner, name);
    if (answer.is !== "missing") return answer;
    if (this.loader.of(moduleOf(owner)).isBroken) return unknown(`${moduleOf(owner).canonical} does not parse`);
    const text = owner.declaration.span?.source.text ?? "";
    const isSetLater = text.includes(`.${name} = `) || text.includes(`setattr(${owner.declaration.name},`);
    return isSetLater ? unknown(`${name} may be set as the module runs`) : answer;
  }

  members(owner: Entry): Member[] {
    if (owner.declaration.kind !== "module") return this.classes.members(owner);
    const module = this.loader.of(owner);
    const exports = this.exportsOf(module);
    const places = new Map(exports?.map((name, index) => [name, index]));
    const members = new Map<string, Member>();
    const add = (name: string, origin: Member["origin"], isOffered: boolean, resolve: Member["resolve"]): void => {
      const isListed = exports && origin !== "submodule" ? places.has(name) : isOffered;
      const isPublic = isListed && !name.startsWith("_");
      members.set(name, { name, origin, isPublic, exportedAt: places.get(name), resolve });
    };
    const submodules = this.loader.submodulesOf(module);
    for (const [key, binding] of module.scope) {
      const names = key.startsWith("*") ? this.namesFromStar(module, binding as Import) : [key];
      for (const name of names.filter((one) => one === key || !module.scope.has(one))) {
        const isImported = binding.kind === "import" || Boolean(binding.isIncidental);
        if (binding.kind === "import" && this.isOwnSubmodule(module, binding, name)) continue;
        add(name, isImported ? "imported" : "declared", isOffered(module, binding), () => this.ofModule(module, name));
      }
    }
    for (const name of submodules.filter((one) => !members.has(one)))
      add(name, "submodule", true, () => this.imported(owner.package, `${owner.canonical}.${name}`));
    return [...members.values()];
  }

  ancestors(type: Entry): Answer[] {
    return this.classes.ancestors(type);
  }

  inScope(entry: Entry, name: string): Answer {
    for (let scope: Entry | undefined = entry; scope; scope = scope.parent) {
      const declaration = scope.declaration.members.find((member) => member.name === name);
      // In `date: date`, the type is not the attribute.
      const isVisible = declaration && (declaration.kind === "class" || declaration.kind === "type");
      if (isVisible && scope.declaration.kind === "class") return there(childOf(scope, declaration));
    }
    const module = this.loader.of(moduleOf(entry));
    const bound = this.bound(module, name);
    if (bound) return bound;
    const ofClass = [entry, entry.parent].find((one) => one?.declaration.members.some((own) => own.name === name));
    if (ofClass) return this.member(ofClass, name);
    return name === entry.package.name ? this.open(entry.package) : foreign(`builtins.${name}`);
  }

  private dotted(scope: Entry, written: string): Answer {
    const [first = "", ...rest] = written.split(".");
    return descend(this.inScope(scope, first), rest, (owner, name) => this.member(owner, name));
  }

  private ofModule(module: Loaded, name: string): Answer {
    const { entry, folder, doubt } = module;
    const bound = this.bound(module, name);
    if (bound?.is === "there") return bound;
    const submodule = folder && this.loader.load(entry.package, `${entry.canonical}.${name}`);
    if (submodule) return there(submodule.entry);
    if (bound) return bound;
    if (doubt) return unknown(`${entry.canonical} ${doubt}`);
    if (name.startsWith("__")) return unknown(`Python itself may give a module ${name}`);
    if (module.exports?.includes(name)) return unknown(`${entry.canonical} lists ${name}, but does not show it`);
    const fromStar = this.starsOf(module).doubt;
    if (fromStar) return unknown(fromStar);
    return folder ? this.imported(entry.package, `${entry.canonical}.${name}`) : missing(entry, name);
  }

  /** What a module's own statements make of a name. */
  private bound(module: Loaded, name: string): Answer | undefined {
    const { entry } = module;
    const binding = module.scope.get(name) ?? this.starsOf(module).names.get(name);
    if (binding?.kind !== "import") return binding && there(childOf(entry, binding));
    const question = `${entry.canonical}.${name}`;
    const answer = this.circles.guard(question, unknown(`${question} is imported in a circle`), () => {
      const from = this.sourceOf(module, binding);
      const names = binding.name === "*" ? [name] : binding.name ? [binding.name] : [];
      return descend(from, names, (owner, part) => this.member(owner, part));
    });
    // The module runs, so what it imports is there, although it may take a build to make it.
    return answer.is === "missing" ? unknown(`${entry.canonical} imports ${name} from where it has no source`) : answer;
  }

  private sourceOf({ entry, folder }: Loaded, { module: written }: Import): Answer {
    const name = absoluteName(written, entry.canonical, Boolean(folder));
    const isOwn = `${name}.`.startsWith(`${entry.package.name}.`);
    const found = isOwn ? entry.package : this.finder.imported(name, "python");
    return found ? this.imported(found, name) : foreign(name);
  }

  private isOwnSubmodule({ entry, folder }: Loaded, binding: Import, name: string): boolean {
    if (!folder || binding.name !== name) return false;
    return absoluteName(binding.module, entry.canonical, true) === entry.canonical;
  }

  private starsOf(module: Loaded): Starred {
    return cached(this.starred, module, () => {
      const starred: Starred = { names: new Map(), doubt: undefined };
      for (const binding of module.scope.values()) {
        if (binding.kind !== "import" || binding.name !== "*") continue;
        const offer = this.offerOf(module, binding);
        for (const name of offer.names) starred.names.set(name, binding);
        starred.doubt ??= offer.doubt;
      }
      return starred;
    });
  }

  private namesFromStar(module: Loaded, star: Import): string[] {
    return [...this.starsOf(module).names].filter(([, from]) => from === star).map(([name]) => name);
  }

  /** What `from x import *` brings. */
  private offerOf(importer: Loaded, star: Import): { names: string[]; doubt: string | undefined } {
    const question = `${importer.entry.canonical} imports * from ${star.module}`;
    return this.circles.guard(question, { names: [], doubt: question }, () => {
      const from = entryOf(this.sourceOf(importer, star));
      if (!from) return { names: [], doubt: question };
      const module = this.loader.of(from);
      const exports = this.exportsOf(module);
      if (exports) return { names: exports, doubt: module.isBroken ? question : undefined };
      const starred = this.starsOf(module);
      const names = [...module.scope.keys(), ...starred.names.keys()].filter((name) => !/^[_*]/.test(name));
      return { names, doubt: module.doubt || module.hasComputedExports ? question : starred.doubt };
    });
  }

  /** `__all__`, if all of it can be told. */
  private exportsOf(module: Loaded): string[] | undefined {
    if (module.hasComputedExports) return undefined;
    const parts = this.circles.guard(`${module.entry.canonical}.__all__`, undefined, () =>
      module.exports?.map((item) => {
        if (typeof item === "string") return [item];
        const [first = "", ...rest] = item.of.split(".");
        const other = entryOf(descend(this.named(module, first), rest, (owner, name) => this.member(owner, name)));
        return other?.declaration.kind === "module" ? this.exportsOf(this.loader.of(other)) : undefined;
      }),
    );
    return parts?.every((part) => part !== undefined) ? parts.flat() : undefined;
  }

  /** A submodule is a name in its package once it has been imported from. */
  private named(module: Loaded, name: string): Answer {
    const { entry } = module;
    return module.scope.has(name)
      ? this.ofModule(module, name)
      : this.imported(entry.package, `${entry.canonical}.${name}`);
  }
}

/** The names that a module has by `import *`, and why it may have more. */
interface Starred {
  names: Map<string, Import>;
  doubt: string | undefined;
}

/** Whether a module with no `__all__` means to offer a name: its own, or what an __init__.py gathers from the package. */
function isOffered({ entry, folder }: Loaded, binding: Binding): boolean {
  if (binding.kind !== "import") return !binding.isIncidental;
  const isOwn = binding.module.startsWith(".") || `${binding.module}.`.startsWith(`${entry.package.name}.`);
  return binding.isRedundant || (isOwn && binding.name !== undefined && (Boolean(folder) || binding.name === "*"));
}

function absoluteName(written: string, importer: string, isPackage: boolean): string {
  const rest = written.replace(/^\.+/, "");
  const dots = written.length - rest.length;
  if (!dots) return written;
  const parts = importer.split(".");
  const kept = parts.slice(0, Math.max(0, parts.length - dots + (isPackage ? 1 : 0)));
  return [...kept, ...(rest ? [rest] : [])].join(".");
}
