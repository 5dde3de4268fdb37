// Compares the site with what ssg.lock accepted.
import { error, type Location, warning } from "../base/diagnostics.js";
import { composed } from "../base/paths.js";
import { decodeUrl, filesAt } from "../base/urls.js";
import type { Inputs } from "../build/inputs.js";
import type { Finding } from "../config/silencing.js";
import { findFingerprint } from "./fingerprint.js";
import type { Lock, LockedPage } from "./lock.js";
import type { ListingState, PageState } from "./page-state.js";

const ACCEPT = 'run "ssg check --update"';

export function compareWithLock(lock: Lock, states: ReadonlyMap<string, PageState>, inputs: Inputs): Finding[] {
  const isUnchanged = (page: string): boolean =>
    lock.get(page)?.sources.includes(states.get(page)?.source ?? "") ?? false;
  const findings = inputs.model.entries.flatMap((entry): Finding[] => {
    const page = entry.file.source;
    const [locked, state] = [lock.get(page), states.get(page)];
    if (!locked || !state || !isUnchanged(page)) {
      return [outdated(startOf(page), `this page is ${locked ? "edited" : "new"} since ssg.lock`)];
    }
    const ofListings = state.listings.flatMap((listing) => compareListing(page, listing, state, locked));
    const original = inputs.model.originalOf(entry)?.source;
    if (!original || !lock.has(original) || isUnchanged(original)) return ofListings;
    const message = `${original} has changed since ssg.lock, and this translation of it has not`;
    const hint = `bring it up to date or, if it is still right, ${ACCEPT}`;
    return [...ofListings, { ...warning("stale-translation", startOf(page), message, hint), subjects: [original] }];
  });
  return inputs.hasUnplacedPages ? findings : [...findings, ...lostUrls(lock, states, inputs)];
}

function startOf(file: string): Location {
  return { file, line: 1, column: 1 };
}

function outdated(at: Location, what: string): Finding {
  return warning("outdated-lock", at, `${what}, so it is not guarded`, `when it is as you want it, ${ACCEPT}`);
}

function compareListing(page: string, listing: ListingState, state: PageState, locked: LockedPage): Finding[] {
  const { call, hash, at, snippet, extent } = listing;
  let accepted = locked.listings.filter((one) => one.call === call);
  // A partial or a data file can change the call itself. It then stands in for one that has gone.
  if (!accepted.length && !state.hasFailed) {
    accepted = locked.listings.filter((one) => !state.listings.some((now) => now.call === one.call));
  }
  if (accepted.some((one) => one.hash === hash)) return [];
  const context = { ...(at.file === page ? {} : { pages: [page] }), subjects: [snippet.name] };
  if (!accepted.length) return [{ ...outdated(at, "this listing is new since ssg.lock"), ...context }];

  const place = ([first, last]: [number, number]): string =>
    `${snippet.name}:${first}${last > first ? `-${last}` : ""}`;
  const found = accepted.map((one) => findFingerprint(snippet.lines, one.fingerprint)).find(Boolean);
  const hasMoved = found && (found[0] < extent[0] || found[1] > extent[1]);
  const message =
    `the listing \`${call}\` has changed since ssg.lock, and its page has not: it now shows ${place(extent)}` +
    (hasMoved ? `, and the code that it showed is at ${place(found)}` : "");
  const hint = `see that the listing and the prose around it still agree, then ${ACCEPT}`;
  return [{ ...error("changed-listing", at, message, hint), ...context }];
}

function lostUrls(lock: Lock, states: ReadonlyMap<string, PageState>, { model }: Inputs): Finding[] {
  const newcomers = new Map(
    [...states].filter(([page]) => !lock.has(page)).map(([page, { source }]) => [source, page]),
  );
  return [...lock].flatMap(([page, { sources, urls }]) =>
    urls
      .filter(({ url }) => !filesAt(composed(decodeUrl(url))).some((output) => model.hasOutput(output)))
      .map(({ url, at }) => {
        const address = decodeUrl(url);
        const heir = states.has(page) ? page : sources.map((source) => newcomers.get(source)).find(Boolean);
        const message = `${address} (from ${page}) is neither a page nor a redirect any more`;
        const hint = `add it to the "aliases" of ${heir ?? "the page that takes its place"} or, to give it up, ${ACCEPT}`;
        return { ...error("lost-url", at, message, hint), subjects: [address, page] };
      }),
  );
}
