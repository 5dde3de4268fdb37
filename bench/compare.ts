// Builds sites in turn, prints what each cost, and judges the ratios.
import type { Generator } from "./generators.js";
import { type Cost, coldBuilds } from "./measure.js";
import type { Site } from "./site.js";

const versions = new Map<Generator, string | undefined>();

export function versionOf(generator: Generator): string | undefined {
  if (!versions.has(generator)) versions.set(generator, generator.version());
  return versions.get(generator);
}

export function row(label: string, milliseconds: number, megabytes = 0): void {
  const memory = megabytes ? `${megabytes.toFixed(0)} MB` : "";
  console.log(`  ${label.padEnd(40)}${`${milliseconds.toFixed(0)} ms`.padStart(10)}${memory.padStart(10)}`.trimEnd());
}

/** Without `most`, the figure has no target. */
export function verdict(what: string, value: number, most?: number): void {
  // A peer may be missing, and memory is not measured on every system.
  if (!(value > 0 && Number.isFinite(value))) return;
  const isMissed = most !== undefined && value > most;
  const judgement = most === undefined ? "" : ` (target: at most ${most}) ${isMissed ? "MISSED" : "met"}`;
  console.log(`  ${what}: ${Number(value.toFixed(2))}${judgement}`);
  if (isMissed) process.exitCode = 1;
}

/** The cost of each generator, in their order. That of one that is not installed is not a number. */
export async function compare<const Generators extends readonly Generator[]>(
  generators: Generators,
  siteFor: (generator: Generator) => Site,
  times: number,
  suffix = "",
): Promise<{ [Place in keyof Generators]: Cost }> {
  const found = generators.filter(versionOf);
  const costs = await coldBuilds(found.map(siteFor), times);
  for (const [index, { milliseconds, megabytes }] of costs.entries())
    row(`${found[index]?.name}${suffix}`, milliseconds, megabytes);
  const unknown = { milliseconds: Number.NaN, megabytes: Number.NaN };
  return generators.map((generator) => costs[found.indexOf(generator)] ?? unknown) as {
    [Place in keyof Generators]: Cost;
  };
}

/** Of those that are known. */
export function least(values: readonly number[]): number {
  return Math.min(...values.filter((value) => value > 0));
}
