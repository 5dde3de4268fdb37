// What is copied or bundled out of another package goes with that package's licence.
import { copyFileSync, mkdirSync, readdirSync } from "node:fs";
import path from "node:path";

const LICENCE_FILE = /^(?:licen[cs]e|copying|notice)/i;

/** `folder` is the package's own, below node_modules. */
export function copyLicence(folder: string): void {
  const name = folder.replaceAll("\\", "/").split("node_modules/").at(-1) as string;
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  if (!files.length) throw new Error(`${name} has no licence file to go with its code`);
  mkdirSync(path.join("lib/licences", name), { recursive: true });
  for (const file of files) copyFileSync(path.join(folder, file), path.join("lib/licences", name, file));
}
