/** Greets everyone in one sentence. */
function greet(names) {
  const list = new Intl.ListFormat("en").format(names);
  return `Hello, ${list}!`;
}

// #region main
console.log(greet(["reader"]));
console.log(greet(["authors", "editors", "readers"]));
// #endregion
