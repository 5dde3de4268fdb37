// The config's `inventories`: where other projects' names are documented, from local copies of their objects.inv.
import path from "node:path";
import { inflateSync } from "node:zlib";
import { messageOf, SiteError } from "../../base/diagnostics.js";
import { LIMITS } from "../../base/limits.js";
import { locateKey } from "../../base/source.js";
import type { PackageLanguage } from "../../code/packages/model.js";
import { readBytes } from "../../project/input/read.js";
import type { Reader } from "../reader/reader.js";

/** Sphinx's names for the languages. */
export const DOMAINS: Record<PackageLanguage, string> = { python: "py", typescript: "js", go: "go" };

/** Four lines, of which the first names the format. The rest of the file is compressed. */
const HEADER = /^# Sphinx inventory version 2\r?\n(?:#.*\r?\n){3}/;
/** "pathlib.Path py:class 1 library/pathlib.html#$ -", in which "$" stands for the name. */
const ROW = /^(\S+) +(\w+):\S+ +-?\d+ +(\S*)/gm;

/** By domain and name, as in "py:pathlib.Path". */
type Addresses = Map<string, string>;

const parsed = new Map<string, { bytes: Buffer; addresses: Addresses }>();

/** The address of a name in one of Sphinx's domains, from the first inventory that has it. */
export function foreignAddress(reader: Reader, domains: readonly string[], name: string): string | undefined {
  const { inventories } = reader.context.config.settings;
  for (const [base, file] of Object.entries(inventories)) {
    const addresses = reader.remember(`inventory ${file}`, () => inventoryAt(reader, base, file));
    const address = domains.map((domain) => addresses.get(`${domain}:${name}`)).find((one) => one !== undefined);
    // The file is another project's, so its text must stay a part of the address.
    if (address !== undefined)
      return base.replace(/\/?(?:objects\.inv)?$/, "/") + address.replace(/[<>\\]/g, encodeURIComponent);
  }
  return undefined;
}

function inventoryAt(reader: Reader, base: string, name: string): Addresses {
  const { root, source } = reader.context.config;
  const file = path.resolve(root, name.replaceAll("\\", "/"));
  reader.noteUse(file);
  try {
    const bytes = readBytes(file, name);
    if (!parsed.get(file)?.bytes.equals(bytes)) parsed.set(file, { bytes, addresses: addressesIn(bytes) });
    return parsed.get(file)?.addresses as Addresses;
  } catch (thrown) {
    const message = thrown instanceof SiteError ? thrown.message : `${name} is no objects.inv: ${messageOf(thrown)}`;
    const hint = `save ${base.replace(/\/?$/, "/")}objects.inv as ${name}, byte for byte`;
    reader.report(new SiteError("config", message, { at: source && locateKey(source, "inventories", base), hint }));
    return new Map();
  }
}

function addressesIn(bytes: Buffer): Addresses {
  const header = HEADER.exec(bytes.toString("latin1", 0, 2000))?.[0];
  if (!header) throw new Error('it does not start with "# Sphinx inventory version 2"');
  const text = inflateSync(bytes.subarray(header.length), { maxOutputLength: LIMITS.expandedCharacters }).toString();
  const rows = Array.from(text.matchAll(ROW), ([, name = "", domain, address = ""]): [string, string] => [
    `${domain}:${name}`,
    address.replace(/\$$/, () => name),
  ]);
  return new Map(rows.reverse());
}
