"""Ids for imported objects whose own are taken."""

from collections.abc import Container, Iterator
from itertools import count


def alternatives(id: str) -> Iterator[str]:
    """The id itself, and then others like it, the same ones every time."""
    yield id
    yield from (f"{id[:180]}-{number}" for number in count(2))


def free_id(id: str, *taken: Container[str]) -> str:
    return next(each for each in alternatives(id) if not any(each in ids for ids in taken))
