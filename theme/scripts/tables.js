// Code in a table stays on one line, unless it is so long that it would push the other columns out of sight.
const LONGEST_UNBROKEN = 32;

for (const code of document.querySelectorAll(":is(td, th) code"))
  if (code.textContent.length > LONGEST_UNBROKEN) code.classList.add("ssg-long");
