"""Clashes between edits that are each valid alone but not together."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

from timetables.changes import Change, Key
from timetables.diff.names import Names
from timetables.diff.vocabulary import listed
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.merge.clashes import (
    SIDES,
    Clash,
    ClashKind,
    ClashValue,
    Resolution,
    Versions,
    clash_values,
    fate,
)
from timetables.merge.retreat import Retreat
from timetables.model import Possession, Section, Train
from timetables.timetable import Timetable
from timetables.validation import Problem, problems

_MOST_NAMED = 5


class _Trouble(NamedTuple):
    id: str
    kind: ClashKind
    # The broken object; or, for `use_delete`, the deleted one that all the broken objects use.
    subject: Versions
    problems: list[Problem]

    @property
    def broken(self) -> list[Key]:
        return [problem.key for problem in self.problems]


class Validity:
    """Settles what makes a merged timetable invalid."""

    def __init__(self, theirs: Timetable, edited: Mapping[Key, Versions], names: Names) -> None:
        self._theirs, self._edited, self._names = theirs, edited, names

    def changes_to(self, merged: Timetable) -> list[Change]:
        pairs = ((key, self._theirs.get(key), merged.get(key)) for key in self._edited)
        return [Change(*key, old, new) for key, old, new in pairs if old is not new and old != new]

    def settle(
        self, merged: Timetable, resolutions: Mapping[str, Resolution], undecided: Set[Key]
    ) -> tuple[Timetable, list[Clash]]:
        """Applies the choices made. What depends on an `undecided` object waits for that decision."""
        retreat = None
        while True:
            found: dict[Key, Problem] = {}
            for problem in problems(merged, self.changes_to(merged)):
                found.setdefault(problem.key, problem)
            if not found:
                return merged, []
            retreat = retreat or Retreat(self._edited)
            for key in found:
                retreat.watch(key, merged.get(key))
            ready = [
                key for key in sorted(found) if undecided.isdisjoint([key, *retreat.causes(merged, key)])
            ]
            troubles = self._troubles(merged, [found[key] for key in ready])
            ignored = {*found, *undecided}
            decided = [trouble for trouble in troubles if resolutions.get(trouble.id) in SIDES]
            if not decided:
                return merged, [self._clash(trouble, merged, retreat, ignored) for trouble in troubles]
            for trouble in decided:
                ignored.difference_update(trouble.broken)
                merged, _moved = retreat.towards(resolutions[trouble.id], merged, trouble.broken, ignored)

    def _versions(self, key: Key) -> Versions:
        return self._edited.get(key) or Versions(key, *[self._theirs.get(key)] * 3)

    def _label(self, key: Key) -> str:
        return self._versions(key).label(self._names)

    def _troubles(self, merged: Timetable, found: Sequence[Problem]) -> list[_Trouble]:
        groups: dict[tuple[ClashKind, Key], list[Problem]] = defaultdict(list)
        for problem in found:
            value = merged.get(problem.key)
            if deleted := problem.missing or next(self._deleted_parts(merged, value), None):
                groups["use_delete", deleted].append(problem)
            else:
                groups["backwards" if _runs_backwards(value) else "invalid", problem.key].append(problem)
        troubles = []
        for (kind, key), group in groups.items():
            subject = self._versions(key)
            id = subject.clash_id(kind, [self._versions(problem.key) for problem in group])
            troubles.append(_Trouble(id, kind, subject, group))
        return troubles

    @cached_property
    def _former_sections(self) -> dict[frozenset[str], Key]:
        sections = ((key, each.base) for key, each in self._edited.items() if isinstance(each.base, Section))
        return {frozenset((section.from_, section.to)): key for key, section in sections}

    def _deleted_parts(self, merged: Timetable, value: Any) -> Iterator[Key]:
        """Deleted sections that a train runs over, and stations that lost a track which is named."""
        places: Sequence[Any] = [value] if isinstance(value, Possession) else ()
        if isinstance(value, Train):
            places = value.calls
            for link in pairwise(call.station for call in value.calls):
                if link not in merged.network.between and (
                    section := self._former_sections.get(frozenset(link))
                ):
                    yield section
        for place in places:
            tracks = getattr(merged.stations.get(place.station), "tracks", None)
            if None not in (place.track, tracks) and all(track.id != place.track for track in tracks or ()):
                yield Key("stations", place.station)

    def _clash(self, trouble: _Trouble, merged: Timetable, retreat: Retreat, ignored: Set[Key]) -> Clash:
        names, subject = self._names, trouble.subject
        outcomes, wording = [], {}
        for side in SIDES:
            outcome, moved = retreat.towards(side, merged, trouble.broken, ignored - {*trouble.broken})
            outcomes.append(outcome)
            fates = [fate(names, self._label(key), outcome.get(key), merged.get(key)) for key in moved]
            wording[f"if_{side}"] = " ".join(fates[:_MOST_NAMED])
            if (rest := len(fates) - _MOST_NAMED) > 0:
                more = ngettext("{n} more object follows suit.", "{n} more objects follow suit.", rest)
                wording[f"if_{side}"] += " " + more.format(n=rest)
        values: list[ClashValue] = []
        for key in dict.fromkeys([subject.key, *trouble.broken]):
            values += self._values(key, key == subject.key, *(outcome.get(key) for outcome in outcomes))
        message = self._message(trouble, merged)
        return subject.clash(
            trouble.id, trouble.kind, names, message=message, values=tuple(values), **wording
        )

    def _values(self, key: Key, is_subject: bool, ours: Any, theirs: Any) -> Sequence[ClashValue]:
        versions = self._versions(key)
        label = self._label(key)
        if (ours is None) != (theirs is None):
            states = (_("absent") if each is None else _("present") for each in (versions.base, ours, theirs))
            return [ClashValue(label, *states)]
        rows = clash_values(self._names, versions.base, ours, theirs) if ours != theirs else ()
        if is_subject:
            return rows
        return [ClashValue(f"{label}: {row.what}", row.base, row.ours, row.theirs) for row in rows]

    def _message(self, trouble: _Trouble, merged: Timetable) -> str:
        key = trouble.subject.key
        if trouble.kind != "use_delete":
            cause = trouble.problems[0].message
            return _("The changes in the two versions do not fit together. {problem}").format(problem=cause)
        if merged.get(key) is None:
            message = _("{object} was deleted in one version, but the other uses it: {users}.")
        elif key.collection == "stations":
            message = _("{object} lost a track in one version that the other uses: {users}.")
        else:
            message = _(
                "{object} joins other stations in one version, but the other uses it as it was: {users}."
            )
        return message.format(object=self._label(key), users=listed([*map(self._label, trouble.broken)]))


def _runs_backwards(value: Any) -> bool:
    if isinstance(value, Train):
        times = [time for call in value.calls for time in (call.arrival, call.departure)]
    else:
        times = [getattr(value, field, None) for field in ("start", "end", "earliest", "latest")]
    return any(later < earlier for earlier, later in pairwise(time for time in times if time is not None))
