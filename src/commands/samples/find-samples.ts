// Where `ssg test` looks for samples: in the site's pages, if there is a site, and in files that no site renders.
import { existsSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, diagnose, unlessRefused } from "../../base/diagnostics.js";
import { mappedFrom } from "../../base/mapped-text.js";
import { realPath, siteName } from "../../base/paths.js";
import { MARKDOWN_EXTENSION } from "../../page/content/addresses.js";
import { discover, type FoundFile } from "../../page/content/discover.js";
import { type Body, type PageFile, readPage } from "../../page/content/page.js";
import { directivesIn } from "../../page/listings/includes.js";
import { commandsOf } from "../../page/recordings/commands.js";
import { syntaxOf } from "../../page/render/markdown.js";
import { isAboutThePast, pagesOfOldVersions } from "../../page/samples/past.js";
import { documentsIn, isPageFormat, PAGE_EXTENSIONS, samplesIn } from "../../page/samples/read.js";
import { fencesInMarkdown, withMyst } from "../../page/samples/readers/markdown.js";
import { samplesOfPage } from "../../page/samples/rendered.js";
import { toSamples } from "../../page/samples/sample.js";
import type { Config, TestRule } from "../../project/config/types.js";
import { isReadable, SourceFiles } from "../../project/input/files.js";
import { Inputs } from "../../site/build/inputs.js";
import { survey } from "../../site/build/survey.js";
import { type PageSamples, readsProject } from "./fence-plan.js";
import { ownPackages, projectFolders } from "./presets/project.js";
import type { PageCalls } from "./runs/run-tests.js";

interface Findings {
  pages: PageSamples[];
  commands: PageCalls[];
  errors: Diagnostic[];
  /** Whether a page was left out, which might have had a sample. */
  isPartial: boolean;
}

export type IsChosen = (page: FoundFile) => boolean;

const NOT_HIDDEN = { except: ["**/.*/**"] };
const SCRIPTS = ["js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx"];
const OWN_SOURCE = { except: ["**/{dist,test,tests,__tests__}/**", "**/*.{min,test,spec}.*", ...NOT_HIDDEN.except] };

/** It reads only what these rules could run. With no rule at all it reads everything, so that some can be suggested. */
export async function findSamples(config: Config, rules: readonly TestRule[], isChosen: IsChosen): Promise<Findings> {
  const needsPages = rules.some((rule) => rule.files === undefined && !readsProject(rule));
  const needsProject = rules.some(readsProject);
  // A site of ssg's own may have commands, which need no rule.
  const needsSite = hasSite(config) && (needsPages || !needsProject || isOwnSite(config));
  const nothing: Findings = { pages: [], commands: [], errors: [], isPartial: false };
  const found = needsSite ? await samplesOfSite(config, isChosen) : nothing;
  // Without a rule for a page's fences, what is wrong in it is the build's to say.
  if (!needsPages) found.errors = [];

  const unrendered = new Set(needsPages || !rules.length ? unrenderedPages(config) : []);
  const paths = new Set([...unrendered, ...(needsProject || !rules.length ? projectFiles(config) : [])]);
  for (const { page } of found.pages) paths.delete(page.file);
  const confines = { ...config, readable: [...config.readable, ...projectFolders(config)] };
  const files = new SourceFiles(confines);
  for (const file of [...paths].filter((one) => isReadable(confines, one))) {
    const page = { path: siteName(config.root, file), source: siteName(config.root, file), file };
    const read = isPageFormat(file) ? unlessRefused(() => readPage(page, files, config)) : undefined;
    const isWanted = isChosen(page) && (config.drafts || !read?.page.metadata.draft);
    try {
      const samples = isWanted ? await samplesIn(files.read(file), config.dialect) : [];
      const isOld = read && isAboutThePast(read.page, read.body);
      found.pages.push({ page, samples, markdown: [], isAboutThePast: isOld, isOutsideSite: !unrendered.has(file) });
      found.isPartial ||= !isWanted;
    } catch (thrown) {
      if (rules.length) found.errors.push(diagnose(thrown, { file: page.source }));
      found.isPartial = true;
    }
  }
  const ofOldVersions = pagesOfOldVersions(found.pages.map(({ page }) => page.source));
  for (const one of found.pages) one.isAboutThePast ||= ofOldVersions.has(one.page.source);
  return found;
}

