// Parses Jinja's expressions. Nunjucks's differ from them, and are compiled to JavaScript.
import { LIMITS } from "../../base/limits.js";
import { ownValue } from "../../base/values.js";
import { Foreign } from "./numbers.js";

export type Expression =
  | { kind: "literal"; value: unknown }
  | { kind: "name"; name: string }
  | { kind: "list"; items: Expression[]; isTuple?: boolean }
  | { kind: "table"; entries: [Expression, Expression][] }
  | { kind: "member"; holder: Expression; key: Expression; hasDot?: boolean }
  | { kind: "slice"; holder: Expression; from: Expression | undefined; to: Expression | undefined }
  | { kind: "not"; operand: Expression }
  | { kind: "operation"; operator: string; left: Expression; right: Expression }
  | { kind: "choice"; condition: Expression; ifTrue: Expression; ifFalse: Expression | undefined }
  | Call;

/** A function has no subject. */
export interface Call {
  kind: "function" | "method" | "filter" | "test";
  name: string;
  subject?: Expression;
  given: Argument[];
}

export interface Argument {
  name: string | undefined;
  value: Expression;
}

const STRING = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const NUMBER = String.raw`(?<!\.)\d+\.\d+|\d{1,300}`;
const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
const TOKEN = new RegExp(String.raw`${STRING}|${NUMBER}|${NAME}|[=!<>]=|//|\*\*|\S`, "gsu");
const IS_NAME = /^[\p{L}_]/u;
const CONSTANTS = { true: true, True: true, false: false, False: false, none: null, None: null };
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", "\\": "\\", '"': '"', "'": "'" };
const KEYWORDS = ["and", "or", "not", "in", "is", "if", "else"];

/** From the loosest to the tightest. */
const OPERATORS = [
  ["or"],
  ["and"],
  ["==", "!=", "<", "<=", ">", ">=", "in", "not"],
  ["+", "-"],
  ["~"],
  ["*", "/", "//", "%"],
  ["**"],
];
const COMPARISONS = 2;

function unescaped(written: string, letter: string): string {
  if (/[abfvxuUN0-7\n]/.test(letter)) throw new Foreign(`ssg does not read ${written} in a text`);
  return ESCAPES[letter] ?? written;
}

export class Parser {
  private readonly tokens: string[];
  private next = 0;
  private depth = 0;

  constructor(source: string) {
    this.tokens = source.match(TOKEN) ?? [];
  }

  take(token: string): boolean {
    const isThere = this.tokens[this.next] === token;
    if (isThere) this.next++;
    return isThere;
  }

  expect(token: string): void {
    if (!this.take(token)) this.fail();
  }

  get isAtEnd(): boolean {
    return this.next >= this.tokens.length;
  }

  /** Gives back what was read, if that was all. */
  finish<Read>(read: Read): Read {
    return this.isAtEnd ? read : this.fail();
  }

  name(): string {
    const token = this.tokens[this.next++] ?? "";
    return IS_NAME.test(token) ? token : this.fail();
  }

  expression(): Expression {
    const ifTrue = this.operation();
    if (!this.take("if")) return ifTrue;
    const condition = this.operation();
    const ifFalse = this.take("else") ? this.nested(() => this.expression()) : undefined;
    return { kind: "choice", condition, ifTrue, ifFalse };
  }

  /** An expression, or several with commas between them. */
  tuple(): Expression {
    const items = [this.expression()];
    while (this.take(",")) items.push(this.expression());
    return items.length > 1 ? { kind: "list", items, isTuple: true } : (items[0] as Expression);
  }

  /** An expression that stops before "if". */
  operation(level = 0): Expression {
    const operators = OPERATORS[level];
    if (!operators) return this.filtered(this.signed());
    if (level === COMPARISONS && this.take("not"))
      return { kind: "not", operand: this.nested(() => this.operation(level)) };
    let left = this.operation(level + 1);
    let compared: Expression | undefined;
    for (let operator = this.takeOne(operators); operator; operator = this.takeOne(operators)) {
      if (operator === "not") this.expect("in");
      const right = this.operation(level + 1);
      const step: Expression = { kind: "operation", operator, left: compared ?? left, right };
      // a < b < c means a < b and b < c.
      left = compared ? { kind: "operation", operator: "and", left, right: step } : step;
      if (level === COMPARISONS) compared = right;
    }
    return left;
  }

