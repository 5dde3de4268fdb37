// Samples that are whole projects: a folder with a manifest, in which a test rule runs something.
import { readdirSync } from "node:fs";
import path from "node:path";
import { cached } from "../../base/lazy.js";
import { isWithin } from "../../base/paths.js";
import type { Config } from "../../project/config/types.js";
import type { Program } from "../samples/test-plan.js";

const MANIFEST_NAMES = [
  ...["go.mod", "go.work", "Cargo.toml", "package.json", "deno.json", "deno.jsonc", "pyproject.toml", "setup.py"],
  ...["setup.cfg", "requirements.txt", "Pipfile", "Gemfile", "composer.json", "pom.xml", "build.gradle"],
  ...["build.gradle.kts", "build.sbt", "CMakeLists.txt", "Makefile", "meson.build", "build.zig", "mix.exs"],
  ...["Package.swift", "pubspec.yaml", "dune-project"],
];
const MANIFEST_EXTENSIONS = [".csproj", ".fsproj", ".sln", ".cabal"];

export function isManifest(name: string): boolean {
  return MANIFEST_NAMES.includes(name) || MANIFEST_EXTENSIONS.includes(path.extname(name));
}

/** What the test rules run. All paths are real and absolute. */
export class RunFiles {
  private readonly programs: Set<string>;
  private readonly projects = new Set<string>();
  /** The projects whose manifest is what a rule runs. */
  private readonly wholeProjects: string[];

  constructor(programs: readonly Program[], { root, folders }: Config) {
    this.programs = new Set(programs.map(({ file }) => file));
    const manifests = [...this.programs].filter((file) => isManifest(path.basename(file)));
    this.wholeProjects = manifests.map((file) => path.dirname(file));
    const tops = [root, folders.content, ...folders.snippets];
    const isSubfolder = (folder: string): boolean => !tops.some((top) => isWithin(folder, top));
    const answers = new Map<string, boolean>();
    for (const file of this.programs) {
      for (let folder = path.dirname(file); isSubfolder(folder); folder = path.dirname(folder)) {
        if (cached(answers, folder, () => hasManifest(folder))) this.projects.add(folder);
        if (folder === path.dirname(folder)) break;
      }
    }
  }

  /** Whether a rule runs this very file, and so compares its recording. */
  isProgram(file: string): boolean {
    return this.programs.has(file);
  }

  isTested(file: string): boolean {
    return this.isProgram(file) || this.wholeProjects.some((folder) => isWithin(folder, file));
  }

  isInProject(file: string): boolean {
    return [...this.projects].some((folder) => isWithin(folder, file));
  }
}

function hasManifest(folder: string): boolean {
  try {
    return readdirSync(folder).some(isManifest);
  } catch {
    return false;
  }
}
