import { existsSync, readFileSync } from "node:fs";

function fileOf(title) {
  return `pages/${title}.txt`;
}

export function exists(title) {
  return existsSync(fileOf(title));
}

export function load(title) {
  if (!exists(title)) throw new Error(`there is no page "${title}"`);
  return readFileSync(fileOf(title), "utf8").trimEnd();
}
