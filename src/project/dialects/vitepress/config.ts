// Finds VitePress's config, and turns the keys that ssg uses into plain data. It keeps a list of what it cannot read.
import path from "node:path";
import { type Diagnostic, type Location, unlessRefused, warning } from "../../../base/diagnostics.js";
import { findFiles } from "../../../base/find-files.js";
import { LIMITS } from "../../../base/limits.js";
import { realPath } from "../../../base/paths.js";
import { locate, type Position, type Source } from "../../../base/source.js";
import { listSome } from "../../../base/text.js";
import { type Group, groupBy } from "../../../base/values.js";
import type { Place } from "../dialect.js";
import { Allowance } from "../growth.js";
import { readConfigFile, textsOf } from "../reading.js";
import { type Environment, WRAPPERS, wrapped } from "./script/globals.js";
import { Modules } from "./script/modules.js";
import { attempt, type Call, fromJson, MORE_KEYS, type Table, Unknown, type Value } from "./script/values.js";

export type Keys = readonly string[];

const HINT = "ssg reads this config and does not run it. Write the value out, or set it in ssg.config.json";

export class SiteConfig {
  private readonly modules: Modules;
  private readonly top: Table;
  /** By the key's path. */
  private readonly unread = new Map<string, Position>();
  private readonly allowance = new Allowance();

  /** `folder` is .vitepress/. What pages show must not depend on who builds them, so the environment is empty. */
  constructor(
    private readonly place: Place,
    private readonly folder: string,
    environment: Environment = "empty",
  ) {
    this.modules = new Modules(place, path.dirname(folder), environment);
    this.top = this.configIn(path.join(folder, "config"));
  }

  /** The config as it would be in another environment. */
  in(environment: Environment): SiteConfig {
    const mayDiffer = [/\benv\b|loadEnv/, /src(?:Exclude|Dir)/].every((word) =>
      this.sources.some(({ text }) => word.test(text)),
    );
    return mayDiffer ? new SiteConfig(this.place, this.folder, environment) : this;
  }

  get sources(): Source[] {
    return this.modules.sources;
  }

  /** With the modules beside the config that ssg has not got as far as importing. */
  allSources(): Source[] {
    const names = findFiles(this.folder, ["**/*.{ts,mts,js,mjs}"], { except: ["{cache,dist,theme}/**"] });
    const read = new Set(this.sources.map((source) => source.path));
    const others = names.map((name) => realPath(path.join(this.folder, name))).filter((file) => !read.has(file));
    return [...this.sources, ...others.flatMap((file) => unlessRefused(() => readConfigFile(this.place, file)) ?? [])];
  }

  has(...keys: Keys): boolean {
    return Boolean(keys.reduce((value: Value, key) => (value instanceof Map ? value.get(key) : undefined), this.top));
  }

  /** The keys of a table. */
  keysOf(...keys: Keys): string[] {
    const table = this.valueAt(keys);
    const unknown = table instanceof Map ? table.get(MORE_KEYS) : table;
    if (unknown instanceof Unknown) this.noteUnread(keys, unknown);
    const names = table instanceof Map ? [...table.keys()].filter((key) => key !== MORE_KEYS) : [];
    return this.plain(names, keys) as string[];
  }

  /** What cannot be read is undefined in it, or missing from its list. */
  get(...keys: Keys): unknown {
    return this.plain(this.valueAt(keys), keys);
  }

  /** All the texts that a key of the top may hold, whichever way its conditions go, and where more may come from. */
  possibleTexts(key: string): { texts: string[]; unknownAt: Position | undefined } {
    const seen = new Set<Value>([this.top.get(key)]);
    let unknownAt: Position | undefined;
    for (const value of seen) {
      this.count(value, [key]);
      if (value instanceof Unknown && !value.candidates.length) unknownAt ??= value.at;
      const parts = value instanceof Unknown ? value.candidates : Array.isArray(value) ? value : [];
      for (const part of parts) seen.add(part);
    }
    return { texts: [...seen].filter((value) => typeof value === "string"), unknownAt };
  }

  /** The names of the functions that were to add to the config. */
  wrappers(): string[] {
    return this.has(WRAPPERS) ? textsOf(this.get(WRAPPERS)) : [];
  }

  /** Whether code that ssg could not follow may have given the config this key. */
  mayHide(key: string): boolean {
    const isPartial = this.unread.has("") || this.top.has(WRAPPERS) || this.modules.mistakes.length > 0;
    return this.top.has(MORE_KEYS) || (isPartial && !this.has(key));
  }

  /** The function under a key, which takes and gives plain data. Undefined if there is something else. */
  routineAt(...keys: Keys): ((given: unknown) => unknown) | undefined {
    const [routine, source] = [this.valueAt(keys), this.sources[0]];
    if (typeof routine !== "function" || !source) return undefined;
    const resultOf = (given: unknown): Value => attempt(() => routine([fromJson(given)], this.modules.callAt(source)));
    return (given) => this.plain(resultOf(given), keys);
  }

