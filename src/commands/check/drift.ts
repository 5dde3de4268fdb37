// Compares the site with what ssg.lock accepted.
import { error, placeOf, startOf, warning } from "../../base/diagnostics.js";
import { composed } from "../../base/paths.js";
import { decodeUrl, filesAt } from "../../base/urls.js";
import { LOCK_NAME } from "../../project/config/types.js";
import type { Inputs } from "../../site/build/inputs.js";
import { ACCEPT, type Change, outdated } from "./change.js";
import { changedListings, removedListings } from "./listing-drift.js";
import type { Lock, LockedListing } from "./lock-entries.js";
import type { PageState } from "./page-state.js";

export interface SiteState {
  inputs: Inputs;
  states: ReadonlyMap<string, PageState>;
  /** The lock that would accept it. */
  present: Lock;
}

export function changesSince(lock: Lock, site: SiteState): Change[] {
  const { inputs, states, present } = site;
  const gone = [...lock.pages].filter(([page]) => !present.pages.has(page));
  const orphans = gone.flatMap(([, { listings }]) => listings);
  const ofPages = [...states].flatMap(([page, state]) =>
    lock.pages.has(page) ? ofKnownPage(page, state, lock, site) : ofNewPage(page, state, orphans),
  );
  if (inputs.hasUnplacedPages) return ofPages;
  const departures = gone.map(([page]) => ({ page, at: { file: page }, message: "the page is gone", isLoss: true }));
  return [...ofPages, ...departures, ...lostUrls(lock, site), ...newUrls(lock, site)];
}

/** It may be a page that has moved. `orphans` are the listings of the pages that are gone. */
function ofNewPage(page: string, { listings, hasFailed }: PageState, orphans: LockedListing[]): Change[] {
  const at = startOf(page);
  const finding = outdated(at, "this page is new since ssg.lock, so it is not guarded");
  const slid = changedListings({ page, now: listings, locked: orphans, isUnchanged: false, hasFailed });
  return [{ page, at, message: "the page is new", finding }, ...slid.filter((change) => change.finding)];
}

function ofKnownPage(page: string, state: PageState, lock: Lock, site: SiteState): Change[] {
  const { sources = [], listings: locked = [] } = lock.pages.get(page) ?? {};
  const isUnchanged = sources.includes(state.source);
  const comparison = { page, now: state.listings, locked, isUnchanged, hasFailed: state.hasFailed };
  const changed = changedListings(comparison);
  const ofListings = [...changed, ...removedListings(comparison)];
  if (isUnchanged) return [...ofListings, ...staleTranslation(page, state, lock, site)];
  const at = startOf(page);
  const unguarded = locked.every(({ prose }) => prose) ? "what was edited" : "it";
  const finding = outdated(at, `this page is edited since ssg.lock, so ${unguarded} is not guarded`);
  // An edit of the prose may be a mere typo, so these are named before anyone is told to accept them.
  const unseen = changed.filter((change) => change.isExcused).map(({ at, message }) => `${placeOf(at)}: ${message}`);
  finding.hint = [...unseen, finding.hint].join("\n");
  return [{ page, at, message: "the page is edited", finding }, ...ofListings];
}

function staleTranslation(page: string, { original }: PageState, lock: Lock, { states }: SiteState): Change[] {
  if (original === undefined) return [];
  const accepted = lock.pages.get(page)?.originals;
  if (!accepted?.length || accepted.includes(states.get(original)?.source ?? "")) return [];
  const at = startOf(page);
  const message = `${original} has changed since ssg.lock, and this translation of it has not`;
  const hint = `bring it up to date or, if it is still right, ${ACCEPT}`;
  return [{ page, at, message, finding: { ...warning("stale-translation", at, message, hint), subjects: [original] } }];
}

function lostUrls({ pages }: Lock, { inputs: { model }, states }: SiteState): Change[] {
  const added = [...states].filter(([page]) => !pages.has(page));
  const newcomers = new Map(added.map(([page, { source }]) => [source, page]));
  return [...pages].flatMap(([page, { sources, urls }]) =>
    urls
      .filter(({ url }) => !filesAt(composed(decodeUrl(url))).some((output) => model.hasOutput(output)))
      .map(({ url, at = { file: LOCK_NAME } }) => {
        const address = decodeUrl(url);
        const heir = states.has(page) ? page : sources.map((source) => newcomers.get(source)).find(Boolean);
        const message = `${address} (from ${page}) is neither a page nor a redirect any more`;
        const hint = `add it to the "aliases" of ${heir ?? "the page that takes its place"} or, to give it up, ${ACCEPT}`;
        const finding = { ...error("lost-url", at, message, hint), subjects: [address, page] };
        return { page, at: { file: page }, message: `the address ${address} is given up`, finding, isLoss: true };
      }),
  );
}

function newUrls(lock: Lock, { present, states }: SiteState): Change[] {
  return [...present.pages].flatMap(([page, { urls }]) => {
    const known = lock.pages.get(page)?.urls;
    // That a new page has an address goes without saying.
    if (!known && states.has(page)) return [];
    const added = urls.filter(({ url }) => !known?.some((one) => one.url === url));
    return added.map(({ url }) => ({ page, at: { file: page }, message: `the address ${decodeUrl(url)} is new` }));
  });
}
