// The part of `ssg check` that concerns ssg.lock: comparing with it, insisting on it, and updating it.
import path from "node:path";
import { error, type Location, SiteError } from "../../base/diagnostics.js";
import { globChooser } from "../../base/globs.js";
import { isWithin, siteName } from "../../base/paths.js";
import { compareText } from "../../base/text.js";
import type { Finding } from "../../project/config/silencing.js";
import { type Config, LOCK_NAME } from "../../project/config/types.js";
import { ACCEPT, type Change, outdated } from "./change.js";
import { changesSince, type SiteState } from "./drift.js";
import { readJoinedLock, readLock, unlessDamaged, writeLock } from "./lock.js";
import { type Lock, withChosenPages } from "./lock-entries.js";

/** A change that `--update` has accepted. */
export interface AcceptedChange extends Pick<Location, "file" | "line"> {
  /** The page that it concerns, which differs from `file` for a listing in a partial. */
  page: string;
  /** What has changed. */
  message: string;
  /** The diagnostic that the change would have caused. */
  code?: string;
}

export interface LockOutcome {
  /** "skipped" where errors stood in the way. */
  lock: "compared" | "updated" | "missing" | "skipped";
  findings: Finding[];
  accepted: AcceptedChange[];
}

/** With `isLocked`, whatever `--update` would accept is an error. */
export function compareWithLock(site: SiteState, isLocked: boolean): LockOutcome {
  const lock = readLock(site.inputs.config, site.states);
  if (!lock) {
    const hint = `${ACCEPT}, and commit the file that it writes`;
    const findings = isLocked ? [error("missing-lock", { file: LOCK_NAME }, "there is no ssg.lock", hint)] : [];
    return { lock: "missing", findings, accepted: [] };
  }
  const changes = changesSince(lock, site);
  const findings = findingsOf(changes);
  if (!isLocked) return { lock: "compared", findings, accepted: [] };
  const named = new Set(changes.filter(({ finding }) => finding).map(({ page }) => page));
  const unnamed = changes.filter(({ page }) => !named.has(page));
  const leftovers = unnamed.map(({ at, message }) => outdated(at, `${message}, and ssg.lock does not know that`));
  return { lock: "compared", findings: [...findings, ...leftovers], accepted: [] };
}

/**
 * Accepts the pages that `only` matches, or all if it is empty. The others' changes are still reported.
 * The pages in `broken` do not build, so their entries stay as they are.
 */
export function updateLock(site: SiteState, only: readonly string[], broken: ReadonlySet<string>): LockOutcome {
  const { inputs, states, present } = site;
  const read = (): Lock | undefined => readJoinedLock(inputs.config, states);
  // With `only`, the other pages' entries must be read to be kept.
  const before = only.length ? read() : unlessDamaged(read);
  const isNamed = pageMatcher(only, inputs.config);
  const pages = [...present.pages.keys(), ...(before?.pages.keys() ?? []), ...broken];
  if (only.length && !pages.some(isNamed)) {
    throw new SiteError("arguments", `"${only.join(" ")}" matches no page`, {
      at: { file: "--only" },
      hint: 'name pages as the diagnostics do, as in "content/guide/**"',
    });
  }
  // While some page has no address, one that seems to be gone may be that one.
  const isSound = (page: string): boolean => !broken.has(page) && (present.pages.has(page) || !inputs.hasUnplacedPages);
  const isChosen = (page: string): boolean => isNamed(page) && isSound(page);
  if (broken.size && !pages.some(isChosen)) return { lock: "skipped", findings: [], accepted: [] };

  const after = withChosenPages(before, present, isChosen);
  writeLock(inputs.config, after);
  const changes = before ? unaccepted(before, site).filter(({ page }) => isChosen(page)) : [];
  return {
    lock: "updated",
    findings: only.length ? findingsOf(changesSince(after, site)) : [],
    accepted: [...ofFile(before), ...changes.sort((a, b) => compareText(a.page, b.page)).map(asAccepted)],
  };
}

/** A side of a conflict that lacks an entry has accepted its loss. */
function unaccepted(before: Lock, site: SiteState): Change[] {
  const keyOf = ({ page, message }: Change): string => `${page} ${message}`;
  const ofSides = (before.sides ?? []).map((side) => new Set(changesSince(side, site).map(keyOf)));
  return changesSince(before, site).filter((one) => !one.isLoss || ofSides.every((keys) => keys.has(keyOf(one))));
}

function findingsOf(changes: readonly Change[]): Finding[] {
  return changes.flatMap(({ finding }) => finding ?? []);
}

/** A page goes by its path from the site's root, and by its path in the content folder. */
function pageMatcher(globs: readonly string[], { root, folders }: Config): (page: string) => boolean {
  const matches = globChooser(globs);
  return (page) => {
    const file = path.resolve(root, page);
    return isWithin(folders.content, file) ? matches(page, siteName(folders.content, file)) : matches(page);
  };
}

function ofFile(before: Lock | undefined): AcceptedChange[] {
  const message = before ? before.remark : "it is written anew, so nothing was compared with an earlier state";
  return message ? [{ file: LOCK_NAME, page: LOCK_NAME, message }] : [];
}

function asAccepted({ page, at: { file, line }, message, finding }: Change): AcceptedChange {
  return { file, ...(line ? { line } : {}), page, message, ...(finding ? { code: finding.code } : {}) };
}
