"""A train as the kernel's stages, in seconds."""

from itertools import pairwise
from typing import NamedTuple

from solvers.paths.uses import Leg, held_after
from solvers.repair.fitting import fitting_tracks
from solvers.repair.kernel import layout as at
from solvers.repair.kernel.layout import MOST_TRACKS, Stage
from solvers.repair.options import Options
from solvers.repair.places import Places, track_number
from timetables.checks import Report
from timetables.model import Norm, Train
from timetables.times import DAY

# As long as any wait can be.
LONG_WAIT = 7 * DAY
_SHORTEST_NEW_STOP = 60


class Staged(NamedTuple):
    """Call n is stage 2n. Each stage has the time at which it now begins."""

    stages: list[Stage]
    times: list[int]


class Staging:
    def __init__(self, report: Report, places: Places, options: Options) -> None:
        self._report, self._timetable, self._places = report, report.timetable, places
        self._any_track, self._slowing = options.any_track, round(options.slowing) * 60

    def of(self, train: Train) -> Staged:
        calls = train.calls
        legs = [self._places.leg(a.station, b.station, a.section_track) for a, b in pairwise(calls)]
        stages = [self._call(train, 0)]
        for index, leg in enumerate(legs):
            stages += [self._run(train, index, leg), self._call(train, index + 1)]
        stages.append(Stage())
        entries = [index for index in range(len(legs)) if not index or stages[2 * index].kind == at.CALL]
        for entry, next_entry in pairwise([*entries, len(legs)]):
            self._through_stretch(train, stages, legs, range(entry, next_entry))
        _keep_published_times(train, stages)
        for onward, stage in pairwise(reversed(stages[:-1])):
            stage.rest = onward.rest + (
                max(stage.least, stage.pure) if not stage.tracks or stage.kind == at.RUN else 0
            )
        return Staged(stages, [time for call in calls for time in (call.arrives, call.departs)])

    def _call(self, train: Train, index: int) -> Stage:
        calls, places = train.calls, self._places
        call, last = calls[index], len(calls) - 1
        station, stands = self._timetable.stations[call.station], call.departs - call.arrives
        place = places.of_station(station)
        stage = Stage(
            kind=at.HALT if station.halt else at.CALL,
            place=place,
            site=places.sites["station", station.id],
            old_length=stands,
            stopped=int(train.stops_at(index)),
            enters=places.open_to(train, place),
            least=min(stands or _SHORTEST_NEW_STOP, _SHORTEST_NEW_STOP) if call.dwell is None else call.dwell,
            most=LONG_WAIT,
            tracks=1,
            stop_tracks=1,
        )
        is_end = index in (0, last)
        if is_end:
            stage.least = stage.most = stands
        reverses = not is_end and stands > 0 and calls[index - 1].station == calls[index + 1].station
        must_stop = is_end or reverses or call.dwell is not None
        if not station.halt:
            stage.hold = held_after(station, calls[index + 1].station if index < last else None)
            if index:
                stage.side = places.sites["station", calls[index - 1].station]
                stage.arrival_interval = station.interval("arrival_interval", calls[index - 1].station)
            if station.tracks:
                self._at_tracks(stage, train, index, must_stop=must_stop)
            else:
                stage.old_track = places.track(station, call.track)
                stage.tracks = stage.stop_tracks = _mask([stage.old_track])
        if must_stop:
            stage.tracks = 0
        return stage

    def _at_tracks(self, stage: Stage, train: Train, index: int, *, must_stop: bool) -> None:
        """A call that names no track goes on naming none."""
        call = train.calls[index]
        station, fitting = self._timetable.stations[call.station], fitting_tracks(train, index, self._report)
        count = len(station.tracks or ())
        stage.ruled, stage.room = 1, count if station.id in self._places.counted else 0
        stage.old_track = track_number(station, call.track)
        if stage.old_track:
            stage.tracks = _mask(range(1, count + 1))
            stage.stop_tracks = _mask(fitting)
        elif not fitting:
            stage.stop_tracks = 0
        if must_stop and not stage.stop_tracks:  # It keeps that conflict, and can be rid of others.
            stage.stop_tracks = _mask([stage.old_track])

    def _run(self, train: Train, index: int, leg: Leg) -> Stage:
        call, section = train.calls[index], self._timetable.sections[leg.section]
        place, takes = self._places.of_section(section), train.calls[index + 1].arrives - call.departs
        known = section.norm(train.category, forward=section.from_ == call.station)
        norm = known or Norm(pure=0)
        has_choice = section.tracks and (self._any_track or self._places.has_works_on_a_track(place))
        return Stage(
            kind=at.RUN,
            place=place,
            site=self._places.sites["section", section.id],
            ruled=int(section.tracks is not None),
            old_track=leg.through_track,
            old_length=takes,
            least=0 if known else takes,
            most=max(takes, norm.least(starts=True, stops=True)) + self._slowing,
            tracks=_mask(range(1, (section.tracks or 0) + 1) if has_choice else [leg.through_track]),
            enters=self._places.open_to(train, place),
            pure=norm.pure,
            start=norm.start,
            stop=norm.stop,
            along=int(leg.along),
            absolute=int(section.block == "absolute"),
            headway=leg.headway,
        )

    def _through_stretch(self, train: Train, stages: list[Stage], legs: list[Leg], runs: range) -> None:
        """From one station with signals to the next, it keeps to one track and holds all of it."""
        first, last = 2 * runs[0] + 1, 2 * runs[-1] + 1
        leaves_at = self._timetable.stations[train.calls[runs[-1] + 1].station]
        interval = leaves_at.interval("crossing_interval", train.calls[runs[-1]].station)
        mixed = len({(legs[run].through_track, legs[run].along) for run in runs}) > 1
        for number in range(last, first - 1, -1):
            stage = stages[number]
            stage.entered, stage.leaves = number - first, last + 1 - number
            stage.carries = int(number > first and not mixed)
            if stage.kind == at.RUN:
                stage.crossing_interval, stage.last_headway = interval, legs[runs[-1]].headway
                stage.mixed = int(mixed)
                if mixed:
                    stage.tracks = _mask([stage.old_track])
            else:
                onward = stages[number + 1]
                stage.ruled, stage.old_track, stage.stop_tracks = (
                    onward.ruled,
                    onward.old_track,
                    onward.tracks,
                )
                stage.tracks = onward.tracks if stage.tracks else 0


def _keep_published_times(train: Train, stages: list[Stage]) -> None:
    last = len(train.calls) - 1
    for index, call in enumerate(train.calls):
        arrival, departure = stages[2 * index], stages[2 * index + 1]
        departure.timely = int(index == 0 or (call.dwell is not None and index < last))
        if call.pinned:
            if index == last or (index and call.pinned != "departure"):
                arrival.timely = arrival.pinned = 1
            if index == 0 or (index < last and call.pinned != "arrival"):
                departure.timely = departure.pinned = 1
    for stage, onward in pairwise(stages):
        if stage.pinned and onward.pinned:  # It is history, whatever the norms say.
            stage.least = stage.most = stage.old_length
            stage.pure = stage.start = stage.stop = 0


def _mask(tracks: range | list[int]) -> int:
    return sum(1 << track for track in tracks if track <= MOST_TRACKS)
