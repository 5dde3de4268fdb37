// Evaluates Go actions, and the expressions of compiled Nunjucks. A mistake is reported and evaluation goes on.
import { messageOf, SiteError } from "../../base/diagnostics.js";
import type { Position } from "../../base/source.js";
import { didYouMean, suggest } from "../../base/text.js";
import { isRecord } from "../../base/values.js";
import { GrammarNeeded } from "../../code/symbols/grammars.js";
import type { TemplateFunction } from "../../project/config/types.js";
import { FatalPageError } from "../reader/reader.js";
import type { Run } from "../reader/run.js";
import { filterNamed, filterNames, toleratesUndefined } from "./filters.js";
import { functionNamed, functionNames, NeedsMainThread } from "./functions.js";
import type { Expression } from "./go-parser.js";
import { runtime, standardTests } from "./nunjucks.js";
import { escapeAfter, escapeValue, isSafe, safe, toRegExp, toText } from "./printing.js";
import type { Segment, TextSegment } from "./scanner.js";
import { variableNamed, variableNames } from "./variables.js";

const SHOW_AS_TEXT = 'to show the braces as text, put them in backticks, or set "template: false" for the page';
const LONGEST_WORD = 2000;

export class Evaluator {
  /** Nunjucks's own filters reach its options and tests through `this.env`. */
  readonly opts = { autoescape: true, throwOnUndefined: false };
  /** The plain text given so far, from which the Markdown stage learns its positions. */
  readonly trail: TextSegment[] = [];
  /** What a failed call gives. Whatever is made of it fails too, without another message. */
  private readonly failure = safe("");
  private isInFence = false;
  /** The end of the Markdown given so far, from its last white space on. */
  private word = "";
  private missing: { name: string; key: string; among: object | undefined } | undefined;

  constructor(readonly run: Run) {}

  moveTo(at: Position): void {
    this.run.reader.at = at;
  }

  readonly global = (name: string): unknown => {
    const value = variableNamed(this.run, name) ?? functionNamed(this.run, name);
    if (value === undefined) this.missing = { name, key: name, among: undefined };
    return value;
  };

  member(target: unknown, key: string, name: string): unknown {
    if (target === undefined || target === this.failure) return target;
    const object = toRegExp(target) as Record<string, unknown> | null;
    const value = object?.[key];
    if (value === undefined) this.missing = { name, key, among: Object(object) };
    return typeof value === "function" ? (...args: unknown[]) => value.apply(object, args.map(toRegExp)) : value;
  }

  /** `+`, or with `glue` `~`. An undefined part makes the whole undefined, and so an error if it is printed. */
  add(left: unknown, right: unknown, glue?: string): unknown {
    if (left === undefined || right === undefined) return undefined;
    return glue === undefined ? (left as string) + (right as string) : (left as string) + glue + (right as string);
  }

  contains(item: unknown, collection: unknown): boolean {
    if (collection === undefined || collection === null) return false;
    return runtime().inOperator(item, isSafe(collection) ? collection.val : collection);
  }

  getTest(name: string): TemplateFunction {
    const tests = standardTests();
    if (Object.hasOwn(tests, name)) return tests[name] as TemplateFunction;
    throw new SiteError("template", `unknown test "${name}"`, { hint: suggest(name, Object.keys(tests), "tests") });
  }

  call(at: Position, callee: unknown, name: string, args: unknown[]): unknown {
    if (callee === this.failure || args.includes(this.failure)) return this.failure;
    return this.attempt(at, name, () => {
      if (typeof callee === "function") return callee(...args) ?? null;
      if (callee !== undefined) throw new SiteError("template", `"${name}" is not a function`);
      if (name.includes(".")) throw this.undefinedName();
      const known = suggest(name, functionNames(this.run), "functions");
      const hint = this.isInProse ? `${known}\n${SHOW_AS_TEXT}` : known;
      throw new SiteError("template", `unknown function "${name}"`, { hint });
    });
  }

  filter(at: Position, name: string, args: unknown[]): unknown {
    if (args.includes(this.failure)) return this.failure;
    return this.attempt(at, name, () => {
      const filter = filterNamed(this.run, name);
      if (!filter)
        throw new SiteError("template", `unknown filter "${name}"`, { hint: didYouMean(name, filterNames(this.run)) });
      return args[0] === undefined && !toleratesUndefined(this.run, name)
        ? undefined
        : filter.apply({ env: this }, args.map(toRegExp));
    });
  }

