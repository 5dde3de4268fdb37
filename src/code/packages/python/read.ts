// Loads one Python file into declarations. It never looks into a function's body, but for that of __init__.
import type { Node } from "@vscode/tree-sitter-wasm";
import { cachedFor } from "../../../base/lazy.js";
import type { Source } from "../../../base/source.js";
import { childText, descendantsOf, partsOf, withTree } from "../../symbols/trees.js";
import { type Declaration, declared, type Parameter, spanOf } from "../declarations.js";
import type { Doc } from "../doc-lines.js";
import { type Annotation, annotationOf } from "./annotated.js";
import { noteDecorated, noteExports } from "./exports.js";
import { BROKEN, declarationsIn, type PythonModule, type Scope } from "./module.js";
import { type Decorator, decoratorOf, expressionOf, isOverload, saidBy, signatureOf } from "./signatures.js";
import { importsOf, mayHideNames, type Statement, statementsIn, targetsOf } from "./statements.js";
import { docCommentOf, docstringIn, labelsIn } from "./strings.js";

/** Ways in which a module gives itself names as it runs. */
const MAKES_NAMES = [
  /\bglobals\(\)/,
  /\b(?:locals|vars)\(\)(?:\.update|\[)/,
  /\bmodules\[__name__\]|\bmodules\[[^\]\n]{1,200}\] ?=[^=]/,
  /^(?:exec\(|__path__ ?[=.+])/m,
];
const GLOBAL_STATEMENT = /^[ \t]+global ([\w, ]+)$/gm;
const CLASS_VARIABLE = /^(?:\w+\.)?ClassVar(?:\[(.*)\])?$/s;
const TYPE_ALIAS = /^(?:\w+\.)?TypeAlias$/;

export function readPython(source: Source): PythonModule {
  const read = (root: Node): PythonModule => new ModuleReader(source).read(root);
  return cachedFor(source, "Python's declarations", () => withTree("python", source.text, read));
}

/** Where statements stand. Those of `__init__` bind into the scope of its class. */
interface Place {
  scope: Scope;
  level: "module" | "class" | "init";
  /** The functions of which only overloads have come so far. */
  unimplemented: Set<string>;
  parameters?: Parameter[];
}

class ModuleReader {
  private readonly module: PythonModule = { scope: new Map(), hasComputedExports: false };

  constructor(private readonly source: Source) {}

  read(root: Node): PythonModule {
    const { module, source } = this;
    module.span = { source, start: 0, end: source.text.length };
    module.doc = docstringIn(source, partsOf(root)[0]);
    this.block(root, { scope: module.scope, level: "module", unimplemented: new Set() });
    noteDecorated(source, module);
    if (root.hasError && mayHideNames(root, source.text)) module.gap = BROKEN;
    const globals = Array.from(source.text.matchAll(GLOBAL_STATEMENT), ([, names = ""]) => names.split(/[, ]+/)).flat();
    if (root.hasError) module.doubt = BROKEN;
    else if (module.scope.has("__getattr__")) module.doubt = "has a __getattr__";
    else if (MAKES_NAMES.some((way) => way.test(source.text)) || globals.some((name) => !module.scope.has(name)))
      module.doubt = "makes names as it runs";
    return module;
  }

  private block(block: Node | null, place: Place): void {
    for (const statement of statementsIn(block)) {
      const { node } = statement;
      const { type } = node;
      if (type === "expression_statement") this.expression(statement, place);
      else if (place.level === "init") continue;
      else if (type.endsWith("_definition")) this.definition(node, place);
      else if (type === "type_alias_statement") this.typeAlias(statement, place);
      else if (type.includes("import_")) this.imports(node, place);
      else if (type === "for_statement") this.bindLoosely(node.childForFieldName("left"), place);
      else if (type === "with_clause")
        for (const target of descendantsOf(node, "as_pattern_target")) this.bindLoosely(target, place);
    }
  }

  private imports(statement: Node, place: Place): void {
    for (const { bound, binding, node } of importsOf(statement)) {
      if (place.level === "module") place.scope.set(bound, binding);
      else place.scope.set(bound, { ...this.plain("attribute", bound, node), isIncidental: true });
    }
  }

  /** The variable of a loop or a `with`. */
  private bindLoosely(target: Node | null, { scope }: Place): void {
    for (const name of targetsOf(target)) {
      if (!scope.has(name)) scope.set(name, { ...this.plain("variable", name, target as Node), isIncidental: true });
    }
  }

  private plain(kind: Declaration["kind"], name: string, node: Node): Declaration {
    return declared(kind, name, spanOf(this.source, node));
  }

  private definition(whole: Node, place: Place): void {
    const { source } = this;
    const node = whole.childForFieldName("definition") ?? whole;
    const decorators = (node === whole ? [] : partsOf(whole).slice(0, -1)).map((decorator) =>
      decoratorOf(source, decorator, (written) => this.fullName(written)),
    );
    const body = node.childForFieldName("body");
    const declaration: Declaration = {
      ...this.plain("function", childText(node, "name") ?? "", whole),
      doc: docstringIn(source, firstStatement(body)),
      ...saidBy(decorators),
    };
    if (node.type === "class_definition") this.bind(this.asClass(declaration, node), place);
    else this.function(declaration, node, decorators, place);
    if (declaration.name === "__init__" && place.level === "class")
      this.block(body, { ...place, level: "init", parameters: signatureOf(source, node).parameters });
  }

  private asClass(declaration: Declaration, node: Node): Declaration {
    const scope: Scope = new Map();
    this.block(node.childForFieldName("body"), { scope, level: "class", unimplemented: new Set() });
    const written = partsOf(node.childForFieldName("superclasses"));
    const isKeyword = ({ type }: Node): boolean => type === "keyword_argument" || type === "dictionary_splat";
    return {
      ...declaration,
      kind: "class",
      members: declarationsIn(scope),
      typeParameters: childText(node, "type_parameters"),
      bases: written.filter((one) => !isKeyword(one)).map(({ text }) => text),
      keywords: written.filter(isKeyword).map(({ text }) => text),
    };
  }

  private function(declaration: Declaration, node: Node, decorators: Decorator[], place: Place): void {
    const { name, labels, doc } = declaration;
    const signature = signatureOf(this.source, node);
    const before = place.scope.get(name) as Declaration | undefined;
    if (this.source.text.startsWith("async", node.startIndex)) labels.unshift("async");
    const accessor = decorators.map(({ text }) => /^(\w+)\.(setter|deleter)$/.exec(text)).find(Boolean);
    if (accessor?.[1] === name && before?.labels) {
      if (accessor[2] === "setter") before.labels.push("writable");
      before.doc ??= doc;
    } else if (labels.includes("property")) {
      // A dataclass's field stays one where a property guards it.
      const field = before?.type && before.labels.includes("instance-attribute") ? before : undefined;
      if (field) labels.push("instance-attribute");
      const type = signature.returns ?? field?.type;
      this.bind({ ...declaration, kind: "attribute", type, doc: doc ?? signature.returnsDoc ?? field?.doc }, place);
    } else {
      const kind = place.level === "class" ? "method" : "function";
      this.overloaded({ ...declaration, kind, signature }, decorators.some(isOverload), place);
    }
  }

  /** Until the implementation comes, which in a stub is never, the first overload stands for the function. */
  private overloaded(next: Declaration, isAnOverload: boolean, place: Place): void {
    const { name, signature, doc, deprecated } = next;
    const { scope, unimplemented } = place;
    const before = unimplemented.delete(name) ? (scope.get(name) as Declaration) : undefined;
    const own = isAnOverload && signature ? [{ ...signature, doc, deprecated }] : [];
    const overloads = [...(before?.overloads ?? []), ...own];
    const ofOverloads = overloads.find((one) => one.doc && one.deprecated === undefined)?.doc;
    if (before) scope.delete(name);
    if (isAnOverload) unimplemented.add(name);
    const whole = isAnOverload ? { ...(before ?? next), doc: undefined, deprecated: undefined } : next;
    this.bind({ ...whole, doc: whole.doc ?? ofOverloads, overloads }, place);
  }

  private bind(declaration: Declaration, { scope }: Place): void {
    const labelled = withPrivacy(declaration);
    scope.set(declaration.name, scope.has(declaration.name) ? { ...labelled, hasRivals: true } : labelled);
  }

  private typeAlias(statement: Statement, place: Place): void {
    const { node } = statement;
    const [, name = "", typeParameters] = /^([^[\s]+)\s*(\[.*)?/s.exec(childText(node, "left") ?? "") ?? [];
    const doc = this.docOf(statement);
    const type = expressionOf(this.source, node, "right");
    this.bind({ ...this.plain("type", name, node), doc, type, typeParameters }, place);
  }

  private expression(statement: Statement, place: Place): void {
    let node = statement.node.firstNamedChild;
    if (node && place.level === "module" && this.source.text.startsWith("__all__", node.startIndex))
      noteExports(this.source, node, this.module);
    if (node?.type !== "assignment") return;
    const annotation = annotationOf(this.source, node, "type");
    const targets = [node.childForFieldName("left")];
    for (let right = node.childForFieldName("right"); right?.type === "assignment"; ) {
      targets.push(right.childForFieldName("left"));
      node = right;
      right = node.childForFieldName("right");
    }
    const value = expressionOf(this.source, node, "right");
    for (const target of targets) {
      const names = targetsOf(target).map((name) => (place.level === "init" ? name.split(/^self\./)[1] : name));
      for (const name of names) {
        if (name && !name.includes("."))
          this.assign(name, { ...annotation, value: names.length > 1 ? undefined : value }, statement, place);
      }
    }
  }

  private assign(name: string, given: Annotation & Pick<Declaration, "value">, at: Statement, place: Place): void {
    // All that `self.size = size` tells a reader is the parameter's type.
    const parameter = place.parameters?.find((one) => one.name === given.value);
    const { type = parameter?.type, value, deprecated } = parameter ? { ...given, value: undefined } : given;
    const { scope, level } = place;
    const bound = scope.get(name);
    const before = bound?.kind === "import" ? undefined : bound;
    if (bound && (at.isFallback || (level === "init" && before?.decorators))) {
      if (before) before.hasRivals = true;
      return;
    }
    const classVariable = level === "class" ? CLASS_VARIABLE.exec(type ?? "") : null;
    const labels = new Set(before?.labels);
    if (level !== "module" && !classVariable) labels.add("instance-attribute");
    const isConstant = /^[^a-z]*[A-Z][^a-z]*$/.test(name) && !TYPE_ALIAS.test(type ?? "");
    const declaration = {
      ...this.plain(level !== "module" ? "attribute" : isConstant ? "constant" : "variable", name, at.node),
      doc: this.docOf(at) ?? given.doc ?? before?.doc,
      deprecated,
      labels: [...labels],
      type: classVariable ? classVariable[1] : (given.type ?? before?.type ?? type),
      value,
    };
    scope.set(name, withPrivacy(declaration));
  }

  private docOf({ node, next }: Statement): Doc | undefined {
    return docstringIn(this.source, next) ?? docCommentOf(this.source, node);
  }

  /** "cache" is "functools.cache" after `from functools import cache`. */
  private fullName(written: string): string {
    const [first = "", ...rest] = written.split(".");
    const binding = this.module.scope.get(first);
    if (binding?.kind !== "import") return written;
    return [binding.module, binding.name ?? [], rest].flat().join(".");
  }
}

function withPrivacy(declaration: Declaration): Declaration {
  return { ...declaration, labels: [...declaration.labels, ...labelsIn(declaration.doc)] };
}

function firstStatement(block: Node | null): Node | undefined {
  let node = block?.firstNamedChild;
  while (node?.type === "comment") node = node.nextNamedSibling;
  return node ?? undefined;
}
