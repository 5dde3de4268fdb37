// Paper cannot scroll. So each table and formula is told how wide it must be, and print.css shrinks it to the sheet.

// A table that is wider than this breaks its words, since its type would become too small to read.
const WIDEST_TABLE_IN_EMS = 80;

addEventListener("beforeprint", () => {
  const boxes = /** @type {HTMLElement[]} */ ([...document.querySelectorAll("main :is(table, .math, math.ssg-wide)")]);
  for (const box of boxes) {
    box.style.removeProperty("--ems");
    box.classList.add("ssg-measuring", "ssg-fitted");
  }
  const widths = boxes.map((box) => box.scrollWidth / Number.parseFloat(getComputedStyle(box).fontSize));
  for (const [index, box] of boxes.entries()) {
    const ems = widths[index] ?? 0;
    const isTooWide = box.matches("table") && ems > WIDEST_TABLE_IN_EMS;
    box.classList.remove("ssg-measuring");
    // One in a closed tab has no width.
    box.classList.toggle("ssg-fitted", ems > 0 && !isTooWide);
    box.style.setProperty("--ems", String(isTooWide ? WIDEST_TABLE_IN_EMS : ems || 1));
  }
});
