// HTML's own syntax, for what must tell a tag from the text around it. A quoted value may hold < and >.

/** A quote opens a value only right after its "=". */
const VALUE = String.raw`=(?:\s*"[^"]*"|\s*'[^']*'|(?!\s*["']))`;
const UNQUOTED = "[^<>=]*";
/** All that follows a tag's name. */
export const REST_OF_TAG: string = String.raw`(?=[\s/>])${UNQUOTED}(?:${VALUE}${UNQUOTED}){0,100}>`;
export const ANY_TAG: string = String.raw`</?[a-zA-Z][^\s/<>]{0,100}${REST_OF_TAG}`;
export const COMMENT = "<!--[^]*?(?:-->|$)";

export const SCRIPT: string = String.raw`<(script|style|textarea)\b[^]*?(?:</\1>|$)`;
const TAG_OUTSIDE_SCRIPTS = new RegExp(`${COMMENT}|${SCRIPT}|(${ANY_TAG})`, "gi");
const BRACKET_IN_VALUE = /=(?:"[^"<>]*|'[^'<>]*)[<>]/;

/** The parser leaves < and > as they are in an attribute. Once they are escaped, every ">" ends a tag. */
export function withBracketsEscaped(html: string): string {
  if (!BRACKET_IN_VALUE.test(html)) return html;
  return html.replace(TAG_OUTSIDE_SCRIPTS, (whole, _script, tag: string | undefined) =>
    tag ? `<${tag.slice(1, -1).replaceAll("<", "&lt;").replaceAll(">", "&gt;")}>` : whole,
  );
}
