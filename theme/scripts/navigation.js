// Shows the reader's place in the sidebar and in the outline, and closes the menus that the reader has left.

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

/** @param {Event} event */
function closeMenusOutside(event) {
  const path = event.composedPath();
  for (const menu of document.querySelectorAll(".ssg-header details[open]"))
    if (!path.includes(menu)) menu.removeAttribute("open");
}

addEventListener("click", closeMenusOutside);
addEventListener("focusin", (event) => {
  closeMenusOutside(event);
  // A popover that stayed open would cover what has the focus.
  for (const popover of [sidebar, document.getElementById("ssg-links")]) {
    const isOwn =
      event.target instanceof Element && event.target.closest(`#${popover?.id}, [popovertarget="${popover?.id}"]`);
    if (!isOwn && popover?.matches(":popover-open")) popover.hidePopover();
  }
});
addEventListener("keydown", ({ key }) => {
  const menu = key === "Escape" ? document.querySelector(".ssg-header details[open]") : null;
  menu?.querySelector("summary")?.focus();
  menu?.removeAttribute("open");
});
