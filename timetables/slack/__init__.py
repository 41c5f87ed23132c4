"""How far a whole train can move before it has a new conflict. The checker alone says what is one."""

from collections.abc import Iterable, Sequence
from functools import cache

from msgspec import Struct
from msgspec.structs import replace

from timetables.changes import Change
from timetables.checks import Conflict, ConflictView, Report
from timetables.checks.stands import Stands
from timetables.model import Train
from timetables.slack.meetings import meetings
from timetables.slack.partners import coupled_with, partners
from timetables.times import Time

REACH = 3 * 3600
# After this many guesses from shortfalls the search only halves, so that misleading ones cannot slow it.
_GUESSES = 6


class Leeway(Struct, frozen=True):
    seconds: int
    # The conflict that one more second would bring; null if there is none as far as was looked.
    blocker: ConflictView | None


class Slack(Struct, frozen=True):
    earlier: Leeway
    later: Leeway
    # An error that it has already. Moving within the leeway may leave that as it is.
    conflict: ConflictView | None = None


def slack(report: Report, train: Train, reach: int = REACH) -> Slack:
    """`train` is one of the report's timetable. Those that are coupled to it move with it."""
    timetable, stands = report.timetable, Stands.of_report(report)
    trains = coupled_with(timetable, train)
    links = [(each, partners(timetable, stands, each)) for each in trains]
    shifts = {shift for each, linked in links for shift in meetings(timetable, stands, each, linked, reach)}
    linked = [other for _train, others in links for other in others]
    earlier, later = (_leeway(report, trains, linked, sign, shifts, reach) for sign in (-1, 1))
    errors = (each for each in report.conflicts if each.severity == "error" and train.id in each.trains)
    return Slack(earlier, later, next(map(report.describe, errors), None))


def shifted(train: Train, seconds: int) -> Train:
    calls = tuple(
        replace(
            call,
            arrival=None if call.arrival is None else Time(call.arrival + seconds),
            departure=None if call.departure is None else Time(call.departure + seconds),
        )
        for call in train.calls
    )
    return replace(train, calls=calls)


def moved(
    report: Report, trains: Sequence[Train], linked: Iterable[Train], seconds: int
) -> tuple[Report, list[Conflict]]:
    """The report with the trains that much later, and the conflicts new to them or those `linked`."""
    changes = [Change("trains", train.id, train, shifted(train, seconds)) for train in trains]
    after = report.after(report.timetable.with_changes(changes), changes)
    # A train that turns into this one holds its track for longer when this one leaves later.
    ours = {train.id for train in (*trains, *linked)}
    return after, [conflict for conflict in after.new_since(report) if not ours.isdisjoint(conflict.trains)]


def _leeway(
    report: Report, trains: list[Train], linked: list[Train], sign: int, shifts: Iterable[int], reach: int
) -> Leeway:
    """Each conflict lasts over a range of shifts that has a meeting in it or next to it. So none hides
    between two meetings that are clear, and from a clear one to a blocked one there is a single edge."""
    ask = cache(lambda seconds: moved(report, trains, linked, sign * seconds))
    trials = {sign * shift + step for shift in shifts for step in (-1, 0, 1)}
    clear = 0
    for blocked in [*sorted(trial for trial in trials if 0 < trial < reach), reach]:
        if ask(blocked)[1]:
            break
        clear = blocked
    else:
        return Leeway(reach, None)

    guesses = _GUESSES
    while blocked - clear > 1:
        # Backing off by the shortfall mostly lands on the very edge.
        edge = blocked - max(conflict.shortfall or 0 for conflict in ask(blocked)[1])
        guesses -= 1
        trial = max(edge, clear + 1) if guesses >= 0 and clear <= edge < blocked else (clear + blocked) // 2
        if ask(trial)[1]:
            blocked = trial
        else:
            clear = trial
    after, conflicts = ask(blocked)
    return Leeway(clear, after.describe(conflicts[0]))