  /** VitePress 2 also reads a config.ts among the pages of each locale, and at their top. */
  addConfigIn(folder: string, locale: string): void {
    const file = this.modules.find(path.join(folder, "config.js"));
    if (!file || path.dirname(file) !== folder || !/\.m?[jt]s$/.test(file)) return;
    const [added, source] = [this.configIn(file), this.sources[0]];
    const locales = this.top.get("locales");
    const own = locales instanceof Map ? locales.get(locale) : undefined;
    const target = own instanceof Map ? own : this.top;
    const merged = source && attempt(() => this.modules.callAt(source).mergeConfigs(target, added));
    if (merged instanceof Map) for (const [key, value] of merged) target.set(key, value);
  }

  /** `isSettled` says of a key's path that ssg's own config stands in for it. */
  warnings(isSettled: (name: string) => boolean): Diagnostic[] {
    const ofFiles = this.modules.mistakes.map(({ at = { file: "" }, message, hint }) =>
      warning("foreign-config", at, `ssg cannot read this part of the config: ${message}`, hint),
    );
    const unsettled = [...this.unread].flatMap(([name, position]) =>
      isSettled(name) ? [] : { name, at: locate(position) },
    );
    const byLine = groupBy(unsettled, ({ at }) => `${at.file}:${at.line}`);
    return [...ofFiles, ...Array.from(byLine.values(), warningOfUnread)];
  }

  private configIn(name: string): Table {
    const file = this.modules.find(name);
    const exported = file && this.modules.exportsOf(file);
    const source = this.sources.find((one) => one.path === file);
    if (!(exported instanceof Map) || !source) return new Map();
    const call = this.modules.callAt(source);
    const config = attempt(() => unwrapped(exported.get("default"), call));
    if (config instanceof Map) return config;
    this.noteUnread([], config instanceof Unknown ? config : new Unknown(call.at));
    return new Map();
  }

  private valueAt(keys: Keys): Value {
    let value: Value = this.top;
    for (const [index, key] of keys.entries()) {
      const unknown: Value = value instanceof Map ? value.get(MORE_KEYS) : value;
      value = value instanceof Map ? value.get(key) : undefined;
      if (value === undefined && unknown instanceof Unknown) this.noteUnread(keys.slice(0, index), unknown);
    }
    return value;
  }

  /** One list may be in another many times over, or in itself, so both the size and the depth are bounded. */
  private plain(value: Value, keys: Keys, depth = 0, base = ""): unknown {
    // A sidebar's `base` is a part of each link below it.
    this.count(typeof value === "string" ? base + value : value, keys);
    if (!value || (typeof value !== "object" && typeof value !== "function")) return value;
    const ownBase = value instanceof Map ? value.get("base") : undefined;
    const inner = (item: Value): unknown =>
      this.plain(item, keys, depth + 1, typeof ownBase === "string" ? ownBase : base);
    if (depth < LIMITS.dataDepth && Array.isArray(value)) return value.map(inner).filter((item) => item !== undefined);
    if (depth < LIMITS.dataDepth && value instanceof Map)
      return Object.fromEntries(Array.from(value, ([key, member]) => [inner(key), inner(member)]));
    this.noteUnread(keys, value instanceof Unknown ? value : new Unknown(this.positionOf(keys)));
    return undefined;
  }

  private count(value: Value, keys: Keys): void {
    this.allowance.take(value, keys.join("."), () => locate(this.positionOf(keys)));
  }

  private positionOf(keys: Keys): Position {
    const source = this.sources[0] as Source;
    return { source, offset: Math.max(0, source.text.indexOf(keys.at(-1) ?? "")) };
  }

  private noteUnread(keys: Keys, { at }: Unknown): void {
    const name = keys.join(".");
    if (!this.unread.has(name)) this.unread.set(name, at);
  }
}

/** What is exported may be a function that gives the config, and the config may extend another. */
function unwrapped(value: Value, call: Call, depth = 0): Value {
  if (depth > LIMITS.evaluationDepth) return new Unknown(call.at);
  const inner = (next: Value): Value => unwrapped(next, call, depth + 1);
  if (typeof value === "function") return inner(value([fromJson({ command: "build", mode: "production" })], call));
  // A package's function that is given a config, and whose result is exported, is taken to add to that config.
  if (value instanceof Unknown)
    return value.call?.given[0] instanceof Map ? wrapped(inner(value.call.given[0]), value.call.name) : value;
  const base = value instanceof Map && value.has("extends") ? inner(value.get("extends")) : undefined;
  if (base instanceof Unknown) return wrapped(value, "extends");
  return base instanceof Map ? call.mergeConfigs(base, value) : value;
}

/** Of the keys on one line. The config as a whole has no name. */
function warningOfUnread(keys: Group<{ name: string; at: Location }>): Diagnostic {
  const names = keys.map(({ name }) => name || "the config");
  const danger = keys.some(({ name }) => !name) ? ", so it may publish pages that srcExclude names" : "";
  return warning("foreign-config", keys[0].at, `ssg cannot read all of ${listSome(names, 6)}${danger}`, HINT);
}
