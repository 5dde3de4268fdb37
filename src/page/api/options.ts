// How a reference is chosen and shown, and how each spelling says so.
import { SiteError } from "../../base/diagnostics.js";
import { suggest } from "../../base/text.js";
import { tableOf } from "../../base/values.js";
import { isOff } from "../../project/dialects/mkdocs/mkdocstrings.js";
import type { DocstringStyle } from "./comments/python.js";

export interface Options {
  /** The root's members: those named, all or none. Without it `filters` choose, as they do at every level below. */
  members: readonly string[] | boolean | undefined;
  /** Patterns for names, of which the last that matches decides. "!" before one leaves the name out. */
  filters: readonly string[] | "public";
  inherited: readonly string[] | boolean;
  showsUndocumented: boolean;
  showsSubmodules: boolean;
  /** The first that applies counts. "__all__" applies only to a module that has one. */
  order: readonly string[];
  groupsByKind: boolean;
  /** Whether a class shows the signature and the docstring of its `__init__`. */
  mergesInit: boolean;
  skipsInitSummary: boolean;
  style: DocstringStyle;
  /** Of the root's heading. Without it, one below the page's heading above. */
  level: number | undefined;
  /** A "hidden" one is still in the outline, and still a link's target. */
  rootHeading: "shown" | "hidden" | "none";
  title: string | undefined;
  /** Whether a module's members get headings of its own level, which keeps their methods in the outline. */
  liftsModuleMembers: boolean;
  /** Whether a heading has the dotted name: for the root, for its members, and for theirs. */
  fullPaths: readonly [boolean, boolean, boolean];
  hasParameterIds: boolean;
  /** Whether `Annotated[T, …]` is shown as T. */
  unwrapsAnnotated: boolean;
  /** Whether other pages may link to these entries. */
  isTarget: boolean;
  /** The parts of an entry that are left out, by mkdocstrings's names: "source", "bases", "docstring_returns". */
  omitted: ReadonlySet<string>;
}

const STYLES: readonly DocstringStyle[] = ["auto", "google", "numpy", "sphinx", "plain"];

const isNames = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((name) => typeof name === "string");
const isSwitch = (value: unknown): boolean => typeof value === "boolean";
const isLevel = (value: unknown): value is number => [1, 2, 3, 4, 5, 6].includes(value as number);

/** The options of api(): what each must be, and the test of that. */
const OF_FUNCTION = new Map<string, [wanted: string, test: (value: unknown) => boolean]>([
  ["members", ["a list of names, true or false", (value) => isSwitch(value) || isNames(value)]],
  ["inherited", ["true or false", isSwitch]],
  ["source", ["true or false", isSwitch]],
  ["level", ["a number from 1 to 6", isLevel]],
  ["style", [`one of ${STYLES.join(", ")}`, (value) => STYLES.includes(value as DocstringStyle)]],
]);

export function optionsOfFunction(given: Record<string, unknown>): Options {
  for (const [key, value] of Object.entries(given)) {
    const [wanted, test] = OF_FUNCTION.get(key) ?? [];
    const hint = test ? undefined : suggest(key, OF_FUNCTION.keys(), "options");
    if (!test) throw new SiteError("arguments", `api has no option "${key}"`, { hint });
    if (!test(value)) throw new SiteError("arguments", `api's ${key} must be ${wanted}`);
  }
  return {
    ...optionsOfDirective({}),
    members: given.members === true ? undefined : (given.members as Options["members"]),
    filters: "public",
    inherited: given.inherited === true,
    showsUndocumented: true,
    order: ["source"],
    groupsByKind: false,
    mergesInit: !(isNames(given.members) && given.members.includes("__init__")),
    style: (given.style as DocstringStyle | undefined) ?? "auto",
    level: given.level as number | undefined,
    rootHeading: "shown",
    liftsModuleMembers: true,
    omitted: new Set(given.source ? ["implementation"] : ["implementation", "source"]),
  };
}

/** With mkdocstrings's defaults. A value of the wrong kind counts as not given. */
export function optionsOfDirective(given: Record<string, unknown>): Options {
  const isOn = (key: string, otherwise = false): boolean => switchOf(given[key]) ?? otherwise;
  const switchedOff = Object.keys(given).filter((key) => key.startsWith("show_") && isOff(given[key]));
  const omitted = switchedOff.map((key) => key.slice("show_".length));
  const style = given.docstring_style === null ? "plain" : STYLES.find((name) => name === given.docstring_style);
  const hasFullPaths = isOn("show_object_full_path");
  return {
    members: namesOf(given.members) ?? switchOf(given.members),
    filters: filtersOf(given.filters),
    inherited: namesOf(given.inherited_members) ?? isOn("inherited_members"),
    showsUndocumented: isOn("show_if_no_docstring"),
    showsSubmodules: isOn("show_submodules"),
    order: [given.members_order ?? "alphabetical"].flat().map(String),
    groupsByKind: isOn("group_by_category", true),
    mergesInit: isOn("merge_init_into_class"),
    skipsInitSummary: switchOf(tableOf(given.docstring_options).ignore_init_summary) ?? false,
    style: style ?? "google",
    level: isLevel(given.heading_level) ? given.heading_level : 2,
    rootHeading: isOn("show_root_heading") ? "shown" : isOn("show_root_toc_entry", true) ? "hidden" : "none",
    title: typeof given.heading === "string" ? given.heading || undefined : undefined,
    liftsModuleMembers: false,
    fullPaths: [isOn("show_root_full_path", true), hasFullPaths || isOn("show_root_members_full_path"), hasFullPaths],
    hasParameterIds: isOn("parameter_headings"),
    unwrapsAnnotated: isOn("unwrap_annotated"),
    isTarget: !isOn("skip_local_inventory"),
    omitted: new Set(isOn("overloads_only") ? [...omitted, "implementation"] : omitted),
  };
}

function switchOf(value: unknown): boolean | undefined {
  if (isOff(value)) return false;
  return value === true || /^(?:yes|on|true)$/i.test(String(value)) ? true : undefined;
}

function namesOf(value: unknown): string[] | undefined {
  return Array.isArray(value) ? value.map(String) : undefined;
}

function filtersOf(value: unknown): Options["filters"] {
  if (value === "public") return value;
  return value === null ? [] : (namesOf(value) ?? ["!^_[^_]"]);
}
