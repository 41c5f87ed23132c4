"""The possessions that a journey is under, or would run into if it were late."""

from collections import defaultdict
from typing import NamedTuple

from timetables.analysis.robustness.events import (
    NOBODY,
    Cause,
    Closure,
    EventGraph,
    Place,
    Restriction,
    Step,
    at_station,
)
from timetables.analysis.robustness.traffic import Leg, Visit
from timetables.model import Possession
from timetables.possessions import may_enter
from timetables.times import DAY, day_shifts

# A possession that starts later than this after a train is due is not looked at.
_AHEAD = DAY


class Spell(NamedTuple):
    """A possession on one of its dates."""

    start: int
    end: int
    possession: Possession


class Works:
    def __init__(self, graph: EventGraph) -> None:
        self._graph, self._traffic = graph, graph.traffic
        self._at: dict[Place, list[Possession]] = defaultdict(list)
        for each in graph.traffic.timetable.possessions.values():
            self._at[("station", each.station) if each.station else ("section", each.section or "")].append(
                each
            )

    def during(self, place: Place, start: int, end: int) -> list[Spell]:
        """In order of their starts."""
        found = [
            Spell(each.start + day * DAY, each.end + day * DAY, each)
            for each in self._at.get(place, ())
            for day in day_shifts(each.start, each.end, start + 1, end - 1)
            if self._traffic.holds(self._traffic.timetable.days.of_possession(each), day)
        ]
        return sorted(found, key=lambda spell: spell.start)

    def mind_visit(self, visit: Visit) -> None:
        if ("station", visit.call.station) in self._at:
            arrives, leaves = self._traffic.planned[visit.arrival], self._traffic.planned[visit.departure]
            gone, cause = max(leaves, arrives + 1), at_station(visit)
            for spell in self._ahead(cause.place, visit.track, arrives, gone):
                self._keep_out(spell, cause, visit.arrival, gone, max(visit.least_dwell, 1))

    def mind_leg(self, leg: Leg, step: Step) -> None:
        if ("section", leg.section.id) not in self._at:
            return
        graph, cause = self._graph, Cause(("section", leg.section.id), leg.here.journey, NOBODY)
        entry, exit = self._traffic.planned[step.earlier], self._traffic.planned[step.later]
        for spell in self._ahead(cause.place, leg.track, entry, exit):
            if (extra := spell.possession.extra_time) is None:
                self._keep_out(spell, cause, step.earlier, exit, leg.least)
                continue
            reserve = step.reserve - extra
            if spell.start < exit:
                graph.reserve("running_time", cause, step.earlier, step.later, (leg.norm or 0) + extra)
                reserve = max(reserve, 0)
            slower, low, high = step._replace(reserve=reserve), spell.start - exit, spell.end - entry
            graph.restrictions[step.later].append(Restriction(slower, low, high, graph.cause(cause)))

    def _ahead(self, place: Place, track: int | str | None, start: int, end: int) -> list[Spell]:
        return [s for s in self.during(place, start, end + _AHEAD) if s.possession.track in (None, track)]

    def _keep_out(self, spell: Spell, cause: Cause, event: int, gone: int, least: int) -> None:
        """A train is let in only if, taking the `least` time, it would be clear by the start."""
        graph, due = self._graph, self._traffic.planned[event]
        if may_enter(self._traffic.timetable, self._traffic.journeys[cause.held].train, spell.possession):
            return
        if spell.start < gone:
            graph.broken.add(("possession", cause))
        else:
            low = max(spell.start - least - due, 0)
            graph.closures[event].append(Closure(low, spell.end - due, graph.cause(cause)))
