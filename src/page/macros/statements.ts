// What each of Jinja's statements does. One that cannot be carried out throws before it has written anything.
import { once } from "../../base/lazy.js";
import type { Group } from "../../base/values.js";
import { evaluate } from "./evaluate.js";
import { literal, Parser } from "./expression.js";
import { Foreign, Missing } from "./numbers.js";
import type { Scope } from "./scope.js";
import type { Clause, Node } from "./tags.js";
import { asKind, isTrue, itemsOf, shown } from "./values.js";

/** What a statement may ask of the template that it is in. */
export interface Host {
  scope: Scope;
  render(nodes: readonly Node[], scope: Scope): void;
  /** Renders nodes into a text, and not into the page. */
  capture(nodes: readonly Node[], scope: Scope): string;
  print(text: string): void;
  include(names: string[], isOptional: boolean): void;
  /** What a file defines. Its text is dropped. */
  load(name: string): Scope;
}

/** A statement with no end has one clause, whose body is empty. */
type Statement = (clauses: Group<Clause>, host: Host) => void;

export const STATEMENTS: Record<string, Statement> = {
  if: choose,
  for: loop,
  set: assign,
  with: within,
  filter: filterBody,
  macro: defineMacro,
  include,
  import: importAll,
  from: importSome,
};

export function valueOfSource(source: string, scope: Scope): unknown {
  const parser = new Parser(source);
  return evaluate(parser.finish(parser.expression()), scope);
}

/** The names that a `set` or a `for` gives values to. */
function targetsOf(parser: Parser): string[] {
  const isBracketed = parser.take("(");
  const names = [parser.name()];
  while (parser.take(",")) names.push(parser.name());
  if (isBracketed) parser.expect(")");
  return names;
}

function bind(scope: Scope, names: string[], value: unknown): Scope {
  const values = names.length > 1 ? itemsOf(value) : [value];
  if (values.length !== names.length) throw new Foreign(`it has ${names.length} names for another number of values`);
  for (const [index, name] of names.entries()) scope.set(name, values[index]);
  return scope;
}

function choose(clauses: Clause[], { scope, render }: Host): void {
  const chosen = clauses.find(({ tag }) => tag.name === "else" || isTrue(valueOfSource(tag.source, scope)));
  if (chosen) render(chosen.body, scope);
}

function loop([{ tag, body }, otherwise]: Group<Clause>, { scope, render }: Host): void {
  const parser = new Parser(tag.source);
  const names = targetsOf(parser);
  parser.expect("in");
  const list = parser.operation();
  const condition = parser.finish(parser.take("if") ? parser.expression() : undefined);
  const items = itemsOf(evaluate(list, scope));
  scope.spend(items.length);
  const turns = items
    .map((item) => ({ item, inner: bind(scope.inner(), names, item) }))
    .filter(({ inner }) => !condition || isTrue(evaluate(condition, inner)));
  const kept = turns.map(({ item }) => item);
  for (const [index, { inner }] of turns.entries()) {
    const loop = once(() => loopAt(index, kept));
    inner.set("loop", loop);
    render(body, inner);
  }
  if (!turns.length && otherwise) render(otherwise.body, scope.inner());
}

/** What `loop` holds in one turn. */
function loopAt(index0: number, items: readonly unknown[]): Map<string, unknown> {
  const { length } = items;
  const revindex = length - index0;
  const counts = { index: index0 + 1, index0, revindex, revindex0: revindex - 1, length };
  const itemAt = (index: number): unknown => (index in items ? items[index] : new Missing("that item"));
  const [previtem, nextitem] = [itemAt(index0 - 1), itemAt(index0 + 1)];
  const loop = new Map(Object.entries({ first: index0 === 0, last: revindex === 1, previtem, nextitem }));
  for (const [name, count] of Object.entries(counts)) loop.set(name, BigInt(count));
  return asKind("object", loop);
}

function assign([{ tag, body }]: Group<Clause>, { scope, capture }: Host): void {
  const parser = new Parser(tag.source);
  const names = targetsOf(parser);
  const value = parser.take("=") ? parser.tuple() : parser.filtered(literal(capture(body, scope.inner())));
  bind(scope, names, evaluate(parser.finish(value), scope));
}

function within([{ tag, body }]: Group<Clause>, { scope, render }: Host): void {
  const inner = scope.inner();
  for (const { name = "", value } of new Parser(`${tag.source})`).arguments()) inner.set(name, evaluate(value, scope));
  render(body, inner);
}

function filterBody([{ tag, body }]: Group<Clause>, { scope, capture, print }: Host): void {
  const parser = new Parser(tag.source);
  const filtered = parser.filtered(parser.filter(literal(capture(body, scope.inner()))));
  print(shown(evaluate(parser.finish(filtered), scope), scope.spend));
}

function defineMacro([{ tag, body }]: Group<Clause>, { scope, capture }: Host): void {
  const parser = new Parser(tag.source);
  const macro = parser.name();
  parser.expect("(");
  const parameters = parser.finish(parser.arguments()).map(({ name, value }) => {
    if (name) return { name, otherwise: value };
    if (value.kind === "name") return { name: value.name, otherwise: literal(new Missing(value.name)) };
    throw new Foreign("its parameters are not names");
  });
  scope.define(macro, (given) => {
    const inner = scope.inner();
    for (const [index, { name, otherwise }] of parameters.entries()) {
      inner.set(name, given.at(index, name, evaluate(otherwise, inner)));
    }
    return capture(body, inner);
  });
}

function include([{ tag }]: Group<Clause>, host: Host): void {
  const parser = new Parser(tag.source);
  const named = parser.expression();
  const isOptional = parser.take("ignore") && parser.take("missing");
  if (parser.take("with")) parser.expect("context");
  const names = [evaluate(parser.finish(named), host.scope)].flat().map((name) => shown(name, host.scope.spend));
  host.include(names, isOptional);
}

function importAll([{ tag }]: Group<Clause>, { scope, load }: Host): void {
  const parser = new Parser(tag.source);
  const file = shown(evaluate(parser.expression(), scope), scope.spend);
  parser.expect("as");
  const name = parser.name();
  // Here a file always sees the page's names.
  if (parser.take("with") || parser.take("without")) parser.expect("context");
  scope.importAll(load(parser.finish(file)), name);
}

function importSome([{ tag }]: Group<Clause>, { scope, load }: Host): void {
  const parser = new Parser(tag.source);
  const loaded = load(shown(evaluate(parser.expression(), scope), scope.spend));
  parser.expect("import");
  do {
    const inner = parser.name();
    const name = parser.take("as") ? parser.name() : inner;
    const macro = loaded.macroNamed(inner);
    if (macro) scope.define(name, macro);
    else scope.set(name, loaded.lookUp(inner));
  } while (parser.take(","));
}
