// When one name is most likely a slip for another.

const SHORTEST_WORD = 4;
/** The words that authors shorten to a letter or two. */
const OFTEN_SHORTENED = /^(?:err|error|event|evt|exc|exception|ctx|context|req|request)$/;

/** One letter is added, dropped, changed or swapped with the next, or some capitals differ. */
export function isOneSlipFrom(one: string, other: string, shortest: number = SHORTEST_WORD): boolean {
  if (one === other || Math.abs(one.length - other.length) > 1) return false;
  // `client` is an object of `Client`, and `LIMIT` no `limit`.
  if (one.toLowerCase() === other.toLowerCase()) return one[0] === other[0] && /[a-z]/.test(one) && /[a-z]/.test(other);
  const [start, end] = sharedEnds(one, other);
  const [taken, put] = [one.slice(start, one.length - end), other.slice(start, other.length - end)];
  // A short word with a letter more at an end, or with another letter, is another word.
  const isGap = start > 0 && end > 0 && one.length !== other.length;
  if (Math.min(one.length, other.length) + Number(isGap) < shortest) return false;
  // `node1` and `node2`, `minX` and `minY`, `x_pos` and `y_pos`, `cache` and `_cache` are each two names.
  const isLoneLetter = (one[start - 1] ?? "_") === "_" && (one[one.length - end] ?? "_") === "_";
  const isAtAnEnd = start === 0 || end === 0;
  if (isLoneLetter || (isAtAnEnd ? /[\d$_A-Z]/ : /[\d$]/).test(taken + put)) return false;
  return taken.length === 2 ? put === `${taken[1]}${taken[0]}` : taken.length < 2 && put.length < 2;
}

/** `err` and `error`, or `ctx` and `context`, in either order. */
export function isShortFor(one: string, other: string): boolean {
  const [short, long] = one.length < other.length ? [one, other] : [other, one];
  if (short[0] !== long[0] || short.length === long.length || !/^[a-z]+$/.test(short + long)) return false;
  if (short.length < 3) return OFTEN_SHORTENED.test(long) && long.startsWith(short);
  const isWithoutVowels = !/[aeiou]/.test(short.slice(1)) && new RegExp(`^${[...short].join(".*")}`).test(long);
  return isWithoutVowels || (long.startsWith(short) && !/^(?:e?s|e?d|e?r|ing)$/.test(long.slice(short.length)));
}

/** How many characters two texts start with alike, and how many of the rest they end with. */
export function sharedEnds(one: string, other: string): [start: number, end: number] {
  const shorter = Math.min(one.length, other.length);
  let [start, end] = [0, 0];
  while (start < shorter && one[start] === other[start]) start++;
  while (start + end < shorter && one.at(-1 - end) === other.at(-1 - end)) end++;
  return [start, end];
}
