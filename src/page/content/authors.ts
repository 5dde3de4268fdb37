// Who wrote a page, from its `author` and `authors`.
import { isRecord, valueIn } from "../../base/values.js";
import type { Metadata } from "./metadata.js";

export interface Author {
  name: string;
  email?: string | undefined;
  url?: string | undefined;
}

/** Each key may hold one author or a list. An author is a name, or `{ name, email, url }`. */
export function authorsOf(page: Metadata): Author[] {
  const written = [valueIn(page, "author"), valueIn(page, "authors")];
  if (written.every((value) => value === undefined)) return [];
  const authors = written.flat().flatMap((author) => readAuthor(isRecord(author) ? author : { name: author }));
  return [...new Map(authors.map((author) => [JSON.stringify(author), author])).values()];
}

function readAuthor(values: Record<string, unknown>): Author[] {
  const textAt = (key: string): string | undefined => {
    const value = valueIn(values, key);
    return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
  };
  const name = textAt("name");
  return name ? [{ name, email: textAt("email"), url: textAt("url") ?? textAt("uri") }] : [];
}
