// A thread that renders and stages the pages that it is sent.
import { on } from "node:events";
import { type MessagePort, parentPort } from "node:worker_threads";
import { deepFreeze } from "../../base/values.js";
import type { Body, PageFile } from "../../page/content/page.js";
import { markdownToHtml } from "../../page/markdown/parser.js";
import { compiler } from "../../page/template/nunjucks.js";
import type { Plugin } from "../../project/config/plugin.js";
import { SourceFiles } from "../../project/input/files.js";
import { SiteModel } from "../model/model.js";
import { Staging } from "../output/staging.js";
import { PageSplitter } from "../search/splitter.js";
import { outcomesOf } from "./outcome.js";
import { sharedConfig } from "./shared-config.js";
import type { Batch, PageTarget, WorkerSetup } from "./threads.js";

const port = parentPort as MessagePort;

// Every site needs these, and a worker that has a head start has nothing else to do yet.
markdownToHtml("", undefined, false);
compiler();

port.once("message", async ({ config: plain, sources, versions, place, ...rules }: WorkerSetup) => {
  // This keeps the batches that arrive while the plugins start.
  const batches: AsyncIterable<Batch[]> = on(port, "message");
  const plugins: Plugin[] = [];
  for (const module of plain.pluginModules) {
    const { startPlugin } = await import("../../project/plugins/modules.js");
    plugins.push(await startPlugin(module, plain.root));
  }
  const config = sharedConfig({ ...plain, settings: deepFreeze(plain.settings) }, plugins);
  const site = new SiteModel(sources);
  let bodies = new Map<string, Body | undefined>();
  const bodyOf = (page: PageFile): Body | undefined => bodies.get(page.path);
  const context = { config, files: new SourceFiles(config), site, versions, bodyOf, isOneOff: rules.isOneOff };
  const splitter = rules.splitsPages ? new PageSplitter() : undefined;
  const build = { context, staging: new Staging(place), splitter, strict: rules.strict };

  for await (const [batch = []] of batches) {
    const targets = batch.map(({ output }) => site.targets.get(output) as PageTarget);
    bodies = new Map(targets.map(({ page }, index) => [page.path, batch[index]?.body]));
    port.postMessage(await outcomesOf(build, targets));
  }
});
