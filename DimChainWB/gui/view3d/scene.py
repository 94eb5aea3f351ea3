"""DimChain's own nodes in a view's scene.

A section's clipping and fading act on every node after it. So the scene runs: overlays, the
section, and then the model.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from pivy import coin

from DimChainWB.document.marks.inventor import HEADER

OVERLAY, SECTION = "DimChainOverlay", "DimChainSection"
_MODEL = "SoFCUnifiedSelection"


def scene_of(view: Any) -> Any:
    """Return the node that holds the model. After 1.1 a saved picture shows nothing outside it."""
    root = view.getSceneGraph()
    nodes = itertools.chain([root], _children(root))
    return next((node for node in nodes if _type_of(node) == _MODEL), root)


def attach(scene: Any, node: Any, role: str) -> None:
    """Put a node behind the overlays that are there, and ahead of all else."""
    node.setName(role)
    scene.insertChild(node, sum(role_of(own) == OVERLAY for own in _own_nodes(scene)))


def parsed(nodes: str) -> Any:
    """From the Open Inventor format."""
    source, text = coin.SoInput(), HEADER + nodes
    source.setBuffer(text)
    return coin.SoDB.readAll(source)


def role_of(node: Any) -> str:
    return str(node.getName().getString())


@contextmanager
def set_aside(scene: Any) -> Iterator[set[str]]:
    """The scene without DimChain's nodes for a while. Gives the roles that they have."""
    nodes = _own_nodes(scene)
    for node in nodes:
        node.ref()
        scene.removeChild(node)
    try:
        yield set(map(role_of, nodes))
    finally:
        for index, node in enumerate(nodes):
            scene.insertChild(node, index)
            node.unref()


def _type_of(node: Any) -> str:
    return str(node.getTypeId().getName().getString())


def _own_nodes(scene: Any) -> list[Any]:
    roles = OVERLAY, SECTION
    return list(itertools.takewhile(lambda node: role_of(node) in roles, _children(scene)))


def _children(node: Any) -> Iterator[Any]:
    return (node.getChild(index) for index in range(node.getNumChildren()))
