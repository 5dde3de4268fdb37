// A few lines of a config can stand for a huge value: by a loop in JavaScript, or by aliases in YAML.
import type { Location } from "../../base/diagnostics.js";
import { LIMITS, overLimit } from "../../base/limits.js";

/** What a value costs besides its text. */
const CHARACTERS_PER_VALUE = 32;

export class Allowance {
  private left: number = LIMITS.configCharacters;

  /** Counts a value, without what it holds. Throws once there has been too much. */
  take(value: unknown, name: string, at: () => Location): void {
    this.left -= CHARACTERS_PER_VALUE + (typeof value === "string" ? value.length : 0);
    if (this.left < 0) throw overLimit(`${name} comes to too many characters`, LIMITS.configCharacters, at());
  }
}

/** Throws if plain data is too large, with all that it holds. */
export function refuseGrowth(data: unknown, name: string, at: Location, allowance: Allowance = new Allowance()): void {
  allowance.take(data, name, () => at);
  if (typeof data !== "object" || data === null) return;
  for (const part of Array.isArray(data) ? data : Object.entries(data).flat()) refuseGrowth(part, name, at, allowance);
}
