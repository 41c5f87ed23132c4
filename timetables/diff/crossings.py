"""Where a retimed train meets opposing trains on single track, before and after."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from timetables.changes import Change
from timetables.diff.names import Names
from timetables.i18n import gettext as _
from timetables.model import Train
from timetables.times import DAY
from timetables.timetable import Timetable

# Beyond this the edit is a new plan, and a list of its crossings would be long and slow to make.
MOST_COMPARED = 30

# One station, or the two ends of a section.
_Place = tuple[str, ...]
_Link = tuple[str, str]


class _Run(NamedTuple):
    """A train on one section, and its stays at both ends."""

    train: Train
    arrived: int
    entry: int
    exit: int
    leaves: int


def crossing_changes(
    before: Timetable, after: Timetable, changes: Sequence[Change], names: Names
) -> dict[str, list[str]]:
    """Phrases for each changed train's id."""
    changed = [change for change in changes if change.collection == "trains"]
    retimed = [
        each for each in changed if each.before and each.after and _path(each.before) != _path(each.after)
    ]
    if not retimed or len(retimed) > MOST_COMPARED:
        return {}
    links = {link for each in retimed for link, _run in _single_track_runs(before, each.before)}
    links |= {link for each in retimed for link, _run in _single_track_runs(after, each.after)}
    if not links:
        return {}
    opposing = {(to, from_) for from_, to in links}
    ids = {change.id for change in changed}
    unchanged = _runs((train for train in _trains_near(after, links) if train.id not in ids), opposing)
    old_runs = _runs((each.before for each in changed if each.before), opposing)
    new_runs = _runs((each.after for each in changed if each.after), opposing)
    return {
        change.id: list(
            _phrases(
                _meetings(before, change.before, unchanged, old_runs),
                _meetings(after, change.after, unchanged, new_runs),
                names,
            )
        )
        for change in retimed
    }


def _path(train: Train) -> list[tuple[str, int, int]]:
    return [(call.station, call.arrives, call.departs) for call in train.calls]


def _trains_near(timetable: Timetable, links: Iterable[_Link]) -> list[Train]:
    """Leaves out, by their ends alone, the trains with too few calls to get to these sections."""
    hops = {station: 0 for link in links for station in link}
    reached = list(hops)
    for station in reached:
        for section in timetable.network.sections_at(station):
            if (other := section.other_end(station)) not in hops:
                hops[other] = hops[station] + 1
                reached.append(other)
    far = 1 << 30
    return [
        train
        for train in timetable.trains.values()
        if hops.get(train.calls[0].station, far) + hops.get(train.calls[-1].station, far) < len(train.calls)
    ]


def _runs(trains: Iterable[Train], links: set[_Link] | None = None) -> dict[_Link, list[_Run]]:
    runs = defaultdict(list)
    for train in trains:
        for one, two in pairwise(train.calls):
            link = one.station, two.station
            if links is None or link in links:
                runs[link].append(_Run(train, one.arrives, one.departs, two.arrives, two.departs))
    return runs


def _single_track_runs(timetable: Timetable, train: Train) -> Iterator[tuple[_Link, _Run]]:
    for link, runs in _runs([train]).items():
        if timetable.network.between[link].tracks == 1:
            yield from ((link, run) for run in runs)


def _meetings(
    timetable: Timetable, train: Train, *others: Mapping[_Link, Sequence[_Run]]
) -> dict[str, dict[_Place, None]]:
    """The places at which it meets each other train, by that train's id."""
    found: dict[str, dict[_Place, None]] = defaultdict(dict)
    for (from_, to), run in _single_track_runs(timetable, train):
        for other in (each for runs in others for each in runs.get((to, from_), ())):
            # Each number of days by which the other's journey may start later and still overlap this one.
            for days in range(
                -((other.leaves - run.arrived) // DAY), (run.leaves - other.arrived) // DAY + 1
            ):
                if other.train.id == train.id or not _run_together(timetable, train, other.train, days):
                    continue
                if other.exit + days * DAY <= run.entry:
                    found[other.train.id][from_,] = None
                elif other.entry + days * DAY >= run.exit:
                    found[other.train.id][to,] = None
                else:
                    found[other.train.id][from_, to] = None
    return found


def _run_together(timetable: Timetable, train: Train, other: Train, days_later: int) -> bool:
    if timetable.days.endless:
        days_later = 0
    dates, other_dates = timetable.days.of_train(train), timetable.days.of_train(other)
    return bool(dates << days_later & other_dates if days_later >= 0 else dates & other_dates << -days_later)


def _phrases(
    old: Mapping[str, Mapping[_Place, None]], new: Mapping[str, Mapping[_Place, None]], names: Names
) -> Iterator[str]:
    def at(place: _Place) -> str:
        if len(place) == 1:
            return _("at {station}").format(station=names.station(place[0]))
        return _("between {one} and {other}").format(
            one=names.station(place[0]), other=names.station(place[1])
        )

    for id in {**new, **old}:
        train = names.of("trains", id)
        lost = [place for place in old.get(id, ()) if place not in new.get(id, ())]
        gained = [place for place in new.get(id, ()) if place not in old.get(id, ())]
        for was, now in zip(lost, gained, strict=False):
            instead = names.station(was[0]) if len(was) == len(now) == 1 else at(was)
            yield _("crosses {train} {place} instead of {old}").format(
                train=train, place=at(now), old=instead
            )
        for place in gained[len(lost) :]:
            yield _("now crosses {train} {place}").format(train=train, place=at(place))
        for place in lost[len(gained) :]:
            yield _("no longer crosses {train} {place}").format(train=train, place=at(place))
