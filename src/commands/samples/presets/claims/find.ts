// Finds a sample's claims: the literals in its comments, each with the expression whose value it states.
import type * as Ast from "acorn";
import { cached } from "../../../../base/lazy.js";
import { withoutFirst } from "../../../../base/lines.js";
import { type DocLine, textOfDoc } from "../../../../code/packages/doc-lines.js";
import { type Literal, literalIn } from "./literal.js";
import { nodesIn, type Parsed, parseSample } from "./parser.js";

export interface Claim extends Literal {
  statement: Ast.Node;
  /** The expression, or the `console` call whose arguments are meant. */
  subject: Ast.Expression;
  isLogged: boolean;
  /** What stands before the literal, such as "=>". */
  sign: string;
  /** It may speak of something else than the value, so it can hold but not fail. */
  isDoubtful: boolean;
  /** Offsets in the code: of its comment, and of the literal. */
  comment: number;
  start: number;
  end: number;
}

export interface Claims {
  /** Missing if the sample does not parse. */
  parsed: Parsed | undefined;
  claims: Claim[];
  /** How many it has, or seems to have if it does not parse. */
  amount: number;
}

const ARROW = /=+>|-+>|[→⇒]/;
const WORD = /(?:returns?|results?|(?:expected )?outputs?|logs|prints|yields)\b:?/;
const SIGN = new RegExp(`^(?:${ARROW.source})?\\s*(?:${WORD.source})?\\s*`, "i");
const SIGNED_COMMENT = new RegExp(`//\\s*(?:${ARROW.source}|${WORD.source})\\s*(.*)`, "gi");
const SAYS_PRINTED = /\b(?:logs|prints|yields)\b/i;
const NUMBER_OF_STEP = /^\d+\.$/;
const LOGS = ["log", "info", "warn", "error", "debug", "dir"];
/** A comment on one of these tells what it is for, or belongs to the next statement. */
const WRITTEN_OUT = /^(?:Literal|TemplateLiteral|(?:Object|Function|ArrowFunction|Class)Expression)$/;
const MOST_LINES = 200;

const found = new Map<string, Claims>();

