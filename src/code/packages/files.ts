// A site's files as packages see them: only the places where packages may lie, with each look-up recorded.
import path from "node:path";
import { unlessRefused } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { composed, foldersUpFrom, isWithin, realPath } from "../../base/paths.js";
import type { Source } from "../../base/source.js";
import type { Config } from "../../project/config/types.js";
import { repositoryOf } from "../../project/git/settings.js";
import { isKnownEncoding } from "../../project/input/decode.js";
import { kindAt, type OnDependency, type SourceFiles } from "../../project/input/files.js";
import { readBytes, readSource } from "../../project/input/read.js";
import type { PackageFiles, Places } from "./model.js";

type PathKind = ReturnType<PackageFiles["kindOf"]>;

const MANIFESTS = ["package.json", "go.mod", "pyproject.toml"];
const CODING_LINE = /^(?:.*\r?\n)?[ \t]*#.*coding[:=][ \t]*([\w.-]+)/;

/** A site's own folder and, where its includes may reach that far, its repository. */
export function placesOf(config: Config, pythonPaths: readonly string[] = []): Places {
  const absolute = (name: string): string => realPath(path.resolve(config.root, name.replaceAll("\\", "/")));
  const folders = [...new Set(config.readable.filter((folder) => isWithin(folder, config.root)))];
  return {
    folders,
    named: Object.fromEntries(Object.entries(config.settings.packages).map(([name, to]) => [name, absolute(to)])),
    pythonPaths: pythonPaths.map(absolute),
    skipped: config.unreadable,
  };
}

/** `dependOn` is told each path that was read or looked for. A folder that was listed ends in a separator. */
export function packageFiles(files: SourceFiles, places: Places, dependOn: OnDependency = () => {}): PackageFiles {
  const reach = [...places.folders, ...Object.values(places.named).map(projectAround)];
  const isInReach = (file: string): boolean => reach.some((folder) => isWithin(folder, file));
  const realFolders = new Map<string, string>();
  const real = (folder: string): string => cached(realFolders, folder, () => realPath(folder));
  const listing = (folder: string): ReadonlyMap<string, { kind: string }> => files.list(real(folder));

  /** Symbolic links are followed, as far as they stay in reach. */
  const lookAt = (file: string): { target: string; kind: PathKind } => {
    const [folder, name] = [path.dirname(file), path.basename(file)];
    let target = path.join(real(folder), name);
    let kind: string | undefined = name ? listing(folder).get(composed(name))?.kind : "folder";
    if (kind === "link") {
      dependOn(target);
      target = realPath(target);
      kind = kindAt(target);
    }
    return { target, kind: (kind === "file" || kind === "folder") && isInReach(target) ? kind : undefined };
  };

  return {
    kindOf(file) {
      const { target, kind } = lookAt(file);
      if (isInReach(target)) dependOn(target);
      return kind;
    },
    list(folder) {
      const found = { files: [] as string[], folders: [] as string[] };
      if (!isInReach(real(folder))) return found;
      dependOn(path.join(real(folder), path.sep));
      for (const [name, entry] of listing(folder)) {
        const kind = entry.kind === "link" ? lookAt(path.join(folder, name)).kind : entry.kind;
        if (kind === "file") found.files.push(name);
        if (kind === "folder") found.folders.push(name);
      }
      return { files: found.files.sort(), folders: found.folders.sort() };
    },
    read(file) {
      const { target } = lookAt(file);
      dependOn(target);
      if (!/\.pyi?$/.test(target)) return files.read(target);
      return unlessRefused(() => files.read(target)) ?? inDeclaredEncoding(target, files.nameOf(target));
    },
  };
}

/** A Python file that is no UTF-8 says what it is, in one of its first two lines. */
function inDeclaredEncoding(file: string, name: string): Source {
  const [, written = ""] = CODING_LINE.exec(readBytes(file, name).toString("latin1", 0, 500)) ?? [];
  const spellings = [written, written.replaceAll("_", "-"), written.replace(/[-_]/g, "")];
  return readSource(file, name, spellings.find(isKnownEncoding));
}

/** A package that the config names may import from anywhere below its manifest. */
function projectAround(named: string): string {
  const own = kindAt(named) === "folder" ? named : path.dirname(named);
  const top = repositoryOf(own);
  const candidates = foldersUpFrom(own).filter((folder) =>
    top ? isWithin(top, folder) : folder !== path.dirname(folder),
  );
  return candidates.find((folder) => MANIFESTS.some((name) => kindAt(path.join(folder, name)))) ?? own;
}
