"""Finds the parts of the project's package that only a build makes.

Samples import the package from its source, which hides an installed copy. But the source has no compiled modules.
"""
import os
import sys
from importlib.machinery import ExtensionFileLoader, PathFinder

# Written by setuptools-scm and its like.
GENERATED = ("_version",)


class BuiltModules:
    """Is asked last. Any other module must be in the source, or a sample could pass on one that is gone."""

    @staticmethod
    def find_spec(name, path=None, target=None):
        package, _, module = name.rpartition(".")
        if not package:
            return None
        copies = [os.path.join(folder, *package.split(".")) for folder in sys.path if isinstance(folder, str)]
        spec = PathFinder.find_spec(name, copies)
        return spec if spec and (isinstance(spec.loader, ExtensionFileLoader) or module in GENERATED) else None
