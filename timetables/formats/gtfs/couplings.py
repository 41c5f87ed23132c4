"""Finds coupled trains, which a feed publishes as separate trips with the same times."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from msgspec.structs import replace

from timetables.calendars import Dates
from timetables.formats.gtfs.report import Report
from timetables.formats.quoting import examples
from timetables.i18n import ngettext
from timetables.model import Train
from timetables.times import DAY


class _Leg(NamedTuple):
    """A train's way from one published time to the next."""

    train: int
    start: int
    end: int
    # The dates on which it begins.
    dates: Dates


def with_couplings(trains: Sequence[Train], dates: Mapping[str | None, Dates], report: Report) -> list[Train]:
    """`dates` are those of each calendar."""
    coupled, pairs = list(trains), []
    for (follower, leader), legs in sorted(_shared_legs(trains, dates).items()):
        train, other = coupled[follower], trains[leader]
        # One leg in common may be chance on parallel tracks, unless it is all that a train runs.
        if len(legs) == 1 and legs[0].end - legs[0].start + 1 not in (len(train.calls), len(other.calls)):
            continue
        calls = list(train.calls)
        for index in (index for leg in legs for index in range(leg.start, leg.end)):
            calls[index] = replace(calls[index], coupled_to=other.id)
        coupled[follower] = replace(train, calls=tuple(calls))
        pairs.append(f"{other.number} + {train.number}")
    if pairs:
        sentence = ngettext(
            "{n} pair of trains is taken to run coupled where both have the same times ({examples}).",
            "{n} pairs of trains are taken to run coupled where both have the same times ({examples}).",
            len(pairs),
        )
        report.say("assumed", sentence.format(n=len(pairs), examples=examples(pairs)))
    return coupled


def _shared_legs(
    trains: Sequence[Train], dates: Mapping[str | None, Dates]
) -> dict[tuple[int, int], list[_Leg]]:
    """The legs that a train runs together with another, by the positions of both in `trains`."""
    alike: dict[Hashable, list[_Leg]] = defaultdict(list)
    # A call names only one train, so the one that runs most often is named by the others.
    for position, train in sorted(enumerate(trains), key=lambda item: -dates[item[1].calendar].bit_count()):
        own = dates[train.calendar]
        for start, end, times in _legs(train):
            day = train.calls[start].departs // DAY
            alike[times].append(_Leg(position, start, end, own << day if day else own))
    shared: dict[tuple[int, int], list[_Leg]] = defaultdict(list)
    for legs in alike.values():
        taken = 0
        for leg in legs:
            if leg.dates & taken:
                leader = next(other.train for other in legs if other.dates & leg.dates)
                # A train of several days may come this way twice, and meet its own next journey.
                if leader != leg.train:
                    shared[leg.train, leader].append(leg)
            taken |= leg.dates
    return shared


def _legs(train: Train) -> Iterator[tuple[int, int, Hashable]]:
    calls = train.calls
    published = [index for index, call in enumerate(calls) if not call.estimated]
    for start, end in pairwise(published):
        departure = calls[start].departs
        onward = [(call.station, call.arrives - departure) for call in calls[start + 1 : end + 1]]
        stands = [call.departs - call.arrives for call in calls[start + 1 : end]]
        yield start, end, (calls[start].station, departure % DAY, *onward, *stands)
