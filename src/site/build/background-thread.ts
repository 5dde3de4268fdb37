// The thread behind a Background. It serves one site after another, as the versions of a manual are.
import { type MessagePort, parentPort } from "node:worker_threads";
import { withColours } from "../../page/listings/colour-later.js";
import { type Content, Staging } from "../output/staging.js";
import { OwnIndex } from "../search/own-index.js";
import { PageSplitter } from "../search/splitter.js";
import type { BackgroundResult, Consignment } from "./background.js";

const port = parentPort as MessagePort;
let splitter = new PageSplitter();
let index = new OwnIndex();
let result: BackgroundResult = { unchanged: new Set(), refused: new Map() };
let staging: Staging | undefined;

port.on("message", ({ place, files, documents, last }: Consignment) => {
  staging ??= new Staging(place);
  for (const [output, content] of files)
    stage(staging, output, typeof content === "string" ? withColours(content) : content);
  for (const document of documents) index.set(document.url, splitter.split(document));
  if (!last) return;
  port.postMessage({ ...result, index: last.wantsIndex ? index.files() : undefined });
  [splitter, index, staging] = [new PageSplitter(), new OwnIndex(), undefined];
  result = { unchanged: new Set(), refused: new Map() };
});

function stage(into: Staging, output: string, content: Content): void {
  try {
    if (!into.stage(output, content)) result.unchanged.add(output);
  } catch (thrown) {
    const { code, message } = thrown as NodeJS.ErrnoException;
    if (!code) throw thrown;
    result.refused.set(output, { code, message });
  }
}
