// code(), diff(), output() and file(): from a template's arguments to a file, and from its lines to a listing.
import path from "node:path";
import { SiteError } from "../../base/diagnostics.js";
import { folderOf } from "../../base/paths.js";
import { merged } from "../../base/values.js";
import { editionOf } from "../../content/site-view.js";
import { translate } from "../../locale/strings.js";
import { withSlashes } from "../../reader/reader.js";
import type { Run } from "../../reader/run.js";
import { selectByAddresses } from "../../snippets/by-addresses.js";
import { emphasise, selectByOptions } from "../../snippets/by-options.js";
import { mergeSteps } from "../../snippets/diff.js";
import { type Selection, type Snippet, span } from "../../snippets/lines.js";
import { type ListingOptions, Pattern, parseOptions } from "../../snippets/options.js";
import type { SafeString } from "../../template/nunjucks.js";
import { isOptions, isSafe, safe } from "../../template/printing.js";
import { type Figure, figureHtml, linesHtml, textOfLines } from "../figure.js";
import { languageOfFile } from "../prism.js";

interface Call {
  name: string;
  files: string[];
  /** What follows the files, apart from the options. */
  rest: unknown[];
  options: ListingOptions;
}

// Any text will do, so long as a heading after it does not seem to open the page.
const PROBED = "listing";

export function code(run: Run, args: unknown[], isGoSpelling: boolean): SafeString | string {
  const call = readCall("code", args, 1);
  if (run.isProbe) return PROBED;
  const { options, rest, files } = call;
  const snippet = run.reader.readSnippet(findSnippet(run, files[0] as string));
  const inspects = run.reader.context.inspects ?? false;
  if (isGoSpelling || (rest.length && !Object.keys(options).length)) {
    const selection = selectByAddresses(snippet, rest, inspects);
    return show(run, call, "listing", snippet, selection, { numbers: selection.numbers });
  }
  refuseRest(call);
  return show(run, call, "listing", snippet, selectByOptions(snippet, options, inspects));
}

export function diff(run: Run, args: unknown[]): SafeString | string {
  const call = refuseRest(readCall("diff", args, 2));
  if (run.isProbe) return PROBED;
  const [before, after] = call.files.map((name) => {
    const snippet = run.reader.readSnippet(findSnippet(run, name));
    return { snippet, ...selectByOptions(snippet, call.options, run.reader.context.inspects ?? false) };
  }) as [Selection, Selection & { snippet: Snippet }];
  const lines = mergeSteps(before.lines, after.lines);
  const doubt = lines.some(({ mark }) => mark)
    ? (after.doubt ?? before.doubt)
    : "the two steps of this diff are the same";
  return show(run, call, "listing diff", after.snippet, {
    lines,
    doubt,
    ambiguity: after.ambiguity ?? before.ambiguity,
  });
}

export function output(run: Run, args: unknown[]): SafeString | string {
  const call = refuseRest(readCall("output", args, 1));
  if (run.isProbe) return PROBED;
  const { reader } = run;
  const program = findSnippet(run, call.files[0] as string);
  reader.noteUse(program);
  const recording = reader.find([path.dirname(program)], `${path.basename(program)}.out`);
  if (!recording) {
    throw new SiteError("missing-output", `${reader.context.files.nameOf(program)} has no recorded output`, {
      hint: 'run "ssg test --update" to record it; the config needs a "test" rule for the file',
    });
  }
  const snippet = reader.readSnippet(recording);
  const { lines, from, to, region, symbol } = call.options;
  // A program's output is shown as it is, unless the author asks for a part.
  const selection =
    (lines ?? from ?? to ?? region ?? symbol) || !/\S/.test(snippet.text)
      ? selectByOptions(snippet, { dedent: false, ...call.options }, false)
      : { lines: span(snippet, 1, snippet.lines.length) };
  const defaults = { lang: "", title: translate(reader, run.page.language, "theme.output") };
  return show(run, call, "listing output", snippet, selection, defaults);
}

