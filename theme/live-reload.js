// Added to pages by the server of `ssg watch`. It is never part of a built site.
const address = new URL(import.meta.url);
address.protocol = address.protocol.replace("http", "ws");
/** @type {HTMLElement | undefined} */
let overlay;

/** @param {string} name @param {string} style @param {(Node | string)[]} children */
function element(name, style, ...children) {
  const made = document.createElement(name);
  made.style.cssText = `all: revert; ${style}`;
  made.append(...children);
  return made;
}

/** @param {{ heading: string, excerpt?: string, hint?: string }[]} errors @param {number} more */
function showErrors(errors, more) {
  overlay?.remove();
  if (!errors.length) return;
  const text =
    "font: 14px/1.5 ui-monospace, Menlo, Consolas, monospace; white-space: pre-wrap; overflow-wrap: anywhere;";
  const close = element("button", "float: right; margin-left: 1em;", "Hide");
  close.onclick = () => overlay?.remove();
  const parts = errors.flatMap(({ heading, excerpt, hint }) => [
    element("p", `${text} margin: 1.5em 0 .5em; color: #ffa198; font-weight: bold;`, heading),
    excerpt
      ? element("pre", `${text} margin: 0; padding: .75em 1em; background: #000; border-radius: 6px;`, excerpt)
      : "",
    hint ? element("p", `${text} margin: .5em 0; color: #9ecbff;`, `hint: ${hint}`) : "",
  ]);
  overlay = element(
    "div",
    `${text} position: fixed; inset: 0; z-index: 2147483647; overflow: auto; direction: ltr; text-align: left;
    padding: 2em max(1em, 50vw - 30em); background: #14161cf2; color: #f0f0f0;`,
    close,
    "The site has errors. This goes away when they are fixed.",
    ...parts,
    more ? `\n… and ${more} more in the terminal.` : "",
  );
  overlay.id = "ssg-overlay";
  overlay.role = "alert";
  document.body.append(overlay);
}

/** The old sheet stays until the new one has loaded, so the page never shows bare. @param {string} version */
function restyle(version) {
  const sheets = () => [...document.querySelectorAll("link")].filter((link) => link.relList.contains("stylesheet"));
  for (const link of sheets()) {
    const url = new URL(link.href, location.href);
    if (url.origin !== location.origin || link.dataset.outdated) continue;
    url.searchParams.set("ssg-version", version);
    const fresh = Object.assign(/** @type {HTMLLinkElement} */ (link.cloneNode()), { href: url.href });
    fresh.onload = fresh.onerror = () => {
      for (const old of sheets()) {
        if (old.dataset.outdated && old !== fresh && new URL(old.href).pathname === url.pathname) old.remove();
      }
    };
    link.dataset.outdated = "true";
    link.after(fresh);
  }
}

const PLACE_KEY = `ssg-place ${location.pathname}`;
const FOLDS = "details, .ssg-fold";
const BLOCKS = ":is(h1, h2, h3, h4, p, li, tr, pre, summary):not(:is(nav, header, aside, #ssg-overlay) *)";

/** Names that outlast an edit elsewhere: an element's text, and which of that text it is. @param {string} selector */
function byName(selector) {
  /** @type {Map<string, number>} */
  const seen = new Map();
  const named = Array.from(document.querySelectorAll(selector), (one) => {
    const label = one.matches(".ssg-fold") ? one.nextElementSibling : one.querySelector(":scope > summary");
    const text = (label ?? one).textContent.slice(0, 200);
    seen.set(text, (seen.get(text) ?? 0) + 1);
    return /** @type {[string, HTMLElement]} */ ([`${seen.get(text)} ${text}`, one]);
  });
  return new Map(named);
}

/** @param {Element} fold */
const isOpen = (fold) => fold.matches('[open], [aria-expanded="true"]');
/** Only what the reader has changed is kept, so that an edit of how a fold starts still shows. */
const openAtFirst = new Set([...document.querySelectorAll(FOLDS)].filter(isOpen));

function reloadInPlace() {
  const folds = [...byName(FOLDS)];
  const toggled = folds.flatMap(([name, fold], index) =>
    isOpen(fold) === openAtFirst.has(fold) ? [] : { name, index, open: isOpen(fold) },
  );
  const inView = [...byName(BLOCKS)].flatMap(([name, block]) => {
    const { top, bottom } = block.getBoundingClientRect();
    return scrollY > 0 && bottom > 0 && top < innerHeight && block.checkVisibility() ? { name, top } : [];
  });
  try {
    sessionStorage.setItem(PLACE_KEY, JSON.stringify({ toggled, foldCount: folds.length, inView, scrollY }));
    history.scrollRestoration = "manual";
  } finally {
    location.reload();
  }
}

/** Opens the folds again, and puts the first block that was in view, and is still there, where it stood. */
function returnToPlace() {
  const place = JSON.parse(sessionStorage.getItem(PLACE_KEY) ?? "null");
  if (!place) return;
  sessionStorage.removeItem(PLACE_KEY);
  const folds = byName(FOLDS);
  for (const { name, index, open } of place.toggled) {
    const fold = folds.get(name) ?? (folds.size === place.foldCount ? [...folds.values()][index] : undefined);
    if (fold instanceof HTMLDetailsElement) fold.open = open;
    else if (fold && isOpen(fold) !== open) fold.click();
  }
  const blocks = byName(BLOCKS);
  const anchor = place.inView.find((/** @type {{ name: string }} */ { name }) => blocks.has(name));
  const scroll = () => {
    const now = blocks.get(anchor?.name)?.getBoundingClientRect().top;
    scrollTo({ top: now === undefined ? place.scrollY : scrollY + now - anchor.top, behavior: "instant" });
  };
  scroll();
  // Pictures that arrive meanwhile move the text.
  addEventListener("load", scroll);
  // Given back any sooner, the browser would still scroll to the old offset.
  addEventListener("beforeunload", () => {
    if (!sessionStorage.getItem(PLACE_KEY)) history.scrollRestoration = "auto";
  });
}

function connect() {
  const socket = new WebSocket(address);
  socket.onclose = () => setTimeout(connect, 300);
  socket.onmessage = ({ data }) => {
    const { action, version, errors, more } = JSON.parse(data);
    address.searchParams.set("version", version);
    if (action === "reload") return reloadInPlace();
    if (action === "restyle") restyle(version);
    showErrors(errors, more);
  };
}

connect();
returnToPlace();
