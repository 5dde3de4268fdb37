"""Runs the Python fences of one page for `ssg test --preset python`, in one namespace.

Its argument names a JSON file that holds a token, pytest's flags for doctest and the fences. Once it is ready, and
after each fence, it prints a line of the token and a report. Lines in a report count from 0 within the fence.
"""
import ast
import builtins
import doctest
import importlib
import json
import os
import pathlib
import re
import sys
import traceback
import types

from ssg_built import BuiltModules
from ssg_comments import Output, keep_values, printed_comments
from ssg_options import OF_SPHINX, loosened, settings_of_sphinx, with_flags
from ssg_tests import run_tests

OWN_FILES = (__file__, doctest.__file__, ast.__file__, os.path.join(os.path.dirname(__file__), "ssg_tests.py"))
# Doctest turns tabs into spaces. So past a line's margin and prompt, they get by it as this private character.
TAB = "\U0010fff9"
MARGIN_AND_REST = re.compile(r"^([ \t]*(?:(?:>>>|\.\.\.)(?: |\t+))?)(.*)", re.M)
# For each example, by doctest's name for it: its fence's file, and the line that it starts at.
EXAMPLES = {}


class Checker(doctest.OutputChecker):
    """Remembers what it compared, which for an exception is only its message."""

    def __init__(self):
        self.compared = []

    def check_output(self, want, got, optionflags):
        self.compared.append((want, got))
        pairs = [(want, got), loosened(want, got, optionflags)]
        return any(doctest.OutputChecker.check_output(self, *pair, optionflags) for pair in pairs)


class Session(doctest.DocTestRunner):
    """Runs `>>>` examples, and notes their failures in a report."""

    def __init__(self, report, flags, kind, output):
        self.checker = Checker()
        super().__init__(checker=self.checker, verbose=False, optionflags=flags)
        self.report = report
        self.kind = kind
        self._fakeout = output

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
        folder = pathlib.Path.cwd()
        sphinx = settings_of_sphinx([folder, *folder.parents])
        self.flags_of_pytest = flags
        self.flags_of_sphinx, self.setup = sphinx or (OF_SPHINX, "")
        self.uses_sphinx = sphinx is not None
        self.flags = flags
        self.output = None
        # The page's names, and those of each docstring.
        self.modules = {}

    def run(self, fence):
        report = {"mismatches": []}
        if self.output is None or self.output.closed:
            self.output = Output(os.fdopen(os.dup(1), "wb"), "utf-8", newline="\n", line_buffering=True)
        sys.stdout = self.output
        self.output.allowance = fence["mostPrinted"]
        self.flags = self.flags_for(fence)
        file = fence["file"]
        with open(file, encoding="utf-8") as stream:
            code = stream.read()
        try:
            names = self.names_for(fence)
            if is_session(code):
                # Sphinx sets no name, and so a class prints with no module's.
                names["__name__"] = fence.get("module", "builtins" if "optionsOfSphinx" in fence else "__main__")
                examples = self.run_session(code, file, names, report, "session")
                if examples and all(one.options.get(doctest.SKIP, self.flags & doctest.SKIP) for one in examples):
                    report["unchecked"] = "doctest skips all its examples"
            else:
                self.run_script(code, fence, names, report)
        except BaseException as error:
            note_error(report, error, last_line_in(file, error))
        if not self.output.closed:
            self.output.flush()
        return report

    def flags_for(self, fence):
        options = fence.get("optionsOfSphinx")
        if options is None and not self.uses_sphinx:
            return self.flags_of_pytest
        return with_flags(self.flags_of_pytest | self.flags_of_sphinx, options or "")

    def names_for(self, fence):
        """As under doctest, each docstring starts afresh with the names of its module."""
        key = fence.get("docstring")
        if key not in self.modules:
            main = types.ModuleType("__main__")
            if "module" in fence:
                vars(main).update(vars(importlib.import_module(fence["module"])))
            vars(builtins).pop("_", None)
            exec(self.setup, vars(main))
            self.modules[key] = main
        # Pickling, dataclasses and type hints look for a class's module here.
        sys.modules["__main__"] = self.modules[key]
        return vars(self.modules[key])

    def run_session(self, text, file, names, report, kind):
        name = os.path.basename(file)
        text = MARGIN_AND_REST.sub(lambda line: line[1] + line[2].replace("\t", TAB), text)
        test = doctest.DocTestParser().get_doctest(text, {}, name, file, 0)
        test.globs = names
        for index, example in enumerate(test.examples):
            EXAMPLES["<doctest %s[%d]>" % (name, index)] = (file, example.lineno)
            example.source, example.want = example.source.replace(TAB, "\t"), example.want.replace(TAB, "\t")
            example.exc_msg = example.exc_msg and example.exc_msg.replace(TAB, "\t")
        self.output.captured = []
        try:
            Session(report, self.flags, kind, self.output).run(test, clear_globs=False)
        finally:
            self.output.captured = None
        return test.examples

    def run_script(self, code, fence, names, report):
        file = fence["file"]
        tree = ast.parse(code, file)
        comments = printed_comments(code, tree)
        keep_values(tree, comments)
        names["__name__"] = "__main__"
        names["__file__"] = sys.argv[0] = file
        self.output.file, self.output.comments = file, comments
        try:
            exec(compile(tree, file, "exec", dont_inherit=True), names)
            left = run_tests(tree, names) if fence.get("runsTests") else []
            if left:
                report["unchecked"] = "only pytest can run " + ", ".join(left)
        except SystemExit as ending:
            if ending.code not in (0, None):
                raise
        finally:
            self.output.comments = ()
        report["mismatches"] += [dict(comment, owner=None, statement=None) for comment in comments]
        for node in ast.walk(tree):
            text = node.value.value if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant) else None
            if isinstance(text, str) and ">>>" in text:
                self.run_session("\n" * (node.lineno - 1) + text, file, dict(names), report, "docstring")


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


def main():
    with open(sys.argv.pop(), encoding="utf-8") as stream:
        work = json.load(stream)
    # Samples may close or replace standard output, so the reports have a copy of their own.
    reports = os.fdopen(os.dup(1), "wb")
    page = Page(with_flags(0, work["flags"]))
    sys.path[0] = os.getcwd()
    sys.meta_path.append(BuiltModules)

    def tell(report):
        reports.write(("\n%s%s\n" % (work["token"], json.dumps(report))).encode("ascii"))
        reports.flush()

    tell("ready")
    for fence in work["fences"]:
        tell(page.run(fence))


if __name__ == "__main__":
    main()
