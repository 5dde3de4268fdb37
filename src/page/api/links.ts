// Where a name leads from one page.
import { cached } from "../../base/lazy.js";
import { decodeUrl, splitLink } from "../../base/urls.js";
import { declaredIn } from "../../code/packages/language.js";
import { type Answer, type Entry, entryOf, there } from "../../code/packages/model.js";
import { linkFrom } from "../html/links.js";
import type { PageRun } from "../reader/run.js";
import { DOMAINS, foreignAddress } from "./inventories.js";
import { packagesOf } from "./lookup.js";

export class Links {
  private readonly known = new Map<string, string | null>();

  constructor(private readonly run: PageRun) {}

  /** Whether a name starts with a package that has entries in the site. */
  isOwn(name: string): boolean {
    const isStart = (start: string): boolean => name.startsWith(start) && /^(?:$|[./])/.test(name.slice(start.length));
    return this.run.reader.ask("apiPackages").some(isStart);
  }

  toEntry({ canonical }: Entry): string | undefined {
    return this.toKey(canonical);
  }

  /** A dotted name, which may be any of the names of an entry. In a doc comment, it may be short: `scope` is its entry. */
  toName(name: string, scope?: Entry): string | undefined {
    const near = scope && this.inScope(name, scope);
    const link = (near && this.toEntry(near)) ?? this.toKey(name);
    if (link || !this.isOwn(name)) return link;
    const [, owner = name, parameter = ""] = /^([^()]+)(\(.*\))$/.exec(name) ?? [];
    const entry = entryOf(packagesOf(this.run.reader).find(owner));
    return entry && this.toKey(entry.canonical + parameter);
  }

  /** A name of another project. In a signature or a doc comment, it may be as short as the imports of `scope` allow. */
  toForeign(name: string, scope?: Entry): string | undefined {
    const { reader } = this.run;
    if (!Object.keys(reader.context.config.settings.inventories).length) return undefined;
    if (!scope) return foreignAddress(reader, [...Object.values(DOMAINS), "std"], name);
    const answer = packagesOf(reader).resolve(scope, name);
    if (answer.is !== "unknown" || !answer.foreign) return undefined;
    const { language } = scope.package;
    // An inventory has "int" for Python's builtins.int, and "geom.Point" for Go's example.org/geom.Point.
    const listed = answer.foreign.replace(language === "go" ? /^.*\// : /^builtins\./, "");
    return foreignAddress(reader, [DOMAINS[language]], listed);
  }

  /** A comment may name the members of its own entry and of the type around that, as well as what its file can see. */
  inScope(name: string, scope: Entry): Entry | undefined {
    const packages = packagesOf(this.run.reader);
    const [first = "", ...rest] = name.split(".");
    // To learn why a class lacks a name, `member` would search the whole package.
    const memberOf = (owner: Entry, part: string): Answer | undefined =>
      owner.declaration.kind === "class"
        ? declaredIn([there(owner), ...packages.ancestors(owner)], part)
        : packages.member(owner, part);
    const asMember = (owner: Entry | undefined): Entry | undefined =>
      [first, ...rest].reduce((entry, part) => entry && entryOf(memberOf(entry, part)), owner);
    const visible = entryOf(packages.resolve(scope, name));
    return scope.package.language === "go" ? visible : (visible ?? asMember(scope) ?? asMember(scope.parent));
  }

  /** The place on this page if there is one, else the first in this page's language, else the first. */
  private toKey(key: string): string | undefined {
    const { reader, page, servedLinks } = this.run;
    const link = cached(this.known, key, () => {
      const places = reader.ask("apiPlaces", key);
      const place =
        places.find(({ url }) => url === page.url) ??
        places.find(({ language }) => language === page.language) ??
        places[0];
      if (!place) return null;
      const fragment = `#${encodeURI(place.id)}`;
      return place.url === page.url ? fragment : linkFrom(page.url, place.url) + fragment;
    });
    if (link) servedLinks?.add(decodeUrl(splitLink(link)[0]));
    return link ?? undefined;
  }
}
