// A project on disk, and questions about its packages.
import { packageFiles, placesOf } from "../../lib/code/packages/files.js";
import { Packages } from "../../lib/code/packages/packages.js";
import { parserFor, withGrammars } from "../../lib/code/symbols/grammars.js";
import { loadConfig } from "../../lib/project/config/load.js";
import { SourceFiles } from "../../lib/project/input/files.js";
import { Site } from "../support/site.ts";

export async function project(files, config = {}, site = new Site(files, config)) {
  await withGrammars(() => ["python", "typescript", "tsx", "go"].map(parserFor));
  const loaded = (await loadConfig({ dir: site.root })).config;
  const places = placesOf(loaded);
  const sources = new SourceFiles(loaded);
  const open = (dependOn) => new Packages(packageFiles(sources, places, dependOn), places);
  const packages = open();
  const entry = (name) => {
    const answer = packages.find(name);
    if (answer.is !== "there") throw new Error(`${name} is ${answer.is}: ${answer.why}`);
    return answer.entry;
  };
  return {
    site,
    packages,
    open,
    entry,
    declared: (name) => entry(name).declaration,
    /** For each name, its canonical name if it is there, or else "missing" or "unknown". */
    answers: (names) =>
      Object.fromEntries(
        Object.keys(names).map((name) => {
          const answer = packages.find(name);
          return [name, answer.entry?.canonical ?? answer.is];
        }),
      ),
    publicNames: (name) => packages.members(entry(name)).flatMap((member) => (member.isPublic ? member.name : [])),
  };
}
