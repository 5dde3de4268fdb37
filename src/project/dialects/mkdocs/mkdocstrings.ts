// The mkdocstrings plugin: where its packages lie, and which of its options ssg reads. page/api acts on them.
import path from "node:path";
import type { Location } from "../../../base/diagnostics.js";
import { locateKey, type Source } from "../../../base/source.js";
import { isRecord } from "../../../base/values.js";

type Table = Record<string, unknown>;

/** What an MkDocs config says about `::: name`. */
export interface Mkdocstrings {
  /** The Python handler's options, under mkdocstrings's own names. A page's options go over them. */
  options: Table;
  /** The absolute paths of the folders that hold Python packages. */
  paths: string[];
  /** The handler of a `:::` that names none. */
  handler: string;
  /** False for a site that has no config to ask. There only a `:::` and a dotted name are taken for the plugin's. */
  isNamed: boolean;
  /** Where the config names the plugin. */
  at: Location;
}

const READ = `members members_order filters inherited_members group_by_category show_submodules show_if_no_docstring
  heading heading_level show_root_heading show_root_toc_entry show_root_full_path show_root_members_full_path
  show_object_full_path parameter_headings merge_init_into_class show_bases show_source show_signature show_overloads
  overloads_only show_attribute_values show_labels docstring_style docstring_options relative_crossrefs
  scoped_crossrefs skip_local_inventory show_docstring_attributes show_docstring_classes show_docstring_description
  show_docstring_examples show_docstring_functions show_docstring_modules show_docstring_other_parameters
  show_docstring_parameters show_docstring_raises show_docstring_receives show_docstring_returns
  show_docstring_type_aliases show_docstring_type_parameters show_docstring_warns show_docstring_yields
  unwrap_annotated`;

/** ssg has one look: a signature below its heading, with types that link. Nothing is imported, so nothing is inspected. */
const ONLY_A_LOOK = `separate_signature show_signature_annotations signature_crossrefs show_signature_type_parameters
  line_length annotations_path modernize_annotations docstring_section_style show_symbol_type_heading
  show_symbol_type_toc show_category_heading toc_label allow_inspection find_stubs_package preload_modules extra`;

const KNOWN_OPTIONS: ReadonlySet<string> = new Set(`${READ} ${ONLY_A_LOOK}`.split(/\s+/));

/** `plugins` has each plugin's options by its name, and `base` is the folder of the config. */
export function mkdocstringsOf(project: {
  plugins: ReadonlyMap<string, Table>;
  sources: readonly Source[];
  base: string;
}): Mkdocstrings | undefined {
  const isNamed = project.sources.length > 0;
  const plugin = isNamed ? project.plugins.get("mkdocstrings") : {};
  if (!plugin || isOff(plugin.enabled)) return undefined;
  const python = tableIn(tableIn(plugin, "handlers"), "python");
  const paths = [python.paths ?? "."].flat().filter((folder) => typeof folder === "string");
  const source = project.sources.find(({ text }) => text.includes("mkdocstrings"));
  return {
    isNamed,
    options: optionsIn(python),
    paths: paths.map((folder) => path.resolve(project.base, folder)),
    handler: typeof plugin.default_handler === "string" ? plugin.default_handler : "python",
    at: source ? locateKey(source, "plugins", "mkdocstrings") : { file: "mkdocs.yml" },
  };
}

/** The options of a handler or of a `:::`. Older versions had them under two keys. */
export function optionsIn(table: Table): Table {
  return { ...tableIn(table, "selection"), ...tableIn(table, "rendering"), ...tableIn(table, "options") };
}

/** The options that ask for something which ssg does not do. */
export function optionsPassedOver(options: Table = {}): string[] {
  const asksForNothing = (value: unknown): boolean =>
    value === null || isOff(value) || (Array.isArray(value) && !value.length);
  // ssg reads `Doc(…)` without being told.
  const others = {
    ...options,
    extensions: [options.extensions ?? []].flat().filter((one) => one !== "griffe_typingdoc"),
  };
  return Object.entries(others).flatMap(([name, value]) =>
    KNOWN_OPTIONS.has(name) || asksForNothing(value) ? [] : name,
  );
}

/** MkDocs reads YAML 1.1, in which `no` and `off` are false. */
export function isOff(value: unknown): boolean {
  return value === false || (typeof value === "string" && /^(?:no|off|false)$/i.test(value));
}

function tableIn(table: Table, key: string): Table {
  const value = table[key];
  return isRecord(value) ? value : {};
}
