"""Turns the checker's rules into an event graph."""

from timetables.analysis.robustness.events import NOBODY, Cause, EventGraph, Step, at_station
from timetables.analysis.robustness.sections import add_section_waits
from timetables.analysis.robustness.stations import add_station_waits
from timetables.analysis.robustness.traffic import Journey, Traffic
from timetables.analysis.robustness.works import Works
from timetables.checks.joins import serves_passengers


def event_graph(traffic: Traffic) -> EventGraph:
    graph = EventGraph(traffic)
    works = Works(graph)
    for journey in traffic.journeys:
        _add_steps(graph, works, journey)
    add_section_waits(graph)
    add_station_waits(graph, works)
    _add_links(graph)
    return graph


def _add_steps(graph: EventGraph, works: Works, journey: Journey) -> None:
    planned = graph.traffic.planned
    for visit in journey.visits:
        if visit.arrival != visit.departure:
            reserve = graph.reserve(
                "dwell", at_station(visit), visit.arrival, visit.departure, visit.least_dwell
            )
            graph.steps.append(Step(visit.arrival, visit.departure, reserve, 0))
        works.mind_visit(visit)
    for row, leg in enumerate(journey.legs, graph.first_legs[-1]):
        entry, exit = leg.here.departure, leg.there.arrival
        if (leg.norm or 0) > leg.least:
            graph.broken.add(("running_time", Cause(("section", leg.section.id), leg.here.journey, NOBODY)))
        step = Step(entry, exit, planned[exit] - planned[entry] - leg.least, row)
        graph.steps.append(step)
        works.mind_leg(leg, step)
    graph.first_legs.append(graph.first_legs[-1] + len(journey.legs))


def _add_links(graph: EventGraph) -> None:
    for join, journey, other in graph.traffic.joins:
        one, mate = journey.visits[join.call], other.visits[join.other_call]
        if join.rule == "coupling":
            arrivals = journey.visits[join.call + 1].arrival, other.visits[join.other_call + 1].arrival
            if one.departure != mate.departure or arrivals[0] != arrivals[1]:
                graph.broken.add((join.rule, at_station(mate, one)))
        elif join.rule == "turnround" or (join.call and serves_passengers(journey.train, join.call)):
            graph.wait(join.rule, at_station(mate, one), one.arrival, mate.departure, join.least)
