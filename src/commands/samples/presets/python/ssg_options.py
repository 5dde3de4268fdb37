"""What pytest and Sphinx add to doctest: more flags, other defaults, and code that runs first."""
import ast
import doctest
import os
import re

NUMBER = doctest.register_optionflag("NUMBER")
PREFIXES = {doctest.register_optionflag("ALLOW_UNICODE"): "uU", doctest.register_optionflag("ALLOW_BYTES"): "bB"}
FLOAT = re.compile(r"[+-]?(?:\d*\.(?P<decimals>\d+)|\d+\.|\d+(?=[eE][+-]?\d))(?:[eE](?P<exponent>[+-]?\d+))?")
OF_SPHINX = doctest.ELLIPSIS | doctest.IGNORE_EXCEPTION_DETAIL | doctest.DONT_ACCEPT_TRUE_FOR_1


def with_flags(flags, names):
    """Each name turns a flag on or, after a "-", off. Those of pytest's plugins are unknown, and change nothing."""
    for sign, name in re.findall(r"(-?)(\w+)", names):
        flag = doctest.OPTIONFLAGS_BY_NAME.get(name, 0)
        flags = flags & ~flag if sign else flags | flag
    return flags


def loosened(want, got, flags):
    """Both texts, without the differences that pytest's own flags allow."""
    for flag, letters in PREFIXES.items():
        if flags & flag:
            want, got = (re.sub(r"\b[%s](?=[rR]?['\"])" % letters, "", text) for text in (want, got))
    wanted = list(FLOAT.finditer(want))
    if not flags & NUMBER or len(wanted) != len(FLOAT.findall(got)):
        return want, got

    def as_precise_as_wanted(found):
        shown = wanted.pop(0)
        last_place = float("1e%d" % (int(shown["exponent"] or 0) - len(shown["decimals"] or "")))
        return shown[0] if abs(float(shown[0]) - float(found[0])) <= last_place else found[0]

    return want, FLOAT.sub(as_precise_as_wanted, got)


def settings_of_sphinx(folders):
    """The flags and the set-up in the nearest conf.py that uses sphinx.ext.doctest. It is parsed, and not run."""
    for file in (os.path.join(folder, "conf.py") for folder in folders):
        try:
            with open(file, "rb") as stream:
                tree = ast.parse(stream.read())
        except (OSError, SyntaxError, ValueError):
            continue
        if "sphinx.ext.doctest" not in ast.dump(tree):
            continue
        values = {getattr(node.targets[0], "id", ""): node.value for node in tree.body if isinstance(node, ast.Assign)}
        chosen, setup = values.get("doctest_default_flags"), values.get("doctest_global_setup")
        flags = with_flags(0, ast.dump(chosen)) if chosen else OF_SPHINX
        return flags, setup.value if isinstance(setup, ast.Constant) else ""
    return None
