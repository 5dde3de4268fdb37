// Several declarations of one name: overloads, or such as the type that goes with a constant.
import { type Declaration, isHidden, type Signature } from "../declarations.js";
import { tagText } from "./tags.js";

/** `hasBody` tells an implementation from an overload. */
export function joined(earlier: Declaration | undefined, next: Declaration, hasBody: boolean): Declaration {
  if (!earlier) return next;
  if (earlier.signature && next.signature && earlier.kind === next.kind) return overloaded(earlier, next, hasBody);
  return mergeDeclarations(earlier, next);
}

/** One that is hidden does not hide the others. */
function overloaded(earlier: Declaration, next: Declaration, hasBody: boolean): Declaration {
  if (!hasBody && isHidden(earlier) !== isHidden(next)) return isHidden(next) ? earlier : next;
  const asOverload = ({ signature, doc }: Declaration): Signature => ({ ...(signature as Signature), doc });
  const overloads = [...(earlier.overloads ?? [asOverload(earlier)]), ...(hasBody ? [] : [asOverload(next)])];
  const ofOverloads = overloads.find(({ doc }) => doc && tagText(doc, "deprecated") === undefined)?.doc;
  return {
    ...earlier,
    doc: (hasBody && !isHidden(next) && next.doc) || ofOverloads,
    overloads,
    span: earlier.span && next.span && { ...earlier.span, end: next.span.end },
    text: hasBody ? earlier.text : `${earlier.text}\n${next.text}`,
  };
}

/** One that is hidden adds only members that are hidden too. */
export function mergeDeclarations(first: Declaration, second: Declaration): Declaration {
  if (isHidden(first) && !isHidden(second)) return mergeDeclarations(second, first);
  const isHeldBack = isHidden(second) && !isHidden(first);
  const added = second.members.filter(({ name }) => !first.members.some((member) => member.name === name));
  if (isHeldBack)
    return { ...first, members: [...first.members, ...added.map((one) => ({ ...one, labels: ["internal"] }))] };
  return {
    ...first,
    doc: first.doc ?? (second.labels.includes("static") ? undefined : second.doc),
    members: [...first.members, ...added],
    bases: [...(first.bases ?? []), ...(second.bases ?? [])],
    merged: [...(first.merged ?? []), second],
  };
}
