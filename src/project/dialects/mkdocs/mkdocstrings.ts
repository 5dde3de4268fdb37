// The mkdocstrings plugin: where its packages lie, and which of its options ssg reads. page/api acts on them.
import path from "node:path";
import { locateKey } from "../../../base/source.js";
import { tableOf } from "../../../base/values.js";
import type { Mkdocstrings } from "../dialect.js";
import type { Table } from "../reading.js";
import type { MkDocsProject } from "./project.js";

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

export function mkdocstringsOf(project: MkDocsProject): Mkdocstrings | undefined {
  const isNamed = project.sources.length > 0;
  const plugin = isNamed ? project.plugins.get("mkdocstrings") : {};
  if (!plugin || isOff(plugin.enabled)) return undefined;
  const python = tableOf(tableOf(plugin.handlers).python);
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
  return { ...tableOf(table.selection), ...tableOf(table.rendering), ...tableOf(table.options) };
}

/** The options that ask for something which ssg does not do. */
export function optionsPassedOver(options: Table = {}): string[] {
  const asksForNothing = (value: unknown): boolean =>
    value === null || isOff(value) || (Array.isArray(value) && !value.length);
  // ssg reads `Doc(…)` without being told.
  const extensions = [options.extensions ?? []].flat().filter((one) => one !== "griffe_typingdoc");
  const asked = Object.entries({ ...options, extensions }).filter(([, value]) => !asksForNothing(value));
  return asked.map(([name]) => name).filter((name) => !KNOWN_OPTIONS.has(name));
}

/** MkDocs reads YAML 1.1, in which `no` and `off` are false. */
export function isOff(value: unknown): boolean {
  return value === false || (typeof value === "string" && /^(?:no|off|false)$/i.test(value));
}
