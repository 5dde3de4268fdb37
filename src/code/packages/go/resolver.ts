// What a Go package and its types have, through embedded types too.
import path from "node:path";
import { cached } from "../../../base/lazy.js";
import type { Source } from "../../../base/source.js";
import type { Example } from "../declarations.js";
import { goFilesIn, packageClauseOf, packageNameIn } from "../find/go.js";
import { faultOf, sourceAt } from "../find/manifests.js";
import { allBases, declaredIn, ownMember, Resolver } from "../language.js";
import {
  type Answer,
  type Entry,
  entryOf,
  foreign,
  type Gap,
  type Member,
  missing,
  moduleEntry,
  moduleOf,
  type Package,
  there,
  unknown,
} from "../model.js";
import { assemble, isType } from "./assemble.js";
import { isExported } from "./comments.js";
import { examplesIn } from "./examples.js";
import { readGo } from "./read.js";
import { typeNameIn } from "./types.js";

interface Loaded {
  entry: Entry;
  /** Why it may have names that were not seen. */
  doubt: string | undefined;
}

/** The name that an import path most likely gives: "yaml" for gopkg.in/yaml.v3, "cli" for example.org/cli/v3. */
export function likelyName(importPath: string): string {
  const last = path.posix.basename(importPath.replace(/[/.]v\d+$/, ""));
  return last.replace(/^go-|[-.]go$/g, "");
}

export class GoResolver extends Resolver {
  private readonly loaded = new Map<Package, Loaded>();

  override open(found: Package): Answer {
    return there(this.load(found).entry);
  }

  imported(_: Package, specifier: string): Answer {
    const found = this.finder.imported(specifier, "go");
    return found ? this.open(found) : foreign(specifier);
  }

  member(owner: Entry, name: string): Answer {
    const { declaration } = owner;
    if (declaration.kind !== "module" && !isType(declaration))
      return unknown(`it would take a compiler to list the members of ${owner.canonical}`);
    const types = [there(owner), ...this.ancestors(owner)];
    const { doubt } = this.load(owner.package);
    const unsure = doubt ? unknown(doubt) : types.find(({ is }) => is === "unknown");
    return declaredIn(types, name) ?? unsure ?? missing(owner, name);
  }

  /** With the methods of embedded types that are not exported, since a reader can find those nowhere else. */
  members(owner: Entry): Member[] {
    const members = new Map<string, Member>();
    const unexported = this.embedded(owner, (type) => !isExported(type.declaration.name)).map(entryOf);
    for (const type of [owner, ...unexported]) {
      for (const declaration of type?.declaration.members ?? []) {
        const { name, kind } = declaration;
        if (members.has(name) || (type !== owner && kind !== "method")) continue;
        members.set(name, ownMember(owner, declaration, isExported(name)));
      }
    }
    return [...members.values()];
  }

  gaps(module: Entry): Gap[] {
    const { doubt } = this.load(module.package);
    return doubt ? [{ why: doubt }] : [];
  }

  ancestors(type: Entry): Answer[] {
    return this.embedded(type, () => true);
  }

  inScope(entry: Entry, name: string): Answer {
    const own = this.member(moduleOf(entry), name);
    if (own.is === "there") return own;
    const source = entry.declaration.span?.source ?? entry.declaration.doc?.source;
    for (const { path: importPath, as } of source ? readGo(source).imports : []) {
      if ((as ?? likelyName(importPath)) === name) return this.imported(entry.package, importPath);
    }
    return name === entry.package.name ? this.open(entry.package) : foreign(name);
  }

  override examples(entry: Entry): Example[] {
    const subject = entry.canonical.slice(entry.package.name.length + 1);
    return goFilesIn(this.files, entry.package.path, true)
      .flatMap((file) => sourceAt(this.files, file) ?? [])
      .flatMap(examplesIn)
      .filter((example) => example.subject === subject);
  }

  /** What a type embeds or is an alias of, the shallowest first, as far as `follows` allows. */
  private embedded(type: Entry, follows: (type: Entry) => boolean): Answer[] {
    return allBases(type, (one) => {
      const { bases = [], labels, type: aliased } = one.declaration;
      return (labels.includes("alias") && aliased ? [aliased] : bases)
        .map((written) => this.resolve(one, typeNameIn(written) ?? written))
        .filter((base) => base.is !== "there" || follows(base.entry));
    });
  }

  private load(found: Package): Loaded {
    return cached(this.loaded, found, () => {
      const clause = packageNameIn(this.files, found.path);
      const paths = goFilesIn(this.files, found.path);
      const sources = paths.map((file) => sourceAt(this.files, file));
      const isOwn = (source: Source): boolean => packageClauseOf(source) === clause;
      const files = sources.flatMap((source) => (source && isOwn(source) ? readGo(source) : []));
      const damaged = sources.findIndex((source) => !source || (isOwn(source) && readGo(source).isBroken));
      const file = paths[damaged];
      const doubt = file && (faultOf(this.files, file)?.message ?? `${sources[damaged]?.name} does not parse`);
      return { entry: moduleEntry(found, assemble(found.name, files)), doubt };
    });
  }
}
