// What ssg.lock holds, apart from how it is written down.
import type { Location } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { urlOf } from "../../base/urls.js";
import type { SiteModel } from "../../site/model/model.js";
import type { PageState } from "./page-state.js";

export interface LockedListing {
  call: string;
  hash: string;
  fingerprint: string;
  /** The hash of the prose around it. Without it, any edit of the page counts as one of that prose. */
  prose?: string | undefined;
  /** The number beside its first line, if it shows numbers. */
  firstNumber?: number | undefined;
}

/** A merge that keeps both sides can leave several of anything. Each then counts as accepted. */
export interface LockedPage {
  sources: string[];
  /** For a translation: the hash that its original had when the translation was accepted. */
  originals: string[];
  /** `at` is its line in the file. */
  urls: { url: string; at?: Location }[];
  listings: LockedListing[];
}

export interface Lock {
  /** If the file is in an older format, or has a merge conflict: what to say on writing it anew. */
  remark?: string | undefined;
  /** Those of the merge conflict, whose entries it joins. */
  sides?: readonly Lock[];
  pages: Map<string, LockedPage>;
}

export function pageIn({ pages }: Lock, page: string): LockedPage {
  return cached(pages, page, () => ({ sources: [], originals: [], urls: [], listings: [] }));
}

/** The lock that accepts the whole site as it is. */
export function lockOf(states: ReadonlyMap<string, PageState>, model: SiteModel): Lock {
  const lock: Lock = { pages: new Map() };
  for (const [page, { source, original, listings }] of states) {
    const ofOriginal = original === undefined ? undefined : states.get(original)?.source;
    lock.pages.set(page, { sources: [source], originals: ofOriginal ? [ofOriginal] : [], urls: [], listings });
  }
  for (const { kind, source, output } of model.targets.values()) {
    if (kind === "page" || kind === "redirect") pageIn(lock, source).urls.push({ url: urlOf(output) });
  }
  return lock;
}

/** The chosen pages as `present` has them, and all others as `before` has them. */
export function withChosenPages(before: Lock | undefined, present: Lock, isChosen: (page: string) => boolean): Lock {
  const kept = [...(before?.pages ?? [])].filter(([page]) => !isChosen(page));
  return { pages: new Map([...[...present.pages].filter(([page]) => isChosen(page)), ...kept]) };
}
