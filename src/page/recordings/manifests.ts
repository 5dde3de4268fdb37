// Samples that are whole projects: a folder with a manifest.
import path from "node:path";
import { isWithin } from "../../base/paths.js";
import type { Config } from "../../project/config/types.js";
import { isReadable, type SourceFiles } from "../../project/input/files.js";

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

/** The folders above a file that have a manifest, the nearest first. The site's own folders hold many programs, and are none. */
export function projectsAround(file: string, config: Config, files: SourceFiles): string[] {
  const tops = [config.root, config.folders.content, ...config.folders.snippets];
  const folder = path.dirname(file);
  if (!isReadable(config, folder) || tops.some((top) => isWithin(folder, top))) return [];
  const own = [...files.list(folder).keys()].some(isManifest) ? [folder] : [];
  return [...own, ...projectsAround(folder, config, files)];
}
