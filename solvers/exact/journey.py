"""One requested train as variables: its way through its course, its times and its tracks.

Stage k lasts from time k to time k + 1, as in `paths.course`. Times count in the occupancy's steps.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from solvers.exact.candidates import Candidate
from solvers.paths.course import Move, Node
from solvers.paths.finder import Finder, Path
from solvers.paths.gaps import NEVER


class Moment(NamedTuple):
    time: IntVar
    earliest: int
    latest: int
    # The stage that begins then.
    stage: int


class Choice(NamedTuple):
    node: Node
    move: Move
    taken: IntVar


class Journey:
    """It has times and tracks even if it is not `laid`, but then they bind nobody."""

    def __init__(self, model: CpModel, candidate: Candidate, finder: Finder, longest: int) -> None:
        self.candidate, self.route, self._model, self._finder = candidate, candidate.route, model, finder
        self._step = step = finder.occupancy.step
        self.dates = finder.occupancy.timetable.days.of_calendar(candidate.request.calendar)
        self.laid = model.new_bool_var("")
        self.stages = list(self._take_one_way())
        spans = enumerate(self._spans(longest // step))
        self.moments = [Moment(model.new_int_var(*span, ""), *span, k) for k, span in spans]
        self.lasts = list(self._keep_running_times_and_dwells())
        self.duration = self.moments[-1].time - self.moments[0].time
        model.add_linear_constraint(self.duration, candidate.alone // step, longest // step)
        self.tracks = [self._take_one_track(stage) for stage in self.stages[::2]]
        # For each run, by the track's number on its section. None is the usual track.
        self.section_tracks = [self._section_tracks(stage) for stage in self.stages[1::2]]
        self.extra_stops = [
            choice.taken
            for visit, stage in zip(self.route.visits, self.stages[::2], strict=True)
            for choice in stage
            if choice.move.least and not visit.must_stop
        ]

    def any_of(self, choices: Sequence[Choice]) -> IntVar:
        """They are of one stage."""
        if len(choices) == 1:
            return choices[0].taken
        taken = self._model.new_bool_var("")
        self._model.add_exactly_one([~taken, *(choice.taken for choice in choices)])
        return taken

    def _take_one_way(self) -> Iterator[list[Choice]]:
        arriving: dict[Node, list[IntVar | int]] = {self.candidate.course.start: [1]}
        while self.candidate.course.end not in arriving:
            stage: list[Choice] = []
            for node, ways in arriving.items():
                moves = [move for move in node.moves if self._is_worth_taking(node, move)]
                leaving = [Choice(node, move, self._model.new_bool_var("")) for move in moves]
                self._model.add(LinearExpr.sum([choice.taken for choice in leaving]) == LinearExpr.sum(ways))
                stage += leaving
            self._model.add_exactly_one(choice.taken for choice in stage)
            arriving = defaultdict(list)
            for choice in stage:
                arriving[choice.move.target].append(choice.taken)
            yield stage

    def _is_worth_taking(self, node: Node, move: Move) -> bool:
        """A course has the usual track twice: as such, and by its number."""
        if move.section_track:
            run = node.stage // 2
            if self.route.way(run) == self.route.way(run, self.through_track(run, move.section_track)):
                return False
        return move.target.rest < NEVER

    def through_track(self, run: int, section_track: int | None) -> int | None:
        """The number that `Route.leg` and `Route.way` take."""
        return section_track and self.route.leg(run, section_track).track

    def _spans(self, longest: int) -> list[tuple[int, int]]:
        """The earliest and latest of each time. Pins narrow those around them too."""
        step, count = self._step, len(self.stages)
        least = [min(choice.move.least for choice in stage) // step for stage in self.stages]
        most = [max(choice.move.most for choice in stage) // step for stage in self.stages]
        first, last = (time // step for time in self.candidate.window)
        low, high = [first] * (count + 1), [last] + [last + longest] * count
        for index, time in self.route.pinned(self.candidate.request).items():
            low[index] = high[index] = time // step
        for _round in range(2):
            for k in range(count):
                low[k + 1], high[k + 1] = (
                    max(low[k + 1], low[k] + least[k]),
                    min(high[k + 1], high[k] + most[k]),
                )
            high[-1] = min(high[-1], high[0] + longest)
            low[0] = max(low[0], low[-1] - longest)
            for k in reversed(range(count)):
                low[k], high[k] = max(low[k], low[k + 1] - most[k]), min(high[k], high[k + 1] - least[k])
        return list(zip(low, high, strict=True))

    def _keep_running_times_and_dwells(self) -> Iterator[IntVar]:
        model, step = self._model, self._step
        for k, stage in enumerate(self.stages):
            begin, end = self.moments[k : k + 2]
            taken = [choice.taken for choice in stage]
            least = [choice.move.least // step for choice in stage]
            most = [min(choice.move.most // step, end.latest - begin.earliest) for choice in stage]
            lasts = model.new_int_var(min(least), max(most), "")
            model.add(lasts == end.time - begin.time)
            model.add(lasts >= LinearExpr.weighted_sum(taken, least))
            model.add(lasts <= LinearExpr.weighted_sum(taken, most))
            for choice in stage:
                if meets := choice.move.meets:  # Only a speed restriction that it meets allows more time.
                    model.add(begin.time <= meets[0] // step).only_enforce_if(choice.taken)
                    model.add(end.time >= -(-meets[1] // step)).only_enforce_if(choice.taken)
            yield lasts

    def _take_one_track(self, stage: list[Choice]) -> dict[str | None, IntVar]:
        ids = dict.fromkeys(id for choice in stage for id in choice.move.tracks)
        tracks = {id: self._model.new_bool_var("") for id in ids}
        self._model.add_exactly_one(tracks.values())
        for choice in stage:
            if len(choice.move.tracks) < len(tracks):
                self._model.add_bool_or([~choice.taken, *(tracks[id] for id in choice.move.tracks)])
        return tracks

    def _section_tracks(self, stage: list[Choice]) -> dict[int | None, IntVar]:
        return {
            track: self.any_of([choice for choice in stage if choice.move.section_track == track])
            for track in dict.fromkeys(choice.move.section_track for choice in stage)
        }

    def hint(self, path: Path | None) -> None:
        self._model.add_hint(self.laid, path is not None)
        for index, call in enumerate(path.train.calls if path else ()):
            for moment, time in zip(self.moments[2 * index :], (call.arrives, call.departs), strict=False):
                self._model.add_hint(moment.time, time // self._step)
            for id, taken in self.tracks[index].items():
                self._model.add_hint(taken, id == call.track)

    def path(self, values: Sequence[int]) -> Path:
        """`values` is a solution, by the variables' indexes."""
        return self._finder.path(
            self.candidate.request,
            [values[moment.time.index] * self._step for moment in self.moments],
            [next(id for id, on in tracks.items() if values[on.index]) for tracks in self.tracks],
            [next(n for n, on in tracks.items() if values[on.index]) for tracks in self.section_tracks],
        )