  print(at: Position, value: unknown): string {
    const { markdown, isLenient, slots } = this.run;
    const isMarkdown = markdown !== undefined;
    if (typeof value === "string" && !this.isInFence)
      return isMarkdown ? this.given(escapeAfter(this.word, value)) : escapeValue(value, false);
    if (typeof value === "function") return this.print(at, this.call(at, value, "this function", []));
    const printed = this.attempt(at, "printing", () => {
      if (value === undefined && !isLenient) throw this.undefinedName();
      const text = toText(value ?? null);
      if (this.isInFence && slots) return slots.add({ text: slots.asText(text) });
      return isSafe(value) ? text : escapeValue(text, isMarkdown);
    });
    return isMarkdown ? this.given(String(printed)) : String(printed);
  }

  /** Keeps the lines that a tag gives inside the list item, quote or callout that holds it. */
  indented(text: string, indent: string | undefined): string {
    return indent ? text.replace(/\n(?!$)/g, `\n${indent}`) : text;
  }

  copy(segment: TextSegment): string {
    if (!this.run.markdown) return segment.text;
    this.trail.push(segment);
    return this.given(segment.text);
  }

  private given(markdown: string): string {
    const start = Math.max(markdown.lastIndexOf(" "), markdown.lastIndexOf("\n")) + 1;
    this.word = ((start ? "" : this.word) + markdown.slice(start)).slice(0, LONGEST_WORD);
    return markdown;
  }

  /** The output of a segment that is neither a tag nor a branch. */
  perform(segment: Segment): string {
    if (segment.kind === "fence") this.isInFence = segment.opens;
    if (segment.kind === "text") return this.copy(segment);
    if (segment.kind !== "action" || segment.action.kind !== "print") return "";
    return this.indented(this.print(segment.at, this.evaluate(segment.action.expression, segment.at)), segment.indent);
  }

  /** Whether a Go condition holds. As in Go, what is empty does not. */
  holds({ action, at }: Segment & { kind: "action" }): boolean {
    const value = "expression" in action ? this.evaluate(action.expression, at) : true;
    if (isSafe(value)) return value.val !== "";
    return typeof value === "object" && value !== null ? Object.keys(value).length > 0 : Boolean(value);
  }

  private evaluate(expression: Expression, at: Position): unknown {
    if (expression.kind === "value") return expression.value;
    if (expression.kind === "field") return this.field(expression.path);
    const { name, options } = expression;
    const args = expression.args.map((argument) => this.evaluate(argument, at));
    if (options && Object.keys(options).length) args.push({ ...options, __keywords: true });
    const callee = functionNamed(this.run, name, !options);
    if (!callee && !options && args.length && filterNamed(this.run, name)) return this.filter(at, name, args);
    return args.includes(undefined) && callee ? undefined : this.call(at, callee, name, args);
  }

  /** Go's pages write `.Title` for `title`, so letter case is free. */
  private field(path: readonly string[]): unknown {
    let value = variableNamed(this.run, "page");
    for (const written of path) {
      const keys = isRecord(value) ? Object.keys(value) : [];
      const key =
        keys.find((one) => one === written) ?? keys.find((one) => one.toLowerCase() === written.toLowerCase());
      const isInherited = key === undefined && isRecord(value) && written in value;
      value = this.member(isInherited ? {} : value, key ?? written, `.${path.join(".")}`);
    }
    return value;
  }

  private undefinedName(): SiteError {
    const { name = "this value", key = "", among } = this.missing ?? {};
    const known = among ? Object.keys(among) : [...variableNames(this.run), ...functionNames(this.run)];
    const near = didYouMean(String(key), known);
    const isGoField = name.startsWith(".");
    const remedy = isGoField
      ? `set it in the page's metadata, or test it with {{if ${name}}}`
      : `to allow that, write {{ ${name} | default("") }}`;
    // A name that starts at nothing we know is probably another language's, and a default would delete the text.
    const mayBeText = this.isInProse && (!among || isGoField);
    const hints = mayBeText ? [SHOW_AS_TEXT, near ?? (isGoField ? remedy : "")] : [near ?? remedy];
    return new SiteError("undefined", `"${name}" is not defined`, { hint: hints.filter(Boolean).join("\n") });
  }

  private get isInProse(): boolean {
    return this.run.markdown !== undefined && !this.isInFence && !this.run.reader.includers.length;
  }

  protected attempt(at: Position, name: string, work: () => unknown): unknown {
    this.moveTo(at);
    try {
      return work();
    } catch (thrown) {
      if (endsThePage(thrown)) throw thrown;
      this.moveTo(at);
      const failure = new SiteError("template", `${name} failed: ${messageOf(thrown)}`);
      this.run.reader.report(thrown instanceof SiteError ? thrown : failure);
      return this.failure;
    }
  }
}

export function isInterruption(thrown: unknown): boolean {
  return thrown instanceof GrammarNeeded || thrown instanceof NeedsMainThread;
}

function endsThePage(thrown: unknown): boolean {
  const isExhaustion = thrown instanceof RangeError && /call stack|string length/.test(thrown.message);
  return isInterruption(thrown) || isExhaustion || thrown instanceof FatalPageError;
}
