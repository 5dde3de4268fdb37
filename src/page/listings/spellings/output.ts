// {{ output("a.py") }}: what `ssg test --update` recorded of a program.
import path from "node:path";
import { SiteError } from "../../../base/diagnostics.js";
import { isBlank, type Selection, type Snippet, wholeOf } from "../../../code/snippets/lines.js";
import { themeWord } from "../../locale/strings.js";
import type { Slot } from "../../markdown/slots.js";
import type { Run } from "../../reader/run.js";
import { markedAsOld, outdatedPrograms } from "../../recordings/outdated.js";
import { type Call, describeCall, displayOf, refuseRest, SELECTOR_KEYS } from "../arguments.js";
import { selectByOptions } from "../by-options.js";
import { findSource } from "../find.js";
import { listingFor } from "../listing.js";

export function outputListing(run: Run, call: Call): Slot {
  refuseRest(call);
  const { reader } = run;
  const { options } = call;
  const program = findSource(run, call.files[0] as string, "file").path;
  reader.noteUse(program);
  const file = reader.find([path.dirname(program)], `${path.basename(program)}.out`);
  if (!file) {
    outdatedPrograms(reader).add(program);
    throw new SiteError("missing-output", `${reader.context.files.nameOf(program)} has no recorded output`, {
      hint: 'run "ssg test --update" to record it; the config needs a "test" rule for the file',
    });
  }
  const select = (recording: Snippet): Selection => {
    // A program's output is shown as it is, unless the author asks for a part.
    const isWhole = !SELECTOR_KEYS.some((key) => key in options) && !isBlank(recording.text);
    if (isWhole) return { lines: wholeOf(recording) };
    return selectByOptions(recording, { dedent: false, ...options }, false);
  };
  const title = options.title ?? themeWord(run, "output");
  const display = { ...displayOf(call), title, language: options.lang ?? "" };
  const code = { file, program, select, describe: () => describeCall(call) };
  const listing = listingFor(reader, { kind: "output", code, display });
  // Reading the recording has checked its stamp.
  return outdatedPrograms(reader).has(program) ? markedAsOld(listing) : listing;
}
