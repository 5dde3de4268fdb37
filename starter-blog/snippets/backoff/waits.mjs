/** How many milliseconds to wait after an attempt has failed. */
function delayFor(attempt, first = 100, ceiling = 2000) {
  const doubled = first * 2 ** (attempt - 1);
  return Math.min(doubled, ceiling);
}

// #region main
const attempts = Array.from({ length: Number(process.argv[2]) }, (_, index) => index + 1);
console.log(attempts.map((attempt) => delayFor(attempt)).join(" "));
// #endregion
