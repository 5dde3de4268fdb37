// Runs whole templates: a page's text, or a layout with all that it extends, imports and includes.
import { messageOf, SiteError } from "../../base/diagnostics.js";
import type { MappedText } from "../../base/mapped-text.js";
import type { Position } from "../../base/source.js";
import { FatalPageError, type Reader } from "../reader/reader.js";
import type { Run } from "../reader/run.js";
import { compileTemplate, type Part, type Template } from "./compile.js";
import { Evaluator, isInterruption } from "./evaluator.js";
import type { Action, Expression } from "./go-parser.js";
import { findTemplate } from "./lookup.js";
import { type Frame, runtime } from "./nunjucks.js";
import { mapOutput } from "./output-positions.js";
import { isSafe } from "./printing.js";
import { type Segment, scan } from "./scanner.js";
import { Scope } from "./scope.js";
import { simpleExpression } from "./tags.js";

type Callback<T> = (failure: null, value: T) => void;

/** A template as compiled code expects to be handed one, to extend or to import. */
interface Handle {
  blocks: Template["blocks"];
  rootRenderFunc: Part;
  getExported(...args: [Callback<object>] | [Record<string, unknown>, Frame, Callback<object>]): void;
}

export interface Evaluated {
  output: MappedText;
  /** Whether the text extended a layout. */
  extends: boolean;
}

/** It marks the gap, so that code around it is not taken for whole. */
const ELISION: Action = { kind: "print", expression: { kind: "value", value: "…" } };

export function evaluateText(run: Run, mapped: MappedText, syntax: "go" | "nunjucks"): Evaluated {
  const hasActions = mapped.text.includes("{") && (syntax === "go" ? /\{\{/ : /\{[{%#]/).test(mapped.text);
  if (!hasActions) return { output: mapped, extends: false };
  const scanned = scan(mapped, syntax, run.markdown);
  const simplified = scanned.segments.map((segment) => simplify(segment, mapped));
  const { isUntrusted } = run.reader.context.config;
  const simple = isUntrusted ? withOnlyLiteralCalls(simplified, mapped, run.reader) : simplified;
  // Compiling would cost more than all the rest of a page that has only simple actions.
  const template = simple.some(({ kind }) => kind === "tag") ? compileTemplate(scanned, mapped) : undefined;
  for (const mistake of (template ?? scanned).mistakes) run.reader.report(mistake);
  for (const { at, code, message, hint } of scanned.doubts) {
    run.reader.at = at;
    run.reader.warn(code, message, hint);
  }
  const engine = new Engine(run);
  const text = guarded(() => (template ? engine.render(template) : engine.performAll(simple)));
  return { output: mapOutput(text, engine.trail, mapped), extends: template?.extends ?? false };
}

export function evaluateTemplate(run: Run, name: string): string {
  const template = findTemplate(run.reader, name) as Template;
  return guarded(() => new Engine(run).render(template));
}

function simplify(segment: Segment, mapped: MappedText): Segment {
  if (segment.kind !== "tag" || !segment.text.startsWith("{{")) return segment;
  const expression = simpleExpression(segment.text.slice(2, -2));
  if (!expression) return segment;
  const { offset, indent } = segment;
  return { kind: "action", action: { kind: "print", expression }, at: mapped.positionAt(offset), indent };
}

/** Whatever an author's template throws is a mistake in the site. */
function guarded(work: () => string): string {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof SiteError || isInterruption(thrown)) throw thrown;
    const cause = /call stack/.test(messageOf(thrown)) ? "it calls itself without end" : messageOf(thrown);
    throw new SiteError("template", `the template cannot go on: ${cause}`);
  }
}

class Engine extends Evaluator {
  render(template: Template, variables: Record<string, unknown> = {}, outer?: Frame): string {
    return this.start(template, new Scope(template, variables, this.global), outer?.push(true));
  }

  /** Runs Go's branches without Nunjucks, whose compiler would overflow the stack on deep ones. */
  performAll(segments: readonly Segment[]): string {
    // For each open `if`: whether its branch is running, is still to come, or is past.
    const branches: ("running" | "waiting" | "done")[] = [];
    let text = "";
    for (const segment of segments) {
      const state = branches.at(-1) ?? "running";
      if (segment.kind !== "action" || segment.action.kind === "print") {
        if (state === "running" || segment.kind === "fence") text += this.perform(segment);
        continue;
      }
      const { kind } = segment.action;
      if (kind !== "if") branches.pop();
      if (kind === "end") continue;
      // An {{if}} may run inside a running branch, and an {{else}} after branches that have all failed.
      const mayRun = kind === "if" ? state === "running" : state === "waiting";
      if (mayRun) branches.push(this.holds(segment) ? "running" : "waiting");
      else branches.push("done");
    }
    return text;
  }

  include(at: Position, name: unknown, mayBeMissing: boolean, scope: Scope, frame: Frame): string {
    const text = this.attempt(at, "the include", () => {
      const template = this.find(at, name, mayBeMissing);
      const output = template ? this.within(at, () => this.render(template, scope.getVariables(), frame)) : "";
      // Deeper includes are part of this one's output, and must not count twice.
      if (this.run.reader.includers.length <= 2) this.run.reader.spend(output.length);
      return output;
    });
    return String(text);
  }

  /** For {% extends %} and {% import %}: `rest` is what follows the tag. */
  enter(at: Position, name: unknown, rest: Callback<Handle>): void {
    const template = this.find(at, name, false) as Template;
    rest(null, {
      blocks: template.blocks,
      rootRenderFunc: (...args) => this.within(at, () => template.root(...args)),
      getExported: (...args) => {
        const [variables, frame, done] = args.length === 3 ? args : [{}, undefined, args[0]];
        const scope = new Scope(template, variables, this.global);
        this.within(at, () => this.start(template, scope, frame?.push()));
        this.moveTo(at);
        done(null, scope.getExported());
      },
    });
  }

  private find(at: Position, name: unknown, mayBeMissing: boolean): Template | undefined {
    this.moveTo(at);
    if (typeof name !== "string" && !isSafe(name))
      throw new SiteError("template", `a template's name must be text, not ${name}`);
    return findTemplate(this.run.reader, String(name), at.source.path, mayBeMissing);
  }

  private within<T>(at: Position, work: () => T): T {
    const { reader } = this.run;
    try {
      reader.spend(0, reader.includers.push(at));
      return work();
    } catch (thrown) {
      const chain = reader.includers.map(({ source }) => source.name);
      const again = chain.findIndex((name, index) => chain.indexOf(name) < index);
      if (!(thrown instanceof FatalPageError) || thrown.hint || again < 0) throw thrown;
      const hint = `they form a cycle: ${chain.slice(0, again + 1).join(" -> ")}`;
      throw new FatalPageError(thrown.code, thrown.message, { hint });
    } finally {
      reader.includers.pop();
    }
  }

  private start(template: Template, scope: Scope, frame: Frame = new (runtime().Frame)()): string {
    let output = "";
    frame.topLevel = true;
    template.root(this, scope, frame, runtime(), (failure, text) => {
      if (failure) throw failure;
      output = text;
    });
    return output;
  }
}

/**
 * What is left of a template that may run no code, since any expression of Nunjucks can reach all of Node: the text of
 * every branch, and the calls whose arguments are literal. Each other tag is reported.
 */
function withOnlyLiteralCalls(segments: readonly Segment[], mapped: MappedText, reader: Reader): Segment[] {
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
