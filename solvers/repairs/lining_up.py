"""Possessions in one traffic break (в створе): a train that waits for one finds the next just reopened."""

import datetime
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import reduce
from itertools import combinations, pairwise
from operator import and_

from msgspec import Struct

from solvers.repairs.harm import Place, first_dates, together
from solvers.repairs.start_times import dates_in_force, dates_reached
from timetables.calendars import Dates
from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.model import Possession
from timetables.times import Time
from timetables.timetable import Timetable

MOST_POSSESSIONS = 10
_MOST_OFFERED = 3
# Sections between two closures: of the nearest two that are offered unasked, and of those that join them.
_FARTHEST, _NEIGHBOURING = 12, 3


class PossessionTimes(Struct, frozen=True):
    id: str
    start: Time
    end: Time


class Arrangement(Struct, frozen=True):
    # The break follows the trains that run towards this station.
    towards: str
    times: tuple[PossessionTimes, ...]
    # An estimate of a repair's cost.
    harm: float


class LineUps(Struct, frozen=True):
    # In their order along the line; none if there are no neighbours to line up.
    possessions: tuple[str, ...]
    # The least harmful first. In each, one possession keeps its hours, and all keep their lengths.
    arrangements: tuple[Arrangement, ...]
    # The scope for repairs that try them out; null with no period.
    dates: tuple[datetime.date, ...] | None


def line_ups(
    timetable: Timetable, ids: Sequence[str] | None = None, dates: Sequence[datetime.date] | None = None
) -> LineUps:
    """By default, of the closures that are nearest to each other."""
    chosen = (
        _neighbours(timetable, dates)
        if ids is None
        else [_closure(timetable, id) for id in dict.fromkeys(ids)]
    )
    if len(chosen) < 2:
        return LineUps(tuple(each.id for each in chosen), (), None)
    sample = first_dates(_shared_dates(timetable, chosen, dates))
    route, by_leg = _along_one_route(timetable, chosen)
    ordered = [possession for _leg, possession in by_leg]
    backward = [(len(route) - 2 - leg, possession) for leg, possession in reversed(by_leg)]
    options = dict(_arranged(timetable, route, by_leg)) | dict(_arranged(timetable, route[::-1], backward))
    options.pop(frozenset(PossessionTimes(each.id, each.start, each.end) for each in chosen), None)
    everything: list[Possession | PossessionTimes] = [
        *chosen,
        *(each for option in options for each in option),
    ]
    span = min(each.start for each in everything), max(each.end for each in everything)
    places = {each.id: Place(timetable, each, sample, *span) for each in ordered}
    arrangements = []
    for option, towards in options.items():
        times = sorted(option, key=lambda each: list(places).index(each.id))
        harm = together(places[each.id].harm(each.start) for each in times)
        arrangements.append(Arrangement(towards, tuple(times), harm.cost))
    best = sorted(arrangements, key=lambda each: each.harm)[:_MOST_OFFERED]
    return LineUps(tuple(places), tuple(best), dates_reached(timetable, sample, *span))


def _closure(timetable: Timetable, id: str) -> Possession:
    if not (possession := timetable.possessions.get(id)) or not _closes_section(possession):
        raise NitkaError(_("“{id}” is not a possession that closes a section or its track.").format(id=id))
    return possession


def _closes_section(possession: Possession) -> bool:
    return possession.section is not None and possession.extra_time is None


def _shared_dates(
    timetable: Timetable, possessions: Sequence[Possession], among: Sequence[datetime.date] | None
) -> Dates:
    if not (shared := reduce(and_, (dates_in_force(timetable, each, among) for each in possessions))):
        raise NitkaError(_("These possessions share no date. Choose ones that are on the same day."))
    return shared


def _along_one_route(
    timetable: Timetable, possessions: Sequence[Possession]
) -> tuple[list[str], list[tuple[int, Possession]]]:
    """The stations of the route, and each possession with the number of its section on it."""
    network, sections = timetable.network, [timetable.sections[each.section or ""] for each in possessions]
    ends = sorted({station for section in sections for station in (section.from_, section.to)})
    route = [ends[0]]
    for _end in range(2):  # The farthest from anywhere is one end, and the farthest from that is the other.
        route = max((network.route([route[-1], end]) or [] for end in ends), key=len)
    legs = {network.between[step].id: leg for leg, step in enumerate(pairwise(route))}
    if any(section.id not in legs for section in sections):
        raise NitkaError(_("These possessions do not lie along one route. Choose ones on the same line."))
    found = [(legs[section.id], each) for section, each in zip(sections, possessions, strict=True)]
    return route, sorted(found, key=lambda pair: pair[0])


def _arranged(
    timetable: Timetable, route: Sequence[str], by_leg: Sequence[tuple[int, Possession]]
) -> Iterator[tuple[frozenset[PossessionTimes], str]]:
    """Each reopens as the first train from the one before reaches it."""
    runs = _running_times(timetable, route)
    reached = {each.id: sum(runs[:leg]) // 60 * 60 for leg, each in by_leg}
    for _leg, kept in by_leg:
        times = []
        for _other_leg, each in by_leg:
            end = kept.end + reached[each.id] - reached[kept.id]
            times.append(PossessionTimes(each.id, Time(each.start + end - each.end), Time(end)))
        yield frozenset(times), route[-1]


def _running_times(timetable: Timetable, route: Sequence[str]) -> list[int]:
    """Over each section, of the quickest train; or by the quickest norm, where none runs."""
    runs: dict[tuple[str, str], list[int]] = {step: [] for step in pairwise(route)}
    for train in timetable.trains.values():
        for call, onward in pairwise(train.calls):
            if (step := (call.station, onward.station)) in runs:
                runs[step].append(onward.arrives - call.departs)
    for step, found in runs.items():
        if not found:
            section = timetable.network.between[step]
            norms = (section.norm(id, forward=section.from_ == step[0]) for id in timetable.categories)
            found += [norm.pure for norm in norms if norm]
    return [min(found, default=0) for found in runs.values()]


def _neighbours(timetable: Timetable, among: Sequence[datetime.date] | None) -> list[Possession]:
    closures = [each for each in timetable.possessions.values() if _closes_section(each)]
    dates = {each.id: dates_in_force(timetable, each, among) for each in closures}
    around = {each.id: _sections_around(timetable, each) for each in closures if dates[each.id]}
    pairs = [
        (around[one.id][other.section], one, other)
        for one, other in combinations(closures, 2)
        if dates[one.id] & dates[other.id]
        and other.section != one.section
        and other.section in around[one.id]
    ]
    group: list[Possession] = []
    for gap, one, other in sorted(pairs, key=lambda pair: pair[0]):
        joins = gap <= _NEIGHBOURING and (one in group) != (other in group) and len(group) < MOST_POSSESSIONS
        if joins or not group:
            wider = [*group, *(each for each in (one, other) if each not in group)]
            with suppress(NitkaError):
                _shared_dates(timetable, wider, among)
                _along_one_route(timetable, wider)
                group = wider
    return group


def _sections_around(timetable: Timetable, possession: Possession) -> dict[str | None, int]:
    """By id, how many sections lie between."""
    found: dict[str | None, int] = {}
    edge = [timetable.sections[possession.section or ""]]
    for gap in range(_FARTHEST + 1):
        stations = {station for section in edge for station in (section.from_, section.to)}
        edge = [each for id in stations for each in timetable.network.sections_at(id) if each.id not in found]
        found |= dict.fromkeys((each.id for each in edge), gap)
    return found
