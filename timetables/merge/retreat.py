"""Making an invalid combination valid by going back to one side, in as few places as will do.

Each side is valid as a whole, and every step goes towards it, so this always ends.
"""

from collections import Counter, defaultdict, deque
from collections.abc import Container, Hashable, Iterable, Mapping
from typing import Any

from timetables.changes import Change, Key
from timetables.links import without_links_to
from timetables.merge.clashes import Resolution, Versions
from timetables.merge.reliance import first_problem, needs, offers
from timetables.merge.salvage import salvage
from timetables.possessions import without_possessions
from timetables.timetable import Timetable
from timetables.validation import InvalidTimetable, Problem

# An object that breaks this often is no longer mended sparingly.
_MOST_ATTEMPTS = 3


class Retreat:
    def __init__(self, edited: Mapping[Key, Versions]) -> None:
        self._edited = edited
        self._offered_by: dict[Hashable, set[Key]] = defaultdict(set)
        self._needed_by: dict[Hashable, set[Key]] = defaultdict(set)
        self._offers: dict[Key, set[Hashable]] = {}
        for key, (_key, *values) in edited.items():
            self._offers[key] = {offer for value in values for offer in offers(key, value)}
            for offer in self._offers[key]:
                self._offered_by[offer].add(key)
            for value in values:
                self.watch(key, value)

    def watch(self, key: Key, value: Any) -> None:
        """From now on no retreat leaves this object broken in order to mend another."""
        for need in needs(value):
            self._needed_by[need].add(key)

    def causes(self, timetable: Timetable, key: Key) -> list[Key]:
        """The other edited objects on which this one's validity may depend."""
        values = [timetable.get(key), *(self._edited[key][2:] if key in self._edited else ())]
        found = {
            cause for value in values for need in needs(value) for cause in self._offered_by.get(need, ())
        }
        chain: set[Key] = set()
        replaced = getattr(values[0], "replaces", None)
        while replaced is not None and Key("trains", replaced) not in chain:
            chain.add(Key("trains", replaced))
            replaced = getattr(timetable.trains.get(replaced), "replaces", None)
        return sorted((found | (chain & self._edited.keys())) - {key})

    def towards(
        self, side: Resolution, timetable: Timetable, broken: Iterable[Key], ignored: Container[Key]
    ) -> tuple[Timetable, list[Key]]:
        """A version with `broken` mended and nothing else broken, and the objects changed for that."""
        queue, attempts = deque(broken), Counter[Key]()
        moved: dict[Key, None] = {}
        while queue:
            key = queue.popleft()
            if (problem := first_problem(timetable, key)) is None:
                continue
            attempts[key] += 1
            step = self._unlink(side, timetable, problem)
            if not step and attempts[key] <= _MOST_ATTEMPTS:
                step = self._mend(side, timetable, key)
            step = step or self._step(side, timetable, self._edited)
            if not step:  # That side was not valid to begin with.
                raise InvalidTimetable([problem])
            timetable = _with(timetable, step)
            moved |= dict.fromkeys(step)
            users = {user for each in step for offer in self._offers[each] for user in self._needed_by[offer]}
            queue += [key, *(each for each in (*step, *sorted(users)) if each not in ignored)]
        return timetable, list(moved)

    def _step(self, side: Resolution, timetable: Timetable, keys: Iterable[Key]) -> dict[Key, Any]:
        wanted = ((key, self._edited[key].of(side)) for key in keys if key in self._edited)
        return {key: value for key, value in wanted if value != timetable.get(key)}

    def _unlink(self, side: Resolution, timetable: Timetable, problem: Problem) -> dict[Key, Any]:
        """A train runs well enough without its link to a train or a possession that this side lacks."""
        key, missing = problem.key, problem.missing
        if missing is None or key.collection != "trains":
            return {}
        if not {key, missing} <= self._edited.keys() or self._edited[missing].of(side) is not None:
            return {}
        freed = train = timetable.trains[key.id]
        if missing.collection == "trains":
            freed = without_links_to(train, {missing.id}, self._edited[key].of(side))
        elif missing.collection == "possessions":
            freed = without_possessions(train, {missing.id})
        return {key: freed} if freed != train else {}

    def _mend(self, side: Resolution, timetable: Timetable, key: Key) -> dict[Key, Any]:
        def mends(step: Mapping[Key, Any]) -> bool:
            return first_problem(_with(timetable, step), key) is None

        causes = self._step(side, timetable, self.causes(timetable, key))
        itself = self._step(side, timetable, [key])
        step = next((each for each in (causes, itself) if each and mends(each)), causes | itself)
        if not mends(step):
            return step
        for moved in list(step):
            rest = {other: value for other, value in step.items() if other != moved}
            if mends(rest):
                step = rest
                continue

            def still_mends(value: Any, rest: dict[Key, Any] = rest, moved: Key = moved) -> bool:
                return mends(rest | {moved: value})

            step[moved] = salvage(step[moved], timetable.get(moved), still_mends)
        return step


def _with(timetable: Timetable, objects: Mapping[Key, Any]) -> Timetable:
    return timetable.with_changes(Change(*key, None, value) for key, value in objects.items())
