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
  if (current) keepInView(current);
}

/** Scrolls only the outline, where scrollIntoView() could move the page too. @param {HTMLElement} row */
function keepInView(row) {
  const list = /** @type {HTMLElement} */ (row.closest("details") ?? row.parentElement);
  const [outer, inner] = [list.getBoundingClientRect(), row.getBoundingClientRect()];
  const margin = outer.height / 5;
  list.scrollTop += Math.max(0, inner.bottom + margin - outer.bottom) - Math.max(0, outer.top + margin - inner.top);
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

// The browser closes the drawer on a tap beside it, but lets the tap through to what is dimmed.
let isOnBackdrop = false;
addEventListener("pointerdown", ({ target }) => {
  const isBeside = target instanceof Element && !target.closest("#ssg-sidebar, .ssg-header");
  isOnBackdrop = isBeside && sidebar?.matches(":popover-open") === true;
});
addEventListener(
  "click",
  (event) => {
    // A click that a key made has no count.
    if (!isOnBackdrop || !event.detail) return;
    event.preventDefault();
    event.stopPropagation();
  },
  { capture: true },
);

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
