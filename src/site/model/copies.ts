// The files that are copied into the output folder as they are.
import type { Outputs } from "./outputs.js";
import type { SiteSources } from "./sources.js";

/** Metadata and stylesheets name such files too, where no link shows that they are used. */
const MEDIA = /\.(?:png|jpe?g|gif|svg|webp|avif|ico|mp4|webm|mp3|ogg|wav|woff2?|ttf|otf)$/i;

export function addCopies({ statics, attachments, dialect }: SiteSources, outputs: Outputs): void {
  for (const { path: output, source, file } of statics) outputs.claim({ kind: "copy", output, source, file });
  for (const { path: output, source, file } of attachments) {
    const isOnDemand = dialect.copiesOnlyWhatIsUsed && !MEDIA.test(output);
    // An application's own index.html must not take the place of the site's.
    if (!isOnDemand) outputs.claim({ kind: "copy", output, source, file });
    else if (!output.endsWith(".html")) outputs.offer({ kind: "copy", output, source, file, isOnDemand });
  }
}
