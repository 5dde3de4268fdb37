// The thread behind a BackgroundStaging.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { StagingRequest, StagingResult } from "./background-staging.js";
import { Staging } from "./staging.js";

const port = parentPort as MessagePort;
const staging = new Staging(workerData);
const result: StagingResult = { unchanged: new Set(), refused: new Map() };

port.on("message", (request: StagingRequest) => {
  if (!request) return port.postMessage(result);
  for (const [output, content] of request) {
    try {
      if (!staging.stage(output, content)) result.unchanged.add(output);
    } catch (thrown) {
      const { code, message } = thrown as NodeJS.ErrnoException;
      if (!code) throw thrown;
      result.refused.set(output, { code, message });
    }
  }
});
