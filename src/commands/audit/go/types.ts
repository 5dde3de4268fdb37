// Which of the project's types a Go sample's expressions have, as far as the sample's own declarations tell.
import type { Node } from "@vscode/tree-sitter-wasm";
import { isType } from "../../../code/packages/go/assemble.js";
import { typeNameIn } from "../../../code/packages/go/types.js";
import { type Answer, type Entry, entryOf } from "../../../code/packages/model.js";
import { childText, fieldsOf, type MaybeNode, partsOf } from "../../../code/symbols/trees.js";
import type { Findings } from "../gone-name/findings.js";
import { type Binding, bindingsIn, holds } from "../scopes.js";
import { treeOf } from "../trees.js";
import { qualifiersOf } from "./qualifiers.js";

/** These have the type of what they hold. */
const WRAPPERS = ["parenthesized_expression", "pointer_type", "generic_type", "literal_element"];

export class GoTypes {
  readonly root: Node;
  private readonly bindings: Binding[];

  constructor(private readonly findings: Findings) {
    this.root = treeOf(findings.sample);
    this.bindings = bindingsIn(this.root, "go").filter(({ declaration }) => declaration.type !== "import_spec");
  }

  /** What `pkg.Name` or `value.Name` leads to. */
  memberAt(node: MaybeNode): Answer | undefined {
    if (node?.type !== "selector_expression" && node?.type !== "qualified_type") return undefined;
    const [operand, name] = partsOf(node);
    const owner = operand && (this.packageAt(operand) ?? this.typeOf(operand));
    return owner && name && this.findings.packages.member(owner, name.text);
  }

  /** The type of a value, or that which a node names. A pointer counts as what it points to. */
  typeOf(node: MaybeNode): Entry | undefined {
    if (!node) return undefined;
    if (WRAPPERS.includes(node.type)) return this.typeOf(node.firstNamedChild);
    switch (node.type) {
      case "identifier":
        return this.typeOfVariable(node);
      // The grammar takes `New[int](size)` for a conversion.
      case "call_expression":
      case "type_conversion_expression":
        return this.resultOf(node, 0);
      case "composite_literal":
      case "type_assertion_expression":
        return this.typeOf(node.childForFieldName("type"));
      case "unary_expression":
        return childText(node, "operator") === "<-" ? undefined : this.typeOf(node.firstNamedChild);
      default: {
        const member = entryOf(this.memberAt(node));
        return member && (isType(member.declaration) ? member : this.named(member, member.declaration.type));
      }
    }
  }

  /** The type as it is written for `{ … }`. An item of a list or a map may leave it out. */
  writtenTypeOf(literal: MaybeNode): MaybeNode {
    let outer = literal?.parent;
    if (outer?.type === "composite_literal") return outer.childForFieldName("type");
    if (outer?.nextSibling?.type === ":") return undefined;
    while (outer && outer.type !== "literal_value") outer = outer.parent;
    const collection = outer && this.writtenTypeOf(outer);
    return collection?.childForFieldName(collection.type === "map_type" ? "value" : "element");
  }

  private packageAt(node: Node): Entry | undefined {
    if (!node.type.endsWith("identifier") || this.bindingOf(node)) return undefined;
    const { sample, page, audit, packages } = this.findings;
    const meaning = qualifiersOf(audit).meaningOf(node.text, sample, page);
    return meaning && entryOf(packages.imported(meaning.importPath, "go"));
  }

  /** A name holds from the end of its declaration, so `a := a.Next()` takes an earlier `a`. */
  private bindingOf(use: Node): Binding | undefined {
    const start = ({ declaration, name }: Binding): number =>
      declaration.type === "type_switch_statement" ? name.endIndex : declaration.endIndex;
    return this.bindings.findLast(
      (one) => one.name.text === use.text && start(one) <= use.startIndex && holds(one.scope, use),
    );
  }

  private typeOfVariable(use: Node): Entry | undefined {
    const { name, declaration } = this.bindingOf(use) ?? {};
    if (!name || !declaration || !/^(?:parameter_declaration|short_var_declaration|var_spec)$/.test(declaration.type))
      return undefined;
    const written = declaration.childForFieldName("type");
    if (written) return this.typeOf(written);
    const names =
      declaration.type === "var_spec" ? fieldsOf(declaration, "name") : partsOf(declaration.firstNamedChild);
    const values = partsOf(declaration.childForFieldName(declaration.type === "var_spec" ? "value" : "right"));
    const index = names.findIndex((one) => one.equals(name));
    if (values.length === names.length || index === 0) return this.typeOf(values[index]);
    return values[0]?.type === "call_expression" ? this.resultOf(values[0], index) : undefined;
  }

  private resultOf(call: Node, index: number): Entry | undefined {
    const callee = entryOf(this.memberAt(calleeIn(call)));
    if (!callee || isType(callee.declaration)) return callee;
    return this.named(callee, callee.declaration.signature?.results?.[index]?.type);
  }

  /** The type that is written in the source of an entry. */
  private named(entry: Entry, written: string | undefined): Entry | undefined {
    const name = typeNameIn(written);
    const type =
      name && !entry.declaration.hasRivals ? entryOf(this.findings.packages.resolve(entry, name)) : undefined;
    return type && isType(type.declaration) ? type : undefined;
  }
}

/** Without its type arguments. */
export function calleeIn({ firstNamedChild: callee }: Node): Node | null {
  return callee?.type === "index_expression" || callee?.type === "generic_type" ? callee.firstNamedChild : callee;
}

/** A type that is made from another named one has that one's fields, and systems may each have a type of their own. */
export function hasKnownMembers({ declaration }: Entry): boolean {
  const { kind, type = "", labels, hasRivals } = declaration;
  return !hasRivals && (kind !== "type" || labels.includes("alias") || !/^[\w.]*[A-Z]/.test(type));
}
