// The colour of the header that a site's logo was made for. A white logo would vanish on ssg's own.
import path from "node:path";
import { isWithin, realPath } from "../../../base/paths.js";
import { isExternal, splitLink } from "../../../base/urls.js";
import { ownValue, tableOf } from "../../../base/values.js";
import { textOrNothing } from "../../input/read.js";
import { scalarText, textsOf } from "../reading.js";
import type { MkDocsProject } from "./project.js";
import { customFolderOf } from "./theme.js";

/** The colour of Material's header, by the name of its palette. */
const HEADER_COLOURS: Record<string, string> = {
  red: "#ef5552",
  pink: "#e92063",
  purple: "#ab47bd",
  "deep-purple": "#7e56c2",
  indigo: "#4051b5",
  blue: "#2094f3",
  "light-blue": "#02a6f2",
  cyan: "#00bdd6",
  teal: "#009485",
  green: "#4cae4f",
  "light-green": "#8bc34b",
  lime: "#cbdc38",
  yellow: "#ffec3d",
  amber: "#ffc105",
  orange: "#ffa724",
  "deep-orange": "#ff6e42",
  brown: "#795649",
  grey: "#757575",
  "blue-grey": "#546d78",
  white: "#ffffff",
  black: "#14151a",
};

/** "#fff", "teal" or "rgb(0 0 0 / 50%)", and nothing that could end a declaration. */
const PLAIN_COLOUR = /^#?\w+(?:\([\w\s,./%-]*\))?$/;

export function headerColourOf(project: MkDocsProject): string {
  const { name, palette, variant, logo } = project.theme;
  if (name === "readthedocs") return "#2980b9";
  const isModern = project.sources[0]?.name.endsWith(".toml") && variant !== "classic";
  if (name !== "material" || isModern || !logo) return "";
  const [primary = ""] = [palette].flat().flatMap((one) => scalarText(tableOf(one).primary) ?? []);
  const key = primary.toLowerCase().replaceAll(" ", "-");
  return ownValue(HEADER_COLOURS, key) ?? ownColourOf(project) ?? "#4051b5";
}

/** A palette that Material does not know is defined in `extra_css`, under selectors that match nothing here. */
function ownColourOf(project: MkDocsProject): string | undefined {
  const folders = [realPath(project.docs), customFolderOf(project) ?? []].flat();
  const names = textsOf(project.config.extra_css).filter((name) => !isExternal(name) && !name.includes("\0"));
  const files = folders.flatMap((folder) =>
    names.map((name) => realPath(path.join(folder, splitLink(name)[0]))).filter((file) => isWithin(folder, file)),
  );
  for (const file of files) project.place.dependOn(file);
  const css = files.map(textOrNothing).join("\n");
  const declared = (property: string): string | undefined =>
    new RegExp(`${property}:([^;}!]{1,100})`).exec(css)?.[1]?.trim();
  const written = declared("--md-primary-fg-color");
  const variable = /^var\((--[\w-]+)\)$/.exec(written ?? "")?.[1];
  const colour = variable ? declared(variable) : written;
  return colour && PLAIN_COLOUR.test(colour) ? colour : undefined;
}
