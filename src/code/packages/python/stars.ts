// The names that a module gets by `from x import *`, through any number of modules and round any circle.
import type { Answer, Gap } from "../model.js";
import type { Loaded } from "./load.js";
import { type Binding, BROKEN, type Import } from "./module.js";

export interface Starred {
  names: Map<string, StarredName>;
  /** Why it may get more. */
  doubt: string | undefined;
  gaps: Gap[];
}

interface StarredName {
  /** The importer's own statement, and the module that binds or lists the name, which may lie far behind that. */
  star: Import;
  from: Loaded;
  isPublic: boolean;
}

interface Modules {
  sourceOf(importer: Loaded, star: Import): Loaded | Answer;
  exportsOf(module: Loaded): string[] | undefined;
}

export function starredBy(importer: Loaded, modules: Modules): Starred {
  const starred: Starred = { names: new Map(), doubt: undefined, gaps: [] };
  const offers: [string, StarredName][][] = [];
  const seen = new Set([importer]);
  // The last import is the strongest, so it is taken first.
  const waiting = starsIn(importer).map((star) => ({ by: importer, written: star, star }));
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { by, written, star } = next;
    const question = `${by.entry.canonical} imports * from ${written.module}`;
    const from = modules.sourceOf(by, written);
    if ("is" in from) {
      const isForeign = from.is === "unknown" && from.foreign;
      if (!isForeign && !written.isOptional) starred.gaps.push({ why: `${question}, which has no source` });
      starred.doubt ??= question;
    }
    if ("is" in from || seen.has(from)) continue;
    seen.add(from);
    const exports = modules.exportsOf(from);
    if (from.gap) starred.gaps.push({ why: `${from.entry.canonical} ${from.gap}` });
    if (exports ? from.doubt === BROKEN : from.doubt || from.hasComputedExports) starred.doubt ??= question;
    const offer = offerOf(from, exports, importer).filter(([name]) => by === importer || !name.startsWith("_"));
    offers.push(offer.map(([name, isPublic]) => [name, { star, from, isPublic }]));
    if (!exports) waiting.push(...starsIn(from).map((one) => ({ by: from, written: one, star })));
  }
  return { ...starred, names: new Map(offers.reverse().flat()) };
}

function starsIn({ scope }: Loaded): Import[] {
  return [...scope.values()].filter((binding): binding is Import => binding.kind === "import" && binding.name === "*");
}

/** The names that one module gives, each with whether it means to. It cannot give back what it took from `importer`. */
function offerOf(module: Loaded, exports: string[] | undefined, importer: Loaded): [string, boolean][] {
  if (exports) return exports.map((name) => [name, true]);
  const isTakenBack = (binding: Binding): boolean =>
    binding.kind === "import" && absoluteName(binding.module, module) === importer.entry.canonical;
  return [...module.scope]
    .filter(([name, binding]) => !/^[_*]/.test(name) && !isTakenBack(binding))
    .map(([name, binding]) => [name, isOffered(module, binding, true)]);
}

/** Whether a module with no `__all__` means to offer a name: its own or, if it `gathers`, one from the package. */
export function isOffered({ entry }: Loaded, binding: Binding, gathers: boolean): boolean {
  if (binding.kind !== "import") return !binding.isIncidental;
  const isOwn = binding.module.startsWith(".") || `${binding.module}.`.startsWith(`${entry.package.name}.`);
  return binding.isRedundant || (isOwn && binding.name !== undefined && gathers);
}

export function absoluteName(written: string, { entry, folder }: Loaded): string {
  const rest = written.replace(/^\.+/, "");
  const dots = written.length - rest.length;
  if (!dots) return written;
  const parts = entry.canonical.split(".");
  const kept = parts.slice(0, Math.max(0, parts.length - dots + (folder ? 1 : 0)));
  return [...kept, ...(rest ? [rest] : [])].join(".");
}
