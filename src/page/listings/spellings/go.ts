// Go's spelling: {{code "prog.go" `/start/` `/end/`}}

import { selectByAddresses } from "../../../code/snippets/by-addresses.js";
import type { Selection, Snippet } from "../../../code/snippets/lines.js";
import type { Run } from "../../reader/run.js";
import { type Call, describeCall, displayOf } from "../arguments.js";
import { findSnippet } from "../find.js";
import type { Request } from "../request.js";

export function goRequest(run: Run, call: Call): Request {
  const file = findSnippet(run, call.files[0] as string);
  const display = displayOf(call);
  const select = (snippet: Snippet): Selection => {
    const selection = selectByAddresses(snippet, call.rest, run.reader.context.inspects ?? false);
    // A 0 among the addresses asks for line numbers.
    display.isNumbered ??= selection.numbers;
    return selection;
  };
  return { kind: "code", code: { file, select, describe: () => describeCall(call) }, display };
}
