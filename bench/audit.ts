// Times `ssg audit` on a clone of Textualize/textual, with its history: node bench/lib/audit.js PATH [RUNS]
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { type Cost, median, peakKilobytes } from "./measure.js";

const SSG = fileURLToPath(new URL("../../lib/bundle/ssg.js", import.meta.url));
const COMMIT = "1d99508b928a771b51e1a527319c6b87dcff9e05";
const BUDGET: Cost = { milliseconds: 15_000, megabytes: 500 };

interface Answer {
  diagnostics: { code: string }[];
  examined: { pages: number; blocks: number; names: number };
}

/** The clone is only read. Its work tree is made anew, since the site needs a config under the usual name. */
function checkOut(clone: string, root: string): void {
  execFileSync("git", ["clone", "--quiet", "--shared", "--no-checkout", clone, root]);
  execFileSync("git", ["-C", root, "checkout", "--quiet", "--detach", COMMIT]);
  copyFileSync(path.join(root, "mkdocs-online.yml"), path.join(root, "mkdocs.yml"));
}

async function auditOnce(root: string): Promise<Cost & { answer: Answer }> {
  const started = performance.now();
  const child = spawn(process.execPath, [SSG, "audit", "--json"], { cwd: root, stdio: ["ignore", "pipe", "inherit"] });
  let kilobytes = 0;
  const sampler = setInterval(() => {
    kilobytes = Math.max(kilobytes, peakKilobytes(child.pid ?? 0));
  }, 20);
  const [printed] = await Promise.all([text(child.stdout), once(child, "exit")]).finally(() => clearInterval(sampler));
  const milliseconds = performance.now() - started;
  const answer = JSON.parse(printed) as Answer;
  if (!answer.diagnostics.some(({ code }) => code === "slid-lines")) throw new Error("the audit read no history");
  return { milliseconds, megabytes: kilobytes / 1024, answer };
}

const [clone, runs = "3"] = process.argv.slice(2);
if (!clone || !/^[1-9]\d*$/.test(runs)) {
  console.error("usage: node bench/lib/audit.js PATH_TO_A_CLONE_OF_TEXTUAL [RUNS]");
  process.exit(2);
}

const root = mkdtempSync(path.join(tmpdir(), "ssg-bench-"));
try {
  checkOut(path.resolve(clone), root);
  const results: Awaited<ReturnType<typeof auditOnce>>[] = [];
  for (let run = 0; run < Number(runs); run++) results.push(await auditOnce(root));
  const milliseconds = median(results.map((one) => one.milliseconds));
  const megabytes = median(results.map((one) => one.megabytes));
  const { diagnostics, examined } = (results[0] as (typeof results)[number]).answer;
  console.log(
    `${examined.pages} pages, ${examined.blocks} blocks, ${examined.names} names, ${diagnostics.length} findings`,
  );
  console.log(`${(milliseconds / 1000).toFixed(1)} s and ${Math.round(megabytes)} MB with git, the median of ${runs}`);
  if (milliseconds > BUDGET.milliseconds || megabytes > BUDGET.megabytes) {
    console.error(`That is over the budget of ${BUDGET.milliseconds / 1000} s and ${BUDGET.megabytes} MB.`);
    process.exitCode = 1;
  }
} finally {
  rmSync(root, { recursive: true, force: true });
}
