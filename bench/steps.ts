// Times a page of diffs, from git and from folders: node bench/lib/steps.js [RUNS]
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { articleAt } from "./articles.js";
import { median } from "./measure.js";

const SSG = fileURLToPath(new URL("../../lib/bundle/ssg.js", import.meta.url));
const DIFFS = 182;
const FUNCTIONS = 12;

interface Scenario {
  name: string;
  diffs: number;
  call(step: number): string;
}

const fromGit = (step: number): string => `diff("main.go", rev="step-${step - 1}..step-${step}")`;
const SCENARIOS: Scenario[] = [
  { name: "folders", diffs: DIFFS, call: (step) => `diff("steps/${step - 1}/main.go", "steps/${step}/main.go")` },
  { name: "git", diffs: DIFFS, call: fromGit },
  { name: "git, ten times", diffs: DIFFS * 10, call: fromGit },
];

/** A Go file of 200 lines, in which each step writes one function anew. */
function programAt(step: number): string {
  const lastWritten = (place: number): number => step + FUNCTIONS - ((step + FUNCTIONS - place) % FUNCTIONS);
  const functions = Array.from({ length: FUNCTIONS }, (_, place) => articleAt(lastWritten(place)).functions[0]);
  return `package main\n\n${functions.join("\n")}`;
}

function write(file: string, text: string): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
}

function writeSteps(root: string): void {
  const commits = Array.from({ length: DIFFS * 10 + 1 }, (_, step) => {
    const text = programAt(step);
    if (step <= DIFFS) write(path.join(root, `steps/${step}/main.go`), text);
    const commit = "commit refs/heads/main\ncommitter bench <bench@example.org> 0 +0000\ndata 0\n";
    const file = `M 644 inline main.go\ndata ${Buffer.byteLength(text)}\n${text}\n`;
    return `${commit}${file}reset refs/tags/step-${step}\nfrom refs/heads/main\n`;
  });
  execFileSync("git", ["init", "--quiet", root]);
  execFileSync("git", ["-C", root, "fast-import", "--quiet"], { input: commits.join("") });
  write(path.join(root, "ssg.config.json"), '{ "search": false }');
}

function buildOnce(root: string, { diffs, call }: Scenario): number {
  rmSync(path.join(root, "dist"), { recursive: true, force: true });
  const calls = Array.from({ length: diffs }, (_, index) => `{{ ${call(index + 1)} }}\n`);
  write(path.join(root, "content/index.md"), calls.join("\n"));
  const started = performance.now();
  execFileSync(process.execPath, [SSG, "build", "--strict", "--quiet"], { cwd: root });
  const milliseconds = performance.now() - started;
  const html = readFileSync(path.join(root, "dist/index.html"), "latin1");
  const built = html.split('<figure class="listing diff">').length - 1;
  if (built !== diffs) throw new Error(`${built} diffs were built, and not ${diffs}`);
  return milliseconds;
}

const root = mkdtempSync(path.join(tmpdir(), "ssg-bench-"));
try {
  writeSteps(root);
  // The scenarios take turns, so that a busy moment of the machine is shared among them.
  const runs = Array.from({ length: Number(process.argv[2] ?? 3) }, () => SCENARIOS.map((one) => buildOnce(root, one)));
  const times = SCENARIOS.map((_, index) => median(runs.map((run) => run[index] ?? 0)));
  for (const [index, { name, diffs }] of SCENARIOS.entries())
    console.log(`${name}: ${diffs} diffs in ${Math.round(times[index] ?? 0)} ms`);
  const [folders = 0, git = 0, tenTimes = 0] = times;
  console.log(`git to folders: ${(git / folders).toFixed(2)} (under 1.5 is wanted)`);
  console.log(`ten times the steps: ${(tenTimes / git).toFixed(1)} (at most 11 is wanted)`);
  if (git >= 1.5 * folders || tenTimes > 11 * git) process.exitCode = 1;
} finally {
  rmSync(root, { recursive: true, force: true });
}
