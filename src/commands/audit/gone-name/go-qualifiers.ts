// Tells whether the `pkg` of a Go sample's `pkg.Name` is a package of the project. Most samples show no import.
import path from "node:path";
import { cached } from "../../../base/lazy.js";
import { entryOf } from "../../../code/packages/language.js";
import type { Package } from "../../../code/packages/model.js";
import type { Packages } from "../../../code/packages/packages.js";
import type { GoSample } from "./go-syntax.js";

/** The standard library's names, and those that samples give their variables without declaring them. */
const COMMON_NAMES = new Set(
  `adler32 aes app ast atomic base64 big binary bits bufio build bytes cipher client cmd cmp color config conn constant
  context crypto csv ctx db debug doc driver dsa ecdsa embed encoding err errors exec expvar filepath flag fmt format fs
  gob gzip hash heap hex hmac html http httptest httputil image io ioutil iter json list log logger mail maps math md5
  metrics mime multipart net os parser path pem plugin pprof printer rand reflect regexp req resp ring router rpc rsa
  runtime scanner server sha1 sha256 signal slices slog smtp sort sql strconv strings sync syscall syslog tar template
  testing time tls token trace types unicode unique unsafe url user utf8 version x509 xml zip`.split(/\s+/),
);
const NOT_FOR_USERS = /(?:^|[\\/])(?:internal|examples?|samples?|tests?|integration|e2e)(?:[\\/]|$)/;
const MAJOR_VERSION = /\/v\d+(?=\/|$)/;

export function modulePathOf({ importPath, path: folder, root }: Package): string {
  const below = path.relative(root, folder);
  return below ? importPath.slice(0, -below.length - 1) : importPath;
}

function allImportsOf({ imports, importsOfFile }: GoSample): GoSample["imports"] {
  return [...imports, ...importsOfFile];
}

export class Qualifiers {
  readonly own: readonly Package[];
  private readonly packages: Packages;
  /** For each name, the paths that the site's samples import under it, without their major versions. */
  private readonly imports = new Map<string, Set<string>>();
  private readonly implied = new Map<readonly GoSample[], Map<string, string>>();

  constructor(samples: readonly GoSample[], packages: Packages) {
    this.packages = packages;
    this.own = packages.all().filter(({ language }) => language === "go");
    for (const imported of samples.flatMap(allImportsOf))
      cached(this.imports, this.nameOf(imported), () => new Set()).add(imported.path.replace(MAJOR_VERSION, ""));
  }

  /** The path that a name stands for in a sample, where that is beyond fair doubt. */
  meaningOf(
    name: string,
    sample: GoSample,
    page: readonly GoSample[],
  ): { importPath: string; isImportedHere: boolean } | undefined {
    const [importPath, another] = this.pathsOf(name, [sample]);
    if (importPath) return another || sample.bareWords.has(name) ? undefined : { importPath, isImportedHere: true };
    if (sample.importsOfFile.length) return undefined;
    const ofPage = cached(this.implied, page, () => new Map());
    const implied = cached(ofPage, name, () => this.impliedBy(name, page) ?? "");
    return implied ? { importPath: implied, isImportedHere: false } : undefined;
  }

  private impliedBy(name: string, page: readonly GoSample[]): string | undefined {
    const ofSite = [...(this.imports.get(name) ?? [])];
    // A generator of code has a package of the same name in each project that it is used in, its own tests among them.
    const [found, namesake] = this.own.filter((one) => one.name === name && !one.importPath.includes("/internal/"));
    if (namesake || ofSite.length > 1 || page.some(({ bareWords }) => bareWords.has(name))) return undefined;
    const [ofPage, another] = this.pathsOf(name, page);
    if (ofPage) return another ? undefined : ofPage;
    if (!found || ofSite.some((one) => one !== found.importPath.replace(MAJOR_VERSION, ""))) return undefined;
    const isMain = !this.own.some(({ root }) => found.path.startsWith(root + path.sep));
    if (isMain) return ofSite.length || !COMMON_NAMES.has(name) ? found.importPath : undefined;
    if (COMMON_NAMES.has(name) || NOT_FOR_USERS.test(found.importPath)) return undefined;
    return this.isAbout(found, page) ? found.importPath : undefined;
  }

  /** Whether most of the names that a page takes from a package are in it, or the page is named after it. */
  private isAbout({ name, importPath }: Package, page: readonly GoSample[]): boolean {
    const uses = page.flatMap((sample) => sample.uses).filter(({ qualifier }) => qualifier === name);
    const module = entryOf(this.packages.imported(importPath, "go"));
    const names = [...new Set(uses.map((use) => use.name))];
    const right = names.filter((one) => module && this.packages.member(module, one).is === "there");
    const isNamedAfter = page[0]?.sample.page.name.split(/[/.]/).includes(name);
    return right.length * 2 >= names.length || Boolean(isNamedAfter && names.length === 1);
  }

  private pathsOf(name: string, samples: readonly GoSample[]): Set<string> {
    const imports = samples.flatMap(allImportsOf);
    return new Set(imports.filter((imported) => this.nameOf(imported) === name).map((imported) => imported.path));
  }

  /** The project's own packages need no guess at their name. */
  private nameOf({ path: importPath, as, guess }: GoSample["imports"][number]): string {
    return as ?? this.own.find((one) => one.importPath === importPath)?.name ?? guess;
  }
}
