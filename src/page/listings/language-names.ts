// The names by which fences and files ask for a language. All are in lower case.
import { ownValue } from "../../base/values.js";

/** By language: its other names. Those with a dot are extensions that its tools ask of a file, the usual one first. */
const NAMES: Record<string, string> = {
  bash: ".bash .sh .shell",
  clojure: ".clj",
  cpp: ".cpp .hpp .hh .hxx c++ cc cxx",
  csharp: ".cs c#",
  elixir: ".exs",
  erlang: ".erl",
  fsharp: ".fsx f#",
  go: ".go golang",
  haskell: ".hs",
  javascript: ".js .mjs .cjs node",
  julia: ".jl",
  kotlin: ".kt",
  ocaml: ".ml",
  perl: ".pl",
  powershell: ".ps1 pwsh",
  pycon: "doctest py-repl python-console python-repl",
  python: ".py .pyi ipython ipython3 py3 python3",
  racket: ".rkt",
  ruby: ".rb",
  rust: ".rs",
  scheme: ".scm",
  "shell-session": "console sh-session shellsession",
  typescript: ".ts .mts .cts",
  yaml: ".yml",
};

/** By grammar: more names and extensions, of languages that are only coloured by it, or that Prism has no alias for. */
const COLOURED_ALIKE: Record<string, string> = {
  actionscript: "as as3",
  ada: "adb ads",
  apacheconf: "apache htaccess",
  applescript: "scpt",
  armasm: "arm aarch64",
  asciidoc: "asc",
  aspnet: "aspx",
  autohotkey: "ahk",
  autoit: "au3",
  bash: "ash bats csh dash dotenv ebuild env envrc fish ksh nu nushell shell-script shellscript tcsh zsh",
  basic: "bas",
  batch: "bat batchfile cmd dos dosbatch winbatch",
  bison: "lex y yacc yy",
  c: "h",
  clojure: "cljc cljs edn",
  cobol: "cbl cob",
  cpp: "cppm cu cuda cuh h++ inl ipp ixx metal tcc tpp",
  crystal: "cr",
  csharp: "c-sharp csx",
  cshtml: "blazor",
  css: "pcss postcss",
  d: "dlang",
  diff: "patch rej udiff",
  django: "html+django html+jinja htmldjango j2 jinja",
  docker: "containerfile",
  dot: "graphviz",
  elixir: "eex ex heex iex",
  erb: "eruby rhtml",
  erlang: "escript hrl",
  fortran: "f f03 f08 f77 f90 f95",
  fsharp: "fs fsi",
  gdscript: "gd",
  gettext: "pot",
  gherkin: "cucumber feature",
  glsl: "frag geom vert",
  "go-module": "gomod",
  graphql: "gql graphqls",
  haxe: "hx",
  hcl: "nomad opentofu terraform tf tfvars tofu",
  ignore: "dockerignore eslintignore prettierignore",
  ini: "cfg cnf conf desktop dosini gitconfig",
  java: "jsh",
  javascript: "es6 nodejs",
  jsx: "javascriptreact",
  json: "geojson har ipynb json-doc jsonc jsonl jsonld ndjson",
  latex: "cls sty",
  lisp: "cl common-lisp el",
  llvm: "ll",
  lua: "luau rockspec",
  makefile: "just mak make mk",
  markdown: "mdown mdx mkd qmd rmd",
  markup:
    "astro csproj fsproj htm plist props resx svelte targets vbproj vcxproj vue vue-html wsdl xaml xhtml xsd xsl xslt",
  matlab: "octave",
  nasm: "asm assembly gas masm s x86asm yasm",
  nginx: "nginxconf",
  nim: "nimble nims",
  nsis: "nsh nsi",
  objectivec: "m mm obj-c objective-c objective-c++ objective-cpp",
  ocaml: "mli",
  pascal: "delphi dpr pas",
  perl: "pm",
  php: "phtml",
  "plant-uml": "puml",
  powershell: "posh ps ps1con psd1 psm1 pwsh-session",
  protobuf: "proto proto3",
  pug: "jade",
  puppet: "pp",
  python: "bazel bzl cython gyp mojo pxd python2 pyw pyx starlark",
  regex: "regexp",
  rest: "restructuredtext rst",
  ruby: "gemspec irb podspec rake rbi ru",
  rust: "ron",
  scala: "sbt sc",
  scheme: "ss",
  "shell-session": "bash-session shell-console terminal",
  sql: "ddl mysql pgsql plpgsql postgres postgresql psql sqlite sqlite3 t-sql tsql",
  stylus: "styl",
  systemd: "service socket timer",
  tsx: "typescriptreact",
  turtle: "ttl",
  twig: "njk nunjucks",
  vbnet: "vb.net",
  verilog: "sv svh systemverilog",
  vhdl: "vhd",
  vim: "viml vimscript",
  "visual-basic": "vbs vbscript",
  wasm: "wast wat webassembly",
  wiki: "mediawiki wikitext",
  zig: "zon",
};

/** By grammar: all the names that it colours. */
export const OTHER_NAMES: Record<string, string> = { ...COLOURED_ALIKE };
const languages = new Map<string, string>();
for (const [language, written] of Object.entries(NAMES)) {
  const names = written.replaceAll(".", "");
  OTHER_NAMES[language] = `${names} ${COLOURED_ALIKE[language] ?? ""}`.trim();
  for (const name of names.split(" ")) languages.set(name, language);
}

/** One name a language, whatever a fence calls it. A name that is not listed is its own. */
export function languageNamed(name: string): string {
  return languages.get(name.toLowerCase()) ?? name.toLowerCase();
}

/** By a file's extension. A ".h" may be either, and a parser of C++ reads C too. */
export function languageOfName(file: string): string {
  const extension = /\.([^./]+)$/.exec(file)?.[1] ?? "";
  return extension === "h" ? "cpp" : languageNamed(extension);
}

/** The extension of a file that holds a fence of that name: "py" for "python3", but "mjs" for "mjs". */
export function extensionFor(name: string): string {
  const language = languageNamed(name);
  const names = ownValue(NAMES, language)?.split(" ") ?? [];
  const extension = names.find((one) => one === `.${name.toLowerCase()}`) ?? names.find((one) => one.startsWith("."));
  return extension?.slice(1) ?? name.toLowerCase();
}

/** By grammar: files that are known by their whole name, without a dot that it may start with. */
export const FILE_NAMES: Record<string, string> = {
  apacheconf: "apache2.conf httpd.conf",
  bash: "apkbuild bash_aliases bash_logout bash_profile bashrc gradlew pkgbuild profile zprofile zshenv zshrc",
  cmake: "cmakelists.txt",
  docker: "containerfile dockerfile",
  "go-module": "go.mod go.work",
  groovy: "jenkinsfile",
  ini: "coveragerc flake8 gitmodules npmrc pylintrc",
  json: "babelrc composer.lock deno.lock eslintrc flake.lock jshintrc pipfile.lock prettierrc swcrc",
  makefile: "bsdmakefile gnumakefile justfile kbuild makefile",
  nginx: "nginx.conf",
  python: "buck build sconscript sconstruct snakefile tiltfile workspace",
  ruby: "appraisals berksfile brewfile capfile dangerfile fastfile gemfile guardfile podfile rakefile vagrantfile",
  toml: "cargo.lock pdm.lock pipfile poetry.lock uv.lock",
  vim: "gvimrc vimrc",
  yaml: "citation.cff clang-format clang-tidy clangd procfile",
};
