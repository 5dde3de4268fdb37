// The files that are copied into the output folder as they are.
import { MEDIA_EXTENSION } from "../../page/content/addresses.js";
import { readLink } from "../../page/content/loose-links.js";
import type { Outputs } from "./outputs.js";
import type { SiteSources } from "./sources.js";

export function addCopies({ statics, attachments, dialect, settings }: SiteSources, outputs: Outputs): void {
  const onEveryPage = [...settings.stylesheets, ...settings.scripts].map((link) => readLink(link, "")[0]);
  for (const { path: output, source, file } of statics) outputs.claim({ kind: "copy", output, source, file });
  for (const { path: output, source, file } of attachments) {
    // Metadata and stylesheets name media too, where no link shows that they are used.
    const isOnDemand = dialect.copiesOnlyWhatIsUsed && !MEDIA_EXTENSION.test(output) && !onEveryPage.includes(output);
    // An application's own index.html must not take the place of the site's.
    if (!isOnDemand) outputs.claim({ kind: "copy", output, source, file });
    else if (!output.endsWith(".html")) outputs.offer({ kind: "copy", output, source, file, isOnDemand });
  }
  for (const [output, text] of Object.entries(dialect.addedTexts))
    outputs.offer({ kind: "text", output, source: `/${output}`, text });
}
