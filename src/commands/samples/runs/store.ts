// Writes the recordings of run(). Each is replaced whole, so an interruption loses none.
import { mkdirSync, rmSync } from "node:fs";
import path from "node:path";
import { writeAtomically } from "../../../base/atomic-write.js";
import { type Diagnostic, hasErrors, note, SiteError, unlessRefused } from "../../../base/diagnostics.js";
import { realPath, siteName } from "../../../base/paths.js";
import { listSome } from "../../../base/text.js";
import { type CommandCall, commandsOf, RECORDINGS_FOLDER, readTakes } from "../../../page/recordings/commands.js";
import { printRecording, type Take } from "../../../page/recordings/format.js";
import type { Config } from "../../../project/config/types.js";
import { isReadable, SourceFiles } from "../../../project/input/files.js";
import { Inputs } from "../../../site/build/inputs.js";
import { survey } from "../../../site/build/survey.js";

type Place = Pick<Take, "command" | "after">;

export function isSamePlace(a: Place, b: Place): boolean {
  return a.command === b.command && a.after === b.after;
}

/** Puts takes into a recording, beside those of other pages. Those of `dropped` go. */
export function saveTakes(config: Config, file: string, fresh: readonly Take[], dropped: readonly Place[] = []): void {
  const files = new SourceFiles(config);
  const kept = readTakes(files, file).filter((old) => !dropped.some((one) => isSamePlace(one, old)));
  const all = [...kept.map((old) => fresh.find((take) => isSamePlace(take, old)) ?? old), ...fresh];
  // A merge may have left two of one place. If they differ, both stay until that command has run.
  const takes = [...new Map(all.map((take) => [JSON.stringify(take), take])).values()];
  const text = printRecording(takes);
  if (!isReadable(config, realPath(file)))
    throw new SiteError("outside-site", `${RECORDINGS_FOLDER} leads outside the site`);
  if (!takes.length) rmSync(file, { force: true });
  else if (text !== unlessRefused(() => files.read(file).text)) {
    mkdirSync(path.dirname(file), { recursive: true });
    writeAtomically(file, text);
  }
}

/**
 * Removes the takes that no page asks for any more, not even a draft. Without `update`, only those of a command that has
 * moved. `known` are calls that are certainly there, which spare most sites a second look at their pages.
 */
export async function dropUnusedTakes(config: Config, known: CommandCall[], update: boolean): Promise<Diagnostic[]> {
  if (!unusedTakes(config, known, update).length) return [];
  const { byPage, isComplete } = await allCommands(await Inputs.open({ ...config, drafts: true }));
  return (isComplete ? unusedTakes(config, byPage.flat(), update) : []).map(([file, unused]) => {
    saveTakes(config, file, [], unused);
    const commands = unused.map(({ command }) => JSON.stringify(command));
    const message = `dropped what no page asks for now: ${listSome(commands, 5)}`;
    return note("dropped-output", { file: siteName(config.root, file) }, message);
  });
}

/** A page that fails has not named all its commands. */
export async function allCommands(inputs: Inputs): Promise<{ byPage: CommandCall[][]; isComplete: boolean }> {
  const byPage: CommandCall[][] = [];
  const pages = [...inputs.model.targets.values()].filter(({ kind }) => kind === "page");
  const diagnostics = await survey(inputs, (_, { reader }) => byPage.push(commandsOf(reader).calls), pages);
  return { byPage, isComplete: !hasErrors(diagnostics) };
}

function unusedTakes(config: Config, calls: readonly CommandCall[], update: boolean): [file: string, unused: Take[]][] {
  const files = new SourceFiles(config);
  const folder = path.join(config.root, RECORDINGS_FOLDER);
  const recordings = [...files.list(folder).keys()].map((name) => path.join(folder, name));
  const takesIn = new Map(recordings.map((file) => [file, unlessRefused(() => readTakes(files, file)) ?? []]));
  const shown = calls.filter(({ isShown }) => isShown);
  // A call that has no take of its own yet may still need the one from where it was.
  const lacksOwn = (call: CommandCall): boolean =>
    !takesIn.get(call.recording)?.some((take) => isSamePlace(take, call));
  return [...takesIn].flatMap(([file, takes]): [string, Take[]][] => {
    const unused = takes.filter((take) => {
      const ofCommand = shown.filter(({ command }) => command === take.command);
      const here = ofCommand.filter(({ recording }) => recording === file);
      return (update || here.length > 0) && !here.some((call) => isSamePlace(take, call)) && !ofCommand.some(lacksOwn);
    });
    return unused.length ? [[file, unused]] : [];
  });
}
