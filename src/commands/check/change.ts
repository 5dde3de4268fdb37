// One way in which the site differs from ssg.lock.
import { type Location, warning } from "../../base/diagnostics.js";
import type { Finding } from "../../project/config/silencing.js";

export interface Change {
  /** The page under which the lock has it. `--only` chooses by this. */
  page: string;
  at: Location;
  /** What `--update` says as it accepts this. */
  message: string;
  /** What `ssg check` says of it. Missing for a change that follows from an edit, or that can do no harm. */
  finding?: Finding | undefined;
  /** Whether it is a changed listing that an edit of its prose keeps from being an error. */
  isExcused?: boolean;
  /** Whether something that the lock has is gone: a page, a listing or an address. */
  isLoss?: boolean;
}

export const ACCEPT = 'run "ssg check --update"';

export function outdated(at: Location, message: string): Finding {
  return warning("outdated-lock", at, message, `when it is as you want it, ${ACCEPT}`);
}
