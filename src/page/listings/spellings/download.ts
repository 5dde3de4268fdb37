// {{ download("wiki", rev="step-3") }}: a link to a zip of a folder's files.
import path from "node:path";
import type { Zippable } from "fflate";
import { hashOf } from "../../../base/hash.js";
import { lazy } from "../../../base/lazy.js";
import { overLimit } from "../../../base/limits.js";
import { escapeHtml } from "../../../base/text.js";
import { relativeUrl, urlOf } from "../../../base/urls.js";
import { PLAIN_NAME } from "../../../project/git/revision.js";
import { isExecutable, labelOf } from "../../../project/git/source-path.js";
import { themeWord } from "../../locale/strings.js";
import type { Slot } from "../../markdown/slots.js";
import type { Run } from "../../reader/run.js";
import { readSourceBytes } from "../../reader/sources.js";
import { type Arguments, type Call, readCall, refuseRest } from "../arguments.js";
import { findSource } from "../find.js";
import { noFiles, programFiles } from "../steps.js";

const fflate = lazy<typeof import("fflate")>("fflate");

const MOST_BYTES = 64 * 1024 * 1024;
/** A zip holds local times, so this is the same in every time zone. */
const FIXED_TIME = new Date(2000, 0, 1, 12);
const MADE_ON_UNIX = 3;

export function downloadLink(run: Run, args: Arguments): Slot {
  const call = readCall("download", args, 1);
  refuseRest(call);
  const { rev, title } = call.options;
  // The name of a checkout's own folder is not the same everywhere.
  const top = path.posix.basename(path.posix.normalize(call.files[0] as string)).replace(/^\.*$/, "source");
  const name = `${top}${rev && PLAIN_NAME.test(rev) ? `-${rev}` : ""}.zip`.replace(/[^\p{L}\p{N}._-]+/gu, "-");
  const text = title || themeWord(run, "download", { name });
  if (run.isProbe) return { text };
  const href = relativeUrl(run.page.url, urlOf(attach(run, call, top, name)));
  const html = `<a class="download" href="${escapeHtml(href)}" download>${escapeHtml(text)}</a>`;
  return { text: "", plain: text, html };
}

/** Gives the zip's output. Its folder tells it from others of its name and stays the same when a file is edited. */
function attach(run: Run, { files: [written = ""], options }: Call, top: string, name: string): string {
  const { reader } = run;
  const folder = findSource(run, written, "folder", options.rev);
  const label = labelOf(reader.context.config, folder);
  const entries: Zippable = {};
  let size = 0;
  for (const file of programFiles(reader, folder)) {
    const bytes = readSourceBytes(reader, file);
    size += bytes.length;
    if (size > MOST_BYTES) throw overLimit(`the files of ${label} have too many bytes`, MOST_BYTES);
    const mode = isExecutable(file) ? 0o100755 : 0o100644;
    entries[`${top}/${file.name}`] = [bytes, { os: MADE_ON_UNIX, attrs: mode * 2 ** 16, mtime: FIXED_TIME }];
  }
  if (!Object.keys(entries).length) throw noFiles(reader, folder);
  const output = `downloads/${hashOf(`${label}\0${top}`, 8)}/${name}`;
  reader.attachments.set(output, () => fflate().zipSync(entries));
  return output;
}
