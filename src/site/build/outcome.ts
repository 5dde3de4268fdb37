// Makes a target and stages it. What comes back is plain data, small enough to cross between threads.
import { type Diagnostic, error, hasErrors, systemCause, systemCode } from "../../base/diagnostics.js";
import type { PageInfo } from "../../page/content/site-view.js";
import { NeedsMainThread } from "../../page/template/functions.js";
import type { Target } from "../model/outputs.js";
import type { Staging } from "../output/staging.js";
import { listDocument, type SearchDocument, searchDocument } from "../search/document.js";
import type { SplitPage } from "../search/splitter.js";
import { type Product, type ProductionContext, produce } from "./produce.js";

export interface Outcome {
  /** "none" where it failed or writes nothing. */
  state: "staged" | "unchanged" | "none";
  diagnostics: Diagnostic[];
  dependencies?: string[];
  /** The outputs on demand that it needs. */
  demands?: string[];
  /** The outputs that the page itself gives rise to, such as a download. They are among its demands. */
  attachments?: Target[];
  /** For the search index: the page's terms where the context has a splitter, and else its text. */
  split?: SplitPage;
  search?: SearchDocument;
}

export interface BuildContext {
  context: ProductionContext;
  staging: Pick<Staging, "place" | "stage">;
  /** Whether a warning keeps a target from being staged. */
  strict: boolean;
  /** One that takes the pages to another thread gives nothing back. */
  splitter?: { split(document: SearchDocument): SplitPage | undefined } | undefined;
}

/** What the later steps need of a product. Keeping the rest alive would only give the garbage collector work. */
interface Made {
  target: Target;
  content: Product["content"];
  document: SearchDocument | undefined;
  outcome: Outcome;
}

/**
 * Gives nothing for a target that calls the config's code where that is out of reach. Each step is taken for all the
 * targets before the next, which keeps its code and tables in the processor's cache: 7 to 10% quicker in batches of 16.
 */
export async function outcomesOf(build: BuildContext, targets: readonly Target[]): Promise<(Outcome | undefined)[]> {
  const all: (Made | undefined)[] = [];
  for (const target of targets) all.push(await make(build, target));
  for (const made of all) if (made) stage(build, made);
  for (const made of all) if (made) prepareForSearch(build, made);
  return all.map((made) => made?.outcome);
}

/** For a build that has the config's code at hand. */
export async function outcomeOf(build: BuildContext, target: Target): Promise<Outcome> {
  const [outcome] = await outcomesOf(build, [target]);
  return outcome as Outcome;
}

async function make({ context }: BuildContext, target: Target): Promise<Made | undefined> {
  const product = await produce(context, target).catch((thrown: unknown) => {
    if (!(thrown instanceof NeedsMainThread)) throw thrown;
  });
  if (!product) return undefined;
  const document = context.config.settings.search ? documentOf(target, product) : undefined;
  const { diagnostics, demands, dependencies, attachments } = product.reader;
  const outcome: Outcome = { state: "none", diagnostics };
  if (demands.size || attachments.size) outcome.demands = [...demands, ...attachments.keys()];
  if (attachments.size) {
    const { source } = target;
    outcome.attachments = Array.from(attachments, ([output, make]) => ({ kind: "text", output, source, text: make() }));
  }
  if (!context.isOneOff) outcome.dependencies = [...dependencies];
  return { target, content: product.content, document, outcome };
}

function stage({ context, staging, strict }: BuildContext, { target, content, outcome }: Made): void {
  if (content === undefined || hasErrors(outcome.diagnostics, strict)) return;
  try {
    outcome.state = staging.stage(target.output, content) ? "staged" : "unchanged";
  } catch (thrown) {
    outcome.diagnostics.push(explainFailedWrite(thrown, target, context));
  }
}

function prepareForSearch({ splitter }: BuildContext, { document, outcome }: Made): void {
  if (document && splitter) outcome.split = splitter.split(document);
  else if (document) outcome.search = document;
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
  const [file, what] = isGeneral
    ? [files.nameOf(config.folders.out), "write to the output folder"]
    : [target.source, `make ${target.output} from it`];
  return error("file-system", { file }, `cannot ${what}: ${systemCause(thrown)}`);
}
