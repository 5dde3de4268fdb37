// Whether a value is the one that a comment states, by what authors mean rather than by strict equality.
import { format, types } from "node:util";
import { unlessThrown } from "../../../../../base/diagnostics.js";
import type { Expectation } from "./order.js";

/** "unsure" is for a value that no literal could state in full. */
export type Likeness = "same" | "unsure" | "different";

const LAST_DIGITS = 1e-12;
const ELISION = /\.\.\.|…/;

export function compareClaim({ value, text, isLogged, isBare }: Expectation, result: unknown): Likeness {
  const values = isLogged ? (result as unknown[]) : [result];
  const [actual] = values;
  const printed = isLogged ? format(...values) : actual;
  // Either the quotes of "1" were left out, or its author takes it for a number.
  if (!isLogged && actual === text && text === String(value) && !isObject(value)) return "unsure";
  // Text is often given as it would be printed: with no quotes around it, or no escapes inside them.
  if (printed === text || (typeof value === "string" && [value, text.slice(1, -1)].includes(printed as string))) {
    return "same";
  }
  if (values.length > 1 || (actual === undefined && value !== undefined)) return "unsure";
  const likeness = compare(value, typeof actual === "string" && isObject(value) ? fromJson(actual) : actual);
  return likeness === "different" && mayBeShorthand(value, actual, isBare && !isLogged) ? "unsure" : likeness;
}

/** As in `list.push(3) // [1, 2, 3]`, which shows what the call did, or `steps.next() // 1`, which shows one part. */
function mayBeShorthand(claimed: unknown, actual: unknown, isBare: boolean): boolean {
  if (isObject(claimed)) return isBare && !isObject(actual);
  return isObject(actual) && !Array.isArray(actual) && (isBare || "done" in actual);
}

function compare(claimed: unknown, actual: unknown): Likeness {
  if (types.isRegExp(claimed)) return types.isRegExp(actual) ? verdict(`${claimed}` === `${actual}`) : "unsure";
  if (typeof claimed === "number" && typeof actual === "number") return compareNumbers(claimed, actual);
  if (typeof claimed === "string" && typeof actual === "string") return compareTexts(claimed, actual);
  if (typeof claimed === "number" && typeof actual === "bigint") return verdict(`${claimed}` === `${actual}`);
  if (!isObject(actual)) return verdict(claimed === actual);
  const likeness = isObject(claimed) ? compareMembers(claimed, actual) : "different";
  if (likeness === "same" || isPlainData(actual)) return likeness;
  return !isObject(claimed) && textsOf(actual).includes(String(claimed)) ? "same" : "unsure";
}

function compareMembers(claimed: Record<string, unknown>, actual: Record<string, unknown>): Likeness {
  const isList = Array.isArray(actual) || types.isTypedArray(actual);
  if (Array.isArray(claimed) !== isList || (isList && claimed.length !== actual.length)) return "different";
  const keys = new Set([...Object.keys(claimed), ...(isList ? [] : Object.keys(actual))]);
  if (!keys.size && !isList && !isPlainData(actual)) return "unsure";
  const own = (key: string): unknown => (Object.hasOwn(claimed, key) ? claimed[key] : undefined);
  const all = [...(isList ? Array.from(claimed as unknown as unknown[], (_, index) => `${index}`) : keys)];
  const found = all.map((key) => compare(own(key), actual[key]));
  return found.includes("different") ? "different" : found.includes("unsure") ? "unsure" : "same";
}

function compareNumbers(claimed: number, actual: number): Likeness {
  if (claimed === actual || Object.is(claimed, actual)) return "same";
  if (!Number.isFinite(claimed) || Number.isSafeInteger(actual)) return "different";
  const distance = Math.abs(claimed - actual);
  if (distance <= LAST_DIGITS * (Math.abs(claimed) || 1)) return "same";
  const [, decimals = "", exponent = "0"] = /(?:\.(\d+))?(?:e(.+))?$/.exec(String(claimed)) ?? [];
  const lastPlace = 10 ** (Number(exponent) - decimals.length);
  // A whole number may be a rounded one, but more often it says that the result is whole.
  if (lastPlace === 1) return distance < 1 / 2 ? "unsure" : "different";
  if (distance <= (lastPlace / 2) * (1 + 1e-9)) return "same";
  const isCutOff = lastPlace < 1 && distance < lastPlace && Math.abs(claimed) < Math.abs(actual);
  return isCutOff ? "unsure" : "different";
}

function compareTexts(claimed: string, actual: string): Likeness {
  // Intl puts spaces in its results that look like the one that authors type.
  const [typed, given] = [claimed, actual].map((text) => text.replace(/[\u00a0\u2009\u202f]/g, " "));
  if (typed === given) return "same";
  return ELISION.test(claimed) && !ELISION.test(actual) ? "unsure" : "different";
}

function textsOf(instance: Record<string, unknown>): unknown[] {
  return [instance.toString, instance.toJSON].map((method) => typeof method === "function" && method.call(instance));
}

function fromJson(text: string): unknown {
  const [parsed = text] = unlessThrown(() => [JSON.parse(text)]) ?? [];
  return parsed;
}

function verdict(isSame: boolean): Likeness {
  return isSame ? "same" : "different";
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return Object(value) === value;
}

/** A list, or an object with no class and no methods. */
export function isPlainData(value: object): boolean {
  if (Array.isArray(value)) return true;
  const prototype: unknown = Object.getPrototypeOf(value);
  const isBare = !isObject(prototype) || prototype === Object.prototype || !("constructor" in prototype);
  return isBare && !(Symbol.iterator in value) && !Object.values(value).some((one) => typeof one === "function");
}
