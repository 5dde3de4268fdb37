// Runs the samples of a page or a source file in a process that may read the project, and do nothing else to it.
import { existsSync } from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { serialize } from "node:v8";
import { SiteError } from "../../../../base/diagnostics.js";
import { LIMITS } from "../../../../base/limits.js";
import { foldersUpFrom, PACKAGE_FOLDER, realPath, siteName } from "../../../../base/paths.js";
import { inTemporaryFolder, writeScratch } from "../../../../base/temporary.js";
import type { Sample } from "../../../../page/samples/sample.js";
import type { Config, TestRule } from "../../../../project/config/types.js";
import { cleanOutput } from "../../clean-output.js";
import { endOf } from "../../run-sample.js";
import { ownPackages, projectFolders } from "../project.js";
import { newToken, runSteps } from "../session.js";
import type { Finding, InScope, Order, Report, SampleOrder, Start } from "./child/order.js";
import { readClaims } from "./find.js";
import { instrument } from "./instrument.js";
import { Modules } from "./modules.js";

export interface SampleRun extends Report {
  sample: Sample;
  /** Why the process did not get through the sample. */
  ending?: string;
  milliseconds: number;
}

const CHILD = path.join(PACKAGE_FOLDER, "lib/bundle/claims-process.js");
// It lost its prefix in Node 22.13.
const PERMISSION = ["--permission", "--experimental-permission"].find((flag) =>
  process.allowedNodeEnvironmentFlags.has(flag),
) as string;
/** These name files outside the project. Reading certificates would also take longer than most samples do. */
const NOTHING_PRELOADED = { NODE_OPTIONS: "", NODE_EXTRA_CA_CERTS: "" };
/** The same on every machine. */
const VARIABLES = { TZ: "UTC", LC_ALL: "en_US.UTF-8", ...NOTHING_PRELOADED };
/** West of Greenwich, and with summer time. */
const SECOND_ZONE = "America/New_York";
/** The permission model's error, which a sample may catch and show. */
const DENIED = /ERR_ACCESS_DENIED|Access to this API has been restricted/;
const IMPORTS = /^import\b|\brequire\(/m;

export class ClaimRunner {
  private readonly rule: TestRule;
  private readonly modules: Modules;
  private readonly readable: string[];

  constructor(
    rule: TestRule,
    private readonly config: Config,
  ) {
    this.rule = { ...rule, env: { ...VARIABLES, ...rule.env } };
    const own = ownPackages(config, "typescript");
    this.modules = new Modules(own);
    const installed = foldersUpFrom(config.root).map((folder) => path.join(folder, "node_modules"));
    const roots = own.packages.map(({ root }) => root);
    const folders = [...projectFolders(config), ...roots, ...installed.filter(existsSync)];
    this.readable = outermost([path.dirname(CHILD), ...folders, ...folders.map((folder) => realPath(folder))]);
  }

  /** Each sample must parse. One that ends the process is left out of a new one, so that it fails alone. */
  async run(file: string, samples: readonly Sample[]): Promise<SampleRun[]> {
    const runs = samples.length ? await this.runOnce(file, samples, this.rule) : [];
    const last = runs.at(-1);
    if (last?.ending) return [last, ...(await this.run(file, samples.toSpliced(runs.length - 1, 1)))];
    await this.confirmFailures(file, samples, runs);
    return runs;
  }

  private async confirmFailures(file: string, samples: readonly Sample[], runs: SampleRun[]): Promise<void> {
    const hasFailure = ({ findings }: SampleRun): boolean => findings.some(({ is }) => is === "failed");
    const upToLast = samples.slice(0, runs.findLastIndex(hasFailure) + 1);
    if (!upToLast.length) return;
    const TZ = this.rule.env?.TZ?.startsWith("America/") ? VARIABLES.TZ : SECOND_ZONE;
    const again = await this.runOnce(file, upToLast, { ...this.rule, env: { ...this.rule.env, TZ } });
    for (const [index, run] of runs.entries()) {
      // One that needs nothing else may be meant without the settings that other samples and modules have changed.
      const { sample } = run;
      const imports = IMPORTS.test(sample.statements);
      const triesAlone = hasFailure(run) && (imports || (index > 0 && sample.comment));
      const [alone] = triesAlone ? await this.runOnce(file, [sample], this.rule, imports) : [];
      run.findings = run.findings.map((finding, claim): Finding => {
        if (finding.is !== "failed") return finding;
        if (alone?.findings[claim]?.is === "held") return { is: "held" };
        const isOfThisRun = finding.actual.includes(this.config.root) || DENIED.test(finding.actual);
        if (isOfThisRun) return { is: "excused", why: "it depends on where it runs" };
        const isSteady = isDeepStrictEqual(finding, again[index]?.findings[claim]);
        return isSteady ? finding : { is: "excused", why: "it differs in another time zone" };
      });
    }
  }

  /** The runs stop with the sample in which the process ended. With `isBare`, no export is in scope. */
  private runOnce(file: string, samples: readonly Sample[], rule: TestRule, isBare = false): Promise<SampleRun[]> {
    const scope = isBare ? [] : this.modules.scopeOf(file);
    return inTemporaryFolder(async (temporary) => {
      const order = this.orderFor(file, samples, scope);
      const orderFile = writeScratch(path.join(temporary, "order"), serialize(order));
      const reads = outermost([...this.readable, temporary]).map((folder) => `--allow-fs-read=${folder}`);
      const command = [process.execPath, PERMISSION, ...reads, "--no-warnings", CHILD, orderFile];
      // A page that a plugin makes may have no folder.
      const cwd = foldersUpFrom(path.dirname(file)).find(existsSync) as string;
      const { steps, run } = await runSteps({ rule, command, cwd }, order.token);
      const [start, ...ofSamples] = steps;
      const stderr = String(run.stderr);
      const ending = stderr.includes(order.token)
        ? `printed too much output: the limit is ${order.mostPrinted.toLocaleString("en")} characters`
        : (run.failure ?? `ended its process, with status ${run.status}`);
      if (start?.report === undefined) throw this.cannotLoad(scope[0]?.file ?? file, `${ending}\n${endOf(stderr)}`);
      const runs = ofSamples.slice(0, samples.length).map(({ report, milliseconds }, index): SampleRun => {
        const told = report ? (JSON.parse(report) as Report) : { findings: [], ending };
        return { ...told, sample: samples[index] as Sample, milliseconds };
      });
      // Samples that need none of its exports are none the worse.
      const { unloaded } = JSON.parse(start.report) as Start;
      if (unloaded && runs.some(({ error }) => error)) throw this.cannotLoad(unloaded.file, unloaded.text);
      return runs;
    });
  }

  private orderFor(file: string, samples: readonly Sample[], scope: InScope[]): Order {
    const { modules } = this;
    const orders = samples.map((sample): SampleOrder => {
      const { parsed, claims } = readClaims(sample.statements);
      const statements = instrument(sample.statements, parsed?.body ?? [], claims);
      return {
        statements: statements.map(({ code, ...place }) => ({ ...place, script: modules.script(code, file, true) })),
        claims: claims.map(({ value, text, isLogged, sign }) => ({ value, text, isLogged, isBare: !sign })),
        isMarked: sample.marks.isMarked || this.rule.all === true,
        comment: sample.comment?.lineStarts[0],
      };
    });
    const imported = orders.flatMap(({ statements }) =>
      statements.flatMap(({ script }) => [...script.imports.values()]),
    );
    return {
      token: newToken(),
      variables: Object.keys(this.rule.env ?? {}),
      mostPrinted: LIMITS.programOutputBytes,
      modules: modules.reachedFrom([...scope.map((one) => one.file), ...imported]),
      scope,
      samples: orders,
    };
  }

  private cannotLoad(file: string, cause: string): SiteError {
    return new SiteError("test-rule", "the claims preset cannot load this module", {
      at: { file: siteName(this.config.root, file) },
      hint: cleanOutput(cause, this.config).trim(),
    });
  }
}

function outermost(folders: readonly string[]): string[] {
  return [...new Set(folders)].filter((one) => !folders.some((other) => one.startsWith(other + path.sep)));
}
