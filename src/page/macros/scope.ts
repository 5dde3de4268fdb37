// The names that a part of a template sees, and the limits on a page's work.
import { LIMITS } from "../../base/limits.js";
import { giveUp } from "../reader/reader.js";
import type { FilterCall } from "./filter-call.js";
import { Foreign, Missing } from "./numbers.js";
import type { Spend } from "./values.js";

/** What Jinja and the plugin define from Python's own objects. */
const PYTHON_NAMES = /^(?:navigation|files|environment|plugin|macros|filters|range|now|dict|namespace|varargs|kwargs)$/;

/** Gives the text that a {% macro %} makes. */
type Macro = (given: FilterCall) => string;

export class Scope {
  private readonly names = new Map<string, unknown>();
  private readonly macros = new Map<string, Macro>();

  constructor(
    private readonly hasUnknownNames: boolean,
    private readonly outer?: Scope,
    /** All the scopes of a page share it. */
    private readonly meter: { steps: number; depth: number } = { steps: 0, depth: 0 },
  ) {}

  inner(): Scope {
    return new Scope(this.hasUnknownNames, this, this.meter);
  }

  /** A function stands for the value that it makes, once that is needed. */
  set(name: string, value: unknown): void {
    this.names.set(name, value);
  }

  /** For a name whose value ssg could not work out. */
  setForeign(name: string): void {
    this.set(name, new Foreign(`"${name}" comes from a tag that ssg does not understand`));
  }

  define(name: string, macro: Macro): void {
    this.macros.set(name, macro);
  }

  lookUp(name: string): unknown {
    const value = this.names.get(name);
    if (value instanceof Foreign) throw value;
    if (value !== undefined) return typeof value === "function" ? value() : value;
    if (this.macros.has(name)) throw new Foreign(`ssg can only call the macro "${name}"`);
    if (this.outer) return this.outer.lookUp(name);
    // To take it for false would drop text in silence.
    if (this.hasUnknownNames || PYTHON_NAMES.test(name)) {
      throw new Foreign(`"${name}" is not in the data that ssg can read, and it runs no Python`);
    }
    return new Missing(name);
  }

  macroNamed(name: string): Macro | undefined {
    return this.macros.get(name) ?? this.outer?.macroNamed(name);
  }

  /** Takes all that a file has defined, under one name. */
  importAll(other: Scope, name: string): void {
    this.set(name, new Map([...other.names].filter(([, value]) => !(value instanceof Foreign))));
    for (const [inner, macro] of other.macros) this.define(`${name}.${inner}`, macro);
  }

  readonly spend: Spend = (steps) => {
    this.meter.steps += steps;
    if (!(this.meter.steps <= LIMITS.evaluationSteps))
      giveUp("the page's macros take too many steps", LIMITS.evaluationSteps);
  };

  /** Runs `work` one level deeper, within the limit. */
  nested<Result>(work: () => Result): Result {
    if (this.meter.depth >= LIMITS.evaluationDepth)
      giveUp("the page's macros are nested too deeply", LIMITS.evaluationDepth);
    this.meter.depth++;
    try {
      return work();
    } catch (thrown) {
      // A list in a list, thousands deep, is too much for the stack.
      if (thrown instanceof RangeError) giveUp("the page's macros are nested too deeply", LIMITS.evaluationDepth);
      throw thrown;
    } finally {
      this.meter.depth--;
    }
  }
}
