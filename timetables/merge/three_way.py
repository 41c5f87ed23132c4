"""The three-way rule for single values, and for records, mappings and lists made of them."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from difflib import SequenceMatcher
from typing import Any, TypeVar

from timetables.merge.clashes import ClashKind, Resolution
from timetables.model import Intervals, Link, Norms, Record

T = TypeVar("T")


class ThreeWay:
    """Combines the values of one object, and notes the kinds of clash that it had to choose in."""

    def __init__(self, choices: Mapping[ClashKind, Resolution]) -> None:
        self._choices = choices
        self.disputed: set[ClashKind] = set()

    def choose(self, kind: ClashKind, ours: T, theirs: T) -> T:
        self.disputed.add(kind)
        return ours if self._choices.get(kind) == "ours" else theirs

    def value(self, base: Any, ours: Any, theirs: Any) -> Any:
        if theirs in (ours, base):
            return ours
        if ours == base:
            return theirs
        either = theirs if ours is None else ours
        if isinstance(either, dict) and all(isinstance(each, dict | None) for each in (base, ours, theirs)):
            return self.mapping(base or {}, ours or {}, theirs or {}) or None
        if isinstance(either, Norms | Intervals):
            empty = type(either)()
            merged = self.record(base or empty, ours or empty, theirs or empty)
            return None if merged == empty else merged
        if all(map(_one_link_a_train, (base, ours, theirs))):
            by_train = ({link.train: link for link in links} for links in (base, ours, theirs))
            return tuple(self.mapping(*by_train).values())
        if isinstance(either, Record) and base is not None:
            if ours is None or theirs is None:
                return self.choose("edit_delete", ours, theirs)
            return self.record(base, ours, theirs)
        return self.choose("same_value", ours, theirs)

    def record(self, base: Any, ours: Any, theirs: Any, **settled: Any) -> Any:
        """Field by field, apart from those that the caller has settled."""
        fields = {
            name: self.value(getattr(base, name), getattr(ours, name), getattr(theirs, name))
            for name in base.__struct_fields__
            if name not in settled
        }
        return type(base)(**fields, **settled)

    def mapping(
        self, base: Mapping[str, Any], ours: Mapping[str, Any], theirs: Mapping[str, Any]
    ) -> dict[str, Any]:
        merged = {
            key: self.value(base.get(key), ours.get(key), theirs.get(key))
            for key in merged_order(base, ours, theirs)
        }
        return {key: value for key, value in merged.items() if value is not None}

    def sequence(self, base: Sequence[str], ours: Sequence[str], theirs: Sequence[str]) -> tuple[str, ...]:
        """Items dropped by either side go, and each side's insertions stay where it put them."""
        if theirs in (ours, base) or ours == base:
            return tuple(self.value(base, ours, theirs))
        (our_drops, our_gaps), (their_drops, their_gaps) = _edits(base, ours), _edits(base, theirs)
        dropped = our_drops | their_drops
        places = defaultdict(set)
        for gap, items in [*our_gaps.items(), *their_gaps.items(), *((-1, [base[i]]) for i in dropped)]:
            for item in items:
                places[item].add(gap)
        if any(len(gaps) > 1 for gaps in places.values()):
            # Something was moved, or put in at two places: the other side's places may mean nothing now.
            return tuple(self.choose("same_value", ours, theirs))
        merged: list[str] = []
        for gap in range(len(base) + 1):
            merged += self.value((), our_gaps.get(gap, ()), their_gaps.get(gap, ()))
            if gap < len(base) and gap not in dropped:
                merged.append(base[gap])
        return tuple(merged)


def _one_link_a_train(value: Any) -> bool:
    return (
        isinstance(value, tuple)
        and all(isinstance(link, Link) for link in value)
        and len({link.train for link in value}) == len(value)
    )


def _edits(base: Sequence[str], side: Sequence[str]) -> tuple[set[int], dict[int, tuple[str, ...]]]:
    """The indexes that a side dropped, and what it inserted before each index."""
    dropped: set[int] = set()
    inserted = {}
    for tag, start, end, side_start, side_end in SequenceMatcher(None, base, side, False).get_opcodes():
        if tag != "equal":
            dropped.update(range(start, end))
            inserted[start] = tuple(side[side_start:side_end])
    return dropped, inserted


def merged_order(base: Collection[str], ours: Collection[str], theirs: Collection[str]) -> list[str]:
    """The ids of both sides, each after the one it followed there; the same whichever side is which."""

    def precedence(side: Collection[str]) -> tuple[bool, list[str]]:
        reordered = [id for id in side if id in base] != [id for id in base if id in side]
        return reordered, list(side)

    other, leading = sorted((ours, theirs), key=precedence)
    followers: dict[str | None, list[str]] = defaultdict(list)
    previous = None
    for id in other:
        if id in leading:
            previous = id
        else:
            followers[previous].append(id)
    return followers[None] + [each for id in leading for each in (id, *followers.get(id, ()))]
