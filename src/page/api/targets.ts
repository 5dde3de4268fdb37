// The names that a page's calls offer to the rest of the site, found before any page is rendered.
import { unlessRefused } from "../../base/diagnostics.js";
import type { Kind } from "../../code/packages/declarations.js";
import type { Entry } from "../../code/packages/model.js";
import type { Reader } from "../reader/reader.js";
import { type ApiCall, type ApiTarget, callsOf } from "./calls.js";
import { DOMAINS } from "./inventories.js";
import { entriesOf, optionsOf, packagesOf } from "./lookup.js";
import { parametersOf } from "./parameters.js";
import { flattened } from "./tree.js";

/** Sphinx's names for kinds, as objects.inv has them. */
const ROLES: Record<Kind, string> = {
  module: "module",
  namespace: "module",
  class: "class",
  interface: "class",
  struct: "class",
  enum: "class",
  type: "type",
  function: "function",
  method: "method",
  constant: "data",
  variable: "data",
  attribute: "attribute",
};

/** Of the calls that the reader has met. A mistake in one is left for the page to report. */
export function targetsOf(reader: Reader): ApiTarget[] {
  return callsOf(reader).flatMap((call) => unlessRefused(() => targetsOfCall(reader, call)) ?? []);
}

function targetsOfCall(reader: Reader, call: ApiCall): ApiTarget[] {
  const options = optionsOf(reader, call);
  if (!options.isTarget) return [];
  const shown = flattened(entriesOf(reader, call, options)).slice(options.rootHeading === "none" ? 1 : 0);
  return shown.flatMap(({ entry, isInherited, inText, inTable = [] }) => {
    const targetOf = ({ path, canonical, declaration, package: found }: Entry): ApiTarget => ({
      id: path,
      canonical,
      package: found.name,
      role: `${DOMAINS[found.language]}:${ROLES[declaration.kind]}`,
      isInherited,
    });
    const own = targetOf(entry);
    const parameters = options.hasParameterIds ? parametersOf(packagesOf(reader), entry, options.mergesInit) : [];
    const ofParameters = parameters.map(({ name }) => ({
      ...own,
      id: `${own.id}(${name})`,
      canonical: `${own.canonical}(${name})`,
      role: "py:parameter",
    }));
    return [own, ...[...inText, ...inTable].map(targetOf), ...ofParameters];
  });
}
