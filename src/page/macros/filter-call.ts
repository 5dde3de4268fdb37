// What a filter, a test, a method or a function is called with.
import { itemsOf, type Spend, shown } from "./values.js";

/** One call's subject and arguments. */
export class FilterCall {
  readonly positional: unknown[] = [];
  readonly named: Map<string, unknown> = new Map();
  /** An argument that the routine never asks for would have changed its answer. */
  readonly unused: Set<string | number> = new Set();

  constructor(
    readonly subject: unknown,
    readonly spend: Spend,
  ) {}

  get text(): string {
    return shown(this.subject, this.spend);
  }

  get items(): unknown[] {
    return itemsOf(this.subject);
  }

  at(index: number, name: string, otherwise?: unknown): unknown {
    this.unused.delete(index);
    this.unused.delete(name);
    if (index < this.positional.length) return this.positional[index];
    return this.named.has(name) ? this.named.get(name) : otherwise;
  }

  textAt(index: number, name: string, otherwise = ""): string {
    return shown(this.at(index, name, otherwise), this.spend);
  }

  /** The arguments from `index` on. */
  rest(index: number): unknown[] {
    return this.positional.map((_, place) => (place < index ? undefined : this.at(place, ""))).slice(index);
  }

  /** Joins texts, having counted what that would come to. */
  joined(parts: readonly unknown[], separator: string): string {
    const texts = parts.map((part) => shown(part, this.spend));
    this.spend(texts.reduce((length, text) => length + text.length + separator.length, 0) / 16);
    return texts.join(separator);
  }
}

export type Routines = Record<string, (given: FilterCall) => unknown>;
