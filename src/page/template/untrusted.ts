// What is left of a template that may run no code. Nunjucks is no sandbox: any of its expressions can reach all of Node.
import { SiteError } from "../../base/diagnostics.js";
import type { MappedText } from "../../base/mapped-text.js";
import type { Reader } from "../reader/reader.js";
import type { Action, Expression } from "./go-parser.js";
import type { Segment } from "./scanner.js";

/** It marks the gap, so that code around it is not taken for whole. */
const ELISION: Action = { kind: "print", expression: { kind: "value", value: "…" } };

/** Keeps the text of every branch, and the calls whose arguments are literal. Each other tag is reported. */
export function withOnlyLiteralCalls(segments: readonly Segment[], mapped: MappedText, reader: Reader): Segment[] {
  return segments.map((segment) => {
    if (segment.kind === "text" || segment.kind === "fence") return segment;
    if (segment.kind === "action" && segment.action.kind === "print" && isLiteral(segment.action.expression))
      return segment;
    const at = segment.kind === "action" ? segment.at : mapped.positionAt(segment.offset);
    reader.at = at;
    reader.report(new SiteError("template", "a template's code is run only with --trust"));
    return { kind: "action", action: ELISION, at };
  });
}

function isLiteral(expression: Expression): boolean {
  return expression.kind === "call" ? expression.args.every(isLiteral) : expression.kind === "value";
}
