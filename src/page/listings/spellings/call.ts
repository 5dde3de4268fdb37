// The call spelling: {{ code("a.go", symbol="main") }}, and likewise output() and file().

import path from "node:path";
import { SiteError } from "../../../base/diagnostics.js";
import { isBlank, type Selection, type Snippet, span, wholeOf } from "../../../code/snippets/lines.js";
import { translate } from "../../locale/strings.js";
import type { Run } from "../../reader/run.js";
import { readSourceSnippet } from "../../reader/sources.js";
import { type Call, describeCall, displayOf, refuseOptions, refuseRest, SELECTOR_KEYS } from "../arguments.js";
import { selectByOptions } from "../by-options.js";
import { textOfLines } from "../figure.js";
import { findSnippet, findSource } from "../find.js";
import { excerptOf } from "../listing.js";
import type { Quotation, Request } from "../request.js";

export function codeRequest(run: Run, call: Call): Request {
  const select = (snippet: Snippet): Selection => selectPart(run, call, snippet);
  return { kind: "code", code: quotationOf(run, call, select), display: displayOf(call) };
}

export function outputRequest(run: Run, call: Call): Request {
  refuseRest(call);
  const { reader } = run;
  const { options } = call;
  const program = findSnippet(run, call.files[0] as string);
  reader.noteUse(program);
  const file = reader.find([path.dirname(program)], `${path.basename(program)}.out`);
  if (!file) {
    throw new SiteError("missing-output", `${reader.context.files.nameOf(program)} has no recorded output`, {
      hint: 'run "ssg test --update" to record it; the config needs a "test" rule for the file',
    });
  }
  const select = (recording: Snippet): Selection => {
    // A program's output is shown as it is, unless the author asks for a part.
    const isWhole = !SELECTOR_KEYS.some((key) => key in options) && !isBlank(recording.text);
    if (isWhole) return { lines: span(recording, 1, recording.lines.length) };
    return selectByOptions(recording, { dedent: false, ...options }, false);
  };
  const title = options.title ?? translate(reader, run.page.language, "theme.output");
  const display = { ...displayOf(call), title, language: options.lang ?? "" };
  return { kind: "output", code: { file, program, select, describe: () => describeCall(call) }, display };
}

/** file() gives text, and no listing. Without a selector that is all of the file, as it is. */
export function fileText(run: Run, call: Call): string {
  if (!call.options.symbol) refuseOptions(call, ["lang"], 'on file() without "symbol"');
  if (SELECTOR_KEYS.some((key) => key in call.options)) {
    const quotation = quotationOf(run, call, (snippet) => selectPart(run, call, snippet));
    return textOfLines(excerptOf(run.reader, quotation, "text").lines);
  }
  refuseOptions(call, ["dedent"], "on file() without a selector");
  const quotation = quotationOf(run, call, (snippet) => ({ lines: wholeOf(snippet) }));
  excerptOf(run.reader, quotation, "text");
  return readSourceSnippet(run.reader, { path: quotation.file, isFolder: false, stored: quotation.stored }).text;
}

function quotationOf(run: Run, call: Call, select: Quotation["select"]): Quotation {
  refuseRest(call);
  const { path: file, stored } = findSource(run, call.files[0] as string, "file", call.options.rev);
  return { file, stored, select, describe: () => describeCall(call) };
}

function selectPart({ reader }: Run, { options }: Call, snippet: Snippet): Selection {
  return selectByOptions(snippet, options, reader.context.inspects ?? false);
}
