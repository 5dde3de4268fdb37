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

function connect() {
  const socket = new WebSocket(address);
  socket.onclose = () => setTimeout(connect, 300);
  socket.onmessage = ({ data }) => {
    const { action, version, errors, more } = JSON.parse(data);
    address.searchParams.set("version", version);
    if (action === "reload") return location.reload();
    if (action === "restyle") restyle(version);
    showErrors(errors, more);
  };
}

connect();
