// Guesses which names a listing declares, in any language. A wrong guess only moves a result up or down.

const NAME = String.raw`([A-Za-z_]\w*)`;
const KEYWORDS = "class|def|enum|fn|fun|func|function|interface|macro_rules!|mod|record|struct|trait|type|#define";
/** The "(s *Server) " of a method in Go. */
const RECEIVER = String.raw`(?:\([^()\n]{1,80}\) )?`;
const MODIFIERS = "(?:(?:abstract|async|data|default|export|final|private|protected|pub|public|static|unsafe) ){0,4}";

/** "pub fn new", "func (s *Server) Serve" */
const BY_KEYWORD = String.raw`[ \t]{0,16}${MODIFIERS}(?:${KEYWORDS}) ${RECEIVER}${NAME}`;
/** "export const limit". Indented ones are local, and not what a reader looks for. */
const VARIABLE = `${MODIFIERS}(?:const|let|val|var) (?:mut )?${NAME}`;
/** The "static int *" before a function's name in C or Java. */
const TYPE = String.raw`(?!(?:else|for|if|match|new|return|switch|while) )(?:[\w:<>[\]]{1,60}[ *&]{1,3}){1,4}`;
/** "static int *parse(char *text) {" */
const BY_TYPE = String.raw`[ \t]{0,16}${TYPE}${NAME}\([^()\n]{0,200}\)\s{0,20}\{`;
const DECLARATION = new RegExp(`^(?:${BY_KEYWORD}|${VARIABLE}|${BY_TYPE})`, "gm");

export function declaredNames(code: string): string[] {
  return Array.from(code.matchAll(DECLARATION), (found) => (found[1] ?? found[2] ?? found[3]) as string);
}
