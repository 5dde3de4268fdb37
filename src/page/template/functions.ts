// The functions that templates can call.
import { SiteError } from "../../base/diagnostics.js";
import { lazy } from "../../base/lazy.js";
import { LIMITS, overLimit } from "../../base/limits.js";
import type { TemplateFunction } from "../../project/config/types.js";
import { holdCall } from "../api/calls.js";
import { type Arguments, readCall } from "../listings/arguments.js";
import { listingFor } from "../listings/listing.js";
import { codeRequest, fileText, goRequest } from "../listings/spellings/call.js";
import { htmlOf, type Slot } from "../markdown/slots.js";
import type { Run } from "../reader/run.js";
import { standardGlobals } from "./nunjucks.js";
import { callOwn } from "./own-code.js";
import { escapeValue, isOptions, isSafe, safe, toText } from "./printing.js";

/** Thrown on a worker thread in place of calling the config's code, which lives on the main one. */
export class NeedsMainThread extends Error {}

const tutorial = lazy<typeof import("./tutorial.js")>("./tutorial.js", import.meta.url);

const BUILT_IN: Record<string, (run: Run, args: unknown[], isGoSpelling: boolean) => unknown> = {
  api,
  code,
  play: code,
  diff: (run, args) => show(run, () => tutorial().diffListing(run, argumentsOf(args))),
  output: (run, args) => show(run, () => tutorial().outputListing(run, readCall("output", argumentsOf(args), 1))),
  run: command,
  download: (run, args) => held(run, tutorial().downloadLink(run, argumentsOf(args))),
  file: (run, args) => fileText(run, readCall("file", argumentsOf(args), 1)),
  html: (run, args) => safe(escapeValue(joined("html", args), run.markdown !== undefined)),
  raw: (_, args) => safe(joined("raw", args)),
  donotedit: ({ page }, args) => {
    unnamed("donotedit", args, 0);
    return safe(`<!-- DO NOT EDIT: this page is made from ${page.source.replace(/--+|[<>]/g, "-")} -->`);
  },
  range: (_, args) => range(...(unnamed("range", args, 3) as number[])),
  cycler: (_, args) => standardGlobals()().cycler?.(...unnamed("cycler", args)),
  joiner: (_, args) => standardGlobals()().joiner?.(...unnamed("joiner", args, 1)),
};

export function functionNamed(run: Run, name: string, isGoSpelling = false): TemplateFunction | undefined {
  const { functions } = run.reader.context.config;
  if (Object.hasOwn(functions, name)) {
    return (...args) => {
      const result = callOwn(run, functions[name], args);
      return typeof result === "string" ? safe(result) : result;
    };
  }
  return Object.hasOwn(BUILT_IN, name) ? (...args) => BUILT_IN[name]?.(run, args, isGoSpelling) : undefined;
}

export function functionNames(run: Run): string[] {
  return [...Object.keys(BUILT_IN), ...Object.keys(run.reader.context.config.functions)];
}

function api({ reader, slots }: Run, args: unknown[]): unknown {
  const { positional, named } = argumentsOf(args);
  const [name] = positional;
  if (!slots || !reader.at) throw new SiteError("template", "api works in a page's text, and not in its layout");
  const hint = 'give options by name, as in api("shop.Cart", members=["add"])';
  if (typeof name !== "string" || !name || positional.length > 1)
    throw new SiteError("arguments", "api needs one dotted name, in quotes", { hint });
  const options = Object.fromEntries(named);
  return safe(holdCall(reader, slots, { spelling: "function", name, options, at: reader.at }));
}

function code(run: Run, args: unknown[], isGoSpelling: boolean): unknown {
  const call = readCall("code", argumentsOf(args), 1);
  const hasOnlyAddresses = call.rest.length > 0 && !Object.keys(call.options).length;
  const requestOf = isGoSpelling || hasOnlyAddresses ? goRequest : codeRequest;
  return show(run, () => listingFor(run.reader, requestOf(run, call)));
}

function command(run: Run, args: unknown[]): unknown {
  const given = argumentsOf(args);
  const isHidden = given.named.some(([key, value]) => key === "show" && value === false);
  return run.isProbe && isHidden ? safe("") : show(run, () => tutorial().runCall(run, given));
}

/** A probe gets an empty block: no excerpt has words from it, and a heading after it does not seem to open the page. */
function show(run: Run, make: () => Slot | undefined): unknown {
  const listing = run.isProbe ? { text: "", html: "<pre></pre>", isBlock: true } : make();
  return listing ? held(run, listing) : safe("");
}

function held({ slots }: Run, slot: Slot): unknown {
  return safe(slots ? slots.add(slot) : htmlOf(slot));
}

/** The arguments of a function that takes no options, and at most so many others. */
function unnamed(name: string, args: unknown[], most: number = args.length): unknown[] {
  const [option] = argumentsOf(args).named;
  if (option) throw new SiteError("arguments", `${name} does not take the option "${option[0]}"`);
  if (args.length <= most) return args;
  throw new SiteError("arguments", `${name} does not take the argument ${JSON.stringify(toText(args[most]))}`);
}

function argumentsOf(args: unknown[]): Arguments {
  const plain = (value: unknown): unknown => (isSafe(value) ? value.val : value);
  const last = args.at(-1);
  if (!isOptions(last)) return { positional: args.map(plain), named: [] };
  const named = Object.entries(last).filter(([key]) => key !== "__keywords");
  return { positional: args.slice(0, -1).map(plain), named: named.map(([key, value]) => [key, plain(value)]) };
}

function joined(name: string, args: unknown[]): string {
  if (!args.length) throw new SiteError("arguments", `${name} needs some text`);
  if (args.includes(undefined)) throw new SiteError("undefined", `an argument of ${name} is not defined`);
  return unnamed(name, args).map(toText).join("");
}

function range(...bounds: number[]): unknown {
  const [start = 0, stop = 0, step] = bounds.length === 1 ? [0, ...bounds] : bounds;
  if ((stop - start) / (step || 1) > LIMITS.dataValues)
    throw overLimit("the range has too many values", LIMITS.dataValues);
  return standardGlobals()().range?.(start, stop, step);
}
