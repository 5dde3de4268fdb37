// Refuses an output folder in which a build could harm sources. All paths here have their links resolved.
import path from "node:path";
import { SiteError } from "../../base/diagnostics.js";
import { isWithin, siteName, THEME_FOLDER } from "../../base/paths.js";
import { sourceFolders } from "../../project/config/load.js";
import type { Config } from "../../project/config/types.js";
import { kindAt } from "../../project/input/files.js";

export function refuseUnsafeOutput({ root, folders }: Config): void {
  const { out } = folders;
  const refuse = (cause: string): never => {
    throw new SiteError("unsafe-output", `the output folder ${cause}`, {
      at: { file: siteName(root, out) },
      hint: 'choose a folder that holds only the built site, such as "dist"',
    });
  };
  if (isWithin(out, root)) refuse(out === root ? "is the site's root" : "holds the whole site");
  for (const [key, folder] of [...sourceFolders(folders), ["theme", THEME_FOLDER] as const]) {
    const name = `the ${key} folder (${siteName(root, folder)})`;
    if (isWithin(out, folder)) refuse(`${out === folder ? "is" : "holds"} ${name}`);
    if (isWithin(folder, out) && !isWithin(folder, root)) refuse(`lies inside ${name}`);
  }
  const parts = path.relative(root, out).toLowerCase().split(path.sep);
  if (parts.includes(".git")) refuse("lies inside git's own folder");
  if ((kindAt(out) ?? "folder") !== "folder") refuse("is a file, not a folder");
}
