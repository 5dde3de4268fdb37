// Which page has the entry of each name, for references within the site and, in objects.inv, from other sites.
import path from "node:path";
import { cached, once } from "../../base/lazy.js";
import { zlib } from "../../base/libraries.js";
import { THEME_FOLDER } from "../../base/paths.js";
import { sortedBy } from "../../base/text.js";
import type { ApiTarget } from "../../page/api/calls.js";
import type { PageInfo } from "../../page/content/site-view.js";
import { API_STYLESHEET } from "../../page/render/equipment.js";
import type { Entry } from "./entries.js";
import type { Outputs } from "./outputs.js";
import type { SiteSources } from "./sources.js";

interface Placed extends ApiTarget {
  page: PageInfo;
}

export class ApiIndex {
  /** Those that have entries. */
  readonly packages: readonly string[];
  private readonly placed: Placed[];
  private readonly title: string;

  constructor({ apiTargets, settings }: SiteSources, pages: readonly Entry[]) {
    this.placed = (apiTargets?.size ? pages : []).flatMap(({ file, info }) =>
      (apiTargets?.get(file.path) ?? []).map((target) => ({ ...target, page: info })),
    );
    this.packages = [...new Set(this.placed.map((target) => target.package))].filter(Boolean).sort();
    this.title = settings.title;
  }

  /** By an entry's id or its canonical name. The best come first. */
  places(name: string): { id: string; url: string; language: string }[] {
    return (this.byName().get(name) ?? []).map(({ id, page }) => ({ id, url: page.url, language: page.language }));
  }

  /** A site's own file of the same name takes the place of each. */
  addFiles(outputs: Outputs): void {
    outputs.offerCopy(API_STYLESHEET, path.join(THEME_FOLDER, API_STYLESHEET), true);
    if (this.packages.length) outputs.offerText("objects.inv", this.inventory());
  }

  /** Sphinx's format, version 2. A Python entry is listed by the name where it is defined too, with a lower priority. */
  private inventory(): Uint8Array {
    const rows = sortedBy(this.byName(), ([name]) => name).flatMap(([name, [best]]) => {
      if (!best?.role || best.page.unlisted || (name !== best.id && !best.role.startsWith("py:"))) return [];
      const address = `${best.page.url.slice(1)}#${name === best.id ? "$" : best.id}`;
      return `${name} ${best.role} ${name === best.id ? 1 : 2} ${address} -\n`;
    });
    const header = [
      "Sphinx inventory version 2",
      `Project: ${this.title.replace(/\s+/g, " ")}`,
      "Version: 0.0.0",
      "The remainder of this file is compressed using zlib.",
    ];
    const plain = Buffer.from(header.map((line) => `# ${line}\n`).join(""));
    return Buffer.concat([plain, zlib().deflateSync(rows.join(""))]);
  }

  private readonly byName = once(() => {
    const byName = new Map<string, Placed[]>();
    const add = (name: string, target: Placed): void => void cached(byName, name, () => []).push(target);
    const entries = this.placed.filter(({ role }) => role);
    const aliased = entries.filter(({ id, canonical }) => id !== canonical);
    for (const target of entries) add(target.id, target);
    // A member that is shown as inherited stands for the original only where that has no entry.
    for (const target of aliased) if (!target.isInherited) add(target.canonical, target);
    for (const target of aliased)
      if (target.isInherited && !byName.has(target.canonical)) add(target.canonical, target);
    for (const target of this.placed) if (!target.role && !byName.get(target.id)?.[0]?.role) add(target.id, target);
    return byName;
  });
}
