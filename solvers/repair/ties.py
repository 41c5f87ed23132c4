"""Turnrounds, couplings and connections as ties between stages."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from solvers.repair.kernel import layout as at
from solvers.repair.kernel.layout import Tie
from solvers.repair.places import track_number
from solvers.repair.stages import LONG_WAIT, Staged
from timetables.calendars import Dates
from timetables.checks import Report
from timetables.checks.joins import Join
from timetables.model import Train
from timetables.times import DAY


class Tying:
    """Only links that hold on some of the `dates` count."""

    def __init__(
        self, report: Report, trains: Sequence[Train], staged: Sequence[Staged], dates: Dates
    ) -> None:
        self._report, self._trains, self._staged, self._dates = report, trains, staged, dates
        self._numbers: Mapping[str, int] = {train.id: number for number, train in enumerate(trains)}
        self._ties: dict[tuple[int, int], list[Tie]] = defaultdict(list)

    def tie(self) -> list[Tie]:
        """Each stage is told where its own are among these."""
        for number, train in enumerate(self._trains):
            self._stand_together(number, train)
            for join in self._report.linkage.joins[train.id]:
                if (
                    join.train == train.id
                    and join.fits
                    and join.dates & self._dates
                    and join.other in self._numbers
                ):
                    self._link(join)
        found: list[Tie] = []
        for (number, index), ties in self._ties.items():
            stage = self._staged[number].stages[index]
            stage.ties, stage.end_ties = len(found), len(found) + len(ties)
            found += ties
        return found

    def _stand_together(self, number: int, train: Train) -> None:
        stages, ties = self._staged[number].stages, self._report.linkage.ties[train.id]
        for index, stage in enumerate(stages[:-1:2]):
            stage.leader = number
            for stand in ties.stands.get(index, ()) if ties else ():
                if stand.dates & self._dates and stand.leader[0] in self._numbers:
                    stage.leader, stage.leader_days = self._numbers[stand.leader[0]], stand.leader[2]
                    station = self._report.timetable.stations[train.calls[index].station]
                    track = track_number(station, stand.track)
                    if track and not stage.old_track:  # It takes the track that the others name.
                        stage.old_track = track
                        stage.stop_tracks = (2 << min(len(station.tracks or ()), at.MOST_TRACKS)) - 2
                        stage.tracks = stage.stop_tracks if stage.tracks else 0
        for offset, mates_by_call in enumerate((ties.at_station, ties.on_section) if ties else ()):
            for index, mates in mates_by_call.items():
                for (other, call, days), dates in mates.items():
                    if dates & self._dates and other in self._numbers:
                        mate = self._numbers[other], 2 * call + offset, days
                        own = self._ties[number, 2 * index + offset]
                        own.append(Tie(at.MATE, *mate))
                        if offset:
                            own.append(Tie(at.COUPLED, *mate))
                        if offset or stages[2 * index].kind == at.CALL:
                            own.append(Tie(at.SAME_TRACK, *mate))

    def _link(self, join: Join) -> None:
        first, second = (
            (self._numbers[join.train], 2 * join.call),
            (self._numbers[join.other], 2 * join.other_call),
        )

        def both(kind: int, other_kind: int) -> None:
            self._ties[first].append(Tie(kind, *second, join.days, join.least))
            self._ties[second].append(Tie(other_kind, *first, -join.days, join.least))

        if join.rule != "coupling":
            both(at.FEEDS, at.AWAITS)
            for train, index in (first, second):
                if (stage := self._staged[train].stages[index]).stopped:  # It may not pass instead.
                    stage.tracks = 0
        if join.rule != "turnround":
            return
        comes, goes = self._staged[first[0]], self._staged[second[0]]
        # A train that turns round does not cross itself.
        for index in _last_stretch(comes):
            self._ties[first[0], index].append(Tie(at.MATE, *second, join.days))
        for index in range(1, 1 + goes.stages[1].leaves):
            self._ties[second[0], index].append(Tie(at.MATE, *first, -join.days))
        if goes.stages[0].kind == at.CALL:
            # Each holds the track for the whole turnround, so that neither loses it while the other is laid.
            both(at.HANDS_OVER, at.TAKES_OVER)
            comes.stages[-2].most = goes.stages[0].most = LONG_WAIT
            comes.stages[-2].timely = 1
            goes.times[0] = min(goes.times[0], comes.times[-2] - join.days * DAY)
            goes.stages[0].old_length = goes.times[1] - goes.times[0]


def _last_stretch(staged: Staged) -> Iterator[int]:
    last = len(staged.stages) - 3
    yield from range(last - staged.stages[last].entered, last + 1)
