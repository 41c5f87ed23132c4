"""Takes trains out of a timetable and leaves requests in their place, so that any planner can lay them."""

from collections.abc import Container, Iterator, Sequence
from itertools import count, pairwise
from typing import Any

from msgspec.structs import replace

from solvers.contract import Scope, Window
from solvers.paths.course import SHORTEST_STOP
from solvers.paths.occupancy import MINUTE
from solvers.paths.uses import held_after
from solvers.requests import carries_passengers, pinned_times
from timetables.changes import Change, Key
from timetables.checks import Report
from timetables.checks.joins import Join
from timetables.i18n import gettext as _
from timetables.links import without_links_to
from timetables.model import Calendar, Cancellation, Norm, Norms, Pin, Request, Train
from timetables.times import DAY, Time
from timetables.timetable import Timetable

# By section and whether it runs forward there.
_OwnNorms = dict[tuple[str, bool], Norm]


def why_not_lifted(train: Train, report: Report, window: Window | None) -> str | None:
    timetable, stations = report.timetable, [call.station for call in train.calls]
    if not timetable.days.of_train(train):
        return _("It runs on no date.")
    for join in report.linkage.joins[train.id]:
        if join.rule == "coupling" and join.fits:
            other = timetable.trains[join.other if join.train == train.id else join.train]
            return _("It runs coupled to train {number}, and cannot move alone.").format(number=other.number)
    if not runs_within(train, window):
        return _("It does not run in the chosen hours.")
    if stations not in (
        timetable.network.route(stations[:: len(stations) - 1]),
        timetable.network.route(stations),
    ):
        return _("It takes a section that has a shorter way round, and a planner would change its route.")
    return None


def runs_within(train: Train, window: Window | None) -> bool:
    return not window or any(_is_within(time, window) for time in _times(train))


def turning_calls(train: Train, report: Report) -> set[int]:
    """Where it shares its track with the train that it turns into or comes from."""
    return {_own_call(train, join) for join in report.linkage.joins[train.id] if _is_turn(join)}


def lifted(trains: Sequence[Train], report: Report, scope: Scope) -> Timetable:
    """What is invented on the way, such as a calendar of just the dates that a train runs, stays in here."""
    lifting = _Lifting(report, scope)
    for train in trains:
        lifting.ask_for(train)
    return lifting.without({train.id for train in trains})


