// `ssg watch --record`: runs, one at a time, what the pages show outdated output of. The files that it writes then
// rebuild those pages, as any save does.
import { type Diagnostic, diagnose, error, hasErrors, type Location } from "../../base/diagnostics.js";
import { type CommandCall, commandsOf } from "../../page/recordings/commands.js";
import { OUTDATED_CODES, outdatedPrograms } from "../../page/recordings/outdated.js";
import { stampFileOf } from "../../page/recordings/programs.js";
import type { Config } from "../../project/config/types.js";
import { kindAt, SourceFiles } from "../../project/input/files.js";
import { produce } from "../../site/build/produce.js";
import { makerFinder, testPrograms } from "../samples/file-tests.js";
import type { ProgramResult } from "../samples/results.js";
import { mistakesInRules } from "../samples/rules.js";
import { sessionsOf, testSession } from "../samples/runs/run-tests.js";
import type { Session } from "../samples/runs/session.js";
import { isSamePlace, saveTakes } from "../samples/runs/store.js";
import { planFiles } from "../samples/test-plan.js";
import type { IncrementalBuild } from "./incremental.js";

interface Job {
  /** The file whose next save tries it again, if it has failed. */
  file: string;
  /** Those of its calls. */
  places: Location[];
  run(signal: AbortSignal): Promise<ProgramResult[]>;
}

export class Recorder {
  /** Whether something has failed since `amend` was last called. */
  hasNews = false;
  /** By all that decides its output, so that nothing runs twice for one state of the files. */
  private jobs = new Map<string, Job>();
  /** Of each job that has run. The list is empty if all went well. */
  private readonly failures = new Map<string, Diagnostic[]>();
  private running: { key: string; stopper: AbortController; done: Promise<void> } | undefined;
  private ofRules: Diagnostic[] = [];
  /** Saved programs whose recordings have no stamp yet, so that no page can tell that they are old. */
  private readonly unstamped = new Set<string>();
  /** By page and recording: the calls that were last recorded. */
  private readonly recorded = new Map<string, readonly CommandCall[]>();

  constructor(
    private readonly onResult: ((result: ProgramResult) => void) | undefined,
    private readonly onNews: () => void,
  ) {}

  /** The site's diagnostics with the failures, and without what recording is about to mend. */
  amend(ofSite: Diagnostic[]): Diagnostic[] {
    this.hasNews = false;
    const left = this.jobs.size ? ofSite.filter(({ code }) => !OUTDATED_CODES.includes(code)) : ofSite;
    return [...left, ...this.ofRules, ...[...this.failures.values()].flat()];
  }

  /** Called after each rebuild, with what was saved. */
  async follow(build: IncrementalBuild, saved: ReadonlySet<string>): Promise<void> {
    this.ofRules = mistakesInRules(build.inputs.config);
    for (const file of saved) this.unstamped.add(file.replace(/\.in$/, ""));
    for (const file of this.unstamped)
      if (!kindAt(`${file}.out`) || kindAt(stampFileOf(file))) this.unstamped.delete(file);
    this.jobs = this.ofRules.length ? new Map() : await this.jobsFor(build);
    for (const key of this.failures.keys()) {
      const job = this.jobs.get(key);
      if (!job || saved.has(job.file)) this.failures.delete(key);
    }
    if (this.running && !this.jobs.has(this.running.key)) this.running.stopper.abort();
    this.startNext();
  }

  async stop(): Promise<void> {
    this.jobs.clear();
    this.running?.stopper.abort();
    await this.running?.done;
  }

  private async jobsFor(build: IncrementalBuild): Promise<Map<string, Job>> {
    const { config } = build.inputs;
    const files = new SourceFiles(config);
    const jobs = new Map<string, Job>();
    const programs = new Set(this.unstamped);
    for (const target of build.targetsWith(OUTDATED_CODES)) {
      if (target.kind !== "page") continue;
      const { reader } = await produce({ ...build.inputs.context, files, inspects: true }, target);
      for (const program of outdatedPrograms(reader)) programs.add(program);
      // A page that failed has not named all its commands.
      for (const calls of hasErrors(reader.diagnostics) ? [] : sessionsOf(commandsOf(reader).calls)) {
        if (!calls.some(({ isOutdated }) => isOutdated)) continue;
        const key = JSON.stringify(calls.map((call) => [call.recording, call.ofFolder, call.command, call.rule]));
        const run: Job["run"] = (signal) => this.record(calls, config, signal);
        jobs.set(key, { file: target.page.file, places: calls.map(({ at }) => at), run });
      }
    }
    const makersNow = makerFinder({ config, files });
    for (const program of programs.size ? planFiles(config).programs.filter(({ file }) => programs.has(file)) : []) {
      const { certain, likely } = makersNow(program);
      const key = JSON.stringify([program, ...certain, ...likely]);
      const run: Job["run"] = (signal) => testPrograms([program], { config, update: true, signal });
      jobs.set(key, { file: program.file, places: [], run });
    }
    return jobs;
  }

  /** A command that the author has since edited loses its take. If another page still wants that, it is recorded again. */
  private async record(calls: Session, config: Config, signal: AbortSignal): Promise<ProgramResult[]> {
    const [{ page, recording }] = calls;
    const results = await testSession(calls, { config, update: true, signal });
    const before = this.recorded.get(page + recording) ?? [];
    const gone = before.filter((take) => !calls.some((call) => isSamePlace(take, call)));
    if (gone.length) saveTakes(config, recording, [], gone);
    this.recorded.set(page + recording, calls);
    return results;
  }

  private startNext(): void {
    const next = [...this.jobs].find(([key]) => !this.failures.has(key));
    if (this.running || !next) return;
    const [key, job] = next;
    const stopper = new AbortController();
    const done = job
      .run(stopper.signal)
      .then((results) => (stopper.signal.aborted ? [] : this.failuresIn(results, job)))
      .catch((thrown: unknown) => [diagnose(thrown, { file: job.file })])
      .then((failures) => {
        this.running = undefined;
        if (!stopper.signal.aborted) this.failures.set(key, failures);
        this.hasNews ||= failures.length > 0;
        if (this.hasNews) this.onNews();
        this.startNext();
      });
    this.running = { key, stopper, done };
  }

  /** The commands after a failed one fail too, and only the first is worth reading. */
  private failuresIn(results: readonly ProgramResult[], { places }: Job): Diagnostic[] {
    for (const result of results) if (result.verdict !== "failed") this.onResult?.(result);
    const { file, line, cause = "", detail } = results.find(({ verdict }) => verdict === "failed") ?? {};
    if (file === undefined) return [];
    const at = places.find((place) => place.file === file && place.line === line) ?? { file };
    return [error("failed-sample", at, cause, detail?.trimEnd())];
  }
}
