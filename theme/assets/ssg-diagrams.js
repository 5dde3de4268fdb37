// Draws each <pre class="mermaid"> in the page's colours. Only a page with a diagram loads this, under any layout.
(() => {
  /**
   * @typedef {object} Mermaid
   * @property {(config: object) => void} initialize
   * @property {(id: string, source: string) => Promise<{ svg: string }>} render
   *
   * @typedef {"light" | "dark"} Scheme
   * @typedef {{ pre: Element, frame: HTMLElement, drawings: Map<Scheme, string>, hasFailed: boolean }} Diagram
   */

  // On a narrow screen a diagram shrinks only so far, and then scrolls: its labels must stay readable.
  const SMALLEST_SCALE = 0.65;
  const THEMES = {
    light: { theme: "default", themeVariables: coloursOf({ fill: "#eaf2fb", line: "#7fa8d4", ground: "#f6f7f9" }) },
    dark: { theme: "dark", themeVariables: coloursOf({ fill: "#1d2b3d", line: "#5d8bc0", ground: "#1c2027" }) },
  };

  /** A theme of the diagram's own, or a coloured band in a sequence diagram. Such colours were chosen on a light page. */
  const OWN_GROUND = /\btheme(?:Variables|CSS)?["']?\s*:(?!\s*["']?dark)|^[ \t]*(?:rect|box)[ \t]+\S/m;
  const LEAST_CONTRAST = 4.5;

  const pixel = /** @type {CanvasRenderingContext2D} */ (
    document.createElement("canvas").getContext("2d", { willReadFrequently: true })
  );
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  let drawingCount = 0;

  /** @type {Diagram[]} */
  const diagrams = Array.from(document.querySelectorAll("pre.mermaid"), (pre) => {
    const frame = Object.assign(document.createElement("div"), { className: "ssg-diagram", dir: "ltr", tabIndex: 0 });
    Object.assign(frame.style, { overflowX: "auto", textAlign: "center" });
    return { pre, frame, drawings: new Map(), hasFailed: false };
  });

  /** Mermaid's names for the colours of boxes, and of what lies behind them. @param {Record<string, string>} colours */
  function coloursOf({ fill, line, ground }) {
    const boxes = { mainBkg: fill, actorBkg: fill, labelBoxBkgColor: fill, stateBkg: fill };
    const borders = { nodeBorder: line, actorBorder: line, actorLineColor: line, labelBoxBorderColor: line };
    return { ...boxes, ...borders, clusterBkg: ground, clusterBorder: line, edgeLabelBackground: ground };
  }

  /** @returns {Promise<Mermaid>} */
  function loadMermaid() {
    return new Promise((resolve, reject) => {
      const library = document.createElement("script");
      library.src = new URL(`mermaid.js${script.dataset.library ?? ""}`, script.src).href;
      library.addEventListener("load", () => {
        const mermaid = /** @type {Mermaid} */ (Reflect.get(globalThis, "mermaid"));
        // Otherwise it would draw the diagrams itself, once the window has loaded.
        mermaid.initialize({ startOnLoad: false });
        resolve(mermaid);
      });
      library.addEventListener("error", () => reject(new Error(`${library.src} could not be loaded`)));
      document.head.append(library);
    });
  }

  /** WCAG's measure, from 0 to 1, of colours that are laid one over another. @param {string[]} colours */
  function luminanceOf(...colours) {
    for (const colour of colours) {
      // The canvas passes over what is no colour, such as "none".
      pixel.fillStyle = "transparent";
      pixel.fillStyle = colour;
      pixel.fillRect(0, 0, 1, 1);
    }
    const [red = 0, green = 0, blue = 0] = Array.from(pixel.getImageData(0, 0, 1, 1).data, (value) =>
      value <= 10 ? value / 3295 : ((value / 255 + 0.055) / 1.055) ** 2.4,
    );
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  }

  /** Light text means a dark page, whichever stylesheet made it so. @returns {Scheme} */
  function pageScheme() {
    return luminanceOf("#000", getComputedStyle(document.body).color) > 0.2 ? "dark" : "light";
  }

  /** A filled subgraph is a ground too, for the arrows in it. @param {string} source */
  function hasOwnGround(source) {
    const groups = Array.from(source.matchAll(/^[ \t]*subgraph +([\w-]+)/gm), ([, id]) => id);
    const filled = Array.from(source.matchAll(/^[ \t]*style +([\w-]+) .*fill:/gm), ([, id]) => id);
    return OWN_GROUND.test(source) || filled.some((id) => groups.includes(id));
  }

  /** Where an author's fill leaves a label unreadable, the label turns black or white. @param {Element} frame @param {Scheme} scheme */
  function mendLabels(frame, scheme) {
    for (const box of frame.querySelectorAll(".node, .cluster")) {
      const shape = box.querySelector("rect, polygon, circle, ellipse, path");
      if (!shape) continue;
      const layers = [scheme === "dark" ? "#14171c" : "#fff", getComputedStyle(shape).fill];
      const ground = luminanceOf(...layers) + 0.05;
      for (const label of box.querySelectorAll("text, tspan, foreignObject *")) {
        const property = label instanceof SVGElement ? "fill" : "color";
        const ink = luminanceOf(...layers, getComputedStyle(label)[property]) + 0.05;
        if (Math.max(ink / ground, ground / ink) >= LEAST_CONTRAST) continue;
        const { style } = /** @type {HTMLElement} */ (label);
        style.setProperty(property, ground > 0.23 ? "#000" : "#fff", "important");
      }
    }
  }

  /** The source stays, with Mermaid's reason below it. @param {Diagram} diagram @param {unknown} reason */
  function giveUp(diagram, reason) {
    const message = Object.assign(document.createElement("pre"), { className: "alert alert-danger", tabIndex: 0 });
    message.textContent = reason instanceof Error ? reason.message : String(reason);
    diagram.hasFailed = true;
    diagram.pre.after(message);
  }

  /** @param {Mermaid} mermaid @param {Scheme} scheme */
  async function drawAll(mermaid, scheme) {
    const { fontFamily } = getComputedStyle(document.body);
    const safety = { startOnLoad: false, securityLevel: "strict", suppressErrorRendering: true };
    mermaid.initialize({ ...safety, ...THEMES[scheme], fontFamily });
    for (const diagram of diagrams) {
      if (diagram.hasFailed || diagram.drawings.has(scheme)) continue;
      try {
        const { svg } = await mermaid.render(`ssg-diagram-${++drawingCount}`, diagram.pre.textContent ?? "");
        diagram.drawings.set(scheme, svg);
      } catch (reason) {
        giveUp(diagram, reason);
      }
    }
  }

  /** @param {Scheme} ofPage */
  function showAll(ofPage) {
    for (const { pre, frame, drawings } of diagrams) {
      const scheme = hasOwnGround(pre.textContent) ? "light" : ofPage;
      frame.classList.toggle("ssg-on-white", scheme !== ofPage);
      const drawing = drawings.get(scheme);
      if (drawing === undefined || frame.dataset.scheme === scheme) continue;
      frame.innerHTML = drawing;
      frame.dataset.scheme = scheme;
      const svg = frame.querySelector("svg");
      if (svg) svg.style.minWidth = `${svg.viewBox.baseVal.width * SMALLEST_SCALE}px`;
      if (pre.isConnected) pre.replaceWith(frame);
      mendLabels(frame, scheme);
    }
  }

  /** @param {Mermaid} mermaid */
  async function update(mermaid) {
    const scheme = pageScheme();
    await drawAll(mermaid, scheme);
    showAll(scheme);
    // Printing cannot wait for a drawing, so the light ones are kept ready.
    await drawAll(mermaid, "light");
    showAll(pageScheme());
  }

  /** @param {Mermaid} mermaid */
  function followScheme(mermaid) {
    // Mermaid has one config, so one update must end before the next begins.
    let queue = update(mermaid);
    const enqueue = () => {
      queue = queue.then(() => update(mermaid));
    };
    new MutationObserver(enqueue).observe(document.documentElement, { attributes: true });
    for (const query of ["(prefers-color-scheme: dark)", "print"])
      matchMedia(query).addEventListener("change", enqueue);
    addEventListener("beforeprint", () => showAll("light"));
    addEventListener("afterprint", enqueue);
  }

  // These are not in the theme's stylesheet, which a page may lack. On paper nothing scrolls, so a diagram must shrink.
  const rules = `.ssg-on-white { padding: 1em; border-radius: 0.5em; background: #fff }
    @media print { .ssg-diagram svg { min-width: 0 !important } }`;
  document.head.append(Object.assign(document.createElement("style"), { textContent: rules }));

  loadMermaid().then(followScheme, (reason) => {
    for (const diagram of diagrams) giveUp(diagram, reason);
  });
})();
