// Where a page of one version is in the others. It is plain data, so that it can be sent to a thread.
import { isExternal, urlOf } from "../../base/urls.js";
import { basePathAt } from "../../page/content/addresses.js";
import type { Config } from "../../project/config/types.js";
import type { SiteModel } from "../model/model.js";
import type { Target } from "../model/outputs.js";

/** The URL of each page from its version's top, by every name that the page has. */
type Addresses = ReadonlyMap<string, string>;

export interface Version {
  name: string;
  /** Its top, from that of the whole site: "" or "/1.5". */
  prefix: string;
  addresses: Addresses;
}

export interface VersionLinks {
  /** The one that is being built. */
  own: Version;
  today: Version;
  all: Version[];
  /** Those of the whole site. */
  baseUrl: string;
  errorPageBasePath: string;
}

/** A page is the same one if it has the same source, or else the same address. */
function namesOf(target: Target): string[] {
  return target.kind === "page" ? [`source:${target.page.path}`, target.output] : [target.output];
}

export function addressesOf(model: SiteModel): Addresses {
  const addresses = new Map<string, string>();
  for (const target of model.targets.values()) {
    if (target.kind === "redirect" && !isExternal(target.to)) addresses.set(target.output, target.to);
    if (!["page", "generated", "feed"].includes(target.kind)) continue;
    for (const name of namesOf(target)) addresses.set(name, urlOf(target.output));
  }
  return addresses;
}

/** `addresses` are in the order of the config's `versions`, and `place` is that of the one to be built. */
export function versionLinksOf(today: Config, addresses: readonly Addresses[], place: number): VersionLinks {
  const all = today.settings.versions.map(({ name }, index) => ({
    name,
    prefix: index ? `/${name}` : "",
    addresses: addresses[index] as Addresses,
  }));
  const { baseUrl } = today.settings;
  const errorPageBasePath = basePathAt(today, "/404.html");
  return { own: all[place] as Version, today: all[0] as Version, all, baseUrl, errorPageBasePath };
}

/** From the top of the whole site. Undefined where the version has no such page. */
export function samePageIn({ prefix, addresses }: Version, target: Target): string | undefined {
  const url = namesOf(target)
    .map((name) => addresses.get(name))
    .find(Boolean);
  return url && prefix + url;
}
