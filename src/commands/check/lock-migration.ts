// Brings a lock that an earlier ssg wrote to today's meaning, as it is read. Nothing else knows how locks once were.
import type { Lock, LockedListing, LockedPage } from "./lock-entries.js";
import type { PageState } from "./page-state.js";

/** What an old lock lacks is taken from the site as it is, so that it guards no more and no less than it did. */
export function migrated(lock: Lock, version: number, states: ReadonlyMap<string, PageState>): Lock {
  const migrate = (name: string, page: LockedPage): LockedPage => {
    const { original = "", listings: now = [] } = states.get(name) ?? {};
    // Version 1 does not know the text that file() inserts.
    const unknown = version === 1 ? now.filter(({ kind }) => kind === "text") : [];
    // Version 1 has an original's hash only under the original.
    const originals = page.originals.length ? page.originals : (lock.pages.get(original)?.sources ?? []);
    // The first locks of version 2 hash the prose without the fence's own line.
    const withFence = (locked: LockedListing): LockedListing => {
      const same = now.find(({ call, proseAlone }) => call === locked.call && proseAlone === locked.prose);
      return same ? { ...locked, prose: same.prose } : locked;
    };
    return { ...page, originals, listings: [...page.listings.map(withFence), ...unknown] };
  };
  return { ...lock, pages: new Map(Array.from(lock.pages, ([name, page]) => [name, migrate(name, page)])) };
}