/** Whether JavaScript or TypeScript code states a result in a comment. Code with no comment is not parsed. */
export function hasClaim(code: string): boolean {
  return /\/[/*]/.test(code) && readClaims(code).amount > 0;
}

export function readClaims(code: string): Claims {
  return cached(found, code, () => {
    const parsed = parseSample(code);
    const claims = parsed ? claimsOfTree(code, parsed) : [];
    const seeming = parsed ? claims : [...code.matchAll(SIGNED_COMMENT)].filter(([, text = ""]) => literalIn(text));
    return { parsed, claims, amount: seeming.length };
  });
}

function claimsOfTree(code: string, { body, comments }: Parsed): Claim[] {
  const blocks = [...nodesIn(body)].flatMap((node) => (node.type === "BlockStatement" ? [node.body] : []));
  const opensParagraph = ({ start }: Ast.Comment): boolean =>
    /(?:^|\n\n)$/.test(code.slice(0, start).replace(/ /g, ""));
  const claimsAhead = comments.some((comment) => opensParagraph(comment) && readClaim(linesOf(comment)));
  const claims: Claim[] = [];
  for (const block of [body, ...blocks]) {
    let below: { statement: Ast.Node; isClaimed: boolean } | undefined;
    for (const statement of block.toReversed()) {
      const claim = claimOn(statement, code, comments);
      // "// Returns 4" between two statements may introduce the second, unless that has a claim of its own.
      // So may an arrow, in a sample where one stands above its statement.
      const mayIntroduce = claim && (claimsAhead || !ARROW.test(claim.sign));
      if (mayIntroduce && below && !below.isClaimed) claim.isDoubtful ||= liesBetween(claim, below.statement, code);
      if (claim) claims.push(claim);
      below = { statement, isClaimed: !subjectOf(statement) || (claim !== undefined && !claim.isDoubtful) };
    }
  }
  return claims.sort((a, b) => a.start - b.start);
}

function liesBetween({ statement, comment, end }: Claim, next: Ast.Node, code: string): boolean {
  const hasOwnLine = code.slice(statement.end, comment).includes("\n");
  return hasOwnLine && !/\n\s*\n/.test(code.slice(end, next.start));
}

function claimOn(statement: Ast.AnyNode, code: string, comments: readonly Ast.Comment[]): Claim | undefined {
  const subject = subjectOf(statement);
  if (!subject) return undefined;
  const following = commentsAfter(statement, code, comments);
  // Words beside the statement may come before a claim that is below it.
  const hasOneBeside = !code.slice(statement.end, following[0]?.start).includes("\n");
  for (const skipped of hasOneBeside ? [0, 1] : [0]) {
    const lines = following.slice(skipped).flatMap(linesOf);
    const read = readClaim(lines);
    if (!read) continue;
    const words = textOfDoc(lines);
    const isOneOfSeveral = !ARROW.test(read.sign) && readClaim(lines.filter(({ offset }) => offset > read.end));
    const saysPrinted = SAYS_PRINTED.test(`${skipped ? following[0]?.value : ""} ${words.replace(read.text, "")}`);
    const isDoubtful = Boolean(isOneOfSeveral) || saysPrinted || takesApart(statement);
    return { ...read, statement, subject, isLogged: isLogCall(subject), isDoubtful };
  }
  return undefined;
}

function subjectOf(node: Ast.AnyNode): Ast.Expression | undefined {
  if (node.type === "ExportNamedDeclaration") return node.declaration ? subjectOf(node.declaration) : undefined;
  const isSingle = node.type === "VariableDeclaration" && node.declarations.length === 1;
  const subject = isSingle ? node.declarations[0]?.init : node.type === "ExpressionStatement" && node.expression;
  if (!subject) return undefined;
  // `[width, height]` as a statement does nothing but show values.
  const showsValues = !isSingle && subject.type === "ArrayExpression" && subject.elements.some(isComputed);
  return showsValues || !isWrittenOut(subject) ? subject : undefined;
}

function isComputed(element: Ast.AnyNode | null): boolean {
  return element !== null && !isWrittenOut(element);
}

function isWrittenOut(node: Ast.AnyNode): boolean {
  // `[...pages()]` is as much a call as `Array.from(pages())`.
  if (node.type === "ArrayExpression") return !node.elements.some((element) => element?.type === "SpreadElement");
  if (node.type === "AssignmentExpression") return node.operator === "=" && isWrittenOut(node.right);
  if (node.type === "UnaryExpression") return node.operator === "-" && isWrittenOut(node.argument);
  // `Length<[1, 2]> // => 2` speaks of a type.
  if (String(node.type) === "TSInstantiationExpression") return true;
  // As in `[1, 2] as const`.
  if (node.type.startsWith("TS") && "expression" in node) return isWrittenOut(node.expression as Ast.Expression);
  return WRITTEN_OUT.test(node.type);
}

/** After `const { host } = parse(url)`, a comment may give the whole or the part. */
function takesApart(node: Ast.AnyNode): boolean {
  return node.type === "VariableDeclaration" && node.declarations[0]?.id.type !== "Identifier";
}

function isLogCall(node: Ast.Expression): boolean {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return false;
  const [object, method] = [node.callee.object, node.callee.property].map((one) => ("name" in one ? one.name : ""));
  return object === "console" && LOGS.includes(method ?? "") && node.arguments.length > 0;
}

/** Those that follow it with no code and no blank line between. */
function commentsAfter(statement: Ast.Node, code: string, comments: readonly Ast.Comment[]): Ast.Comment[] {
  const following: Ast.Comment[] = [];
  for (const comment of comments.filter(({ start }) => start >= statement.end)) {
    const between = code.slice(following.at(-1)?.end ?? statement.end, comment.start);
    if (!/^[ \t]*(?:\n[ \t]*)?$/.test(between) || following.length === MOST_LINES) break;
    following.push(comment);
  }
  return following;
}

/** Without the signs that make it a comment. */
function linesOf({ value, start }: Ast.Comment): DocLine[] {
  const lines = [...value.matchAll(/^([ \t]*(?:\*[ \t]+)?)(.*)/gm)];
  return lines.map(({ 1: margin = "", 2: text = "", index }) => ({
    text: text.trimEnd(),
    offset: start + "//".length + index + margin.length,
  }));
}

function readClaim(all: readonly DocLine[]): (Literal & Pick<Claim, "sign" | "comment" | "start" | "end">) | undefined {
  const [head, ...rest] = all[0]?.text === "" ? all.slice(1) : all;
  if (!head || NUMBER_OF_STEP.test(head.text)) return undefined;
  const sign = SIGN.exec(head.text)?.[0] ?? "";
  const first = withoutFirst(head, sign.length);
  const lines = first.text ? [first, ...rest] : rest;
  const maySpanLines = /^[[{]/.test(lines[0]?.text ?? "");
  for (const [index, last] of lines.slice(0, maySpanLines ? MOST_LINES : 1).entries()) {
    const before = lines.slice(0, index).map(({ text }) => `${text}\n`);
    const literal = literalIn(before.join("") + last.text);
    if (!literal) continue;
    const end = last.offset + literal.text.length - before.join("").length;
    return { ...literal, sign, comment: head.offset, start: lines[0]?.offset ?? end, end };
  }
  return undefined;
}
