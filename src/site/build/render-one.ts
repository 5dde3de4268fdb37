// Renders one page, named by its source or its URL, and writes nothing.
import { readFileSync } from "node:fs";
import path from "node:path";
import { consolidate, type Diagnostic, error, hasErrors } from "../../base/diagnostics.js";
import { composed, realPath, siteName } from "../../base/paths.js";
import { didYouMean } from "../../base/text.js";
import { decodeUrl, filesAt, isExternal, splitLink, urlOf } from "../../base/urls.js";
import { basePathAt } from "../../page/content/addresses.js";
import type { Config, SiteOptions } from "../../project/config/types.js";
import { loadProject } from "../../project/plugins/load.js";
import type { Target } from "../model/outputs.js";
import { Inputs } from "./inputs.js";
import { produce } from "./produce.js";

/** Which site the page is of, and how much of it to render. */
export interface RenderOptions extends Pick<SiteOptions, "dir" | "baseUrl"> {
  /** Whether the page gets its layout. Default: true. */
  layout?: boolean;
}

/** One page, as a build would write it. */
export interface RenderResult {
  /** Whether it found no error. */
  ok: boolean;
  /** Missing unless `ok`. A file that a build would copy comes as bytes. */
  output?: string | Uint8Array;
  /** All that it has to report, by file and line. */
  diagnostics: Diagnostic[];
}

/**
 * Renders one page, named by its source file or its address, and writes nothing.
 *
 * A mistake in the site never rejects the promise: it is in `diagnostics`, and `ok` is false.
 */
export async function renderOne(name: string, options: RenderOptions = {}): Promise<RenderResult> {
  const { config, diagnostics } = await loadProject(options);
  if (!config) return { ok: false, diagnostics };
  let inputs = await Inputs.open(config);
  const sources = sourceNames(name, config);
  // Whoever names a draft wants to see it.
  if (!find(inputs, name, sources) && inputs.model.sources.withheld.length) {
    inputs = await Inputs.open({ ...config, drafts: true });
  }
  const target = find(inputs, name, sources);
  const concerned = inputs.diagnostics.filter(
    ({ file, code }) => code === "no-content" || (target ? file === target.source : sources.includes(file)),
  );
  if (!target) return { ok: false, diagnostics: hasErrors(concerned) ? concerned : [noSuchPage(name, inputs)] };

  const { content, reader } = await produce({ ...inputs.context, omitsLayouts: options.layout === false }, target);
  const all = consolidate([...concerned, ...reader.diagnostics]);
  if (hasErrors(all)) return { ok: false, diagnostics: all };
  if (content === undefined) {
    const heldBack = error("no-page", { file: name }, "a page that it holds has errors", 'run "ssg build" to see them');
    return { ok: false, diagnostics: [...all, heldBack] };
  }
  const output = typeof content === "object" && "copyOf" in content ? readFileSync(content.copyOf) : content;
  return { ok: true, output, diagnostics: all };
}

function noSuchPage(name: string, { model }: Inputs): Diagnostic {
  const known = model.entries.flatMap(({ info }) => [info.source, info.url]);
  const hint = didYouMean(name, known) ?? "name a source file, such as content/a.md, or a URL, such as /a.html";
  return error("no-page", { file: name }, "there is no such page", hint);
}

/** What a name typed on the command line may mean, as paths from the site root. */
export function sourceNames(name: string, { root, folders }: Config): string[] {
  const slashed = name.replaceAll("\\", "/");
  const asTyped = path.resolve(slashed);
  const paths = [path.resolve(root, slashed), asTyped, realPath(asTyped), path.resolve(folders.content, slashed)];
  return [...new Set(paths.map((file) => siteName(root, file)))];
}

function find({ model, config }: Inputs, name: string, sources: readonly string[]): Target | undefined {
  const entry = sources.map((source) => model.entries.find(({ file }) => file.source === source)).find(Boolean);
  if (entry) return model.targets.get(entry.output);
  const written = isExternal(name) && URL.canParse(name) ? new URL(name).pathname : splitLink(name)[0];
  const basePath = basePathAt(config, "/");
  const urls =
    basePath && `${written}/`.startsWith(`${basePath}/`) ? [written.slice(basePath.length), written] : [written];
  const outputs = urls.flatMap((url) => filesAt(composed(decodeUrl(url))));
  const target = outputs.map((output) => model.targets.get(output)).find(Boolean);
  return target?.kind === "redirect"
    ? [...model.targets.values()].find(({ output }) => urlOf(output) === target.to)
    : target;
}
