// The thread behind a Scribe.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { Order, Receipt } from "./scribe.js";
import { Staging } from "./staging.js";

const port = parentPort as MessagePort;
const staging = new Staging(workerData);
const receipt: Receipt = { unchanged: new Set(), refused: new Map() };

port.on("message", (order: Order) => {
  if (!order) return port.postMessage(receipt);
  for (const [output, content] of order) {
    try {
      if (!staging.stage(output, content)) receipt.unchanged.add(output);
    } catch (thrown) {
      const { code, message } = thrown as NodeJS.ErrnoException;
      if (!code) throw thrown;
      receipt.refused.set(output, { code, message });
    }
  }
});