class _Lifting:
    def __init__(self, report: Report, scope: Scope) -> None:
        self._original, self._joins, self._scope = report.timetable, report.linkage.joins, scope
        self._changes: dict[Key, Change] = {}
        self._categories: dict[object, str] = {}

    def ask_for(self, train: Train) -> None:
        network, own = self._original.network, self._original.requests.get(train.id)
        stations = [call.station for call in train.calls]
        pinned = self._pinned(train, own)
        earliest, latest = self._departures(train, own, pinned)
        norms, excess = self._running(train, pinned)
        request = Request(
            id=train.id,
            number=train.number,
            category=self._category(train, norms),
            from_=stations[0],
            to=stations[-1],
            via=() if network.route([stations[0], stations[-1]]) == stations else tuple(stations[1:-1]),
            earliest=Time(earliest),
            latest=Time(latest),
            calendar=self._calendar(train),
            length=train.length,
            dwells=self._dwells(train, pinned) or None,
            pins=tuple(_pins(train, pinned)),
        )
        # Its old running times stay possible, however slow.
        self._put("requests", replace(request, stretch=max((own or request).stretch, excess)))

    def without(self, ids: set[str]) -> Timetable:
        original = self._original
        gone = set(ids)
        if original.days.endless:  # Nothing can be cancelled there, so what is replaced goes as well.
            gone |= {id for id, train in original.trains.items() if not original.days.of_train(train)}
        for train in original.trains.values():
            if train.id not in gone:
                left = without_links_to(self._standing_in(train, ids), gone)
                self._put("trains", replace(left, replaces=None) if left.replaces in gone else left)
                continue
            self._drop("trains", train.id)
            if train.replaces is not None and train.replaces not in gone:
                calendar = train.calendar or self._put("calendars", Calendar(self._new_id("calendars")))
                self._put(
                    "cancellations", Cancellation(self._new_id("cancellations"), calendar, train.replaces)
                )
        for cancellation in original.cancellations.values():
            if cancellation.train in gone:
                self._drop("cancellations", cancellation.id)
        return original.with_changes(self._changes.values())

    def _pinned(self, train: Train, own: Request | None) -> set[int]:
        """Positions in `_times`."""
        times, window = _times(train), self._scope.window
        pinned = {stage for stage, time in enumerate(times) if window and not _is_within(time, window)}
        # The time spent standing at either end is not the planner's, so the window has no say in it.
        pinned -= {0, len(times) - 1}
        for index, call in enumerate(train.calls):
            pinned |= {
                2 * index + k
                for k, kind in enumerate(("arrival", "departure"))
                if call.pinned in (kind, "both")
            }
        for join in self._joins[train.id]:
            if join.fits:
                pinned.add(2 * _own_call(train, join) + (join.train != train.id))
        asked = pinned_times(own, [call.station for call in train.calls]) if own else {}
        pinned |= {stage for stage, time in asked.items() if times[stage] == time}
        return {min(max(stage, 1), len(times) - 2) for stage in pinned}

    def _departures(self, train: Train, own: Request | None, pinned: set[int]) -> tuple[int, int]:
        leaves, leeway, window = train.calls[0].departs, self._scope.leeway, self._scope.window
        if 1 in pinned:
            return leaves, leaves
        earliest, latest = (int(own.earliest), int(own.latest)) if own else (leaves - leeway, leaves + leeway)
        if window and window.end - window.start < DAY:
            opens = leaves - (leaves - window.start) % DAY
            earliest, latest = max(earliest, opens), min(latest, opens + window.end - window.start)
        return (earliest, latest) if earliest <= latest else (leaves, leaves)

    def _running(self, train: Train, pinned: set[int]) -> tuple[_OwnNorms, int]:
        """Its own running times where there is no norm or pins leave it no choice, and its greatest slack."""
        norms: _OwnNorms = {}
        runs = []
        for index, (call, onward) in enumerate(pairwise(train.calls)):
            section = self._original.network.between[call.station, onward.station]
            way, taken = (section.id, section.from_ == call.station), onward.arrives - call.departs
            norm = section.norm(train.category, forward=way[1])
            least = norm.least(starts=train.stops_at(index), stops=train.stops_at(index + 1)) if norm else 0
            if norm is None or (taken < least and {2 * index + 1, 2 * index + 2} <= pinned):
                norms[way] = Norm(min(taken, norms[way].pure) if way in norms else taken)
            runs.append((way, taken, least))
        return norms, max(taken - (norms[way].pure if way in norms else least) for way, taken, least in runs)

    def _dwells(self, train: Train, pinned: set[int]) -> dict[str, int]:
        """A stop that people use is required even if the train does not say so. Other waits may go."""
        dwells: dict[str, int] = {}
        has_passengers = carries_passengers(train, self._original)
        connecting = {_own_call(train, join) for join in self._joins[train.id] if join.fits}
        for index, call in enumerate(train.calls[1:-1], 1):
            dwell, stands = call.dwell, call.departs - call.arrives
            is_used = not call.technical and (has_passengers or index in connecting)
            is_fixed = {2 * index, 2 * index + 1} <= pinned
            if dwell is None and stands and (is_used or (is_fixed and stands < SHORTEST_STOP)):
                dwell = stands
            if dwell is not None:
                dwells[call.station] = max(
                    min(dwell, stands) if is_fixed else dwell, dwells.get(call.station, 0)
                )
        return dwells

    def _category(self, train: Train, own: _OwnNorms) -> str:
        """A copy of its category, if it needs running times of its own."""
        if not own:
            return train.category
        key = (train.category, frozenset((way, norm.pure) for way, norm in own.items()))
        if key not in self._categories:
            id = self._categories[key] = self._new_id("categories")
            self._put("categories", replace(self._original.categories[train.category], id=id, numbers=()))
            for section in self._original.sections.values():
                both = [
                    own.get((section.id, f)) or section.norm(train.category, forward=f) for f in (True, False)
                ]
                if any(both):
                    change = self._changes.get(Key("sections", section.id))
                    known = (change.after if change else section).running_times or {}
                    self._put("sections", replace(section, running_times=known | {id: Norms(*both)}))
        return self._categories[key]

    def _calendar(self, train: Train) -> str | None:
        days = self._original.days
        withdrawn = days.of_calendar(train.calendar) & ~days.of_train(train)
        if not withdrawn:
            return train.calendar
        whole = self._original.calendars[train.calendar] if train.calendar else Calendar("")
        removed = (*whole.removed, *days.listed(withdrawn))
        return self._put("calendars", replace(whole, id=self._new_id("calendars"), removed=removed))

    def _standing_in(self, train: Train, lifted: Container[str]) -> Train:
        """It holds the track throughout a turnround with a lifted train, but for that train's own call."""
        for join in self._joins[train.id]:
            if not _is_turn(join) or (join.train not in lifted and join.other not in lifted):
                continue
            first, last, shift = train.calls[0], train.calls[-1], join.days * DAY
            if join.other == train.id:
                came = self._original.trains[join.train].calls[-1].arrives - shift
                since = min(came + self._clearing(first.station), first.arrives)
                train = replace(train, calls=(replace(first, arrival=Time(since)), *train.calls[1:]))
            else:
                leaves = self._original.trains[join.other].calls[0].departs + shift
                until = max(leaves - self._clearing(last.station), last.departs)
                train = replace(train, calls=(*train.calls[:-1], replace(last, departure=Time(until))))
        return train

    def _clearing(self, station: str) -> int:
        """In whole minutes, or it would put a timetable in minutes on to seconds."""
        return -(-held_after(self._original.stations[station], None) // MINUTE) * MINUTE

    def _new_id(self, collection: str) -> str:
        ids = (f"lifted-{n}" for n in count(len(self._changes)))
        return next(id for id in ids if id not in self._original.objects(collection))

    def _put(self, collection: str, value: Any) -> str:
        id: str = value.id
        self._changes[Key(collection, id)] = Change(collection, id, None, value)
        return id

    def _drop(self, collection: str, id: str) -> None:
        self._changes[Key(collection, id)] = Change(collection, id)


def _times(train: Train) -> list[Time]:
    return [time for call in train.calls for time in (call.arrives, call.departs)]


def _is_within(time: int, window: Window) -> bool:
    return (time - window.start) % DAY <= window.end - window.start


def _is_turn(join: Join) -> bool:
    return join.rule == "turnround" and join.fits


def _own_call(train: Train, join: Join) -> int:
    return join.call if join.train == train.id else join.other_call


def _pins(train: Train, pinned: Container[int]) -> Iterator[Pin]:
    for index, call in enumerate(train.calls):
        arrival = call.arrives if 2 * index in pinned else None
        departure = call.departs if 2 * index + 1 in pinned else None
        if arrival is not None or departure is not None:
            visit = sum(earlier.station == call.station for earlier in train.calls[: index + 1])
            yield Pin(call.station, arrival, departure, visit)
