// The call spelling: {{ code("a.go", symbol="main") }}, and likewise file().
import { selectByAddresses } from "../../../code/snippets/by-addresses.js";
import { type Selection, type Snippet, wholeOf } from "../../../code/snippets/lines.js";
import type { Run } from "../../reader/run.js";
import { readSourceSnippet } from "../../reader/sources.js";
import { type Call, describeCall, displayOf, refuseOptions, refuseRest, SELECTOR_KEYS } from "../arguments.js";
import { selectByOptions } from "../by-options.js";
import { textOfLines } from "../figure.js";
import { findSource } from "../find.js";
import { excerptOf } from "../listing.js";
import type { Quotation, Request } from "../request.js";

export function codeRequest(run: Run, call: Call): Request {
  return { kind: "code", code: quotationOf(run, call), display: displayOf(call) };
}

/** file() gives text, and no listing. Without a selector that is all of the file, as it is. */
export function fileText(run: Run, call: Call): string {
  if (!call.options.symbol) refuseOptions(call, ["lang"], 'on file() without "symbol"');
  if (SELECTOR_KEYS.some((key) => key in call.options))
    return textOfLines(excerptOf(run.reader, quotationOf(run, call), "text").lines);
  refuseOptions(call, ["dedent"], "on file() without a selector");
  const quotation = quotationOf(run, call);
  excerptOf(run.reader, { ...quotation, select: (snippet) => ({ lines: wholeOf(snippet) }) }, "text");
  return readSourceSnippet(run.reader, { path: quotation.file, isFolder: false, stored: quotation.stored }).text;
}

function quotationOf(run: Run, call: Call): Quotation {
  refuseRest(call);
  const { path: file, stored } = findSource(run, call.files[0] as string, "file", call.options.rev);
  const { inspects = false } = run.reader.context;
  const select = (snippet: Snippet): Selection => selectByOptions(snippet, call.options, inspects);
  return { file, stored, select, describe: () => describeCall(call) };
}

/** Go's spelling: {{code "prog.go" `/start/` `/end/`}} */
export function goRequest(run: Run, call: Call): Request {
  const file = findSource(run, call.files[0] as string, "file").path;
  const display = displayOf(call);
  const select = (snippet: Snippet): Selection => {
    const selection = selectByAddresses(snippet, call.rest, run.reader.context.inspects ?? false);
    // A 0 among the addresses asks for line numbers.
    display.isNumbered ??= selection.numbers;
    return selection;
  };
  return { kind: "code", code: { file, select, describe: () => describeCall(call) }, display };
}
