// The sections of one entry: each of its declarations, with the comment that describes it.
import type { Group } from "../../base/values.js";
import type { Declaration, Signature } from "../../code/packages/declarations.js";
import type { Doc } from "../../code/packages/doc-lines.js";
import type { Entry } from "../../code/packages/model.js";
import { tagText } from "../../code/packages/typescript/tags.js";
import { themeWord } from "../locale/strings.js";
import { withAnnotatedDocs, withoutAnnotated } from "./annotated.js";
import { type Comment, docsOf } from "./inherited-docs.js";
import { givenParameters, parametersOf } from "./parameters.js";
import { type Context, inlineCode, type Subject, sectionsOf } from "./sections.js";
import { type ShownItem, type ShownSection, shownSection } from "./shown.js";
import { signatureSections } from "./signature-sections.js";
import { callablePieces, declarationPieces } from "./signatures.js";
import { exampleSection } from "./source.js";
import type { Chosen } from "./tree.js";

export class EntryWriter {
  isDeprecated = false;
  private readonly init: Entry | undefined;
  /** The comments that have been shown, by their text, and whether each says "deprecated". */
  private readonly seenDocs = new Map<string, boolean>();

  constructor(
    private readonly context: Context,
    private readonly chosen: Chosen,
    private readonly level: number,
  ) {
    this.init = chosen.init && this.asShown(chosen.init);
  }

  sections(): ShownSection[] {
    const { context } = this;
    const { entry, inTable = [], gaps = [] } = this.chosen;
    const others = (entry.declaration.merged ?? []).filter(({ span }) => !context.isIgnored(span?.source.path));
    const all = [entry.declaration, ...others].flatMap((declaration) =>
      this.ofDeclaration(this.asShown({ ...entry, declaration })),
    );
    this.isDeprecated = [entry.declaration, ...others.filter(({ doc }) => doc)].every((one) => this.deprecates(one));
    const statements = gaps.flatMap(({ statement }) => statement ?? []).join("\n");
    if (statements) all.push(...this.asWritten(entry, statements));
    if (inTable.length) all.push(shownSection("members", { items: inTable.map((member) => this.rowOf(member)) }));
    const examples = context.packages
      .examples(entry)
      .filter(({ span }) => !context.isIgnored(span.source.path))
      .map((example) => exampleSection(context, example, this.ofDoc(entry, example.doc)));
    const showsSignature = !context.options.omitted.has("signature");
    return [...all.filter(({ kind }) => showsSignature || (kind !== "signature" && kind !== "overloads")), ...examples];
  }

  private asShown(entry: Entry): Entry {
    if (!this.context.options.unwrapsAnnotated) return entry;
    return { ...entry, declaration: withoutAnnotated(entry.declaration) };
  }

  private deprecates({ deprecated, doc, group, signature, overloads = [] }: Declaration): boolean {
    if (deprecated !== undefined || this.seenDocs.get((group?.doc ?? doc)?.text ?? "")) return true;
    return signature !== undefined && overloads.length > 0 && overloads.every(isDeprecated);
  }

  private ofDeclaration(entry: Entry): ShownSection[] {
    const { signature, group, doc, deprecated } = entry.declaration;
    const sections = signature ? this.ofCallable(entry) : this.ofTypeOrValue(entry, group?.doc ?? doc);
    return this.withDeprecation(sections, deprecated);
  }

  /** Adds a decorator's reason below the signature, unless the comment gives one. */
  private withDeprecation(sections: ShownSection[], reason: string | undefined): ShownSection[] {
    if (reason === undefined || sections.some(({ kind }) => kind === "deprecated")) return sections;
    const { run } = this.context;
    const html = reason && `<p>${run.slots.add({ text: reason })}</p>`;
    return sections.toSpliced(1, 0, shownSection("deprecated", { title: themeWord(run, "deprecated"), html }));
  }

  private ofCallable(entry: Entry): ShownSection[] {
    const { doc, signature: own } = entry.declaration;
    const ofRuns = runsOf(this.signaturesOf(entry)).flatMap((signatures) => {
      const [first] = signatures;
      const declared = signatures.map((one) => ({ scope: entry, pieces: callablePieces(entry, one) }));
      const described = first.doc || entry.package.language !== "python" ? first : own;
      const comment = this.ofComment(entry, first.doc ?? doc, described);
      return this.withDeprecation([...signatureSections(this.context, declared), ...comment], first.deprecated);
    });
    return this.withAnnotations(entry, [...ofRuns, ...(doc ? this.ofComment(entry, doc) : [])]);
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
    const ofInit = showsInitsDoc ? [init.declaration, ...(init.declaration.overloads ?? [])] : [];
    const written = [...this.ofComment(entry, doc), ...ofInit.flatMap((one) => this.ofDoc(init as Entry, one.doc))];
    const comment = [...(init ? this.withAnnotations(init, written) : written), ...this.ofUnnamed(entry)];
    if (!pieces) return comment;
    const calls = init
      ? this.signaturesOf(init).map((one) => ({ scope: init, pieces: callablePieces(init, one, entry.name) }))
      : [];
    const { inText } = this.chosen;
    const signatures = signatureSections(context, calls, { scope: entry, pieces, inText });
    // A struct or a group may fill several screens, so its comment comes first, as in the source.
    return inText.length ? [...comment, ...signatures] : [...signatures, ...comment];
  }

