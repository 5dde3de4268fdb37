// A formula in a line of text cannot wrap, so one that is wider than its paragraph scrolls.
// Styles alone could do that only for every formula, and would clip the strokes that overhang a short one.

/** @param {Element} paragraph */
function fitFormulas(paragraph) {
  for (const formula of paragraph.querySelectorAll("math")) {
    const isTooWide = formula.scrollWidth > paragraph.clientWidth;
    if (!isTooWide || formula.closest(".math")) continue;
    formula.classList.add("ssg-wide");
    formula.setAttribute("tabindex", "0");
  }
}

// It also reports a paragraph that was in a hidden tab or a fold.
const observer = new ResizeObserver((changes) => {
  requestAnimationFrame(() => {
    for (const { target } of changes) fitFormulas(target);
  });
});
for (const formula of document.querySelectorAll("math")) {
  const paragraph = formula.closest("p, li, dd, div");
  if (paragraph) observer.observe(paragraph);
}
