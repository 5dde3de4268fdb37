// Go's samples: import paths, and `pkg.Name`. The hard part is to know that `pkg` is the project's package.
import path from "node:path";
import { cached } from "../../../base/lazy.js";
import { didYouMean } from "../../../base/text.js";
import { isExported } from "../../../code/packages/go/comments.js";
import { entryOf } from "../../../code/packages/language.js";
import type { Entry, Package } from "../../../code/packages/model.js";
import type { Sample } from "../sample.js";
import type { Findings } from "./findings.js";
import { type GoSample, readGoSample } from "./go-syntax.js";

/** The standard library's names, and those that samples give their variables without declaring them. */
const AMBIGUOUS = new Set(
  `adler32 aes app ast atomic base64 big binary bits bufio build bytes cipher client cmd cmp color config conn constant
  context crypto csv ctx db debug doc driver dsa ecdsa embed encoding err errors exec expvar filepath flag fmt format fs
  gob gzip hash heap hex hmac html http httptest httputil image io ioutil iter json list log logger mail maps math md5
  metrics mime multipart net os parser path pem plugin pprof printer rand reflect regexp req resp ring router rpc rsa
  runtime scanner server sha1 sha256 signal slices slog smtp sort sql strconv strings sync syscall syslog tar template
  testing time tls token trace types unicode unique unsafe url user utf8 version x509 xml zip`.split(/\s+/),
);

export function checkGo(pages: readonly Sample[][], findings: Findings): void {
  const read = pages.map((samples) => samples.map((sample) => ({ sample, ...readGoSample(sample.code) })));
  const site = new GoSite(read.flat(), findings);
  for (const page of read) {
    const imported = new Map<string, string>();
    for (const one of page) {
      for (const { path: importPath, name, at } of one.imports) {
        imported.set(site.nameOf(importPath, name), importPath);
        site.checkImport(one.sample, importPath, at);
      }
      for (const { qualifier, name, at } of one.uses.filter((use) => isExported(use.name))) {
        const importPath = imported.get(qualifier);
        const isOwnImport = one.imports.some((its) => its.path === importPath);
        if ((isOwnImport ? [one] : page).some(({ bareWords }) => bareWords.has(qualifier))) continue;
        const modules = importPath ? site.at(importPath) : site.impliedBy(qualifier, page);
        const answers = modules.map((module) => findings.packages.member(module, name));
        const answer = answers.find(({ is }) => is !== "missing") ?? answers[0];
        // With no import in sight, `cache.Get` may be a method of a variable that the page never declares.
        if (answer?.is === "missing" && !isOwnImport && modules.some((module) => hasMember(module, name))) continue;
        if (answer) findings.judge(one.sample, at, answer);
      }
    }
  }
}

function hasMember({ declaration }: Entry, name: string): boolean {
  return declaration.members.some(({ members }) => members.some((member) => member.name === name));
}

class GoSite {
  private readonly findings: Findings;
  private readonly own: Package[];
  /** For each name, the paths that the site's samples import under it. */
  private readonly imports = new Map<string, Set<string>>();

  constructor(samples: readonly GoSample[], findings: Findings) {
    this.findings = findings;
    this.own = findings.packages.all().filter(({ language }) => language === "go");
    for (const { path: importPath, name } of samples.flatMap(({ imports }) => imports))
      cached(this.imports, this.nameOf(importPath, name), () => new Set()).add(importPath);
  }

  /** The project's own packages need no guess at their name. */
  nameOf(importPath: string, guess: string): string {
    return (importPath.includes(guess) && this.own.find((one) => one.importPath === importPath)?.name) || guess;
  }

  at(importPath: string): Entry[] {
    const module = entryOf(this.findings.packages.imported(importPath, "go"));
    return module ? [module] : [];
  }

  /** The packages that a name may stand for on a page that does not import it. */
  impliedBy(name: string, page: readonly GoSample[]): Entry[] {
    const named = this.own.filter((one) => one.name === name && !/\/internal(?:\/|$)/.test(one.importPath));
    if (!named.length || AMBIGUOUS.has(name)) return [];
    const modules = named.flatMap(({ importPath }) => this.at(importPath));
    const elsewhere = [...(this.imports.get(name) ?? [])].filter((one) => !this.moduleOf(one.replace(/\/v\d+\b/, "")));
    const isSure = named.some((one) => one.path === one.root || this.imports.get(name)?.has(one.importPath));
    const isUsedRightly = (use: GoSample["uses"][number]): boolean =>
      use.qualifier === name &&
      modules.some((module) => this.findings.packages.member(module, use.name).is === "there");
    return !elsewhere.length && (isSure || page.some(({ uses }) => uses.some(isUsedRightly))) ? modules : [];
  }

  checkImport(sample: Sample, importPath: string, at: GoSample["imports"][number]["at"]): void {
    const module = this.own.find((one) => importPath.startsWith(`${modulePathOf(one)}/`));
    if (!module || this.own.some((one) => one.importPath === importPath)) return;
    const modulePath = modulePathOf(module);
    const below = importPath.slice(modulePath.length + 1);
    // Another major version is another module, and a folder may hold one too.
    if (/(?:^|\/)v\d+(?:\/|$)/.test(below) || this.findings.packages.hasFolder(path.join(module.root, below))) return;
    const paths = this.own.map((one) => one.importPath);
    const moved = paths.find((other) => path.posix.basename(other) === path.posix.basename(below));
    const hint = (): string =>
      moved
        ? `it is now at ${moved}`
        : (didYouMean(
            below,
            paths.map((one) => one.slice(modulePath.length + 1)),
          ) ?? "");
    this.findings.names++;
    this.findings.report(sample, at, below, `${modulePath} has no package "${below}"`, hint);
  }

  /** Whether a path lies in one of the project's modules, at any major version. */
  private moduleOf(importPath: string): boolean {
    return this.own.some((one) => `${importPath}/`.startsWith(`${modulePathOf(one).replace(/\/v\d+$/, "")}/`));
  }
}

function modulePathOf({ importPath, path: folder, root }: Package): string {
  const below = path.relative(root, folder);
  return below ? importPath.slice(0, -below.length - 1) : importPath;
}
