// Renders a whole site without writing it, for the commands that ask questions about it.
import type { Diagnostic } from "../../base/diagnostics.js";
import type { Target } from "../model/outputs.js";
import type { Inputs } from "./inputs.js";
import { type Product, produce } from "./produce.js";

/** Shows each product to `visit`, and returns all that a build would report. */
export async function survey(
  inputs: Inputs,
  visit: (target: Target, product: Product) => void,
  targets: Iterable<Target> = inputs.model.targets.values(),
): Promise<Diagnostic[]> {
  const context = { ...inputs.context, inspects: true };
  const diagnostics = inputs.diagnostics;
  for (const target of targets) {
    const product = await produce(context, target);
    for (const diagnostic of product.reader.diagnostics) diagnostics.push(diagnostic);
    visit(target, product);
  }
  return diagnostics;
}
