// The switch between light, dark and the system's choice. partials/head.njk applies the stored choice before this runs.
const KEY = "ssg-scheme";
const control = document.querySelector(".ssg-scheme");
const select = control?.querySelector("select");

/** @param {string} scheme */
function apply(scheme) {
  document.documentElement.dataset.scheme = scheme;
  if (select) select.value = scheme;
}

function applyStored() {
  try {
    const stored = localStorage.getItem(KEY);
    apply(stored === "light" || stored === "dark" ? stored : "system");
  } catch {
    // Where storage is refused, a choice lasts for one page.
  }
}

select?.addEventListener("change", () => {
  apply(select.value);
  try {
    localStorage.setItem(KEY, select.value);
  } catch {
    // As above.
  }
});
// The choice may have changed in another window, or on a page that the reader has come back from.
addEventListener("storage", applyStored);
addEventListener("pageshow", applyStored);
applyStored();
control?.removeAttribute("hidden");
