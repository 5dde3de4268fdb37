// Compares a page's listings with those that ssg.lock accepted.
import { error, startOf } from "../../base/diagnostics.js";
import type { Range } from "../../code/snippets/lines.js";
import { ACCEPT, type Change, outdated } from "./change.js";
import { findFingerprint } from "./fingerprint.js";
import type { LockedListing } from "./lock-entries.js";
import type { ListingState } from "./page-state.js";

export interface PageComparison {
  page: string;
  now: readonly ListingState[];
  locked: readonly LockedListing[];
  /** Whether the page's file is as the lock knows it. */
  isUnchanged: boolean;
  hasFailed: boolean;
}

export function changedListings(comparison: PageComparison): Change[] {
  return comparison.now.flatMap((listing) => compare(listing, comparison) ?? []);
}

export function removedListings(comparison: PageComparison): Change[] {
  const { page } = comparison;
  const calls = new Set(gone(comparison).map(({ call }) => call));
  const at = startOf(page);
  return [...calls].map((call) => ({ page, at, message: `the listing \`${call}\` is gone`, isLoss: true }));
}

/** A page that failed has not named all its listings. */
function gone({ now, locked, hasFailed }: PageComparison): LockedListing[] {
  const calls = new Set(now.map(({ call }) => call));
  return hasFailed ? [] : locked.filter(({ call }) => !calls.has(call));
}

function compare(listing: ListingState, comparison: PageComparison): Change | undefined {
  const { page, locked, isUnchanged } = comparison;
  const { call, at, snippet } = listing;
  let accepted = locked.filter((one) => one.call === call);
  // A partial or a data file can change the call itself. It then stands in for one that has gone.
  if (!accepted.length && isUnchanged) accepted = gone(comparison);
  if (accepted.some((one) => one.hash === listing.hash && isNumberedAlike(one, listing))) return undefined;

  const context = { ...(at.file === page ? {} : { pages: [page] }), subjects: [snippet.name] };
  if (!accepted.length) {
    const finding = { ...outdated(at, "this listing is new since ssg.lock, so it is not guarded"), ...context };
    return { page, at, message: `the listing \`${call}\` is new`, finding: isUnchanged ? finding : undefined };
  }
  const how = howItDiffers(listing, accepted);
  if (!isUnchanged && !accepted.some(({ prose }) => prose === listing.prose)) {
    return { page, at, message: `the listing \`${call}\` has changed, and so has its page: ${how}`, isExcused: true };
  }
  const untouched = isUnchanged ? "its page" : "the prose around it";
  const message = `the listing \`${call}\` has changed since ssg.lock, and ${untouched} has not: ${how}`;
  const hint = `see that the listing and the prose around it still agree, then ${ACCEPT}`;
  return { page, at, message, finding: { ...error("changed-listing", at, message, hint), ...context } };
}

/** Prose can point at a line's number only where both show numbers. */
function isNumberedAlike({ firstNumber: before }: LockedListing, { firstNumber: now }: ListingState): boolean {
  return before === undefined || now === undefined || before === now;
}

function howItDiffers({ hash, firstNumber, snippet, extent }: ListingState, accepted: LockedListing[]): string {
  const place = ([first, last]: Range): string => `${snippet.name}:${first}${last > first ? `-${last}` : ""}`;
  const sameCode = accepted.find((one) => one.hash === hash);
  if (sameCode)
    return `its numbers started at ${sameCode.firstNumber}, and it now shows ${place(extent)} from ${firstNumber}`;
  const found = accepted.map((one) => findFingerprint(snippet.lines, one.fingerprint)).find(Boolean);
  const hasMoved = found && (found[0] < extent[0] || found[1] > extent[1]);
  return `it now shows ${place(extent)}${hasMoved ? `, and the code that it showed is at ${place(found)}` : ""}`;
}
