// Parses one Go action:
//
//   action   = "{{" ["- "] ( comment | "if" pipeline | "else" ["if" pipeline] | "end" | pipeline ) [" -"] "}}"
//   pipeline = command { "|" command }
//   command  = name { operand } | operand
//   operand  = "quoted" | `raw` | integer | true | false | .Key | $.Key | name | "(" pipeline ")"
import { SiteError } from "../../base/diagnostics.js";
import { LIMITS, overLimit } from "../../base/limits.js";
import { matchAt } from "../../base/text.js";

export type Expression =
  | { kind: "value"; value: unknown }
  | { kind: "field"; path: string[] }
  /** Only the call spelling has `options`, even if they are none. */
  | { kind: "call"; name: string; args: Expression[]; options?: Record<string, unknown> };

export type Action =
  { kind: "print" | "if" | "else if"; expression: Expression } | { kind: "else" | "end" | "comment" };

export interface ParsedAction {
  action: Action;
  end: number;
  trimsBefore: boolean;
  trimsAfter: boolean;
}

const CLOSER = String.raw`(?<=\s)-\}\}|\}\}`;
const QUOTED = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"`;
const RAW_STRING = "`[^`]*`";
const INTEGER = String.raw`-?\d+(?![\w.])`;
const WORD = String.raw`[\p{L}_][\p{L}\d_]*`;
/** .Title or $.Site.Name */
const FIELD = String.raw`\$?(?:\.${WORD})+`;
/** Any other character is a token too, for the error to name. The end of the text is an empty one. */
const TOKEN = new RegExp(
  String.raw`\s*(${CLOSER}|[()|]|${QUOTED}|${RAW_STRING}|${INTEGER}|${FIELD}|${WORD}|\S|$)`,
  "uy",
);
const NAME = /^[\p{L}_]/u;
const UNSUPPORTED = ["range", "with", "define", "template", "block", "break", "continue"];
const LETTER_ESCAPE = String.raw`\\([abfnrtv"\\])`;
/** \u00e9 or \U0001F600 */
const CODE_POINT_ESCAPE = String.raw`\\u([\da-fA-F]{4})|\\U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})`;
/** \xc3\xa9 or \303\251: bytes, which only together may make a character. */
const BYTE_ESCAPES = String.raw`((?:\\x[\da-fA-F]{2}|\\[0-3][0-7]{2})+)`;
const ESCAPE = new RegExp(`${LETTER_ESCAPE}|${CODE_POINT_ESCAPE}|${BYTE_ESCAPES}`, "g");
const LITERAL_HINT = 'to show two braces, write {{"{{"}}';

export function parseAction(text: string, start: number): ParsedAction {
  const trimsBefore = /^-\s/.test(text.slice(start + 2, start + 4));
  let offset = start + (trimsBefore ? 3 : 2);
  let token = "";
  const advance = (): string => {
    const previous = token;
    token = matchAt(TOKEN, text, offset)?.[1] ?? "";
    offset = TOKEN.lastIndex;
    return previous;
  };
  const endsCommand = (): boolean => token === "|" || token === ")" || token === "}}" || token === "-}}";

  const operand = (depth: number): Expression => {
    if (token === "(") {
      advance();
      const inner = pipeline(depth + 1);
      if ((token as string) !== ")") throw new SiteError("syntax", 'a "(" in this action is never closed');
      advance();
      return inner;
    }
    if (/^`./s.test(token)) return { kind: "value", value: advance().slice(1, -1) };
    if (/^"./.test(token)) return { kind: "value", value: unquote(advance()) };
    if (/^-?\d+$/.test(token) && !/[\w.]/.test(text[offset] ?? "")) return { kind: "value", value: Number(advance()) };
    if (token === "true" || token === "false") return { kind: "value", value: advance() === "true" };
    if (/^\$?\../.test(token)) return { kind: "field", path: advance().split(".").slice(1) };
    if (NAME.test(token)) return { kind: "call", name: advance(), args: [] };
    throw unexpected(token);
  };

  const command = (depth: number, piped: Expression[]): Expression => {
    if (!NAME.test(token) || token === "true" || token === "false") {
      if (piped.length) throw new SiteError("syntax", 'a function\'s name must follow "|"');
      return operand(depth);
    }
    const call = { kind: "call" as const, name: advance(), args: piped };
    while (!endsCommand()) call.args.push(operand(depth));
    return call;
  };

  const pipeline = (depth: number): Expression => {
    let expression: Expression | undefined;
    for (let nesting = depth; !expression || token === "|"; nesting++) {
      if (nesting > LIMITS.actionNesting) throw overLimit("calls are nested too deeply", LIMITS.actionNesting);
      if (expression) advance();
      expression = command(nesting, expression ? [expression] : []);
    }
    return expression;
  };

  const statement = (): Action => {
    const hint = `it has if, else, end and calls; ${LITERAL_HINT}`;
    if (UNSUPPORTED.includes(token)) throw new SiteError("syntax", `ssg has no Go action "${token}"`, { hint });
    if (token === "/" && text[offset] === "*") {
      offset = text.indexOf("*/", offset + 1) + 2;
      if (offset === 1) throw new SiteError("unclosed", "this comment is never closed", { hint: "end it with */}}" });
      advance();
      return { kind: "comment" };
    }
    if (!["if", "else", "end"].includes(token)) return { kind: "print", expression: pipeline(0) };
    const keyword = advance();
    if (keyword === "if") return { kind: "if", expression: pipeline(0) };
    if (keyword === "end" || token !== "if") return { kind: keyword as "else" | "end" };
    advance();
    return { kind: "else if", expression: pipeline(0) };
  };

  advance();
  const action = statement();
  if (token !== "}}" && token !== "-}}") throw unexpected(token);
  return { action, end: offset, trimsBefore, trimsAfter: token === "-}}" };
}

function unexpected(token: string): SiteError {
  if (token === "")
    return new SiteError("unclosed", "this action is never closed", { hint: `end it with }} or, ${LITERAL_HINT}` });
  if (token === '"' || token === "`")
    return new SiteError("syntax", `a string that opens with ${token} is never closed`);
  const hint =
    token === "=" || token === "," ? 'options need the call spelling: {{ code("a.go", symbol="main") }}' : LITERAL_HINT;
  return new SiteError("syntax", `unexpected ${JSON.stringify(token.slice(0, 40))} in this action`, { hint });
}

/** An escape that Go does not know keeps its backslash, so "/use\(/" means what it seems to. */
function unquote(quoted: string): string {
  return quoted.slice(1, -1).replace(ESCAPE, (_, letter?: string, short?: string, long?: string, bytes?: string) => {
    if (letter) return '\x07\b\f\n\r\t\v"\\'['abfnrtv"\\'.indexOf(letter)] as string;
    if (!bytes) return String.fromCodePoint(Number.parseInt(short ?? long ?? "", 16));
    const codes = bytes.slice(1).split("\\");
    return Buffer.from(codes.map((code) => (code[0] === "x" ? Number(`0${code}`) : Number(`0o${code}`)))).toString();
  });
}
