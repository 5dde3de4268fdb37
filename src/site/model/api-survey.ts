// Keeps track of the API entries that each page has. Only pages that have been read anew are looked at again.
import { unlessRefused } from "../../base/diagnostics.js";
import { sameValue } from "../../base/values.js";
import { withGrammars } from "../../code/symbols/grammars.js";
import type { ApiTarget } from "../../page/api/calls.js";
import type { Body, PageFile } from "../../page/content/page.js";
import { editionOf } from "../../page/content/site-view.js";
import { Reader, type RenderContext } from "../../page/reader/reader.js";
import { findApiTargets, mayHaveApiTargets } from "../../page/render/api-targets.js";

type Dependencies = Map<string, Set<string>>;

export class ApiSurvey {
  /** By content path. A change makes a new map, since an earlier model may still hold this one. */
  targets: ReadonlyMap<string, readonly ApiTarget[]> = new Map();
  private readonly seen = new WeakSet<Body>();

  /** Returns whether anything has changed. What a page's survey read is added to its `dependencies`. */
  async update(
    pages: readonly PageFile[],
    bodyOf: (page: PageFile) => Body | undefined,
    context: RenderContext,
    dependencies: Dependencies,
  ): Promise<boolean> {
    let changed: Map<string, readonly ApiTarget[]> | undefined;
    for (const page of pages) {
      // A page that cannot be read keeps its last entries, as it keeps its last output.
      const body = bodyOf(page);
      if (!body || this.seen.has(body)) continue;
      this.seen.add(body);
      const found = mayHaveApiTargets(context.config, page, body)
        ? await survey(context, page, body, dependencies)
        : [];
      const before = this.targets.get(page.path);
      if (before ? sameValue(found, before) : !found.length) continue;
      changed ??= new Map(this.targets);
      changed.set(page.path, found);
    }
    this.targets = changed ?? this.targets;
    return changed !== undefined;
  }
}

function survey(context: RenderContext, page: PageFile, body: Body, dependencies: Dependencies): Promise<ApiTarget[]> {
  const { language } = editionOf(page.path, context.config.settings.languages);
  const info = { ...page.metadata, title: page.metadata.title ?? "", url: "/", source: page.source, language };
  return withGrammars(() => {
    const reader = new Reader(context, page.source);
    // Mistakes are left to the real pass.
    const targets = unlessRefused(() => findApiTargets(reader, page, body, info)) ?? [];
    if (reader.dependencies.size)
      dependencies.set(page.path, new Set([...(dependencies.get(page.path) ?? []), ...reader.dependencies]));
    return targets;
  });
}
