// The variables and blocks of one running template: what compiled Nunjucks code calls its context.
import { SiteError } from "../../base/diagnostics.js";
import { withFields } from "../../base/values.js";
import type { Part, Template } from "./compile.js";
import type { Frame } from "./nunjucks.js";

export class Scope {
  private readonly variables: Record<string, unknown>;
  private readonly blocks = new Map<string, Part[]>();
  private readonly exports: string[] = [];

  constructor(
    template: Template,
    inherited: Record<string, unknown>,
    private readonly global: (name: string) => unknown,
  ) {
    this.variables = withFields(inherited, {});
    for (const name in template.blocks) this.addBlock(name, template.blocks[name] as Part);
  }

  lookup(name: string): unknown {
    return Object.hasOwn(this.variables, name) ? this.variables[name] : this.global(name);
  }

  getVariables(): Record<string, unknown> {
    return this.variables;
  }

  setVariable(name: string, value: unknown): void {
    this.variables[name] = value;
  }

  addExport(name: string): void {
    this.exports.push(name);
  }

  getExported(): Record<string, unknown> {
    return Object.fromEntries(this.exports.map((name) => [name, this.variables[name]]));
  }

  addBlock(name: string, block: Part): void {
    this.blocks.set(name, [...(this.blocks.get(name) ?? []), block]);
  }

  getBlock(name: string): Part | undefined {
    return this.blocks.get(name)?.[0];
  }

  getSuper(env: object, name: string, block: Part, frame: Frame, runtime: object, done: Parameters<Part>[4]): void {
    const blocks = this.blocks.get(name) ?? [];
    const parent = blocks[blocks.indexOf(block) + 1];
    if (!parent)
      throw new SiteError("template", `super() finds no block "${name}" in the template that this one extends`);
    parent(env, this, frame, runtime, done);
  }
}
