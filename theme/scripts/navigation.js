// Shows the reader's place in the sidebar and in the outline.

/** @param {HTMLElement} sidebar */
function showCurrentPage(sidebar) {
  const current = /** @type {HTMLElement | null} */ (sidebar.querySelector("[aria-current]"));
  if (!current) return;
  const depth = current.getBoundingClientRect().top - sidebar.getBoundingClientRect().top + sidebar.scrollTop;
  // The top of the sidebar stays in view for as long as the page's own row does too.
  if (depth > sidebar.clientHeight * 0.8) sidebar.scrollTop = depth - sidebar.clientHeight / 3;
}

/** @param {HTMLAnchorElement[]} links */
function markCurrentSection(links) {
  const current = links.findLast((link) => {
    const heading = document.getElementById(decodeURIComponent(link.hash.slice(1)));
    // A heading in a hidden tab has no box.
    const box = heading?.getClientRects()[0];
    return box && box.top < 120;
  });
  for (const link of links) link.classList.toggle("ssg-here", link === current);
}

const sidebar = document.getElementById("ssg-sidebar");
sidebar?.addEventListener("toggle", () => showCurrentPage(sidebar));
if (sidebar) showCurrentPage(sidebar);

const outline = [...(document.querySelector(".ssg-outline")?.querySelectorAll("a") ?? [])];
addEventListener("scroll", () => markCurrentSection(outline), { passive: true });

const languages = document.querySelector(".ssg-languages");
addEventListener("click", (event) => {
  if (languages && !event.composedPath().includes(languages)) languages.removeAttribute("open");
});
