// The encryptcontent plugin puts pages behind a password. ssg cannot, so it must not publish them.
import { type Diagnostic, warning } from "../../base/diagnostics.js";
import type { PageFile } from "../../page/content/page.js";
import type { SiteSources } from "../model/sources.js";

export function withoutEncryptedPages(sources: SiteSources, diagnostics: Diagnostic[]): SiteSources {
  const { encryptedPages } = sources.dialect;
  if (encryptedPages === "none") return sources;
  // An empty password makes an exception of its page.
  const isEncrypted = ({ metadata: { password, level } }: PageFile): boolean =>
    password !== "" && (encryptedPages === "all" || password !== undefined || level !== undefined);
  const held = sources.pages.filter(isEncrypted);
  const message = "ssg cannot put this page behind a password, so it is not published";
  for (const { source } of held)
    diagnostics.push(warning("foreign-syntax", { file: source, line: 1, column: 1 }, message));
  return {
    ...sources,
    pages: sources.pages.filter((page) => !isEncrypted(page)),
    withheld: [...sources.withheld, ...held.map(({ path }) => path)],
  };
}
