"""Finds the `#>` comments of a fence, and gathers for each what the statement above it prints."""
import ast
import builtins
import io
import re
import sys
import tokenize


class Output(io.TextIOWrapper):
    """Standard output, which also gives each text to the `#>` comment that it belongs to.

    Sessions have it too, in the place of doctest's own, so that a logger which holds on to it prints in any fence.
    """

    file = None
    comments = ()
    # A list while a session runs.
    captured = None
    # How many more characters the fence may print.
    allowance = 0

    def getvalue(self):
        text = "".join(self.captured)
        return text if not text or text.endswith("\n") else text + "\n"

    def truncate(self, size=None):
        self.captured.clear()

    def write(self, text):
        self.allowance -= len(text)
        if self.allowance < 0 and self.captured is not None:
            # A flood must reach ssg, which ends it, and not fill the memory.
            super().write("".join(self.captured) + text)
            self.captured.clear()
            self.flush()
            return len(text)
        if self.captured is not None:
            self.captured.append(text)
            return len(text)
        frame = sys._getframe(1)
        while frame and self.comments:
            line = frame.f_lineno if frame.f_code.co_filename == self.file else 0
            owners = [comment for comment in self.comments if line in comment["owner"]]
            if owners:
                min(owners, key=lambda comment: len(comment["owner"]))["actual"] += text
                break
            frame = frame.f_back
        return super().write(text)


def printed_comments(code, tree):
    """Each run of `#>` lines, with the lines of the statement above it as its owner."""
    comments = []
    last_code_line = 0
    for token in tokenize.generate_tokens(io.StringIO(code).readline):
        if token.type != tokenize.COMMENT:
            if token.string.strip():
                last_code_line = token.end[0]
            continue
        if not token.string.startswith("#>"):
            continue
        line, column = token.start[0] - 1, token.start[1]
        text = re.sub(r"^#> ?", "", token.string) + "\n"
        if comments and comments[-1]["end"] == line and last_code_line <= line:
            comments[-1]["end"] += 1
            comments[-1]["expected"] += text
            continue
        statement = statement_above(tree, last_code_line, column)
        comments.append({
            "kind": "comment", "line": line, "indent": column, "start": line, "end": line + 1, "expected": text,
            "actual": "", "statement": statement, "owner": range(statement.lineno, last_code_line + 1) if statement else (),
        })
    return comments


def statement_above(tree, last_line, column):
    """A comment that stands further left than the last line of a loop belongs to the whole loop."""
    statements = [node for node in ast.walk(tree) if isinstance(node, ast.stmt) and node.end_lineno == last_line]
    not_further_left = [node for node in statements if node.col_offset >= column]
    return next(iter(not_further_left + statements[::-1]), None)


def keep_values(tree, comments):
    """Below an expression that prints nothing, authors write its value. So the tree is made to hand that over."""

    def keep(index, value):
        comment = comments[index]
        if value is not None and not comment["actual"]:
            comment["value"] = str(value) if str(value).strip() == comment["expected"].strip() else repr(value)

    # Each fence has a name of its own, since a later one may call its functions.
    name = "__ssg_keep_%d__" % id(keep)
    setattr(builtins, name, keep)
    for index, comment in enumerate(comments):
        statement = comment["statement"]
        if isinstance(statement, ast.Expr):
            call = ast.Call(ast.Name(name, ast.Load()), [ast.Constant(index), statement.value], [])
            statement.value = ast.copy_location(call, statement)
    ast.fix_missing_locations(tree)
