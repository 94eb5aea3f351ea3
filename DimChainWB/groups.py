"""Splitting things into groups that are connected to each other."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TypeVar

T = TypeVar("T", bound=Hashable)


def connected_groups(items: Iterable[T], ties: Iterable[Iterable[T]]) -> list[list[T]]:
    """The items, grouped so that all members of each tie share a group. Order is kept."""
    leader = {item: item for item in items}

    def find(item: T) -> T:
        while leader[item] != item:
            leader[item] = item = leader[leader[item]]
        return item

    for tie in ties:
        members = list(tie)
        for other in members[1:]:
            leader[find(other)] = find(members[0])
    groups: dict[T, list[T]] = {}
    for item in leader:
        groups.setdefault(find(item), []).append(item)
    return list(groups.values())