  /** One filter, without its bar. */
  filter(subject: Expression): Expression {
    return { kind: "filter", name: this.name(), subject, given: this.argumentsIfAny() };
  }

  filtered(first: Expression): Expression {
    let subject = first;
    for (let sign = this.takeOne(["|", "is"]); sign; sign = this.takeOne(["|", "is"])) {
      subject = sign === "|" ? this.filter(subject) : this.test(subject);
    }
    return subject;
  }

  /** After the opening bracket. */
  arguments(): Argument[] {
    return this.listUpTo(")", () => {
      const name = this.tokens[this.next + 1] === "=" ? this.name() : undefined;
      if (name) this.expect("=");
      return { name, value: this.expression() };
    });
  }

  private argumentsIfAny(): Argument[] {
    return this.take("(") ? this.arguments() : [];
  }

  private test(subject: Expression): Expression {
    const isDenied = this.take("not");
    const name = this.name();
    const following = this.tokens[this.next] ?? "";
    const hasBareArgument = /^["'\w[]/.test(following) && !KEYWORDS.includes(following);
    const given = hasBareArgument ? [{ name: undefined, value: this.signed() }] : this.argumentsIfAny();
    const test: Call = { kind: "test", name, subject, given };
    return isDenied ? { kind: "not", operand: test } : test;
  }

  private signed(): Expression {
    if (!this.take("-")) return this.withMembers(this.primary());
    return { kind: "operation", operator: "*", left: literal(-1n), right: this.nested(() => this.signed()) };
  }

  private withMembers(first: Expression): Expression {
    let holder = first;
    for (let sign = this.takeOne([".", "["]); sign; sign = this.takeOne([".", "["])) {
      holder = sign === "." ? this.afterDot(holder) : this.nested(() => this.subscript(holder));
    }
    return holder;
  }

  private afterDot(holder: Expression): Expression {
    if (/^\d/.test(this.tokens[this.next] ?? "")) return { kind: "member", holder, key: this.primary() };
    const name = this.name();
    if (this.take("(")) return { kind: "method", name, subject: holder, given: this.arguments() };
    return { kind: "member", holder, key: { kind: "literal", value: name }, hasDot: true };
  }

  private subscript(holder: Expression): Expression {
    const from = this.tokens[this.next] === ":" ? undefined : this.expression();
    if (from && this.take("]")) return { kind: "member", holder, key: from };
    this.expect(":");
    const to = this.tokens[this.next] === "]" ? undefined : this.expression();
    this.expect("]");
    return { kind: "slice", holder, from, to };
  }

  private primary(): Expression {
    const token = this.tokens[this.next++] ?? "";
    if (/^["']./s.test(token)) return { kind: "literal", value: token.slice(1, -1).replace(/\\(.)/gs, unescaped) };
    if (/^\d/.test(token)) return { kind: "literal", value: token.includes(".") ? Number(token) : BigInt(token) };
    if (Object.hasOwn(CONSTANTS, token)) return literal(ownValue(CONSTANTS, token));
    if (token === "[") return { kind: "list", items: this.listUpTo("]", () => this.expression()) };
    if (token === "{") return { kind: "table", entries: this.listUpTo("}", () => this.entry()) };
    if (token === "(") {
      const items = this.listUpTo(")", () => this.expression());
      const isTuple = items.length !== 1 || this.tokens[this.next - 2] === ",";
      return isTuple ? { kind: "list", items, isTuple } : (items[0] as Expression);
    }
    if (!IS_NAME.test(token)) this.fail();
    return this.take("(") ? { kind: "function", name: token, given: this.arguments() } : { kind: "name", name: token };
  }

  private entry(): [Expression, Expression] {
    const key = this.expression();
    this.expect(":");
    return [key, this.expression()];
  }

  private listUpTo<Item>(closer: string, read: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.take(closer)) {
      items.push(this.nested(read));
      if (this.tokens[this.next] !== closer) this.expect(",");
    }
    return items;
  }

  private nested<Read>(read: () => Read): Read {
    if (++this.depth > LIMITS.evaluationDepth) throw new Foreign("it is nested too deeply");
    const result = read();
    this.depth--;
    return result;
  }

  private takeOne(tokens: readonly string[]): string | undefined {
    return tokens.find((token) => this.take(token));
  }

  private fail(): never {
    throw new Foreign("it is not Jinja that ssg can read");
  }
}

export function literal(value: unknown): Expression {
  return { kind: "literal", value };
}
