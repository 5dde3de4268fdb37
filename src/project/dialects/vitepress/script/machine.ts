// Joins expressions and statements, and keeps both within the limits. Past a limit, what remains is unknown.
import { LIMITS } from "../../../../base/limits.js";
import { valueOfExpression } from "./expressions.js";
import type { Machine } from "./scope.js";
import { skip } from "./skipping.js";
import { bind, declareFunctions, follow } from "./statements.js";
import { attempt, Unknown } from "./values.js";

export function newMachine(): Machine {
  const meter = { steps: 0 };
  let depth = 0;
  const nested = <Result>(at: Unknown["at"], work: () => Result): Result => {
    // Plain data is still read when the steps are spent, since its cost is its length.
    meter.steps++;
    if (depth >= LIMITS.evaluationDepth) throw new Unknown(at);
    depth++;
    try {
      return work();
    } catch (thrown) {
      // A table that holds itself, or a call with more arguments than a stack has room for.
      throw thrown instanceof RangeError ? new Unknown(at) : thrown;
    } finally {
      depth--;
    }
  };
  return {
    bind,
    meter,
    evaluate: (node, scope) => attempt(() => nested(scope.callAt(node).at, () => valueOfExpression(node, scope))),
    execute(nodes, scope) {
      declareFunctions(nodes, scope);
      for (const node of nodes) {
        try {
          const ending = nested(scope.callAt(node).at, () => follow(node, scope));
          if (ending) return ending;
        } catch (thrown) {
          if (!(thrown instanceof Unknown)) throw thrown;
          meter.steps += (node.end - node.start) / 16;
          if (skip(node, thrown, scope)) return { kind: "return", value: thrown };
        }
      }
      return undefined;
    },
  };
}