  /** The ways to call, construct and index a value of a TypeScript type. Only a class's text does not show them. */
  private ofUnnamed(entry: Entry): ShownSection[] {
    const { overloads = [], kind } = entry.declaration;
    const isPlainCall = overloads.length === 1 && /^[(<]/.test(overloads[0]?.text ?? "");
    return overloads.flatMap((one) => {
      const isRepeated = one.text && (kind === "class" || (one.doc && !isPlainCall));
      return [...(isRepeated ? this.asWritten(entry, one.text ?? "") : []), ...this.ofDoc(entry, one.doc, one)];
    });
  }

  private asWritten(scope: Entry, text: string): ShownSection[] {
    return signatureSections(this.context, [], { scope, pieces: [{ text, role: "code" }] });
  }

  private withAnnotations(entry: Entry, sections: ShownSection[]): ShownSection[] {
    const { signature, span } = entry.declaration;
    // The parameters of a dataclass are its fields, which have entries.
    if (!signature || !span) return sections;
    return withAnnotatedDocs(this.context, this.subjectOf(entry, signature), signature, sections);
  }

  private rowOf(member: Entry): ShownItem {
    const { doc, type, value, labels } = member.declaration;
    const subject = { ...this.subjectOf(member, undefined), id: member.path };
    const sections = docsOf(this.context.packages, member, doc).flatMap((one) => this.read(one, subject));
    return {
      id: this.context.claim(member.path),
      name: member.name + (labels.includes("optional") ? "?" : ""),
      type: inlineCode(this.context, member, type ?? (value && `= ${value}`), "type"),
      default: "",
      html: sections.flatMap(({ kind, html }) => (kind === "deprecated" ? [] : html)).join("\n"),
    };
  }

  /** With what it takes over from another. */
  private ofComment(entry: Entry, doc: Doc | undefined, signature = entry.declaration.signature): ShownSection[] {
    return docsOf(this.context.packages, entry, doc).flatMap((one) => this.once(one, entry, signature));
  }

  private ofDoc(entry: Entry, doc: Doc | undefined, signature = entry.declaration.signature): ShownSection[] {
    return doc ? this.once({ entry, doc }, entry, signature) : [];
  }

  private once(comment: Comment, entry: Entry, signature: Signature | undefined): ShownSection[] {
    if (this.seenDocs.has(comment.doc.text)) return [];
    const sections = this.read(comment, this.subjectOf(entry, signature));
    const deprecations = sections.filter(({ kind }) => kind === "deprecated");
    this.seenDocs.set(comment.doc.text, deprecations.length > 0);
    // That a base is deprecated says nothing of what overrides it.
    return [...(comment.entry === entry ? deprecations : []), ...sections.filter(({ kind }) => kind !== "deprecated")];
  }

  private read(comment: Comment, subject: Omit<Subject, "doc">): ShownSection[] {
    const { run, via, isIgnored } = this.context;
    const { source } = comment.doc;
    if (isIgnored(source.path) && source !== this.chosen.entry.declaration.span?.source) return [];
    run.reader.at = via;
    run.reader.noteUse(source.path);
    const sections = sectionsOf(this.context, { ...subject, ...comment });
    run.reader.at = via;
    return sections;
  }

  private subjectOf(entry: Entry, signature: Signature | undefined): Omit<Subject, "doc"> {
    const { context, chosen, level } = this;
    const { labels, type } = entry.declaration;
    // A class's docstring may describe the parameters of its `__init__`.
    const parameters = signature ? givenParameters(entry, signature) : parametersOf(context.packages, entry, true);
    const returns = signature?.returns ?? (labels.includes("property") ? type : undefined);
    return { entry, id: chosen.entry.path, level, parameters, returns };
  }
}

/**
 * The overloads that stand together above one comment, which is that of the first. One that has a comment of its own
 * starts a new run. The deprecated ones come last, each in its own.
 */
function runsOf(signatures: readonly Signature[]): Group<Signature>[] {
  const runs: Group<Signature>[] = [];
  for (const signature of signatures.toSorted((a, b) => Number(isDeprecated(a)) - Number(isDeprecated(b)))) {
    const { doc, deprecated } = signature;
    const last = runs.at(-1);
    const hasNoOtherComment = !doc || doc.text === last?.[0].doc?.text;
    if (last && hasNoOtherComment && deprecated === last[0].deprecated) last.push(signature);
    else runs.push([signature]);
  }
  return runs;
}

function isDeprecated({ deprecated, doc }: Signature): boolean {
  return deprecated !== undefined || tagText(doc, "deprecated") !== undefined;
}
