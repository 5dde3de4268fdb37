// Puts the files of a Go package together, as go/doc does: methods go to their types, and so do constructors.
import type { Declaration } from "../declarations.js";
import { isExported } from "./comments.js";
import type { GoFile } from "./read.js";

const TYPE_KINDS: readonly string[] = ["struct", "interface", "type"];

export function isType({ kind }: Declaration): boolean {
  return TYPE_KINDS.includes(kind);
}

export function assemble(name: string, files: readonly GoFile[]): Declaration {
  const all = files.flatMap((file) => file.declarations).filter((one) => one.name !== "_");
  const results = new Map(files.flatMap((file) => [...file.results]));
  const types = new Set(all.filter(isType).map((type) => type.name));
  const isListed = (type: string | undefined): boolean => type !== undefined && types.has(type) && isExported(type);
  const methods = new Map<string | undefined, Declaration[]>();
  for (const method of all.filter(({ kind }) => kind === "method"))
    methods.set(method.belongsTo, [...(methods.get(method.belongsTo) ?? []), { ...method, belongsTo: undefined }]);

  const placed = (one: Declaration): Declaration => {
    if (isType(one)) return { ...one, members: unique([...one.members, ...(methods.get(one.name) ?? [])]) };
    const candidates = (results.get(one) ?? [one.belongsTo]).filter(isListed);
    return { ...one, belongsTo: candidates.length === 1 ? candidates[0] : undefined };
  };
  const members = unique(all.filter(({ kind }) => kind !== "method")).map(placed);
  const docs = files.flatMap((file) => file.doc ?? []);
  // A licence right above the package clause is a comment too.
  const doc = docs.find(({ text }) => text.startsWith("Package ")) ?? docs[0];
  return { kind: "module", name, span: undefined, doc, labels: [], members };
}

/** Files for different systems declare the same name. The first that has a comment stands for all. */
function unique(declarations: readonly Declaration[]): Declaration[] {
  const byName = new Map<string, Declaration>();
  for (const declaration of declarations) {
    const earlier = byName.get(declaration.name);
    const first = earlier?.doc || !declaration.doc ? earlier : declaration;
    byName.set(declaration.name, earlier && first ? { ...first, hasRivals: true } : declaration);
  }
  return [...byName.values()];
}
