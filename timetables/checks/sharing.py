"""Containers that let a report share nearly everything with the one it was made from."""

import threading
from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import chain
from typing import Generic, TypeVar

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")

_SHARDS = 512


class SharedMap(Generic[K, V]):
    """An immutable mapping. An updated copy has new shards only where its keys changed."""

    def __init__(self, empty: V, shards: tuple[dict[K, V], ...] = ({},) * _SHARDS) -> None:
        self._empty = empty
        self._shards = shards

    def __getitem__(self, key: K) -> V:
        return self._shards[hash(key) % _SHARDS].get(key, self._empty)

    def __bool__(self) -> bool:
        return any(self._shards)

    def values(self) -> Iterator[V]:
        return chain.from_iterable(shard.values() for shard in self._shards)

    def updated(self, values: Mapping[K, V]) -> "SharedMap[K, V]":
        """An empty value removes its key."""
        if not values:
            return self
        shards = list(self._shards)
        for key, value in values.items():
            n = hash(key) % _SHARDS
            if shards[n] is self._shards[n]:
                shards[n] = shards[n].copy()
            if value:
                shards[n][key] = value
            else:
                shards[n].pop(key, None)
        return SharedMap(self._empty, tuple(shards))

    def unshared_with(self, other: "SharedMap[K, V]") -> Iterator[tuple[K, V]]:
        """The items whose value is not the very object that `other` has."""
        for mine, theirs in zip(self._shards, other._shards, strict=True):
            if mine is not theirs:
                yield from ((key, value) for key, value in mine.items() if theirs.get(key) is not value)


class Numbering(dict[K, int]):
    """Gives each value a number when first asked, so that it fits in an array.

    A number never changes its meaning, so every report of one lineage can use the same numbering.
    """

    def __init__(self, first: Iterable[K] = ()) -> None:
        self.by_number = list(first)
        super().__init__((value, number) for number, value in enumerate(self.by_number))
        self._lock = threading.Lock()

    def __missing__(self, value: K) -> int:
        with self._lock:
            if value not in self:
                self.by_number.append(value)
                self[value] = len(self.by_number) - 1
        return self[value]
