// What the project exports. `audit` and `api()` ask this, and read no source themselves.
//
// There are three steps. `find/` says where the packages lie. Each language's `read` files load one module into plain
// declarations, which are kept for as long as the file is. Its resolver follows imports and bases to give an answer.
import type { Diagnostic } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import type { Source } from "../../base/source.js";
import type { Example } from "./declarations.js";
import { Finder } from "./find/finder.js";
import { GoResolver } from "./go/resolver.js";
import { bestOf, type Resolver } from "./language.js";
import {
  type Answer,
  type Entry,
  entryOf,
  foreign,
  type Gap,
  type Member,
  type Package,
  type PackageFiles,
  type PackageLanguage,
  type Places,
  reachedAs,
} from "./model.js";
import { DEEPEST_MODULE, PythonResolver } from "./python/resolver.js";
import { sourcesOf } from "./search.js";
import { ScriptResolver } from "./typescript/resolver.js";

const RESOLVERS = { python: PythonResolver, typescript: ScriptResolver, go: GoResolver };

/**
 * It remembers what it has looked up, so make one for each page or command. A question that needs a module may throw
 * `GrammarNeeded`, for `withGrammars` to catch. `all` and `named` parse no source.
 */
export class Packages {
  private readonly resolvers = new Map<PackageLanguage, Resolver>();

  constructor(
    private readonly files: PackageFiles,
    places: Places,
    private readonly finder: Finder = new Finder(files, places),
  ) {}

  /** Those of the config first, and then the nearest first. Each package of a Go module is one. */
  all(): Package[] {
    return this.finder.all();
  }

  /** What is wrong with each manifest that cannot be read, whose packages `all` may lack. */
  unreadManifests(): Diagnostic[] {
    return this.finder.unreadManifests();
  }

  named(name: string, language?: PackageLanguage): Package | undefined {
    return this.finder.first((one) => one.name === name && (!language || one.language === language));
  }

  /** A dotted name: "shop.cart.Cart.add", "quince.Queue", "quince/testing.fake", "geom.Point.Dist". */
  find(name: string, language?: PackageLanguage): Answer {
    const isStart = (start: string): boolean => name === start || [".", "/"].some((to) => name.startsWith(start + to));
    const fits = (one: Package): boolean =>
      (!language || one.language === language) && (isStart(one.name) || isStart(one.importPath));
    // Two packages may share a name, such as a library and its binding for another language.
    const ask = (found: Package): Answer =>
      this.findIn(found, name, isStart(found.name) ? found.name : found.importPath);
    return bestOf(this.finder.matching(fits), ask) ?? foreign(name);
  }

  /** The module that an import names: "shop.cart", "quince/testing", "example.org/geom". */
  imported(specifier: string, language: PackageLanguage): Answer {
    const found = this.finder.imported(specifier, language);
    return found ? this.resolver(found).imported(found, specifier) : foreign(specifier);
  }

  /** The specifiers that a package.json exports: "quince", "quince/testing". */
  entryPoints(found: Package): string[] {
    return this.resolver(found).entryPoints?.(found) ?? [found.importPath];
  }

  /** One member, public or not, inherited or not. */
  member(owner: Entry, name: string): Answer {
    return reachedAs(this.resolver(owner.package).member(owner, name), `${owner.path}.${name}`, name);
  }

  /** All that it declares, imports or re-exports, in the source's order, and then its submodules. */
  members(owner: Entry): Member[] {
    return this.resolver(owner.package)
      .members(owner)
      .map((member) => below(owner, member));
  }

  /** What `members` cannot list of a module. */
  gaps(owner: Entry): Gap[] {
    return owner.declaration.kind === "module" ? this.resolver(owner.package).gaps(owner) : [];
  }

  /** The members of its ancestors that a type does not declare again, those of the nearest first. */
  inherited(type: Entry): Member[] {
    const seen = new Set(this.members(type).map(({ name }) => name));
    const isNew = ({ name }: Member): boolean => !seen.has(name) && Boolean(seen.add(name));
    return this.ancestors(type)
      .flatMap((answer) => (answer.is === "there" ? this.members(answer.entry) : []))
      .filter(isNew)
      .map((member) => below(type, { ...member, origin: "inherited" }));
  }

  /** All the types that it inherits from, in the order in which they are searched. */
  ancestors(type: Entry): Answer[] {
    return this.resolver(type.package).ancestors(type);
  }

  /** What a name means where an entry is declared: "Cart" or "models.Cart" in a signature or a comment. */
  resolve(entry: Entry, written: string): Answer {
    return this.resolver(entry.package).resolve(entry, written);
  }

  /** Go's Example functions for a package, a type, a function or a method. */
  examples(entry: Entry): Example[] {
    return this.resolver(entry.package).examples?.(entry) ?? [];
  }

  /** The package's source files, as text. */
  sources(found: Package): Source[] {
    return sourcesOf(this.files, found);
  }

  hasFolder(folder: string): boolean {
    return this.files.kindOf(folder) === "folder";
  }

  private findIn(found: Package, name: string, start: string): Answer {
    const [subpath = "", ...rest] = name.slice(start.length).split(".");
    const resolver = this.resolver(found);
    const module = subpath ? resolver.imported(found, found.importPath + subpath) : resolver.open(found);
    const called = found.language === "go" ? (entryOf(module)?.name ?? start) : start + subpath;
    const answer = resolver.descend(reachedAs(module, called, called), rest);
    return answer.is !== "there" && found.language === "python" ? (this.findBehind(found, rest) ?? answer) : answer;
  }

  /** After `from .total import total`, a function hides the module in `shop.total.RATE`. */
  private findBehind(found: Package, names: readonly string[]): Answer | undefined {
    for (let length = Math.min(names.length - 1, DEEPEST_MODULE); length > 0; length--) {
      const module = this.resolver(found).imported(found, [found.name, ...names.slice(0, length)].join("."));
      if (module.is === "there") return this.resolver(found).descend(module, names.slice(length));
    }
    return undefined;
  }

  private resolver({ language }: Package): Resolver {
    return cached(this.resolvers, language, () => new RESOLVERS[language](this.files, this.finder));
  }
}

function below(owner: Entry, member: Member): Member {
  return { ...member, resolve: () => reachedAs(member.resolve(), `${owner.path}.${member.name}`, member.name) };
}
