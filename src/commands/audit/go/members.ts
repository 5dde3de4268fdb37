// gone-name in Go: a field or a method that the project's own type lacks.
import { isExported } from "../../../code/packages/go/comments.js";
import { entryOf } from "../../../code/packages/language.js";
import { descendantsOf, partsOf } from "../../../code/packages/trees.js";
import { type Findings, packageRule } from "../gone-name/findings.js";
import type { Rule } from "../rule.js";
import { GoTypes, hasKnownMembers } from "./types.js";

export const goMembers: Rule = packageRule("gone-name", ["go"], (findings) => {
  const types = new GoTypes(findings);
  checkSelectors(types, findings);
  checkLiterals(types, findings);
});

function checkSelectors(types: GoTypes, findings: Findings): void {
  for (const selector of descendantsOf(types.root, "selector_expression")) {
    const [operand, name] = partsOf(selector);
    const type = name && isExported(name.text) && !selector.hasError ? types.typeOf(operand) : undefined;
    if (name && type && hasKnownMembers(type))
      findings.judge(name.startPosition, findings.packages.member(type, name.text));
  }
}

function checkLiterals(types: GoTypes, findings: Findings): void {
  for (const literal of descendantsOf(types.root, "literal_value")) {
    const type = literal.hasError ? undefined : types.typeOf(types.writtenTypeOf(literal));
    // An alias has the fields of what it stands for.
    const meant = type?.declaration.labels.includes("alias") ? entryOf(findings.packages.ancestors(type)[0]) : type;
    if (!type || meant?.declaration.kind !== "struct" || !hasKnownMembers(meant)) continue;
    for (const { type: kind, firstNamedChild: key } of partsOf(literal)) {
      if (kind === "keyed_element" && key && /^\w+$/.test(key.text))
        findings.judge(key.startPosition, findings.packages.member(type, key.text));
    }
  }
}