export function fileText(run: Run, args: unknown[]): string {
  const { files } = refuseRest(readCall("file", args, 1));
  const { text } = run.reader.read(findSnippet(run, files[0] as string));
  run.reader.spend(text.length);
  return text;
}

function readCall(name: string, args: unknown[], fileCount: number): Call {
  const last = args.at(-1);
  const plain = (value: unknown): unknown => (isSafe(value) ? value.val : value);
  const positional = (isOptions(last) ? args.slice(0, -1) : args).map(plain);
  const files = positional.slice(0, fileCount);
  if (files.length < fileCount || files.some((file) => typeof file !== "string" || file === "")) {
    throw new SiteError(
      "arguments",
      `${name} needs ${fileCount > 1 ? "two files' names" : "a file's name"}, in quotes`,
    );
  }
  const given = isOptions(last) ? Object.entries(last).filter(([key]) => key !== "__keywords") : [];
  const options = parseOptions(given.map(([key, value]) => [key, plain(value)]));
  return { name, files: (files as string[]).map(withSlashes), rest: positional.slice(fileCount), options };
}

function refuseRest(call: Call): Call {
  if (!call.rest.length) return call;
  throw new SiteError("arguments", `${call.name} does not take the argument ${JSON.stringify(call.rest[0])}`, {
    hint: 'give options by name, as in lines="1-4" or symbol="main"',
  });
}

function findSnippet({ reader, file }: Run, name: string): string {
  const { root, folders, settings } = reader.context.config;
  const isBeside = file !== undefined && !name.startsWith("/");
  const searched = [...(isBeside ? [path.dirname(file.file)] : []), ...folders.snippets, folders.content, root];
  const found = reader.find(searched, name);
  if (found) return found;
  // A translation shares the files that lie beside its original.
  const edition = isBeside ? editionOf(file.path, settings.languages).folder : "";
  const folder = edition && folderOf(file?.path ?? "").slice(edition.length);
  const originals = edition ? [`${settings.languages[0]}/${folder}${name}`, folder + name] : [];
  const shared = originals.map((original) => reader.find([folders.content], original)).find(Boolean);
  if (shared) return shared;
  throw reader.notFound("snippet", searched, name);
}

function show(
  run: Run,
  call: Call,
  kind: Figure["kind"],
  snippet: Snippet,
  selection: Selection,
  defaults: ListingOptions = {},
): SafeString {
  const { reader, slots } = run;
  const {
    numbers,
    highlight,
    lang = languageOfFile(snippet.name),
    title = captionOf(call),
  } = merged(defaults, call.options);
  const lines = emphasise(selection.lines, highlight);
  const text = textOfLines(lines);
  reader.spend(text.length);
  reader.noteListing(() => describe(call), snippet, selection);
  const present = lines.filter(({ mark }) => mark !== "removed");
  const origin = { name: snippet.name, first: present[0]?.number ?? 1, last: present.at(-1)?.number ?? 1 };
  const figure = { kind, origin, title, language: lang, html: linesHtml(lines, lang, numbers), isNumbered: numbers };
  const html = figureHtml(figure, reader.context.config.settings.sourceUrl);
  return safe(slots ? slots.add({ text, html, origin }) : html);
}

function captionOf({ files }: Call): string {
  return files.map((name) => name.replace(/^(?:\.{0,2}\/)+/, "")).join(" → ");
}

/** A call as the lock file and messages name it: what it selects, and not how that is shown. */
function describe({ name, files, rest, options }: Call): string {
  const written = (value: unknown): string => (value instanceof Pattern ? `/${value.source}/` : String(value));
  const selectors = Object.entries(options).filter(([key]) =>
    ["lines", "from", "to", "region", "symbol"].includes(key),
  );
  return [name, ...files, ...rest.map(written), ...selectors.map(([key, value]) => `${key}=${written(value)}`)].join(
    " ",
  );
}
