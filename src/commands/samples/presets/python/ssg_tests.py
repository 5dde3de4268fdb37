"""Runs the tests that a fence defines and does not call, as pytest would collect them."""
import ast
import inspect
import unittest


def run_tests(tree, names):
    """Raises the first failure. Gives the names of the tests that only pytest could run."""
    used = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
    left = []
    for node in tree.body:
        name = getattr(node, "name", "")
        found = names.get(name)
        if inspect.isclass(found) and issubclass(found, unittest.TestCase):
            left += run_cases(found)
        elif name in used:
            continue
        elif inspect.isclass(found) and name.startswith("Test") and found.__init__ is object.__init__:
            has_set_up = hasattr(found, "pytestmark") or any(one.startswith("setup") for one in dir(found))
            methods = [one for one in dir(found) if one.startswith("test")]
            left += [one for one in methods if has_set_up or not run_plain(getattr(found(), one))]
        elif inspect.isfunction(found) and name.startswith("test") and not run_plain(found):
            left.append(name)
    return left


def run_cases(cases):
    """The class is set up as by unittest, and a failure is raised with its own traceback."""

    class FirstFailure(unittest.TestResult):
        error = None

        def addError(self, test, exc_info):
            self.error = self.error or exc_info[1]

        addFailure = addError

        def addSubTest(self, test, subtest, exc_info):
            if exc_info:
                self.addError(test, exc_info)

    result = unittest.defaultTestLoader.loadTestsFromTestCase(cases).run(FirstFailure())
    if result.error:
        raise result.error
    return [str(test) for test, _ in result.skipped]


def run_plain(test):
    """False for one that has marks, or asks for fixtures."""
    if not callable(test):
        return True
    parameters = inspect.signature(test).parameters.values()
    if hasattr(test, "pytestmark") or any(one.default is one.empty for one in parameters):
        return False
    result = test()
    if inspect.iscoroutine(result):
        # It takes longer to import than most fences take to run.
        import asyncio

        asyncio.run(result)
    return True
