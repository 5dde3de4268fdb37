// Does with `ssg watch` what a reader of the manual does: starts it, opens the address it prints, and presses Ctrl-C.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

const watch = spawn(process.execPath, process.argv.slice(2), { stdio: ["ignore", "pipe", "inherit"] });
const closed = once(watch, "close");
let isServed = false;
for await (const line of createInterface(watch.stdout)) {
  console.log(line);
  const address = /^Serving (\S+)/.exec(line)?.[1];
  if (!address) continue;
  isServed = (await fetch(address)).ok;
  watch.kill("SIGINT");
}
await closed;
process.exitCode = isServed ? 0 : 1;
