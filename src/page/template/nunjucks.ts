// The parts of Nunjucks that ssg uses. They are internal, which is why its version is pinned. Loading them
// one by one also leaves out its file loaders, since every file must come through the page's reader.
import { lazy } from "../../base/lazy.js";
import type { TemplateFunction } from "../../project/config/types.js";

export interface Node {
  typename: string;
  lineno: number;
  colno: number;
  value: string;
  children: Node[];
  name: Node;
  args: Node;
  target: Node;
  val: Node;
  left: Node;
  right: Node;
  template: Node;
  ignoreMissing?: boolean;
}

export interface Frame {
  topLevel: boolean;
  push(isolateWrites?: boolean): Frame;
}

export declare class Compiler {
  buffer: string | null;
  compile(node: Node, frame?: Frame): void;
  compileLiteral(node: Pick<Node, "value">): void;
  compileSymbol(node: Node, frame: Frame): void;
  compileIs(node: Node, frame: Frame): void;
  getCode(): string;
  _emit(code: string): void;
  _emitLine(code: string): void;
  _emitFuncEnd(noReturn?: boolean): void;
  _closeScopeLevels(): void;
  _compileAggregate(node: Node, frame: Frame, open: string, close: string): void;
  _makeCallback(result: string): string;
  _tmpid(): string;
}

export interface SafeString {
  val: string;
}

interface Runtime {
  Frame: new () => Frame;
  SafeString: new (text: string) => SafeString;
  inOperator(item: unknown, collection: unknown): boolean;
}

type Functions = Record<string, TemplateFunction>;

export const parser = lazy<{ parse(source: string, extensions: [], options: object): Node }>("nunjucks/src/parser.js");
export const transformer = lazy<{ transform(root: Node, asyncFilters: []): Node }>("nunjucks/src/transformer.js");
export const compiler = lazy<{ Compiler: typeof Compiler }>("nunjucks/src/compiler.js");
export const runtime = lazy<Runtime>("nunjucks/src/runtime.js");
export const standardFilters = lazy<Functions>("nunjucks/src/filters.js");
export const standardTests = lazy<Functions>("nunjucks/src/tests.js");
export const standardGlobals = lazy<() => Functions>("nunjucks/src/globals.js");
