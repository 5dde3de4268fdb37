// Makes a whole Go program of a fence, which may be one already, or Example functions, or only some statements.
import { splitLines } from "../../../../base/text.js";

/** An `// Output:` comment. Lines count from 0. */
export interface OutputComment {
  start: number;
  end: number;
  /** Its first line up to the colon. */
  head: string;
  /** Whether the output starts on that line. */
  isOnOneLine: boolean;
  isUnordered: boolean;
  expected: string;
}

export interface GoSource {
  comments: OutputComment[];
  /** The names before a dot, which may be packages that it has not imported. A whole file has none. */
  qualifiers: string[];
  withImports(paths: readonly string[]): string;
}

/** The program prints it, a comment's number and a line end, where that comment's output ends. */
export const MARK = "\x1essg-output-";
export const OUTPUT_COMMENT = /^[ \t]*\/\/[ \t]*(unordered )?output:/im;

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
// "func(x int) {" starts a literal, and "func (p Point) Dist(" a method.
const FUNCTION = /^\s*func\s*(?:\([^()]*\)\s*(?!func\b)|\s)(\w+)\s*[([]/;
const QUALIFIER = /(?<![\w.])([a-z]\w*)\.[A-Z]/g;
const IMPORT = /(?:([\w.]+)\s+)?"([^"\n]+)"/g;

/** What stands at the top level of the fence, with the lines that belong to it. */
interface Chunk {
  start: number;
  end: number;
  /** Its first word if that declares something, and otherwise "". */
  keyword: string;
  /** A function's name. */
  name?: string | undefined;
}

export function readGo(code: string): GoSource {
  const lines = splitLines(code);
  const blanked = code.replace(STRING_OR_COMMENT, blank);
  const bare = splitLines(blanked);
  const chunks = chunksOf(bare);
  const examples = chunks.filter(({ name }) => name?.startsWith("Example"));
  const hasMain = chunks.some(({ name }) => name === "main");
  const comments = commentsOf(lines, bare);
  const body = [...lines];
  const calls: string[] = [];
  const markOf = (index: number): string => `ssg_os.Stdout.WriteString(${JSON.stringify(`${MARK}${index}\n`)})`;
  for (const [index, { start }] of comments.slice(0, -1).entries()) body[start] = markOf(index);
  if (!hasMain) {
    // As under `go test`, an example with no such comment is only compiled, unless that leaves nothing to run.
    const shown = examples.filter(
      (one) => !comments.length || comments.some(({ start }) => start > one.start && start < one.end),
    );
    calls.push(...(shown.length ? shown : examples).map(({ name }) => `${name}()\n`));
  }

  const lastFunction = chunks.findLastIndex(({ keyword }) => keyword === "func");
  const isFile = hasMain || examples.length > 0;
  const isTopLevel = ({ keyword }: Chunk, index: number): boolean =>
    isFile || keyword === "func" || keyword === "type" || (keyword !== "" && index < lastFunction);
  const joinedChunks = (some: Chunk[]): string =>
    some.map(({ start, end }) => `//line sample.go:${start + 1}\n${body.slice(start, end).join("\n")}\n`).join("");
  const imports = chunks.filter(({ keyword }) => keyword === "import");
  const rest = (isWanted: boolean): Chunk[] =>
    chunks.filter((one, index) => !["package", "import"].includes(one.keyword) && isTopLevel(one, index) === isWanted);
  const main = hasMain ? "" : `func main() {\n${joinedChunks(rest(false))}${calls.join("")}}\n`;
  const imported = Array.from(
    joinedChunks(imports).matchAll(IMPORT),
    ([, alias, path = ""]) => alias ?? nameOfPackage(path),
  );
  const used = chunks.some(({ keyword }) => keyword === "package") ? [] : [...blanked.matchAll(QUALIFIER)];
  return {
    comments,
    qualifiers: [...new Set(used.map(([, name = ""]) => name))].filter((name) => !imported.includes(name)),
    withImports(paths) {
      const added = [...paths.map((path) => JSON.stringify(path)), ...(comments.length > 1 ? ['ssg_os "os"'] : [])];
      return `package main\n${added.map((one) => `import ${one}\n`).join("")}${joinedChunks(imports)}${joinedChunks(rest(true))}${main}`;
    },
  };
}

/** "rand" for "math/rand/v2". */
export function nameOfPackage(importPath: string): string {
  return importPath.replace(/\/v\d+$/, "").replace(/.*\//, "");
}

/** Leaves nothing that could be taken for code. Brackets hold the lines of a long string or comment together. */
function blank(text: string): string {
  return text.startsWith("//") ? "//" : `(${text.replace(/./gs, (char) => (char === "\n" ? char : ""))})`;
}

function chunksOf(bare: readonly string[]): Chunk[] {
  const chunks: Chunk[] = [];
  let depth = 0;
  let goesOn = false;
  for (const [index, line] of bare.entries()) {
    const last = chunks.at(-1);
    if (last && (depth > 0 || goesOn)) {
      last.end = index + 1;
    } else {
      const name = FUNCTION.exec(line)?.[1];
      const keyword = name ? "func" : (/^\s*(package|import|type|var|const)\b/.exec(line)?.[1] ?? "");
      chunks.push({ start: index, end: index + 1, keyword, name: /^\s*func\s*\(/.test(line) ? undefined : name });
    }
    depth += (line.match(/[([{]/g)?.length ?? 0) - (line.match(/[)\]}]/g)?.length ?? 0);
    goesOn = /(?:[,.=|&*]|(?<!\+)\+)\s*(?:\/\/)?$/.test(line.slice(-80));
  }
  return chunks;
}

function commentsOf(lines: readonly string[], bare: readonly string[]): OutputComment[] {
  const isComment = (index: number): boolean => bare[index]?.trim() === "//";
  return lines.flatMap((line, start) => {
    const head = isComment(start) && OUTPUT_COMMENT.exec(line);
    if (!head) return [];
    let end = start + 1;
    while (isComment(end) && !OUTPUT_COMMENT.test(lines[end] ?? "")) end++;
    const first = line.slice(head[0].length);
    const below = lines.slice(start + 1, end).map((text) => text.replace(/^\s*\/\/ ?/, ""));
    const expected = [first, ...below].join("\n");
    return [{ start, end, head: head[0], isOnOneLine: first.trim() !== "", isUnordered: Boolean(head[1]), expected }];
  });
}
