"""The waits of `following` and `opposing`."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from timetables.analysis.robustness.events import Cause, EventGraph, in_turn
from timetables.analysis.robustness.traffic import Journey, Leg
from timetables.checks.layout import Layout


class _Passage(NamedTuple):
    """A run through a whole stretch, on one of the tracks that it uses there."""

    legs: list[Leg]
    forward: bool


def add_section_waits(graph: EventGraph) -> None:
    _follow_under_automatic_block(graph)
    _take_stretches_in_turn(graph)


def _follow_under_automatic_block(graph: EventGraph) -> None:
    planned, ways = graph.traffic.planned, defaultdict(list)
    for journey in graph.traffic.journeys:
        for leg in journey.legs:
            if leg.section.tracks and leg.section.block == "automatic":
                ways[leg.section.id, leg.track, leg.forward].append(leg)
    for legs in ways.values():
        legs.sort(key=lambda leg: (planned[leg.here.departure], planned[leg.there.arrival]))
        headway = legs[0].section.headway_of(forward=legs[0].forward)
        for ahead, behind in in_turn(legs, lambda leg: None, _run_as_one):
            cause = _on_section(behind, ahead)
            graph.wait("following", cause, ahead.here.departure, behind.here.departure, headway)
            graph.wait("following", cause, ahead.there.arrival, behind.there.arrival, headway)


def _take_stretches_in_turn(graph: EventGraph) -> None:
    traffic, tracks = graph.traffic, defaultdict(list)
    planned, stations, layout = traffic.planned, traffic.timetable.stations, Layout(traffic.timetable)
    stretch_of = dict(zip(layout.section_ids, layout.stretch_of.tolist(), strict=True))
    turned = dict(zip(layout.section_ids, layout.turned.tolist(), strict=True))

    def runs(journey: Journey) -> Iterator[list[Leg]]:
        first = 0
        for index, leg in enumerate(journey.legs, 1):
            if leg.there.towards is None or not stations[leg.there.call.station].halt:
                yield journey.legs[first:index]
                first = index

    def way(leg: Leg) -> tuple[int, bool]:
        # Track 1 is the forward one, so a section drawn the other way has tracks 1 and 2 exchanged.
        exchanged = turned[leg.section.id] and leg.section.tracks != 1 and leg.track <= 2
        return 3 - leg.track if exchanged else leg.track, leg.forward != turned[leg.section.id]

    def kind(passage: _Passage) -> tuple[bool, str, int, bool]:
        last = passage.legs[-1]
        return passage.forward, last.section.id, last.track, last.forward

    for journey in traffic.journeys:
        for legs in runs(journey):
            if legs[0].section.tracks:
                for track, forward in dict.fromkeys(map(way, legs)):
                    tracks[stretch_of[legs[0].section.id], track].append(_Passage(legs, forward))
    for queue in tracks.values():
        queue.sort(key=lambda p: (planned[p.legs[0].here.departure], planned[p.legs[-1].there.arrival]))
        for ahead, behind in in_turn(queue, kind, _pass_as_one):
            last, first = ahead.legs[-1], behind.legs[0]
            if ahead.forward != behind.forward:
                end = stations[last.there.call.station]
                rule, needed = "opposing", end.interval("crossing_interval", last.here.call.station)
            elif last.section.block == "absolute":
                rule, needed = "following", last.section.headway_of(forward=last.forward)
            else:
                continue
            graph.wait(rule, _on_section(first, last), last.there.arrival, first.here.departure, needed)


def _on_section(held: Leg, by: Leg) -> Cause:
    return Cause(("section", held.section.id), held.here.journey, by.here.journey)


def _run_as_one(one: Leg, other: Leg) -> bool:
    coupled = one.here.stand == other.here.stand and one.there.stand == other.there.stand
    return coupled or one.here.journey == other.here.journey


def _pass_as_one(ahead: _Passage, behind: _Passage) -> bool:
    if ahead.forward != behind.forward and ahead.legs[-1].there.stand == behind.legs[0].here.stand:
        return True  # A train that turns round does not cross itself.
    return any(_run_as_one(one, other) for one in ahead.legs for other in behind.legs)
