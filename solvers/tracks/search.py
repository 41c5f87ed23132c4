"""A quick first result, then the best that tracks alone allow, and then shifts."""

from collections.abc import Iterable, Mapping

from solvers.contract import Monitor, Problem, Result, Status
from solvers.platforming.limits import added
from solvers.platforming.occupation import Occupation
from solvers.platforming.remit import Remit
from solvers.platforming.stays import Stay, calls_by_station
from solvers.tracks.draft import with_tracks
from solvers.tracks.habits import place_in_turn, rank_tracks
from solvers.tracks.improving import Improver, independent_groups
from solvers.tracks.shifting import Shifter
from solvers.watch import Interrupted, Watch
from timetables.checks import Report, check
from timetables.timetable import Timetable

_SHARE_OF_TIME_FOR_SHIFTS = 0.4


def assigned(problem: Problem, monitor: Monitor) -> Result:
    watch = Watch(monitor, problem.time_limit)
    timetable = Timetable.from_document(problem.document)
    remit, before = Remit.of(problem, timetable), check(timetable)
    calls, improver = calls_by_station(remit), Improver(watch, problem.seed)
    occupations: dict[str, Occupation] = {}
    shifter, is_proven = None, False
    status: Status = "finished"
    try:
        for id, keys in calls.items():
            watch.pulse(0, 0.2 * len(occupations) / len(calls))
            occupations[id] = occupation = Occupation(remit.stations[id], keys, before, remit)
            rank_tracks(occupation, timetable)
            place_in_turn(occupation)
        improver.seconds_kept = _SHARE_OF_TIME_FOR_SHIFTS * problem.time_limit if remit.longest_shift else 0
        is_proven = _improve(occupations.values(), improver)
        if not is_proven and not improver.has_time:
            status = "time_limit"

        improver.seconds_kept = 0
        shifter = Shifter(_checked(before, occupations), remit, calls, improver)
        troubled = [id for id, occupation in occupations.items() if occupation.unplaced()]
        if is_proven and not troubled:
            status = "optimal"
        for done, id in enumerate(troubled if remit.longest_shift else ()):
            watch.pulse(0, 0.6 + 0.4 * done / len(troubled))
            shifter.mend(id)
    except Interrupted as interruption:
        status = interruption.status
    after = shifter.report if shifter else _checked(before, occupations)
    causes = tuple(shifter.causes.values()) if shifter else ()
    return Result(status=status, changes=tuple(timetable.changes_to(after.timetable)), causes=causes)


def _improve(occupations: Iterable[Occupation], improver: Improver) -> bool:
    """Whether every group is proven. All get their small steps before any gets a long one."""
    groups = [(occupation, group) for occupation in occupations for group in independent_groups(occupation)]
    unproven = [each for each in groups if not improver.in_parts(*each)]
    unproven.sort(key=lambda each: len(each[1]))
    return not [each for each in unproven if not improver.as_a_whole(*each)]


def _checked(before: Report, occupations: Mapping[str, Occupation]) -> Report:
    """The checker has the last word. It counts room more finely than the model does where a works train
    names no track, or trains stand together on only some dates. What it objects to is taken back."""
    while new := added(before, after := with_tracks(before, occupations.values())):
        for conflict in new:
            occupation = occupations[conflict.place]
            changed = {key for key, _track in occupation.new_tracks()}
            stays = [stay for stay in occupation.placed if not changed.isdisjoint(stay.calls)]
            _take_back(occupation, [s for s in stays if set(s.trains) & set(conflict.trains)] or stays)
    return after


def _take_back(occupation: Occupation, stays: list[Stay]) -> None:
    """With those that have taken their tracks."""
    for stay in stays:
        if occupation.placed.pop(stay, None):
            stays += [rival for rival in stay.rivals if occupation.placed.get(rival) in stay.named]
