// A temporary folder in which tsc sees the samples as if they lay beside their pages, with nothing written there.
//
//   node_modules/ -> the outermost one above the site
//   in/node_modules/ -> the next one, and so on
//   in/in/node_modules/name/   for each own package: a package.json that leads to its source
//   in/in/site/docs/sample-0.ts
import { existsSync } from "node:fs";
import path from "node:path";
import { foldersUpFrom, isWithin, toPosix } from "../../../../base/paths.js";
import { writeScratch } from "../../../../base/temporary.js";
import type { Package, PackageFiles } from "../../../../code/packages/model.js";
import { entryFiles } from "../../../../code/packages/typescript/entries.js";
import type { Config } from "../../../../project/config/types.js";
import type { FenceProgram } from "../../fence-program.js";
import { linkFolder, nearestInProject } from "../project.js";

export interface Compiler {
  script: string;
  major: number;
  minor: number;
  /** The folder from which it was found. */
  folder: string;
}

interface Project {
  config: Config;
  compiler: Compiler;
  packages: readonly Package[];
  files: PackageFiles;
}

/** A file that has a type error. */
export const CANARY = "ssg-canary.ts";

const SPECIFIER = /(?:^[ \t]*import\s*|\bfrom\s*|\b(?:import|require)\s*\(\s*)["']([^"'\n]+)["']/gm;

/** What a sample needs whatever the project's tsconfig.json says, which is written for other files and for emitting. */
const OVERRIDES = {
  ...{ noEmit: true, composite: false, incremental: false, tsBuildInfoFile: null, emitDeclarationOnly: false },
  ...{ declaration: false, declarationMap: false, declarationDir: null, outFile: null },
  ...{ target: "esnext", moduleResolution: "bundler", moduleDetection: "force", allowImportingTsExtensions: true },
  ...{ noUnusedLocals: false, noUnusedParameters: false, skipLibCheck: true, noErrorTruncation: false },
  // How the project's own files must be written for its bundler is no rule for its readers.
  ...{ verbatimModuleSyntax: false, isolatedModules: false },
  // An own package may be JavaScript, and is reached through a link in node_modules.
  ...{ allowJs: true, maxNodeModuleJsDepth: 0, preserveSymlinks: false },
};

export function importsIn(code: string): string[] {
  return Array.from(code.matchAll(SPECIFIER), ([, specifier = ""]) => specifier);
}

export class Workspace {
  /** It stands for the site's root. */
  readonly folder: string;
  private readonly samples: string[];
  private readonly imported: Package[] = [];

  constructor(
    temporary: string,
    programs: readonly FenceProgram[],
    private readonly project: Project,
  ) {
    const { config } = project;
    const inner = this.linkDependencies(temporary);
    this.folder = path.join(inner, "site");
    const specifiers = new Set(programs.flatMap(({ code }) => importsIn(code)));
    this.samples = programs.map(({ fences, code, group }, index) => {
      const beside = path.dirname(group.page.file);
      const below = isWithin(config.root, beside) ? path.relative(config.root, beside) : "";
      const extension = fences.some(({ language }) => language === "tsx") ? "tsx" : "ts";
      return writeScratch(path.join(this.folder, below, `sample-${index}.${extension}`), code);
    });
    for (const own of project.packages)
      this.linkPackage(path.join(inner, "node_modules", own.importPath), own, specifiers);
  }

  /** Writes the tsconfig.json for the samples but those with these numbers, and gives its path. */
  configure(without: ReadonlyMap<number, unknown>): string {
    const { config, compiler } = this.project;
    const isAtLeast = (major: number, minor: number): boolean =>
      compiler.major > major || (compiler.major === major && compiler.minor >= minor);
    const ofPackages = this.imported.map(({ root }) => path.join(root, "tsconfig.json"));
    const own = ofPackages.find(existsSync) ?? nearestInProject(config, "tsconfig.json");
    const defaults = { jsx: "preserve", ...(!own && { strict: true }), ...(isAtLeast(6, 0) && { types: ["*"] }) };
    const compilerOptions = {
      ...OVERRIDES,
      module: isAtLeast(5, 4) ? "preserve" : "esnext",
      ...(isAtLeast(5, 5) ? { isolatedDeclarations: false } : {}),
      ...(isAtLeast(5, 6) ? { noCheck: false } : {}),
      ...(isAtLeast(5, 8) ? { erasableSyntaxOnly: false } : {}),
      rootDir: path.parse(this.folder).root,
      rootDirs: [this.folder, config.root],
    };
    const canary = writeScratch(path.join(this.folder, CANARY), 'export const canary: number = "";\n');
    const files = [canary, ...this.samples.filter((_, index) => !without.has(index))];
    const base = writeScratch(path.join(this.folder, "defaults.json"), JSON.stringify({ compilerOptions: defaults }));
    const tsconfig = { extends: own ? [base, own] : [base], compilerOptions, files, include: [] };
    return writeScratch(path.join(this.folder, "tsconfig.json"), JSON.stringify(tsconfig));
  }

  /** tsc gives the project's files from the temporary folder. */
  withoutPaths(text: string): string {
    const { root } = this.project.config;
    return text
      .replaceAll(`${toPosix(path.relative(this.folder, root))}/`, "")
      .replaceAll(`${toPosix(this.folder)}/`, "");
  }

  /** Nests a folder for each node_modules that the site can reach, and gives the innermost. */
  private linkDependencies(temporary: string): string {
    const { config, compiler } = this.project;
    const starts = [config.folders.content, config.root, compiler.folder];
    const reached = [...new Set(starts.flatMap(foldersUpFrom))].sort((a, b) => a.length - b.length);
    let folder = temporary;
    for (const modules of reached.map((one) => path.join(one, "node_modules")).filter(existsSync)) {
      linkFolder(path.join(folder, "node_modules"), modules);
      folder = path.join(folder, "in");
    }
    return folder;
  }

  /** It exports just what the samples import and the real one offers, from its source, so that it need not be built. */
  private linkPackage(folder: string, own: Package, specifiers: ReadonlySet<string>): void {
    const { importPath, root } = own;
    const subpaths = [...specifiers].flatMap((one) =>
      one === importPath || one.startsWith(`${importPath}/`) ? `.${one.slice(importPath.length)}` : [],
    );
    if (!subpaths.length || existsSync(folder)) return;
    this.imported.push(own);
    const entries = subpaths.flatMap((subpath) => {
      const entry = entryFiles(this.project.files, own, subpath)?.[0];
      return entry ? [[subpath, `./source/${toPosix(path.relative(root, entry))}`]] : [];
    });
    linkFolder(entries.length ? path.join(folder, "source") : folder, root);
    const manifest = JSON.stringify({ name: importPath, exports: Object.fromEntries(entries) });
    if (entries.length) writeScratch(path.join(folder, "package.json"), manifest);
  }
}
