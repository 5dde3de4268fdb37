// What a Python class has, its own and from its bases.
import { cached } from "../../../base/lazy.js";
import type { Declaration } from "../declarations.js";
import { bestOf, Circles, ownMember } from "../language.js";
import { type Answer, childOf, type Entry, entryOf, type Member, missing, there, unknown } from "../model.js";
import { impliedInit } from "./dataclasses.js";

/** Bases that bring nothing but names with two underscores. */
const BARE_BASES = /^(?:builtins\.object|typing(?:_extensions)?\.(?:Generic|Protocol)|abc\.ABC)$/;
const BARE_DECORATORS = /^(?:\w+\.)?(?:dataclass|final|total_ordering|runtime_checkable|unique|deprecated)\b/;

export function isBareBase(base: Answer): boolean {
  return base.is === "unknown" && BARE_BASES.test(base.foreign ?? "");
}

/** Whether a decorator or a metaclass may have made something else of a class than its source shows. */
export function isRemade({ decorators = [], keywords = [], hasRivals }: Declaration): boolean {
  const isMetaclass = (keyword: string): boolean => /^(?:metaclass|\*\*)/.test(keyword) && !keyword.endsWith("ABCMeta");
  return Boolean(hasRivals) || keywords.some(isMetaclass) || decorators.some((text) => !BARE_DECORATORS.test(text));
}

export class Classes {
  private readonly orders = new Map<Declaration, Answer[]>();
  private readonly circles = new Circles();

  constructor(
    /** What a dotted name means where a class is declared. */
    private readonly resolve: (scope: Entry, written: string) => Answer,
  ) {}

  members(type: Entry): Member[] {
    const isPublic = (one: Declaration): boolean => !one.name.startsWith("_") || isDocumentedSpecial(one);
    return this.declaredBy(type).map((one) => ownMember(type, one, isPublic(one) && !one.isIncidental));
  }

  member(type: Entry, name: string): Answer {
    const declaredIn = (owner: Entry | undefined): Answer | undefined => {
      const members = owner && (name === "__init__" ? this.declaredBy(owner) : owner.declaration.members);
      const declaration = members?.find((member) => member.name === name);
      return owner && declaration && there(childOf(owner, declaration));
    };
    const own = declaredIn(type);
    if (own) return own;
    const ancestors = this.ancestors(type);
    const inherited = bestOf(ancestors.map(entryOf), declaredIn);
    if (inherited) return inherited;
    const doubt = [there(type), ...ancestors].map((one) => doubtAbout(one, name)).find(Boolean);
    return doubt ? unknown(doubt) : missing(type, name);
  }

  /** The method resolution order, without the class itself. */
  ancestors(type: Entry): Answer[] {
    if (type.declaration.kind !== "class") return [];
    return cached(this.orders, type.declaration, () =>
      this.circles.guard(type.canonical, [unknown(`${type.canonical} inherits from itself`)], () => {
        const bases = (type.declaration.bases ?? []).map((written) => this.base(type, written));
        const lines = bases.map((base) => [base, ...(base.is === "there" ? this.ancestors(base.entry) : [])]);
        return linearised([...lines, bases]);
      }),
    );
  }

  private base(type: Entry, written: string): Answer {
    const name = written.split("[")[0] as string;
    const answer = /^[\p{L}\p{N}_.]+$/u.test(name) ? this.resolve(type.parent ?? type, name) : undefined;
    const base = entryOf(answer);
    if (answer?.is === "unknown" || (base?.declaration.kind === "class" && base.canonical !== type.canonical))
      return answer as Answer;
    return unknown(`the base ${written} of ${type.canonical} is made as the module runs`);
  }

  private declaredBy(type: Entry): Declaration[] {
    const { members, labels } = type.declaration;
    if (!labels.includes("dataclass")) return members;
    const ancestors = this.ancestors(type).flatMap((answer) => entryOf(answer)?.declaration ?? []);
    const init = impliedInit([type.declaration, ...ancestors]);
    return init ? [...members, init] : members;
  }
}

/** Such as `__call__` or `__iter__`. */
function isDocumentedSpecial({ name, kind, doc }: Declaration): boolean {
  return kind === "method" && doc !== undefined && /^__\w+__$/.test(name);
}

function doubtAbout(type: Answer, name: string): string | undefined {
  if (name.startsWith("__") || name === "mro" || name === "register") return `Python itself may give a class ${name}`;
  if (type.is === "missing" || isBareBase(type)) return undefined;
  if (type.is === "unknown") {
    const isEnumMember = type.foreign?.startsWith("enum.") && name === name.toUpperCase();
    return isEnumMember ? undefined : type.why;
  }
  const { declaration, canonical } = type.entry;
  if (isRemade(declaration)) return `a decorator or a metaclass may add to ${canonical}`;
  const hook = declaration.members.find((member) => /^__(?:getattr|getattribute|init_subclass)__$/.test(member.name));
  return hook && `${canonical} has a ${hook.name}`;
}

/** C3: takes the first head that is in no tail, again and again. Where Python would refuse, the first head does. */
function linearised(given: Answer[][]): Answer[] {
  const keyOf = (one: Answer): string => (one.is === "unknown" ? one.why : (entryOf(one)?.canonical ?? ""));
  const order: Answer[] = [];
  for (let lines = given.filter((line) => line.length); lines.length; lines = lines.filter((line) => line.length)) {
    const inTails = new Set(lines.flatMap((line) => line.slice(1).map(keyOf)));
    const heads = lines.map(([head]) => head as Answer);
    const next = heads.find((head) => !inTails.has(keyOf(head))) ?? (heads[0] as Answer);
    order.push(next);
    lines = lines.map((line) => line.filter((one) => keyOf(one) !== keyOf(next)));
  }
  return order;
}
