// Follows Python's imports from a name to its declaration.
import { cached } from "../../../base/lazy.js";
import type { Source } from "../../../base/source.js";
import { Circles, Resolver } from "../language.js";
import {
  type Answer,
  childOf,
  type Entry,
  entryOf,
  foreign,
  type Gap,
  type Member,
  missing,
  moduleOf,
  type Package,
  there,
  unknown,
} from "../model.js";
import { sourcesOf } from "../search.js";
import { Classes } from "./classes.js";
import { type Loaded, Loader } from "./load.js";
import { type Binding, BROKEN, type Import } from "./module.js";
import { absoluteName, isOffered, type Starred, starredBy } from "./stars.js";

export const DEEPEST_MODULE = 20;
const SET_ATTRIBUTE = /\b(\w*)[)\]]?\.(\w+) = /g;

export class PythonResolver extends Resolver {
  private readonly loader = new Loader(this.files);
  private readonly classes = new Classes((scope, written) => this.resolve(scope, written));
  private readonly circles = new Circles();
  private readonly starred = new Map<Loaded, Starred>();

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
    if (this.loader.of(moduleOf(owner)).doubt === BROKEN) return unknown(`${moduleOf(owner).canonical} does not parse`);
    const isSetLater = sourcesOf(this.files, owner.package).some((source) => maySet(source, owner, name));
    return isSetLater ? unknown(`${name} may be set as the package runs`) : answer;
  }

  members(owner: Entry): Member[] {
    if (owner.declaration.kind !== "module") return this.classes.members(owner);
    const module = this.loader.of(owner);
    const exports = this.exportsOf(module);
    const places = new Map(exports?.map((name, index) => [name, index]));
    const members = new Map<string, Member>();
    const add = (name: string, origin: Member["origin"], isOffered: boolean): void => {
      const resolve = (): Answer =>
        origin === "submodule"
          ? this.imported(owner.package, `${owner.canonical}.${name}`)
          : this.ofModule(module, name);
      const isListed = exports && origin !== "submodule" ? places.has(name) : isOffered;
      const isPublic = isListed && !name.startsWith("_");
      members.set(name, { name, origin, isPublic, exportedAt: places.get(name), resolve });
    };
    const submodules = this.loader.submodulesOf(module);
    for (const [key, binding] of module.scope) {
      if (key.startsWith("*")) {
        for (const [name, { star, isPublic }] of this.starsOf(module).names)
          if (star === binding && !module.scope.has(name)) add(name, "imported", isPublic);
      } else if (binding.kind !== "import" || !this.isOwnSubmodule(module, binding, key)) {
        const isImported = binding.kind === "import" || Boolean(binding.isIncidental);
        add(key, isImported ? "imported" : "declared", isOffered(module, binding, Boolean(module.folder)));
      }
    }
    for (const name of submodules) if (!members.has(name)) add(name, "submodule", true);
    for (const name of exports ?? []) if (!members.has(name)) add(name, "imported", true);
    return [...members.values()];
  }

  gaps(owner: Entry): Gap[] {
    const module = this.loader.of(owner);
    const own = module.gap ? [{ why: `${owner.canonical} ${module.gap}` }] : [];
    // What `__all__` lists is a member, and is missed by its name.
    return this.exportsOf(module) ? own : [...own, ...this.starsOf(module).gaps];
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
    const binding = module.scope.get(name);
    if (binding && binding.kind !== "import") return there(childOf(entry, binding));
    const starred = binding ? undefined : this.starsOf(module).names.get(name);
    if (!binding && !starred) return undefined;
    const question = `${entry.canonical}.${name}`;
    const answer = this.circles.guard(question, unknown(`${question} is imported in a circle, or too often`), () => {
      const from = binding ? this.sourceOf(module, binding) : there(starred?.from.entry as Entry);
      const names = !binding ? [name] : binding.name ? [binding.name] : [];
      return this.descend(from, names);
    });
    // The module runs, so what it imports is there, although it may take a build to make it.
    return answer.is === "missing" ? unknown(`${entry.canonical} imports ${name} from where it has no source`) : answer;
  }

  private sourceOf(importer: Loaded, { module: written }: Import): Answer {
    const { entry } = importer;
    const name = absoluteName(written, importer);
    const isOwn = `${name}.`.startsWith(`${entry.package.name}.`);
    const found = isOwn ? entry.package : this.finder.imported(name, "python");
    return found ? this.imported(found, name) : foreign(name);
  }

  private isOwnSubmodule(module: Loaded, binding: Import, name: string): boolean {
    if (!module.folder || binding.name !== name) return false;
    return absoluteName(binding.module, module) === module.entry.canonical;
  }

  private starsOf(module: Loaded): Starred {
    const sourceOf = (importer: Loaded, star: Import): Loaded | Answer => {
      const answer = this.sourceOf(importer, star);
      return answer.is === "there" ? this.loader.of(answer.entry) : answer;
    };
    return cached(this.starred, module, () => starredBy(module, { sourceOf, exportsOf: (one) => this.exportsOf(one) }));
  }

  /** `__all__`, if all of it can be told. */
  private exportsOf(module: Loaded): string[] | undefined {
    if (module.hasComputedExports) return undefined;
    return this.circles.guard(`${module.entry.canonical}.__all__`, undefined, () => {
      const parts = module.exports?.map((item) => {
        if (typeof item === "string") return [item];
        const [first = "", ...rest] = item.of.split(".");
        const other = entryOf(this.descend(this.named(module, first), rest));
        return other?.declaration.kind === "module" ? this.exportsOf(this.loader.of(other)) : undefined;
      });
      return parts?.every((part) => part !== undefined) ? [...new Set(parts.flat())] : undefined;
    });
  }

  /** A submodule is a name in its package once it has been imported from. */
  private named(module: Loaded, name: string): Answer {
    const { entry } = module;
    return module.scope.has(name)
      ? this.ofModule(module, name)
      : this.imported(entry.package, `${entry.canonical}.${name}`);
  }
}

/** Whether a file may give a class an attribute: `Cart.empty = …`, `setattr(Cart, …)`, or in its own file `cart.empty = …`. */
function maySet(source: Source, { declaration }: Entry, name: string): boolean {
  const { text } = source;
  if (text.includes(`setattr(${declaration.name},`)) return true;
  if (!text.includes(`.${name} = `)) return false;
  const isOwnFile = source.path === declaration.span?.source.path;
  return [...text.matchAll(SET_ATTRIBUTE)].some(
    ([, owner = "", attribute]) => attribute === name && (isOwnFile || /^(?:_*[A-Z]|cls$)/.test(owner)),
  );
}
