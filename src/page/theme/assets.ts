// The addresses of stylesheets and scripts. Each has the hash of its file's content, so that a browser which has cached
// an older file does not use it with a newer page.
import { SiteError } from "../../base/diagnostics.js";
import { hashOf } from "../../base/hash.js";
import { cachedFor } from "../../base/lazy.js";
import { decodeUrl, isExternal, splitLink } from "../../base/urls.js";
import { readBytes } from "../../project/input/read.js";
import { linkFrom } from "../html/links.js";
import type { Reader } from "../reader/reader.js";

export const HASH_DIGITS = 8;

/** How the page at `pageUrl` links to an address from the site's root. One that the site lacks gets no hash. */
export function assetLink(reader: Reader, pageUrl: string, address: string): string {
  const link = linkFrom(pageUrl, address);
  if (isExternal(address)) return link;
  const [path, suffix] = splitLink(address);
  const origin = reader.ask("originOf", decodeUrl(path).replace(/^\.?\//, ""));
  const hash = origin?.file ? hashOfFile(reader, origin.file) : origin?.hash;
  if (!hash || suffix.includes("#")) return link;
  return `${link}${suffix ? "&" : "?"}v=${hash}`;
}

function hashOfFile(reader: Reader, file: string): string | undefined {
  const { files } = reader.context;
  reader.dependOn(file);
  try {
    // The text is read once for all pages, and again when the file changes.
    const source = files.read(file);
    return cachedFor(source, "hash", () => hashOf(source.text, HASH_DIGITS));
  } catch (thrown) {
    if (!(thrown instanceof SiteError)) throw thrown;
    // The file is only copied, so its encoding is its own affair. Any other fault is reported by that copy.
    return thrown.code === "encoding" ? hashOf(readBytes(file, files.nameOf(file)), HASH_DIGITS) : undefined;
  }
}
