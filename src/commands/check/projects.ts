// Which files something runs: a test rule, or a command of run().
import path from "node:path";
import { unlessRefused } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { isWithin } from "../../base/paths.js";
import { RECORDINGS_FOLDER } from "../../page/recordings/commands.js";
import { isManifest, projectsAround } from "../../page/recordings/manifests.js";
import type { Config } from "../../project/config/types.js";
import { filesOf, type SourcePath } from "../../project/git/source-path.js";
import { kindAt, SourceFiles } from "../../project/input/files.js";
import type { Inputs } from "../../site/build/inputs.js";
import { commandOf } from "../samples/run-sample.js";
import { commandsIn, type Folder, reachedBy, readableFolder, wholeProject } from "../samples/runs/reach.js";
import { sessionsOf } from "../samples/runs/run-tests.js";
import { allCommands } from "../samples/runs/store.js";
import { planFiles } from "../samples/test-plan.js";

/** All paths are real and absolute. */
export class RunFiles {
  private readonly programs = new Set<string>();
  /** The folders with a manifest in which a rule runs something. */
  private readonly projects = new Set<string>();
  /** By revision, and "" for the work tree. */
  private readonly tested = new Map<string, Set<string>>();

  constructor(private readonly config: Config) {
    const files = new SourceFiles(config);
    for (const { file, rule } of planFiles(config).programs) {
      this.programs.add(file);
      for (const folder of projectsAround(file, config, files)) this.projects.add(folder);
      if (!isManifest(path.basename(file))) continue;
      const words = commandOf(rule, path.basename(file));
      this.addTested({ path: path.dirname(file), isFolder: true }, (folder) => {
        const reached = [...reachedBy([words], folder)].filter((name) => !isManifest(name));
        return reached.length ? reached : wholeProject(folder.names, words);
      });
    }
  }

  /** A page may quote what another runs, so all commands must be known before the first page is counted. */
  async addCommands(inputs: Inputs): Promise<void> {
    if (!kindAt(path.join(this.config.root, RECORDINGS_FOLDER))) return;
    const { byPage } = await allCommands(inputs);
    for (const calls of byPage.flatMap(sessionsOf)) {
      const lines = calls.flatMap(({ command }) => commandsIn(command));
      if (calls[0].folder) this.addTested(calls[0].folder, (folder) => reachedBy(lines, folder));
    }
  }

  /** Whether a rule runs this very file, and so compares its recording. */
  isProgram(file: string): boolean {
    return this.programs.has(file);
  }

  isTested(file: string, rev = ""): boolean {
    return (!rev && this.isProgram(file)) || (this.tested.get(rev)?.has(file) ?? false);
  }

  isInProject(file: string): boolean {
    return [...this.projects].some((folder) => isWithin(folder, file));
  }

  private addTested(source: SourcePath, choose: (folder: Folder) => Iterable<string>): void {
    const { config } = this;
    const files = unlessRefused(() => filesOf(config, source)) ?? [];
    const chosen = new Set(choose(readableFolder(config, files)));
    const tested = cached(this.tested, source.stored?.revision.name ?? "", () => new Set());
    for (const file of files) if (chosen.has(file.name)) tested.add(file.path);
  }
}
