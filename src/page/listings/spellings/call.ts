// The call spelling: {{ code("a.go", symbol="main") }}, and likewise diff(), output() and file().

import path from "node:path";
import { SiteError } from "../../../base/diagnostics.js";
import { mergeSteps } from "../../../code/snippets/diff.js";
import { isBlank, type Selection, type Snippet, span } from "../../../code/snippets/lines.js";
import { translate } from "../../locale/strings.js";
import type { Run } from "../../reader/run.js";
import { type Call, describeCall, displayOf, refuseRest, SELECTOR_KEYS } from "../arguments.js";
import { selectByOptions } from "../by-options.js";
import { findSnippet } from "../find.js";
import { excerptOf } from "../listing.js";
import type { Request } from "../request.js";

export function codeRequest(run: Run, call: Call): Request {
  refuseRest(call);
  const file = findSnippet(run, call.files[0] as string);
  const select = (snippet: Snippet): Selection => selectPart(run, call, snippet);
  return { kind: "code", code: { file, select, describe: () => describeCall(call) }, display: displayOf(call) };
}

export function diffRequest(run: Run, call: Call): Request {
  refuseRest(call);
  const [firstStep = "", secondStep = ""] = call.files;
  const before = selectPart(run, call, run.reader.readSnippet(findSnippet(run, firstStep)));
  const file = findSnippet(run, secondStep);
  const select = (snippet: Snippet): Selection => compareSteps(before, selectPart(run, call, snippet));
  return { kind: "diff", code: { file, select, describe: () => describeCall(call) }, display: displayOf(call) };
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

/** file() gives text, and no listing. */
export function fileText(run: Run, call: Call): string {
  refuseRest(call);
  const file = findSnippet(run, call.files[0] as string);
  const select = (snippet: Snippet): Selection => ({ lines: span(snippet, 1, snippet.lines.length) });
  excerptOf(run.reader, { file, select, describe: () => describeCall(call) }, "text");
  return run.reader.context.files.read(file).text;
}

function selectPart({ reader }: Run, { options }: Call, snippet: Snippet): Selection {
  return selectByOptions(snippet, options, reader.context.inspects ?? false);
}

function compareSteps(before: Selection, after: Selection): Selection {
  const lines = mergeSteps(before.lines, after.lines);
  const hasChanges = lines.some(({ mark }) => mark);
  return {
    lines,
    doubt: hasChanges ? (after.doubt ?? before.doubt) : "the two steps of this diff are the same",
    ambiguity: after.ambiguity ?? before.ambiguity,
    warnings: [...(before.warnings ?? []), ...(after.warnings ?? [])],
  };
}
