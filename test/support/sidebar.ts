// The theme's navigation, read back from a page.
import { elements, textOf, texts } from "./html.ts";

export function sidebarOf(html) {
  return elements(html, "nav", { id: "ssg-sidebar" })[0];
}

/** One indented line a row: "+" for a folded group or "-" for an open one, the label, and the link. */
export function rowsOf(html) {
  const childrenOf = (element, ...names) => element?.children.filter((child) => names.includes(child.name)) ?? [];
  const linesOf = (holder, indent) =>
    childrenOf(childrenOf(holder, "ul")[0], "li").flatMap((item) => {
      const [fold] = childrenOf(item, "details");
      const [label] = [...childrenOf(item, "a", "span"), ...childrenOf(fold, "summary")];
      const sign = fold && ("open" in fold.attribs ? "-" : "+");
      const line = [sign, textOf(label), label.attribs.href].filter(Boolean).join(" ");
      return [indent + line, ...linesOf(fold, `${indent}  `)];
    });
  return linesOf(sidebarOf(html), "");
}

export function crumbsOf(html) {
  return elements(html, "nav", { class: "ssg-breadcrumbs" }).flatMap((crumbs) => texts(crumbs, "li"));
}
