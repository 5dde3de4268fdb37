// Turns each <div class="tabs"> into ARIA's tabs. A choice holds for every group with that label, on every page.
const KEY = "ssg-tabs";
const MOST_REMEMBERED = 50;

/** @typedef {{ label: string, button: HTMLButtonElement, panel: HTMLElement, group: Tab[] }} Tab */

/** @type {Map<Element, Tab>} */
const tabOfPanel = new Map();

/** The labels that the reader has chosen, the latest first. @returns {unknown[]} */
function storedLabels() {
  try {
    return [...JSON.parse(localStorage.getItem(KEY) ?? "[]")];
  } catch {
    return [];
  }
}

/** @param {string} label */
function store(label) {
  const labels = [label, ...storedLabels().filter((other) => other !== label)];
  try {
    localStorage.setItem(KEY, JSON.stringify(labels.slice(0, MOST_REMEMBERED)));
  } catch {
    // Where storage is refused, a choice lasts for one page.
  }
}

/** @param {Tab} shown */
function show(shown) {
  for (const { button, panel } of shown.group) {
    const isShown = panel === shown.panel;
    button.setAttribute("aria-selected", String(isShown));
    button.tabIndex = isShown ? 0 : -1;
    panel.hidden = !isShown;
  }
}

/** Opens the panels and the folds that hold an element. @param {Element | null} element */
function openAround(element) {
  for (let around = element; around; around = around.parentElement) {
    const tab = tabOfPanel.get(around);
    if (tab) show(tab);
    if (around instanceof HTMLDetailsElement) around.open = true;
  }
}

/** @param {Tab} chosen */
function choose(chosen) {
  const topBefore = chosen.button.getBoundingClientRect().top;
  for (const tab of tabOfPanel.values()) if (tab.label === chosen.label) show(tab);
  // Its own group, or one around it, may have the same label in another tab.
  openAround(chosen.panel);
  store(chosen.label);
  // Groups further up have changed their heights, and this one must stay under the pointer.
  scrollBy({ top: chosen.button.getBoundingClientRect().top - topBefore, behavior: "instant" });
}

/** @param {KeyboardEvent} event @param {Tab} tab */
function moveByKey(event, tab) {
  const { group, button } = tab;
  const here = group.indexOf(tab);
  const right = getComputedStyle(button).direction === "rtl" ? -1 : 1;
  const there = { ArrowRight: here + right, ArrowLeft: here - right, Home: 0, End: -1 }[event.key];
  if (there === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
  const next = /** @type {Tab} */ (group.at(there % group.length));
  event.preventDefault();
  choose(next);
  next.button.focus();
}

/** @param {HTMLElement} panel @param {Tab[]} group */
function addTab(panel, group) {
  const label = panel.dataset.tab ?? "";
  const button = Object.assign(document.createElement("button"), { type: "button", textContent: label });
  const tab = { label, button, panel, group };
  group.push(tab);
  tabOfPanel.set(panel, tab);

  button.id = `ssg-tab-${tabOfPanel.size}`;
  panel.id ||= `${button.id}-panel`;
  button.setAttribute("role", "tab");
  button.setAttribute("aria-controls", panel.id);
  panel.setAttribute("role", "tabpanel");
  panel.setAttribute("aria-labelledby", button.id);
  panel.tabIndex = 0;
  button.addEventListener("click", () => choose(tab));
  button.addEventListener("keydown", (event) => moveByKey(event, tab));
}

/** @param {Element} container @param {unknown[]} labels */
function addGroup(container, labels) {
  /** @type {Tab[]} */
  const group = [];
  for (const panel of container.querySelectorAll(":scope > .tab[data-tab]:has(> .tab-label)"))
    addTab(/** @type {HTMLElement} */ (panel), group);
  const [first] = group;
  if (!first) return;
  const row = Object.assign(document.createElement("div"), { className: "ssg-tablist" });
  row.setAttribute("role", "tablist");
  row.append(...group.map(({ button }) => button));
  container.prepend(row);
  const [remembered] = labels.flatMap((label) => group.filter((tab) => tab.label === label));
  show(remembered ?? group.find(({ panel }) => panel.hasAttribute("data-selected")) ?? first);
}

/** @param {string} hash */
function elementAt(hash) {
  const id = hash.slice(1);
  try {
    return document.getElementById(id) ?? document.getElementById(decodeURIComponent(id));
  } catch {
    return null;
  }
}

/** Uncovers what a #fragment names. Returns it, if a panel holds it. @param {string} hash */
function reveal(hash) {
  const target = elementAt(hash);
  openAround(target);
  return target?.closest(".tab") ? target : undefined;
}

const labels = storedLabels();
for (const container of document.querySelectorAll(".tabs")) addGroup(container, labels);

reveal(location.hash)?.scrollIntoView();
addEventListener("hashchange", () => reveal(location.hash)?.scrollIntoView());
// A link to the fragment that the address has already causes no hashchange.
addEventListener("click", ({ target }) => {
  const link = target instanceof Element ? target.closest("a") : null;
  if (link?.href === location.href) reveal(location.hash);
});
