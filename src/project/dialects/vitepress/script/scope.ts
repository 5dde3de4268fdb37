// The names that a part of a config can see, and what the parts of its reader ask of one another.
import type { Expression, Node, Statement, Pattern as Target } from "acorn";
import type { Source } from "../../../../base/source.js";
import { Call, type Value } from "./values.js";

/** How a statement ends, unless it just goes on to the next. */
export type Ending = { kind: "return"; value: Value } | { kind: "break" } | { kind: "continue" };

export interface Machine {
  evaluate(node: Expression, scope: Scope): Value;
  execute(nodes: readonly Statement[], scope: Scope): Ending | undefined;
  /** Gives a value to a name, a member, or each of those in a destructuring pattern. */
  bind(target: Target, value: Value, scope: Scope, isNew: boolean): void;
  readonly meter: { steps: number };
}

/** An import is looked up when it is first used, so that a module of plugins is never read. */
type Binding = { value: Value } | { load(): Value };

export class Scope {
  private readonly bindings = new Map<string, Binding>();

  constructor(
    readonly machine: Machine,
    readonly source: Source,
    private readonly outer?: Scope,
  ) {}

  inner(): Scope {
    return new Scope(this.machine, this.source, this);
  }

  callAt({ start }: Pick<Node, "start">): Call {
    return new Call({ source: this.source, offset: start }, this.machine.meter);
  }

  declare(name: string, value: Value): void {
    this.bindings.set(name, { value });
  }

  declareImport(name: string, load: () => Value): void {
    this.bindings.set(name, { load });
  }

  assign(name: string, value: Value): void {
    if (this.bindings.has(name)) this.declare(name, value);
    else this.outer?.assign(name, value);
  }

  lookUp(name: string): { value: Value } | undefined {
    const binding = this.bindings.get(name);
    if (!binding) return this.outer?.lookUp(name);
    return "load" in binding ? { value: binding.load() } : binding;
  }
}
