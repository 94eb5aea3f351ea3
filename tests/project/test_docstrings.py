import doctest
import importlib
import pkgutil

from DimChainWB import core


def test_the_examples_in_docstrings():
    attempted = 0
    for found in pkgutil.walk_packages(core.__path__, f"{core.__name__}."):
        public = {name: getattr(core, name) for name in core.__all__}
        result = doctest.testmod(importlib.import_module(found.name), extraglobs=public)
        assert not result.failed, found.name
        attempted += result.attempted
    assert attempted > 20
