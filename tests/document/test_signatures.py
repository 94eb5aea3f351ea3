import inspect
from dataclasses import fields

from DimChainWB import api, core
from DimChainWB.document.measuring.sources import LINK_SOURCES, SOURCES
from DimChainWB.document.storage.schema import SOURCE_NAMES


def options_of(function):
    return {name: p.default for name, p in list(inspect.signature(function).parameters.items())[1:]}


def test_allocate_has_the_options_and_defaults_of_the_core():
    assert options_of(api.allocate) == options_of(core.allocate)


def test_links_name_every_option():
    wanted = {field.name for field in fields(core.Link)} | {source.name for source in LINK_SOURCES}
    assert wanted <= options_of(api.add_link).keys() & options_of(api.edit_link).keys()


def test_a_chain_is_made_with_what_can_be_edited():
    assert options_of(api.make_chain).keys() == options_of(api.edit_chain).keys()


def test_every_source_can_be_saved():
    assert set(SOURCES) == set(SOURCE_NAMES)


def test_a_source_still_compares_as_its_name():
    assert [source for source in LINK_SOURCES if source == "play"] == ["play"]
