// Makes what the layout shows of each chosen entry: its heading, its declarations with their comments, its source.
import type { Position } from "../../base/source.js";
import type { Doc, Signature } from "../../code/packages/declarations.js";
import type { Entry } from "../../code/packages/model.js";
import { packagesOf } from "./lookup.js";
import { givenParameters, initOf, parametersOf } from "./parameters.js";
import { type Context, inlineCode, sectionsOf, themeWord } from "./sections.js";
import { type ShownEntry, type ShownItem, type ShownSection, shownSection } from "./shown.js";
import { signatureSections } from "./signature-sections.js";
import { callablePieces, declarationPieces } from "./signatures.js";
import { exampleSection, sourceOf } from "./source.js";
import type { Chosen } from "./tree.js";

/** The labels that a signature does not show by itself. */
const LABELS = new Set("property writable cached classmethod staticmethod abstractmethod dataclass".split(" "));
const MOST_NAMES_IN_TITLE = 2;

/** Where an entry stands. `depth` is 0 for the one that the call names. */
interface Place {
  depth: number;
  level: number;
  via: Position;
}

export function shownEntry(context: Context, chosen: Chosen, place: Place): ShownEntry {
  const { options, host } = context;
  const { entry } = chosen;
  const { kind, labels } = entry.declaration;
  const heading = place.depth ? "shown" : options.rootHeading;
  const id = heading === "none" ? "" : context.claim(entry.path);
  const writer = new EntryWriter(context, chosen, place);
  const sections = writer.sections();
  const isLifting = heading !== "shown" || (!place.depth && kind === "module" && options.liftsModuleMembers);
  // A page has one heading of the first level.
  const level = Math.min(6, isLifting && (place.level > 1 || heading === "none") ? place.level : place.level + 1);
  host.run.reader.spend(entry.path.length);
  return {
    id,
    title: titleOf(context, chosen, place.depth),
    kind,
    language: entry.package.language,
    level: place.level,
    heading,
    labels: options.omitted.has("labels") ? [] : labels.filter((label) => LABELS.has(label)),
    isDeprecated: writer.isDeprecated,
    sections,
    source: sourceOf(context, entry),
    members: chosen.members.map((member) => shownEntry(context, member, { ...place, depth: place.depth + 1, level })),
  };
}

function titleOf({ options }: Context, { entry, inText }: Chosen, depth: number): string {
  if (!depth && options.title) return options.title;
  const own = options.fullPaths[Math.min(depth, 2)] ? entry.path : entry.name;
  if (!entry.declaration.group) return own;
  const names = [own, ...inText.map(({ name }) => name)];
  return names.length > MOST_NAMES_IN_TITLE ? `${own}, …` : names.join(", ");
}

class EntryWriter {
  isDeprecated = false;
  private readonly context: Context;
  private readonly chosen: Chosen;
  private readonly place: Place;
  /** The `__init__` that a class is shown with. */
  private readonly init: Entry | undefined;
  private readonly seenDocs = new Set<string>();

  constructor(context: Context, chosen: Chosen, place: Place) {
    this.context = context;
    this.chosen = chosen;
    this.place = place;
    this.init = context.options.mergesInit ? initOf(this.packages, chosen.entry) : undefined;
  }

  sections(): ShownSection[] {
    const { entry } = this.chosen;
    const declarations = [entry.declaration, ...(entry.declaration.merged ?? [])];
    const all = declarations.flatMap((declaration) => this.ofDeclaration({ ...entry, declaration }));
    const examples = this.packages
      .examples(entry)
      .map((example) => exampleSection(this.context, example, this.ofDoc(entry, example.doc), this.place.via));
    const { inTable = [] } = this.chosen;
    if (inTable.length) all.push(shownSection("members", { items: inTable.map((member) => this.rowOf(member)) }));
    const showsSignature = !this.context.options.omitted.has("signature");
    return [...all.filter(({ kind }) => showsSignature || (kind !== "signature" && kind !== "overloads")), ...examples];
  }

  private get packages(): ReturnType<typeof packagesOf> {
    return packagesOf(this.context.host.run.reader);
  }

