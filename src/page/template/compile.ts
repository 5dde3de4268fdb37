// Compiles a template with Nunjucks's own compiler, changed so that every output, call and include goes through
// our Evaluator with its true position. Nunjucks alone stops at the first error and often names the wrong line.
import type { SiteError } from "../../base/diagnostics.js";
import { once } from "../../base/lazy.js";
import type { MappedText } from "../../base/mapped-text.js";
import { type Compiler, compiler, type Frame, type Node } from "./nunjucks.js";
import type { Scan, Segment } from "./scanner.js";
import { CONSTANT, Translation } from "./translate.js";

export type Part = (
  env: object,
  context: object,
  frame: Frame,
  runtime: object,
  done: (failure: unknown, text: string) => void,
) => void;

export interface Template {
  root: Part;
  blocks: Record<string, Part>;
  mistakes: SiteError[];
  /** Whether it has an {% extends %}, and so brings its own layout. */
  extends: boolean;
}

const MOST_RETRIES = 20;
const NOTHING: Part = (_env, _context, _frame, _runtime, done) => done(null, "");

export function compileTemplate({ segments, mistakes: found }: Scan, mapped: MappedText): Template {
  const mistakes = [...found];
  const extendsAnother = segments.some((segment) => segment.kind === "tag" && /^\{%\s*extends\b/.test(segment.text));
  for (let kept: readonly Segment[] = segments; ; ) {
    const translation = new Translation(kept, mapped);
    try {
      const instance = new (tracingCompiler())(translation);
      instance.compile(translation.parse());
      const { root, ...parts } = new Function("K", instance.getCode())(translation.constants) as Record<string, Part>;
      const blocks = Object.fromEntries(Object.entries(parts).map(([name, part]) => [name.slice(2), part]));
      return { root: root ?? NOTHING, blocks, mistakes, extends: extendsAnother };
    } catch (thrown) {
      const { mistake, tag } = translation.explain(thrown);
      // A tag that the scanner gave up on leaves others without a partner; that is no second mistake.
      const isOutput = tag?.kind === "tag" && tag.text.startsWith("{{");
      if (isOutput || !found.length) mistakes.push(mistake);
      if (!isOutput || mistakes.length > MOST_RETRIES) return { root: NOTHING, blocks: {}, mistakes, extends: false };
      kept = kept.filter((segment) => segment !== tag);
    }
  }
}

/** An expression as its author would name it. */
function describe(node: Node): string {
  if (node.typename === "Symbol" || node.typename === "Literal") return String(node.value);
  if (node.typename === "FunCall") return `${describe(node.name)}()`;
  if (node.typename !== "LookupVal") return "(…)";
  return describe(node.target) + (node.val.typename === "Literal" ? `.${node.val.value}` : `[${describe(node.val)}]`);
}

function leftmost(node: Node): Node {
  return node.typename === "LookupVal" ? leftmost(node.target) : node;
}

const tracingCompiler = once((): (new (translation: Translation) => Compiler) => {
  return class extends compiler().Compiler {
    constructor(private readonly translation: Translation) {
      super();
    }

    /** Emits a call of an Evaluator method. Strings are code, and nodes are compiled. */
    private emitCall(method: string, frame: Frame, ...args: (string | Node)[]): void {
      this._emit(`env.${method}(`);
      for (const [index, argument] of args.entries()) {
        if (index) this._emit(", ");
        if (typeof argument === "string") this._emit(argument);
        else if (argument.typename === "NodeList") this._compileAggregate(argument, frame, "[", "]");
        else this.compile(argument, frame);
      }
      this._emit(")");
    }

    /** Emits a statement that adds the text that an Evaluator method gives for `node` to the output. */
    private emitOutput(method: string, frame: Frame, node: Node, ...args: (string | Node)[]): void {
      const indent = this.translation.indentOf(node);
      this._emit(`${this.buffer} += ${indent ? "env.indented(" : ""}`);
      this.emitCall(method, frame, this.place(node), ...args);
      this._emitLine(indent ? `, ${JSON.stringify(indent)});` : ";");
    }

    private place(node: Node): string {
      return `K[${this.translation.constants.push(this.translation.positionOf(node)) - 1}]`;
    }

    override _emitFuncEnd(noReturn?: boolean): void {
      if (!noReturn) this._emitLine(`cb(null, ${this.buffer});`);
      this._closeScopeLevels();
      this._emitLine("} finally {} }");
      this.buffer = null;
    }

    override compileLiteral(node: Pick<Node, "value">): void {
      const { translation } = this;
      if (typeof node.value !== "string" || !node.value.startsWith(CONSTANT)) super.compileLiteral(node);
      else this._emit(JSON.stringify(translation.constants[translation.constantNamed(node.value)] ?? node.value));
    }

    override compileSymbol(node: Node, frame: Frame): void {
      if (node.value.startsWith(CONSTANT)) this._emit(`K[${this.translation.constantNamed(node.value)}]`);
      else super.compileSymbol(node, frame);
    }

    override compileIs(node: Node, frame: Frame): void {
      this._emit(`(env.moveTo(${this.place(node)}), `);
      super.compileIs(node, frame);
      this._emit(")");
    }

    compileOutput(node: Node, frame: Frame): void {
      for (const child of node.children) {
        if (child.typename !== "TemplateData") {
          this.emitOutput("print", frame, node, child);
          continue;
        }
        for (const name of child.value.split(CONSTANT).slice(1)) {
          const index = this.translation.constantNamed(CONSTANT + name);
          const isText = (this.translation.constants[index] as Segment).kind === "text";
          this._emitLine(`${this.buffer} += env.${isText ? "copy" : "perform"}(K[${index}]);`);
        }
      }
    }

    compileLookupVal(node: Node, frame: Frame): void {
      this.emitCall("member", frame, node.target, node.val, JSON.stringify(describe(node)));
    }

    compileFunCall({ name, args }: Node, frame: Frame): void {
      if (name.value === CONSTANT) this.emitCall("holds", frame, args.children[0] as Node);
      else this.emitCall("call", frame, this.place(leftmost(name)), name, JSON.stringify(describe(name)), args);
    }

    compileFilter(node: Node, frame: Frame): void {
      this.emitCall("filter", frame, this.place(node), JSON.stringify(node.name.value), node.args);
    }

    compileConcat(node: Node, frame: Frame): void {
      this.emitCall("add", frame, node.left, node.right, '""');
    }

    compileAdd(node: Node, frame: Frame): void {
      this.emitCall("add", frame, node.left, node.right);
    }

    compileIn(node: Node, frame: Frame): void {
      this.emitCall("contains", frame, node.left, node.right);
    }

    compileInclude(node: Node, frame: Frame): void {
      const mayBeMissing = String(Boolean(node.ignoreMissing));
      this.emitOutput("include", frame, node, node.template, mayBeMissing, "context", "frame");
    }

    /** Opens a callback that the rest of the template is compiled into. */
    _compileGetTemplate(node: Node, frame: Frame): string {
      const id = this._tmpid();
      this._emit(`env.enter(${this.place(node)}, `);
      this.compile(node.template, frame);
      this._emitLine(`, ${this._makeCallback(id)}`);
      return id;
    }
  };
});
