// {{ run("go run .", dir="wiki") }}: a command, and what it printed when `ssg test` ran it. Nothing runs here.
import { SiteError } from "../../../base/diagnostics.js";
import { locate } from "../../../base/source.js";
import { escapeHtml, escapeText, splitLines } from "../../../base/text.js";
import { wholeOf } from "../../../code/snippets/lines.js";
import type { SourcePath } from "../../../project/git/source-path.js";
import type { Slot } from "../../markdown/slots.js";
import { type Reader, withSlashes } from "../../reader/reader.js";
import type { Run } from "../../reader/run.js";
import { folderFiles, readSourceBytes } from "../../reader/sources.js";
import { type CommandCall, commandsOf, contentsOf, isTrue, recordingFor, takesFor } from "../../recordings/commands.js";
import { HOW_TO_RENEW, markedAsOld, reportOutdated } from "../../recordings/outdated.js";
import { stampOf } from "../../recordings/stamps.js";
import type { Arguments } from "../arguments.js";
import { findSource } from "../find.js";
import { type RunOptions, readRunOptions } from "./run-options.js";

/** Gives nothing for a command that is not shown. That needs no recording, since it counts in the stamps of those after it. */
export function runCall(run: Run, args: Arguments): Slot | undefined {
  const { reader } = run;
  const { call, options } = noteCall(run, args);
  const { config, files } = reader.context;
  if (!call.isShown || config.oldOutput === "expected") return undefined;

  const { ofFolder } = call;
  reader.noteUse(call.recording);
  const takes = takesFor(call, ofFolder, files, reader.dependOn);
  const fresh = takes.find((take) => isTrue(take, call, ofFolder));
  const listing = listingOf(reader, call, (fresh ?? takes.at(-1))?.output ?? "", options);
  if (fresh) return listing;

  call.isOutdated = true;
  if (!takes.length) {
    const hint = 'run "ssg test --update" to record it';
    reportOutdated(reader, new SiteError("missing-output", "this command has no recorded output", { hint }));
    return markedAsOld(listing, "Not recorded yet.");
  }
  const makers = options.dir === undefined ? "an earlier command" : `the folder ${options.dir}, an earlier command`;
  const message = `this output may be old: ${makers} or the recording has changed`;
  reportOutdated(reader, new SiteError("stale-output", message, { hint: HOW_TO_RENEW }));
  return markedAsOld(listing);
}

/** Adds the call to the page's, from which `ssg test` takes it. */
function noteCall(run: Run, args: Arguments): { call: CommandCall; options: RunOptions } {
  const { reader, slots } = run;
  if (!slots || !reader.at) throw new SiteError("template", "run works in a page's text, and not in its layout");
  const page = commandsOf(reader);
  if (page.pass !== slots) Object.assign(page, { pass: slots, calls: [] });

  const options = readRunOptions(args);
  const { command, dir, rev, fails, show = true } = options;
  const { config } = reader.context;
  const folder = dir === undefined ? undefined : findSource(run, withSlashes(dir), "folder", rev);
  const recording = recordingFor(config, folder);
  const before = page.calls.findLast((one) => one.recording === recording);
  const { env, timeout, volatile = [] } = config.settings.test.find(({ preset }) => preset === "shell") ?? {};
  const rule = { env, fails, timeout: options.timeout ?? timeout, volatile: [...volatile, ...options.volatile] };
  const history = [...(before ? [before.after, before.command] : []), ...rule.volatile];
  const after = history.length ? stampOf(...history).slice(0, 8) : "";
  const ofFolder = before?.ofFolder ?? (folder && config.oldOutput !== "expected" ? stampNow(reader, folder) : "");
  const place = { page: run.page.source, at: locate(reader.at) };
  const call = { ...place, command, after, ofFolder, folder, recording, isShown: show, rule };
  page.calls.push(call);
  return { call, options };
}

function stampNow(reader: Reader, folder: SourcePath): string {
  const files = folderFiles(reader, folder, true);
  return contentsOf(reader.context.config, folder, files, (file) => readSourceBytes(reader, file)).stamp;
}

function listingOf(reader: Reader, { command, recording }: CommandCall, output: string, options: RunOptions): Slot {
  const { dir, rev, title } = options;
  const below = output && `\n${output}`;
  const text = `$ ${command}${below}`;
  const snippet = { name: reader.context.files.nameOf(recording), text, lines: splitLines(text) };
  const call = ["run", command.replaceAll("\n", " "), dir && `dir=${dir}`, rev && `rev=${rev}`]
    .filter(Boolean)
    .join(" ");
  reader.spend(text.length);
  const selection = { lines: wholeOf(snippet) };
  reader.noteListing(() => ({ call, kind: "run", file: recording, firstNumber: undefined }), snippet, selection);
  const caption = title ? `<figcaption>${escapeHtml(title)}</figcaption>` : "";
  const code = `<span class="prompt">$ </span><span class="command">${escapeText(command)}</span>${escapeText(below)}`;
  const pre = `<pre data-source="${escapeHtml(snippet.name)}"><code>${code}</code></pre>`;
  const html = `<figure class="listing output run">${caption}${pre}</figure>`;
  return { text, html, isBlock: true, label: title || command };
}
