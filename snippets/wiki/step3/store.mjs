import { existsSync, readFileSync, writeFileSync } from "node:fs";

function fileOf(title) {
  if (!/^\w+$/.test(title)) throw new Error(`"${title}" is not a title`);
  return `pages/${title}.txt`;
}

export function exists(title) {
  return existsSync(fileOf(title));
}

export function load(title) {
  if (!exists(title)) throw new Error(`there is no page "${title}"`);
  return readFileSync(fileOf(title), "utf8").trimEnd();
}

export function save(title, text) {
  writeFileSync(fileOf(title), `${text}\n`);
  return `Saved ${title}.`;
}