/** A config may hold nothing but test rules. One that names a content folder is told if that is missing. */
function hasSite({ folders, settings }: Config): boolean {
  return existsSync(folders.content) || settings.content !== "content";
}

/** To a build, any folder of Markdown is a site. */
function isOwnSite({ source, readAs }: Config): boolean {
  return source !== undefined || readAs === undefined;
}

/** A page is rendered only if includes, a template or a plugin may decide which fences it has. */
async function samplesOfSite(config: Config, isChosen: IsChosen): Promise<Findings> {
  const inputs = await Inputs.open(config);
  const all = [...inputs.model.targets.values()].filter((target) => target.kind === "page");
  // A page with no translation may be published in each language, and is tested once.
  const bySource = new Map(all.map((target) => [target.page.source, target]));
  const chosen = [...bySource.values()].filter(({ page }) => isChosen(page));
  const found = new Map(chosen.map(({ page }) => [page, asWritten(page, inputs.bodyOf(page), config)]));
  const commands: PageCalls[] = [];
  const isError = ({ severity }: Diagnostic): boolean => severity === "error";
  const ofBuild = await survey(
    inputs,
    (target, { reader }) => {
      const errors = reader.diagnostics.filter(isError);
      const { calls, pass } = commandsOf(reader);
      if (pass) commands.push({ calls, errors });
      // A fence whose include failed would run without its code.
      if (target.kind !== "page" || errors.length) return;
      found.set(target.page, { page: target.page, samples: samplesOfPage(reader), markdown: reader.markdown });
    },
    chosen.filter(({ page }) => !found.get(page)),
  );
  const pages = [...found].flatMap(([page, one]) => {
    const body = inputs.bodyOf(page);
    return one ? { ...one, isAboutThePast: body && isAboutThePast(page, body) } : [];
  });
  const isPartial = pages.length < bySource.size || inputs.model.sources.withheld.length > 0;
  return { pages, commands, errors: ofBuild.filter(isError), isPartial };
}

function asWritten(page: PageFile, body: Body | undefined, config: Config): PageSamples | undefined {
  const { dialect, plugins } = config;
  const mayAddText = plugins.length || dialect.macros || dialect.mkdocstrings || dialect.appendedIncludes.length;
  if (!body || page.format !== "markdown" || page.syntax !== "none" || mayAddText) return undefined;
  const [mapped, syntax] = [mappedFrom(body.source, body.start), syntaxOf(config, page)];
  if (directivesIn(mapped.text, dialect).length) return undefined;
  const fences = unlessRefused(() => withMyst(fencesInMarkdown(mapped, syntax), body.source));
  return fences && { page, samples: toSamples(fences, dialect), markdown: [{ mapped, syntax }] };
}

/** The pages that ssg does not build: among a site's files, or else anywhere in the folder. */
function unrenderedPages(config: Config): string[] {
  if (!hasSite(config)) return documentsIn(config.root, PAGE_EXTENSIONS, NOT_HIDDEN);
  const extensions = PAGE_EXTENSIONS.filter((extension) => !MARKDOWN_EXTENSION.test(`.${extension}`));
  if (!isOwnSite(config) && !config.settings.dialect) return documentsIn(config.root, extensions, NOT_HIDDEN);
  const { content, mdx } = discover(config);
  return [...content, ...mdx]
    .map(({ file }) => file)
    .filter((file) => extensions.includes(path.extname(file).slice(1)));
}

/** Every page in the folder, the READMEs above it, and the sources of the project's own JavaScript packages. */
function projectFiles(config: Config): string[] {
  const readmes = projectFolders(config).map((folder) => path.join(folder, "README.md"));
  const roots = new Set(ownPackages(config, "typescript").packages.map(({ root }) => root));
  const sources = [...roots].flatMap((root) => documentsIn(root, SCRIPTS, OWN_SOURCE));
  const pages = documentsIn(config.root, PAGE_EXTENSIONS, NOT_HIDDEN);
  return [...readmes.filter(existsSync).map((file) => realPath(file)), ...pages, ...sources];
}
