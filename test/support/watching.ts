// `ssg watch` as a real process.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished } from "vitest";
import { SSG } from "./site.ts";

export function startWatch(site, ...flags) {
  return startWatchWith({}, site, ...flags);
}

export async function startWatchWith(env, site, ...flags) {
  const [command, ...args] = SSG;
  const child = spawn(command, [...args, "watch", ...flags], { cwd: site.root, env: { ...process.env, ...env } });
  const closed = once(child, "close");
  const watching = {
    output: "",
    url: "",
    async stop(signal = "SIGINT") {
      child.kill(signal);
      return (await closed)[0];
    },
    prints: (pattern) => expect.poll(() => watching.output).toMatch(pattern),
  };
  onTestFinished(() => watching.stop("SIGKILL"));
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      watching.output += chunk;
    });
  }
  await watching.prints(/for changes/);
  watching.url = /Serving (\S+)/.exec(watching.output)?.[1] ?? "";
  return watching;
}
