"""Runs the Python fences of one page for `ssg test --preset python`, in one namespace.

Its argument names a JSON file that holds a token, the project's folders and the fences. Once it is ready, and
after each fence, it prints a line of the token and a report. Lines in a report count from 0 within the fence.
"""
import ast
import doctest
import importlib
import json
import os
import re
import sys
import traceback
import types

from ssg_built import BuiltModules
from ssg_comments import Output, keep_values, printed_comments

OWN_FILES = (__file__, doctest.__file__, ast.__file__)
FILES_OF_PYTEST = ("pytest.ini", "pyproject.toml", "tox.ini", "setup.cfg")
# In TOML a list or a string, in the others the rest of the line and any indented lines after it.
PYTEST_FLAGS = re.compile(r"^doctest_optionflags\s*=\s*(\[[^\]]*\]|.*(?:\n[ \t]+.*)*)", re.M)
# For each example, by doctest's name for it: its fence's file, and the line that it starts at.
EXAMPLES = {}


class Checker(doctest.OutputChecker):
    """Remembers what it compared, which for an exception is only its message."""

    def __init__(self):
        self.compared = []

    def check_output(self, want, got, optionflags):
        self.compared.append((want, got))
        return super().check_output(want, got, optionflags)


class Session(doctest.DocTestRunner):
    """Runs `>>>` examples, and notes their failures in a report."""

    def __init__(self, report, flags, kind):
        self.checker = Checker()
        super().__init__(checker=self.checker, verbose=False, optionflags=flags)
        self.report = report
        self.kind = kind

    def report_start(self, out, test, example):
        self.checker.compared.clear()

    def report_failure(self, out, test, example, got):
        expected, actual = self.checker.compared[0]
        line = example.lineno
        end = line + example.source.count("\n") + example.want.count("\n")
        self.report["mismatches"].append({
            "kind": self.kind, "line": line, "indent": example.indent,
            "start": end - expected.count("\n"), "end": end, "expected": expected, "actual": actual,
        })

    def report_unexpected_exception(self, out, test, example, exc_info):
        note_error(self.report, exc_info[1], example.lineno)


class Page:
    def __init__(self, flags):
        self.flags = flags
        self.output = None
        self.main = types.ModuleType("__main__")
        # Pickling, dataclasses and type hints look for a class's module here.
        sys.modules["__main__"] = self.main
        self.of_modules = {}

    def run(self, file, module):
        report = {"mismatches": []}
        if self.output is None or self.output.closed:
            self.output = Output(os.fdopen(os.dup(1), "wb"), "utf-8", newline="\n", line_buffering=True)
        sys.stdout = self.output
        with open(file, encoding="utf-8") as stream:
            code = stream.read()
        try:
            if is_session(code):
                self.run_session(code, file, self.names_for(module), Session(report, self.flags, "session"))
            else:
                self.run_script(code, file, vars(self.main), report)
        except BaseException as error:
            note_error(report, error, last_line_in(file, error))
        if not self.output.closed:
            self.output.flush()
        return report

    def names_for(self, module):
        """As under doctest, the examples in a module's docstrings start with that module's names."""
        if not module:
            return vars(self.main)
        if module not in self.of_modules:
            self.of_modules[module] = dict(vars(importlib.import_module(module)))
        return self.of_modules[module]

    def run_session(self, text, file, names, session):
        name = os.path.basename(file)
        test = doctest.DocTestParser().get_doctest(text, {}, name, file, 0)
        test.globs = names
        for index, example in enumerate(test.examples):
            EXAMPLES["<doctest %s[%d]>" % (name, index)] = (file, example.lineno)
        session.run(test, clear_globs=False)

    def run_script(self, code, file, names, report):
        tree = ast.parse(code, file)
        comments = printed_comments(code, tree)
        keep_values(tree, comments)
        names["__file__"] = sys.argv[0] = file
        self.output.file, self.output.comments = file, comments
        try:
            exec(compile(tree, file, "exec", dont_inherit=True), names)
        except SystemExit as ending:
            if ending.code not in (0, None):
                raise
        finally:
            self.output.comments = ()
        report["mismatches"] += [dict(comment, owner=None, statement=None) for comment in comments]
        for node in ast.walk(tree):
            text = node.value.value if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant) else None
            if isinstance(text, str) and ">>>" in text:
                at_its_line = "\n" * (node.lineno - 1) + text
                self.run_session(at_its_line, file, dict(names), Session(report, self.flags, "docstring"))


def is_session(code):
    """A `>>>` in the docstring of a whole program makes no session of it."""
    if not re.search(r"^[ \t]*>>>", code, re.M):
        return False
    try:
        ast.parse(code)
    except SyntaxError:
        return True
    return False


def last_line_in(file, error):
    if isinstance(error, SyntaxError) and error.filename == file:
        return (error.lineno or 1) - 1
    lines = [line for frame, line in traceback.walk_tb(error.__traceback__) if frame.f_code.co_filename == file]
    return lines[-1] - 1 if lines else None


def note_error(report, error, line):
    """Keeps the first, with a traceback that starts in the sample."""
    frames = error.__traceback__
    while frames and frames.tb_frame.f_code.co_filename in OWN_FILES:
        frames = frames.tb_next

    def in_its_fence(mention):
        file, first = EXAMPLES.get(mention.group(1), (mention.group(1), 0))
        return '"%s", line %d' % (file, first + int(mention.group(2)))

    text = "".join(traceback.format_exception(type(error), error, frames))
    text = re.sub(r'"(<doctest [^"]*>)", line (\d+)', in_its_fence, text)
    report.setdefault("error", {"name": type(error).__name__, "line": line, "traceback": text})


def flags_of_pytest(folders):
    for file in (os.path.join(folder, name) for folder in folders for name in FILES_OF_PYTEST):
        if os.path.isfile(file):
            with open(file, encoding="utf-8", errors="replace") as stream:
                found = PYTEST_FLAGS.search(stream.read())
            if found:
                words = set(re.findall(r"[A-Z_]+", found.group(1)))
                return sum(doctest.OPTIONFLAGS_BY_NAME.get(word, 0) for word in words)
    return 0


def main():
    with open(sys.argv.pop(), encoding="utf-8") as stream:
        work = json.load(stream)
    # Samples may close or replace standard output, so the reports have a copy of their own.
    reports = os.fdopen(os.dup(1), "wb")
    page = Page(flags_of_pytest(work["folders"]))
    sys.path[0] = os.getcwd()
    sys.meta_path.append(BuiltModules)

    def tell(report):
        reports.write(("\n%s%s\n" % (work["token"], json.dumps(report))).encode("ascii"))
        reports.flush()

    tell("ready")
    for fence in work["fences"]:
        tell(page.run(fence["file"], fence.get("module")))


if __name__ == "__main__":
    main()
