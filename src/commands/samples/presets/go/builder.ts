// Builds many Go programs with one `go build`. They are laid over the project's module, so that they can import its
// packages and its dependencies, and nothing is written there.
import { existsSync } from "node:fs";
import path from "node:path";
import { writeScratch } from "../../../../base/temporary.js";
import { splitLines } from "../../../../base/text.js";
import { likelyName } from "../../../../code/packages/go/resolver.js";
import type { Package } from "../../../../code/packages/model.js";
import type { TestRule } from "../../../../project/config/types.js";
import { presetFault, runCompiler } from "../tools.js";
import type { GoSource } from "./source.js";

/** The program, or what the compiler said. */
export type Built = { binary: string } | { error: string };

interface Program {
  name: string;
  source: GoSource;
  imports: string[];
  /** The folder of its go.mod. */
  module: string;
}

// Of the standard packages that share a name, the one that samples mostly mean.
const USUAL = ["math/rand", "text/template", "text/scanner", "runtime/pprof", "encoding/json"];
const UNUSED_IMPORT = /"([^"\n]+)" imported (?:as \w+ )?and not used|imported and not used: "([^"\n]+)"/g;

export class GoBuilder {
  private standard: Promise<string> | undefined;

  constructor(
    private readonly go: string,
    private readonly rule: TestRule,
    private readonly own: readonly Package[],
    private readonly temporary: string,
  ) {}

  async build(sources: readonly GoSource[]): Promise<Built[]> {
    const programs: Program[] = [];
    for (const [index, source] of sources.entries()) {
      const imports = await this.importsFor(source);
      const module = this.moduleFor(source.withImports(imports));
      programs.push({ name: `ssg-sample-${index}`, source, imports, module });
    }
    for (const module of new Set(programs.map((program) => program.module))) {
      if (module === this.temporary) await this.ask("mod", "init", "sample");
      await this.compile(programs.filter((program) => program.module === module));
    }
    const built: Built[] = [];
    for (const program of programs) built.push(await this.finish(program));
    return built;
  }

  /** One that is not built yet is tried alone, since a missing import in another stops them all. */
  private async finish(program: Program): Promise<Built> {
    const binary = path.join(this.temporary, "bin", program.name + (process.platform === "win32" ? ".exe" : ""));
    let error = existsSync(binary) ? "" : await this.compile([program]);
    // A variable may have a package's name, as in url.Host.
    const unused = Array.from(error.matchAll(UNUSED_IMPORT), ([, newer, older]) => newer ?? older);
    const imports = program.imports.filter((one) => !unused.includes(one));
    if (imports.length < program.imports.length) error = await this.compile([{ ...program, imports }]);
    return existsSync(binary) ? { binary } : { error };
  }

  /** They are all of one module. Gives the compiler's messages. */
  private async compile(programs: readonly Program[]): Promise<string> {
    const { temporary } = this;
    const Replace: Record<string, string> = {};
    for (const { name, source, imports, module } of programs) {
      const file = path.join(temporary, "sources", `${name}.txt`);
      Replace[path.join(module, name, "sample.go")] = writeScratch(file, source.withImports(imports));
    }
    const overlay = writeScratch(path.join(temporary, "overlay.json"), JSON.stringify({ Replace }));
    const binaries = path.join(temporary, "bin", path.sep);
    // The stamp of version control costs time, and fails where git distrusts the folder.
    const flags = ["-overlay", overlay, "-buildvcs=false", "-ldflags=-s -w", "-o", binaries];
    const command = [this.go, "build", ...flags, ...programs.map(({ name }) => `./${name}`)];
    const run = await runCompiler(this.rule, command, programs[0]?.module ?? temporary);
    return run.failure ?? String(run.stderr).replace(/^# .*\n/gm, "");
  }

  /** The project's packages come before the standard ones. */
  private async importsFor({ qualifiers }: GoSource): Promise<string[]> {
    if (!qualifiers.length) return [];
    this.standard ??= this.ask("list", "std");
    const standard = splitLines(await this.standard).filter((one) => !/\b(?:internal|vendor)\b/.test(one));
    return qualifiers.flatMap((name) => {
      const alike = standard.filter((one) => likelyName(one) === name);
      const usual = alike.find((one) => USUAL.includes(one)) ?? alike[0];
      return this.own.find((one) => one.name === name && name !== "main")?.importPath ?? usual ?? [];
    });
  }

  /** The folder of the module whose package it imports, or else of the nearest. */
  private moduleFor(code: string): string {
    const found = this.own.find(({ importPath }) => code.includes(`"${importPath}"`)) ?? this.own[0];
    return found?.manifest ? found.root : this.temporary;
  }

  private async ask(...args: string[]): Promise<string> {
    const { status, stdout, stderr, failure } = await runCompiler(this.rule, [this.go, ...args], this.temporary);
    if (status === 0) return String(stdout);
    throw presetFault("go", `run "go ${args.join(" ")}"`, failure ?? String(stderr));
  }
}
