// From a call to its options and its entries.
import path from "node:path";
import { placeOf, SiteError } from "../../base/diagnostics.js";
import { cachedFor } from "../../base/lazy.js";
import { siteName } from "../../base/paths.js";
import { suggest } from "../../base/text.js";
import { packageFiles, placesOf } from "../../code/packages/files.js";
import { Finder } from "../../code/packages/find/finder.js";
import type { Answer, Entry, PackageFiles, Places } from "../../code/packages/model.js";
import { Packages } from "../../code/packages/packages.js";
import { repositoryOf } from "../../project/git/settings.js";
import type { Reader } from "../reader/reader.js";
import type { ApiCall } from "./calls.js";
import { ignoreTest } from "./ignored.js";
import { type Options, optionsOfDirective, optionsOfFunction } from "./options.js";
import { Selection } from "./select.js";
import type { Chosen } from "./tree.js";

export function packagesOf(reader: Reader): Packages {
  return reader.remember("packages", () => {
    const { config, files, isOneOff } = reader.context;
    const find = (): [PackageFiles, Places, Finder] => {
      const places = placesOf(config, config.dialect.mkdocstrings?.paths);
      const inReach = packageFiles(files, places, isOneOff ? undefined : reader.dependOn);
      return [inReach, places, new Finder(inReach, places)];
    };
    // A single build records no dependencies, so its pages need to find the packages only once.
    return new Packages(...(isOneOff ? cachedFor(files, "packages", find) : find()));
  });
}

export function optionsOf(reader: Reader, { spelling, options }: ApiCall): Options {
  if (spelling === "function") return optionsOfFunction(options);
  return optionsOfDirective({ ...reader.context.config.dialect.mkdocstrings?.options, ...options });
}

export function entriesOf(reader: Reader, { spelling, name }: ApiCall, options: Options): Chosen {
  const packages = packagesOf(reader);
  const root = required(reader, name, spelling === "directive" ? asGriffeFinds(packages, name) : packages.find(name));
  // mkdocstrings passes over a member that is not there.
  if (spelling === "function" && typeof options.members === "object")
    for (const member of options.members) required(reader, `${name}.${member}`, packages.member(root, member));
  return new Selection(packages, options, ignoreTest(reader, root)).of(root);
}

/** After `from .total import total`, Python's `shop.total` is the function. To mkdocstrings it is still the module. */
function asGriffeFinds(packages: Packages, name: string): Answer {
  const answer = packages.find(name, "python");
  if (answer.is !== "there" || !answer.entry.canonical.startsWith(`${name}.`)) return answer;
  const module = packages.imported(name, "python");
  return module.is === "there" ? module : answer;
}

function required(reader: Reader, name: string, answer: Answer): Entry {
  const packages = packagesOf(reader);
  if (answer.is === "there") return answer.entry;
  if (answer.is === "missing") {
    const names = packages.members(answer.owner).flatMap((member) => (member.isPublic ? [member.name] : []));
    const hint = suggest(answer.name, names, "public names");
    throw new SiteError("no-symbol", `${answer.owner.path} has no "${answer.name}"`, { hint });
  }
  if (answer.foreign !== name)
    throw new SiteError("no-symbol", `ssg cannot tell what ${name} is, because ${answer.why}`);
  const [first = name] = name.split(".");
  const hint = whereItLies(reader, name) ?? whatIsKnown(packages, first);
  throw new SiteError("no-symbol", `the project has no package "${first}"`, { hint });
}

/** A page reads nothing above its site unless the config says so. For a site in docs/, this is the line that does. */
function whereItLies({ context: { config, files } }: Reader, name: string): string | undefined {
  // Another generator's site has been searched from the top already.
  if (config.readAs) return undefined;
  const places = { ...placesOf(config), folders: [repositoryOf(config.root) ?? path.dirname(config.root)] };
  const startsName = (start: string): boolean => [".", "/"].some((sign) => `${name}.`.startsWith(start + sign));
  const finder = new Finder(packageFiles(files, places), places);
  const found = finder.first((one) => [one.name, one.importPath].some(startsName));
  if (!found) return undefined;
  const row = `${JSON.stringify(found.name)}: ${JSON.stringify(siteName(config.root, found.path))}`;
  return `it lies outside the site. Add this to ${config.source?.name ?? "ssg.config.json"}:\n"packages": { ${row} }`;
}

function whatIsKnown(packages: Packages, name: string): string {
  const names = packages.all().map((one) => one.name);
  return [
    suggest(name, names, "packages"),
    ...packages.unreadManifests().map((fault) => `${placeOf(fault)} could not be read: ${fault.message}`),
    'if its source is at hand, name its folder under "packages" in the config',
  ].join("\n");
}
