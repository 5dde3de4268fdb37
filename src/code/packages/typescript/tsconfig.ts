// What a tsconfig.json says of where sources lie and what imports mean. get-tsconfig reads it, through our files.
import path from "node:path";
import { unlessThrown } from "../../../base/diagnostics.js";
import { cachedFor, lazy } from "../../../base/lazy.js";
import { stringsIn, tableAt } from "../find/manifests.js";
import type { PackageFiles } from "../model.js";

const library = lazy<typeof import("get-tsconfig")>("get-tsconfig");

// Configs that each extend the next twice would take for ever.
const MOST_READS = 100;

interface Tsconfig {
  folders: Partial<Record<"outDir" | "declarationDir" | "rootDir", string>>;
  /** The places that `paths` and `baseUrl` give a specifier such as "@/queue". */
  placesOf?: ((specifier: string) => string[]) | null;
}

/** One that the compiler would refuse says nothing. */
export function tsconfigAt(files: PackageFiles, file: string): Tsconfig {
  return cachedFor(files, `tsconfig ${file}`, () => unlessThrown(() => read(files, file)) ?? { folders: {} });
}

function read(files: PackageFiles, file: string): Tsconfig {
  const config = library().parseTsconfig(file, new RecordedDisk(files));
  const folders = (["outDir", "declarationDir", "rootDir"] as const).flatMap((key) => {
    const folder = config.compilerOptions?.[key];
    return folder ? [[key, path.resolve(path.dirname(file), folder)]] : [];
  });
  return { folders: Object.fromEntries(folders), placesOf: library().createPathsMatcher({ path: file, config }) };
}

/** The library asks its cache before the disk, by keys such as "existsSync:/a/b". This one has every answer. */
class RecordedDisk extends Map<string, string> {
  private reads = 0;

  constructor(private readonly files: PackageFiles) {
    super();
  }

  override get(key: string): string {
    const [, call, file = ""] = /^(\w+):(.*?)(?::utf8)?$/s.exec(key) ?? [];
    const kind = this.files.kindOf(path.resolve(file));
    if (call === "readFileSync") return this.textOf(file);
    // The library's type for its cache says that it holds strings alone.
    return (call === "statSync" ? { isFile: () => kind === "file" } : kind !== undefined) as unknown as string;
  }

  /** Without the bases that are a dependency's or are not there, for which the library would refuse all of it. */
  private textOf(file: string): string {
    const table = ++this.reads > MOST_READS ? undefined : tableAt(this.files, file);
    const isThere = (name: string): boolean =>
      [name, `${name}.json`].some((one) => this.files.kindOf(path.resolve(path.dirname(file), one)) === "file");
    const bases = stringsIn(table?.extends).filter((name) => name.startsWith(".") && isThere(name));
    return JSON.stringify({ compilerOptions: table?.compilerOptions, extends: bases });
  }
}
