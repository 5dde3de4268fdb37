const DOT = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></svg>';

/** A site whose home page has each form of hero and feature. */
export const HOME_FILES = {
  "content/index.md": `---
layout: home
hero:
  name: Quince
  text: A queue & more
  tagline: Jobs run once.
  image: { light: /day.svg, dark: /night.svg, alt: A quince }
  actions:
    - { text: Start, link: /guide/start }
    - { theme: alt, text: Code, link: "https://example.org/" }
features:
  - { icon: ⚡, title: Quick, details: One <code>core</code> will do. }
  - { icon: { src: day.svg }, title: Typed, details: A Job<T> keeps its <script>type., link: ./guide/start#types, linkText: More }
  - { icon: '${DOT}', title: Drawn }
---
## Install
`,
  "content/guide/start.md": "# Start\n\n## Types\n\n## Errors",
  "static/day.svg": DOT,
  "static/night.svg": DOT,
};