  private ofDeclaration(entry: Entry): ShownSection[] {
    const { declaration } = entry;
    const { signature, group, deprecated } = declaration;
    const sections = signature ? this.ofCallable(entry) : this.ofTypeOrValue(entry, group?.doc ?? declaration.doc);
    if (deprecated !== undefined && !sections.some(({ kind }) => kind === "deprecated")) {
      const html = deprecated && `<p>${this.context.host.run.slots.add({ text: deprecated })}</p>`;
      sections.splice(1, 0, shownSection("deprecated", { title: themeWord(this.context, "deprecated"), html }));
    }
    const count = (kind: string): number => sections.filter((section) => section.kind === kind).length;
    this.isDeprecated ||= count("deprecated") >= Math.max(1, count("signature"));
    return sections;
  }

  /** Overloads stand together. One that has a comment of its own starts a new run of them. */
  private ofCallable(entry: Entry): ShownSection[] {
    const { doc } = entry.declaration;
    const runs: { signatures: Signature[]; doc: Doc | undefined }[] = [];
    for (const signature of this.signaturesOf(entry)) {
      const own = entry.package.language === "python" ? undefined : signature.doc;
      const last = runs.at(-1);
      if (last && (!own || own.text === last.doc?.text)) last.signatures.push(signature);
      else runs.push({ signatures: [signature], doc: own ?? doc });
    }
    return runs.flatMap(({ signatures, doc: shared }) => {
      const described = entry.package.language === "python" ? entry.declaration.signature : signatures[0];
      const declared = signatures.map((signature) => ({ scope: entry, pieces: callablePieces(entry, signature) }));
      return [...signatureSections(this.context, declared), ...this.ofDoc(entry, shared, described)];
    });
  }

  private signaturesOf({ declaration, package: found }: Entry): Signature[] {
    const { omitted } = this.context.options;
    const { signature, overloads = [] } = declaration;
    if (!overloads.length || omitted.has("overloads")) return signature ? [signature] : [];
    const showsOwn = signature && found.language === "python" && !omitted.has("implementation");
    return showsOwn && !overloads.includes(signature) ? [...overloads, signature] : overloads;
  }

  private ofTypeOrValue(entry: Entry, doc: Doc | undefined): ShownSection[] {
    const { init, context } = this;
    const { omitted, inherited } = context.options;
    const pieces = declarationPieces(entry, omitted);
    const showsInitsDoc = init && (init.parent?.canonical === entry.canonical || inherited);
    const comment = [
      ...this.ofDoc(entry, doc),
      ...(showsInitsDoc ? this.ofDoc(init, init.declaration.doc) : []),
      // The ways to call a value of a TypeScript type.
      ...(entry.declaration.overloads ?? []).flatMap((call) => this.ofDoc(entry, call.doc, call)),
    ];
    if (!pieces) return comment;
    const calls = init
      ? this.signaturesOf(init).map((one) => ({ scope: init, pieces: callablePieces(init, one, entry.name) }))
      : [];
    const { inText } = this.chosen;
    const signatures = signatureSections(context, calls, { scope: entry, pieces, inText });
    // A struct or a group may fill several screens, so its comment comes first, as in the source.
    return inText.length ? [...comment, ...signatures] : [...signatures, ...comment];
  }

  private rowOf(member: Entry): ShownItem {
    const { doc, type, value, labels } = member.declaration;
    const { level, via } = this.place;
    const subject = doc && { doc, entry: member, id: member.path, level, via, parameters: [], returns: undefined };
    return {
      id: this.context.claim(member.path),
      name: member.name + (labels.includes("optional") ? "?" : ""),
      type: inlineCode(this.context, member, type ?? (value && `= ${value}`), "type"),
      default: "",
      html: (subject ? sectionsOf(this.context, subject) : []).map(({ html }) => html).join("\n"),
    };
  }

  private ofDoc(entry: Entry, doc: Doc | undefined, signature = entry.declaration.signature): ShownSection[] {
    if (!doc || this.seenDocs.has(doc.text)) return [];
    this.seenDocs.add(doc.text);
    const { reader } = this.context.host.run;
    const { level, via } = this.place;
    reader.at = via;
    reader.noteUse(doc.source.path);
    // A class's docstring may describe the parameters of its `__init__`.
    const parameters = signature
      ? givenParameters(entry, signature)
      : parametersOf(this.packages, entry, { mergesInit: true });
    const returns =
      signature?.returns ?? (entry.declaration.labels.includes("property") ? entry.declaration.type : undefined);
    const sections = sectionsOf(this.context, {
      doc,
      entry,
      id: this.chosen.entry.path,
      level,
      via,
      parameters,
      returns,
    });
    reader.at = via;
    return sections.toSorted((a, b) => Number(b.kind === "deprecated") - Number(a.kind === "deprecated"));
  }
}
