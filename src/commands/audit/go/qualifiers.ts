// Tells whether the `pkg` of a Go sample's `pkg.Name` is a package of the project. Most samples show no import.
import path from "node:path";
import { cached, oncePer } from "../../../base/lazy.js";
import { type GoImport, readGo } from "../../../code/packages/go/read.js";
import { likelyName } from "../../../code/packages/go/resolver.js";
import { entryOf, type Package } from "../../../code/packages/model.js";
import type { Packages } from "../../../code/packages/packages.js";
import type { Sample } from "../../../page/samples/sample.js";
import type { Page } from "../read-page.js";
import { type Audit, samplesOfToday } from "../rule.js";
import { goSampleOf } from "./syntax.js";

export const STANDARD_PACKAGES: ReadonlySet<string> = new Set(
  `adler32 aes ast atomic base64 big binary bits bufio build bytes cipher cmp color constant context crypto csv debug doc
  driver dsa ecdsa embed encoding errors exec expvar filepath flag fmt format fs gob gzip hash heap hex hmac html http
  httptest httputil image io ioutil iter json list log mail maps math md5 metrics mime multipart net os parser path pem
  plugin pprof printer rand reflect regexp ring rpc rsa runtime scanner sha1 sha256 signal slices slog smtp sort sql
  strconv strings sync syscall syslog tar template testing time tls token trace types unicode unique unsafe url user utf8
  version x509 xml zip`.split(/\s+/),
);
/** With the names that samples give their variables without declaring them. */
const COMMON_NAMES = new Set([
  ...STANDARD_PACKAGES,
  ..."app client cmd config conn ctx db err logger req resp router server".split(" "),
]);
const NOT_FOR_USERS = /(?:^|[\\/])(?:internal|docs?|examples?|samples?|tests?|integration|e2e)(?:[\\/]|$)/;
const MAJOR_VERSION = /\/v\d+(?=\/|$)/;

export function modulePathOf({ importPath, path: folder, root }: Package): string {
  const below = path.relative(root, folder);
  return below ? importPath.slice(0, -below.length - 1) : importPath;
}

/** Those of the file that a sample is quoted from, which the page may not show. */
const importsOfFile = oncePer(({ listings: [listing] }: Sample): GoImport[] =>
  listing ? readGo({ name: listing.snippet.name, path: listing.file, text: listing.snippet.text }).imports : [],
);

function allImportsOf(sample: Sample): GoImport[] {
  return [...goSampleOf(sample).imports, ...importsOfFile(sample)];
}

export const qualifiersOf: (audit: Audit) => Qualifiers = oncePer((audit: Audit) => new Qualifiers(audit));

class Qualifiers {
  readonly own: readonly Package[];
  readonly forUsers: readonly Package[];
  private readonly packages: Packages;
  /** For each name, the paths that the site's samples import under it, without their major versions. */
  private readonly imports = new Map<string, Set<string>>();
  private readonly implied = new Map<Page, Map<string, string>>();

  constructor({ pages, packages, top }: Audit) {
    this.packages = packages;
    this.own = packages.all().filter(({ language }) => language === "go");
    this.forUsers = this.own.filter(({ path: folder }) => !NOT_FOR_USERS.test(path.relative(top, folder)));
    for (const imported of this.own.length ? samplesOfToday(pages, ["go"]).flatMap(allImportsOf) : [])
      cached(this.imports, this.nameOf(imported), () => new Set()).add(imported.path.replace(MAJOR_VERSION, ""));
  }

  /** The path that a name stands for in a sample, where that is beyond fair doubt. */
  meaningOf(name: string, sample: Sample, page: Page): { importPath: string; isImportedHere: boolean } | undefined {
    const [importPath, another] = this.pathsOf(name, [sample]);
    if (importPath)
      return another || goSampleOf(sample).bareWords.has(name) ? undefined : { importPath, isImportedHere: true };
    if (importsOfFile(sample).length) return undefined;
    const ofPage = cached(this.implied, page, () => new Map());
    const implied = cached(ofPage, name, () => this.impliedBy(name, samplesOfToday([page], ["go"])) ?? "");
    return implied ? { importPath: implied, isImportedHere: false } : undefined;
  }

  private impliedBy(name: string, page: readonly Sample[]): string | undefined {
    const ofSite = [...(this.imports.get(name) ?? [])];
    // A generator of code has a package of the same name in each project that it is used in, its own tests among them.
    const [found, namesake] = this.own.filter((one) => one.name === name && !one.importPath.includes("/internal/"));
    if (namesake || ofSite.length > 1 || page.some((sample) => goSampleOf(sample).bareWords.has(name)))
      return undefined;
    const [ofPage, another] = this.pathsOf(name, page);
    if (ofPage) return another ? undefined : ofPage;
    if (!found || ofSite.some((one) => one !== found.importPath.replace(MAJOR_VERSION, ""))) return undefined;
    const isMain = !this.own.some(({ root }) => found.path.startsWith(root + path.sep));
    if (isMain) return ofSite.length || !COMMON_NAMES.has(name) ? found.importPath : undefined;
    if (COMMON_NAMES.has(name) || NOT_FOR_USERS.test(found.importPath)) return undefined;
    return this.isAbout(found, page) ? found.importPath : undefined;
  }

  /** Whether most of the names that a page takes from a package are in it, or the page is named after it. */
  private isAbout({ name, importPath }: Package, page: readonly Sample[]): boolean {
    const uses = page.flatMap((sample) => goSampleOf(sample).uses).filter(({ qualifier }) => qualifier === name);
    const module = entryOf(this.packages.imported(importPath, "go"));
    const names = [...new Set(uses.map((use) => use.name))];
    const right = names.filter((one) => module && this.packages.member(module, one).is === "there");
    const isNamedAfter = page[0]?.place.file.split(/[/.]/).includes(name);
    return right.length * 2 >= names.length || Boolean(isNamedAfter && names.length === 1);
  }

  private pathsOf(name: string, samples: readonly Sample[]): Set<string> {
    const imports = samples.flatMap(allImportsOf);
    return new Set(imports.filter((imported) => this.nameOf(imported) === name).map((imported) => imported.path));
  }

  /** The project's own packages need no guess at their name. */
  private nameOf({ path: importPath, as }: GoImport): string {
    return as ?? this.own.find((one) => one.importPath === importPath)?.name ?? likelyName(importPath);
  }
}
