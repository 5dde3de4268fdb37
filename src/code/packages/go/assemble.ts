// Puts the files of a Go package together, as go/doc does: methods go to their types, and so do constructors.
import { groupBy } from "../../../base/values.js";
import { type Declaration, declared, type Signature } from "../declarations.js";
import { isExported } from "./comments.js";
import type { GoFile } from "./read.js";
import { typeNameIn } from "./types.js";

const TYPE_KINDS: readonly string[] = ["struct", "interface", "type"];

export function isType({ kind }: Declaration): boolean {
  return TYPE_KINDS.includes(kind);
}

export function assemble(name: string, files: readonly GoFile[]): Declaration {
  const all = files.flatMap((file) => file.declarations).filter((one) => one.name !== "_");
  const types = new Set(all.filter(isType).map((type) => type.name));
  const isListed = (type: string | undefined): boolean => type !== undefined && types.has(type) && isExported(type);
  const allMethods = all.filter(({ kind }) => kind === "method");
  const methods = groupBy(allMethods, ({ belongsTo }) => belongsTo);

  const placed = (one: Declaration): Declaration => {
    const own = methods.get(one.name)?.map((method) => ({ ...method, belongsTo: undefined })) ?? [];
    if (isType(one)) return { ...one, members: unique([...one.members, ...own]) };
    const candidates = (one.signature ? resultsOf(one.signature) : [one.belongsTo]).filter(isListed);
    return { ...one, belongsTo: candidates.length === 1 ? candidates[0] : undefined };
  };
  const members = unique(all.filter(({ kind }) => kind !== "method")).map(placed);
  const docs = files.flatMap((file) => file.doc ?? []);
  // A licence right above the package clause is a comment too.
  const doc = docs.find(({ text }) => text.startsWith("Package ")) ?? docs[0];
  return { ...declared("module", name, undefined, doc), members };
}

/** The types of which a function may be a constructor. A slice or an array of a type counts as the type. */
function resultsOf({ results = [], typeParameters }: Signature): string[] {
  const parameters = typeParameters?.split(/[^\p{L}\p{N}_]+/u) ?? [];
  const names = results.flatMap(({ type }) => typeNameIn(type?.replace(/^\[\w*\]/, "")) ?? []);
  return [...new Set(names)].filter((name) => !parameters.includes(name));
}

/** Files for different systems declare the same name. */
function unique(declarations: readonly Declaration[]): Declaration[] {
  return [...groupBy(declarations, ({ name }) => name).values()].map((rivals) => {
    if (rivals.length === 1) return rivals[0];
    const forms = [...groupBy(rivals, ({ group, text }) => group?.text ?? text).values()].map(asOne);
    const [first, ...merged] = forms as [Declaration, ...Declaration[]];
    const members = unique(forms.flatMap((form) => form.members));
    return { ...first, builtFor: merged.length ? first.builtFor : undefined, merged, members, hasRivals: true };
  });
}

/** Of those that read alike, the first that has a comment stands for all. */
function asOne(alike: Declaration[]): Declaration {
  const first = alike.find(({ doc }) => doc) ?? (alike[0] as Declaration);
  return { ...first, builtFor: alike.flatMap(({ builtFor }) => builtFor ?? []).join(" || ") };
}
