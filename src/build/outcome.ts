// Makes a target and stages it. What comes back is plain data, small enough to cross between threads.
import { type Diagnostic, error, hasErrors, systemCause, systemCode } from "../base/diagnostics.js";
import type { Config } from "../config/types.js";
import type { PageInfo } from "../content/site-view.js";
import type { Staging } from "../output/staging.js";
import { listDocument, type SearchDocument, searchDocument } from "../search/document.js";
import type { PageSplitter, SplitPage } from "../search/splitter.js";
import type { Target } from "../site/targets.js";
import { NeedsMainThread } from "../template/functions.js";
import { type Product, type ProductionContext, produce } from "./produce.js";

export interface Outcome {
  /** "none" where it failed or writes nothing. */
  state: "staged" | "unchanged" | "none";
  diagnostics: Diagnostic[];
  dependencies?: string[];
  /** The outputs on demand that it needs. */
  demands?: string[];
  /** For the search index: the page's terms where the context has a splitter, and else its text. */
  split?: SplitPage;
  search?: SearchDocument;
}

export interface BuildContext {
  context: ProductionContext;
  staging: Pick<Staging, "place" | "stage">;
  keepsDependencies: boolean;
  /** Whether a warning keeps a target from being staged. */
  strict: boolean;
  splitter?: PageSplitter | undefined;
}

/** Returns nothing for a target that calls the config's code where that is out of reach. */
export async function outcomeOf(
  { context, staging, keepsDependencies, strict, splitter }: BuildContext,
  target: Target,
): Promise<Outcome | undefined> {
  const product = await produce(context, target).catch((thrown: unknown) => {
    if (!(thrown instanceof NeedsMainThread)) throw thrown;
  });
  if (!product) return undefined;
  const { content, reader } = product;
  const outcome: Outcome = { state: "none", diagnostics: reader.diagnostics };
  if (content !== undefined && !hasErrors(reader.diagnostics, strict)) {
    try {
      outcome.state = staging.stage(target.output, content) ? "staged" : "unchanged";
    } catch (thrown) {
      outcome.diagnostics.push(explainFailedWrite(thrown, target, context));
    }
  }
  const document = context.config.settings.search ? documentOf(target, product) : undefined;
  if (document && splitter) outcome.split = splitter.split(document);
  else if (document) outcome.search = document;
  if (reader.demands.size) outcome.demands = [...reader.demands];
  if (keepsDependencies) outcome.dependencies = [...reader.dependencies];
  return outcome;
}

function documentOf(target: Target, { rendered, reader }: Product): SearchDocument | undefined {
  if (!rendered) return undefined;
  if (target.kind === "generated") return listDocument(target.page);
  if (target.kind !== "page" || !target.isListed) return undefined;
  return searchDocument(reader.ask("page", target.page.path) as PageInfo, rendered.content);
}

export function explainFailedWrite(thrown: unknown, target: Target, { config, files }: ProductionContext): Diagnostic {
  if (!systemCode(thrown)) throw thrown;
  // A full disk fails every page alike, and is said once.
  const isGeneral = ["ENOSPC", "EDQUOT", "EROFS"].includes(systemCode(thrown) ?? "");
  return isGeneral
    ? error(
        "file-system",
        { file: files.nameOf(config.folders.out) },
        `cannot write to the output folder: ${systemCause(thrown)}`,
      )
    : error("file-system", { file: target.source }, `cannot make ${target.output} from it: ${systemCause(thrown)}`);
}

/** A config whose filters and functions are only named, as every thread has it while several are rendering. */
export function withoutCode(
  config: Omit<Config, "filters" | "functions">,
  names: { filters: string[]; functions: string[] },
): Config {
  const refuse = (): never => {
    throw new NeedsMainThread();
  };
  const stubs = (keys: string[]): Config["filters"] => Object.fromEntries(keys.map((key) => [key, refuse]));
  return { ...config, filters: stubs(names.filters), functions: stubs(names.functions) };
}
