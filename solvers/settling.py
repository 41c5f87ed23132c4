"""Puts a planner's paths into the original timetable, as far as the checker allows."""

from collections.abc import Container, Iterable, Iterator, Mapping

from msgspec.structs import replace

from solvers.lifting import turning_calls
from timetables.changes import Change
from timetables.checks import Report
from timetables.model import Call, Train
from timetables.times import Time


class Settlement:
    """`trains` are those that have their new paths. The others stay as they were."""

    def __init__(self, original: Report, paths: Mapping[str, Train]) -> None:
        """Takes back each path that adds a conflict. Its train's old path may then displace another."""
        self._original, self._old = original, original.timetable.trains
        trains = {id: train for id, path in paths.items() if (train := self._dressed(path))}
        report = _with(original, trains.items())
        while conflicts := report.new_since(original):
            culprits = {id for conflict in conflicts for id in conflict.trains if id in trains} or set(trains)
            report = _with(report, [(id, self._old.get(id)) for id in culprits])
            trains = {id: train for id, train in trains.items() if id not in culprits}
        self.report, self.trains = report, trains

    def offer(self, path: Train) -> bool:
        """Takes one more path, or another for the same train, unless it adds a conflict."""
        train = self._dressed(path)
        return train is not None and self._take(train)

    def return_to_old_tracks(self) -> None:
        """A planner knows nothing of them, and a changed platform is a change for passengers."""
        for id, train in self.trains.items():
            for moved_too in (True, False) if id in self._old else ():
                pairs = zip(self._old[id].calls, train.calls, strict=True)
                calls = tuple(_on_old_track(*pair, moved_too=moved_too) for pair in pairs)
                if calls == train.calls or self._take(replace(train, calls=calls)):
                    break

    def changes(self) -> list[Change]:
        changes = (Change("trains", id, self._old.get(id), train) for id, train in self.trains.items())
        return [change for change in changes if change.before != change.after]

    def _dressed(self, path: Train) -> Train | None:
        """The old train with the path's times and tracks; None if the path goes another way."""
        old = self._old.get(path.id)
        if old is None:
            return path
        if [call.station for call in old.calls] != [call.station for call in path.calls]:
            return None
        return replace(old, calls=tuple(_retimed(old, path, turning_calls(old, self._original))))

    def _take(self, train: Train) -> bool:
        report = _with(self.report, [(train.id, train)])
        if report.new_since(self.report):
            return False
        self.report, self.trains[train.id] = report, train
        return True


def _with(report: Report, trains: Iterable[tuple[str, Train | None]]) -> Report:
    changes = [Change("trains", id, report.timetable.trains.get(id), train) for id, train in trains]
    return report.after(report.timetable.with_changes(changes), changes)


def _retimed(old: Train, path: Train, turning: Container[int]) -> Iterator[Call]:
    last = len(old.calls) - 1
    for index, (was, now) in enumerate(zip(old.calls, path.calls, strict=True)):
        # It stands at either end for as long as it did.
        stood = was.departs - was.arrives
        arrival = now.arrives if index else now.departs - stood
        departure = now.departs if index < last else now.arrives + stood
        stops = index in (0, last) or was.dwell is not None or departure > arrival
        yield replace(
            was,
            arrival=None if was.arrival is None else Time(arrival),
            departure=None if was.departure is None else Time(departure),
            track=was.track if index in turning else now.track or was.track,
            section_track=now.section_track if index < last else was.section_track,
            technical=was.technical if stops == old.stops_at(index) else stops and now.technical,
        )


def _on_old_track(was: Call, now: Call, *, moved_too: bool) -> Call:
    if (was.arrives, was.departs) == (now.arrives, now.departs):
        return replace(now, track=was.track, section_track=was.section_track)
    return replace(now, track=was.track or now.track) if moved_too else now
