// What each language has to answer, and the small steps that their answers are made of.
import { cached } from "../../base/lazy.js";
import type { Declaration, Example } from "./declarations.js";
import type { Finder } from "./find/finder.js";
import {
  type Answer,
  childOf,
  type Entry,
  entryOf,
  foreign,
  type Gap,
  type Member,
  type Package,
  type PackageFiles,
  reachedAs,
  there,
} from "./model.js";

export abstract class Resolver {
  constructor(
    protected readonly files: PackageFiles,
    protected readonly finder: Finder,
  ) {}

  /** The module that an import names, where that is the package or a part of it. */
  abstract imported(found: Package, specifier: string): Answer;
  /** One member, inherited or not. */
  abstract member(owner: Entry, name: string): Answer;
  abstract members(owner: Entry): Member[];
  abstract gaps(module: Entry): Gap[];
  /** The types that it inherits from, in the order in which they are searched. */
  abstract ancestors(type: Entry): Answer[];
  /** What a plain name means in the source of an entry. */
  abstract inScope(entry: Entry, name: string): Answer;
  /** What else than its name a package can be imported as. */
  entryPoints?(found: Package): string[];
  examples?(entry: Entry): Example[];

  /** The module that a package's name stands for. */
  open(found: Package): Answer {
    return this.imported(found, found.importPath);
  }

  /** Follows the rest of a dotted name. */
  descend(start: Answer, names: readonly string[]): Answer {
    let answer = start;
    for (const [index, name] of names.entries()) {
      if (answer.is === "unknown" && answer.foreign) return foreign([answer.foreign, ...names.slice(index)].join("."));
      if (answer.is !== "there") break;
      answer = reachedAs(this.member(answer.entry, name), `${answer.entry.path}.${name}`, name);
    }
    return answer;
  }

  /** What a dotted name means where an entry is declared. */
  resolve(scope: Entry, written: string): Answer {
    const [first = "", ...rest] = written.split(".");
    return this.descend(this.inScope(scope, first), rest);
  }
}

export function ownMember(owner: Entry, declaration: Declaration, isPublic: boolean): Member {
  const origin = declaration.isIncidental ? "imported" : "declared";
  return { name: declaration.name, isPublic, origin, resolve: () => there(childOf(owner, declaration)) };
}

/** Asks of each in turn. Gives the first answer that finds the name, or else the first of all. */
export function bestOf<T>(candidates: Iterable<T>, ask: (candidate: T) => Answer | undefined): Answer | undefined {
  let first: Answer | undefined;
  for (const candidate of candidates) {
    const answer = ask(candidate);
    if (answer?.is === "there") return answer;
    first ??= answer;
  }
  return first;
}

/** A type's bases and theirs, each once and the nearest first. */
export function allBases(type: Entry, basesOf: (type: Entry) => Answer[]): Answer[] {
  const found = new Map<unknown, Answer>([[type.declaration, there(type)]]);
  // The loop also comes to what it adds.
  for (const answer of found.values()) {
    for (const base of answer.is === "there" ? basesOf(answer.entry) : [])
      cached(found, entryOf(base)?.declaration ?? base, () => base);
  }
  return [...found.values()].slice(1);
}

/** The member of the first of these types that declares it. */
export function declaredIn(types: readonly Answer[], name: string): Answer | undefined {
  for (const type of types.map(entryOf)) {
    const declaration = type?.declaration.members.find((member) => member.name === name);
    if (type && declaration) return there(childOf(type, declaration));
  }
  return undefined;
}

/** Keeps track of the questions that are being answered, since imports and base classes can go round in a circle. */
export class Circles {
  private readonly open = new Set<string>();
  /** Until the first question has its answer. Without these, a web of imports is walked once for each path in it. */
  private readonly answered = new Map<string, unknown>();

  /** Gives `otherwise` to a question that is asked in the course of answering itself. */
  guard<T>(question: string, otherwise: T, answer: () => T): T {
    if (this.open.has(question) || this.open.size > LONGEST_CHAIN) return otherwise;
    if (this.answered.has(question)) return this.answered.get(question) as T;
    this.open.add(question);
    try {
      const given = answer();
      this.answered.set(question, given);
      return given;
    } finally {
      this.open.delete(question);
      if (!this.open.size) this.answered.clear();
    }
  }
}

// Far more re-exports in a row than any project has, and far fewer than would fill the stack.
const LONGEST_CHAIN = 200;
