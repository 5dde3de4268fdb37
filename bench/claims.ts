// Times `ssg test --preset claims` on a made-up TypeScript package: node bench/lib/claims.js [RUNS]
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { median } from "./measure.js";

const SSG = fileURLToPath(new URL("../../lib/bundle/ssg.js", import.meta.url));
const FILES = 300;
const CLAIMS = 1000;
/** One claim in so many is false, and its file runs again. */
const FALSE_EVERY = 49;
const BUDGET_SECONDS = 30;

function moduleText(number: number): string {
  const own = Array.from({ length: CLAIMS }, (_, claim) => claim).filter((claim) => claim % FILES === number);
  const lines = own.map((claim) => {
    const stated = claim * number + (claim % FALSE_EVERY ? 0 : 1);
    return ` * scale${number}([${claim}]); // => [${stated}]\n`;
  });
  return `import { type Amounts, times } from "./times.js";

/**
 * Multiplies each amount by ${number}.
 *
 * @example
${lines.join("")} */
export function scale${number}(amounts: Amounts): Amounts {
  return amounts.map((amount: number): number => times(amount, ${number}));
}
`;
}

/** Its index exports every file, so each process loads them all. */
function writePackage(root: string): void {
  const write = (name: string, text: string): void => writeFileSync(path.join(root, name), text);
  const numbers = Array.from({ length: FILES }, (_, number) => number);
  mkdirSync(path.join(root, "src"));
  write("package.json", JSON.stringify({ name: "scales", type: "module", exports: "./dist/index.js" }));
  write("src/index.ts", numbers.map((number) => `export * from "./scale${number}.js";\n`).join(""));
  write("src/times.ts", "export type Amounts = number[];\nexport const times = (a: number, b: number) => a * b;\n");
  for (const number of numbers) write(`src/scale${number}.ts`, moduleText(number));
}

function secondsToTest(root: string): number {
  const started = performance.now();
  const options = { cwd: root, encoding: "utf8", maxBuffer: 1e8 } as const;
  const { stdout } = spawnSync(process.execPath, [SSG, "test", "--preset", "claims", "--json"], options);
  const { claims } = JSON.parse(stdout) as { claims?: { held: number; failed: number } };
  const failed = Math.ceil(CLAIMS / FALSE_EVERY);
  if (claims?.failed !== failed || claims.held !== CLAIMS - failed) {
    throw new Error(`${failed} of ${CLAIMS} claims are false, but ssg says ${JSON.stringify(claims)}`);
  }
  return (performance.now() - started) / 1000;
}

const [runs = "3"] = process.argv.slice(2);
if (!/^[1-9]\d*$/.test(runs)) {
  console.error("usage: node bench/lib/claims.js [RUNS]");
  process.exit(2);
}

const root = mkdtempSync(path.join(tmpdir(), "ssg-bench-"));
try {
  writePackage(root);
  const seconds = median(Array.from({ length: Number(runs) }, () => secondsToTest(root)));
  const machine = `${availableParallelism()} cores`;
  console.log(`${CLAIMS} claims in ${FILES} files: ${seconds.toFixed(1)} s on ${machine}, the median of ${runs}`);
  if (seconds > BUDGET_SECONDS) {
    console.error(`That is over the budget of ${BUDGET_SECONDS} s.`);
    process.exitCode = 1;
  }
} finally {
  rmSync(root, { recursive: true, force: true });
}
