// What MDX and Vue run. A browser shows nothing of a component's tag, so its attributes are lost without a trace.
import type { Draft } from "../extension.js";
import { isOutsideCode, type Sign } from "./sign.js";

const NAME = String.raw`[\w$]{1,100}`;
const IMPORTED = String.raw`(?:${NAME}|\* as ${NAME}|(?:${NAME}, *)?\{[\w$,\s]{1,1000}\})`;
const IMPORT = String.raw`import (?:${IMPORTED} from )?["'][^"'\n]{1,300}["'];?[ \t]*$`;
const EXPORT = String.raw`export (?:const ${NAME} =|(?:default )?function ${NAME}\().*`;
const IN_MDX = "it is MDX, and ssg runs no components";

/** HTML's own elements may be written with a capital. */
const HTML_ELEMENT =
  /^(?:Br|Hr|Img|Div|Span|Table|T[rdh]|Center|Details|Summary|Font|Code|Pre|Su[bp]|Kbd|Strong|Em|[UO]l|Li)$/;

export const COMPONENTS: readonly Sign[] = [
  { needle: "mport ", lead: 1, pattern: new RegExp(`^${IMPORT}`, "my"), hint: IN_MDX, countsAt: startsTopParagraph },
  { needle: "xport ", lead: 1, pattern: new RegExp(`^${EXPORT}`, "my"), hint: IN_MDX, countsAt: startsTopParagraph },
  {
    needle: "<script",
    pattern: /<script\b[^<>]*\ssetup\b[^<>]*>/y,
    hint: "it is Vue's, and ssg runs no components",
    countsAt: isOutsideCode,
  },
  // <Sponsors />
  {
    needle: "<",
    pattern: /<(?!Badge\b)([A-Z]\w{0,50}[a-z]\w{0,50})(?=[\s/>])[^<>]{0,2000}>/y,
    hint: "it is a component or a preprocessor's tag, and ssg runs neither",
    countsAt: (offset, draft, match) => isOutsideCode(offset, draft) && isComponent(match, draft),
  },
];

function startsTopParagraph(offset: number, { prose }: Draft): boolean {
  const block = prose.tree.leafAt(offset);
  return block?.kind === "paragraph" && block.start === offset && block.parent.kind === "page";
}

/** Outside a site of components, a word in brackets such as <Enter> or Vec<String> is none. */
function isComponent({ 0: tag, 1: name = "", index }: RegExpExecArray, { text, syntax }: Draft): boolean {
  if (syntax.hasComponents) return true;
  if (HTML_ELEMENT.test(name)) return false;
  const startsLine = index === 0 || text[index - 1] === "\n";
  const isClosed = startsLine && text.slice(index, index + 20_000).includes(`</${name}>`);
  return isClosed || tag.endsWith("/>") || /\s\w+=["'{]/.test(tag);
}
