"""The conflicts before a repair and after it."""

import datetime
from collections import defaultdict
from collections.abc import Mapping, Sequence

from solvers.repairs.journeys import carries_passengers
from timetables.calendars import Dates, RunningDays
from timetables.checks import Conflict, Report
from timetables.checks.date_words import in_a_row
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.timetable import Timetable

# Faults of a link that have nothing to do with times or tracks.
WRONG_LINKS = ("elsewhere", "turned_twice", "sets_nobody_down")


def on_dates(report: Report, dates: Sequence[datetime.date] | None) -> list[Conflict]:
    return [
        conflict
        for conflict in report.conflicts
        if dates is None or any(report.happens_on(conflict, date) for date in dates)
    ]


def added(before: Report, after: Report, replaced: Mapping[str, str]) -> list[Conflict]:
    """A replacement may keep a conflict of the train that it has `replaced`, if it makes it no worse."""
    known: dict[tuple[str, str], list[Conflict]] = defaultdict(list)
    for conflict in before.conflicts:
        known[conflict.rule, conflict.place].append(conflict)
    found = []
    for conflict in after.new_since(before):
        dates = conflict.dates
        for old in known[conflict.rule, conflict.place]:
            dates &= ~_inherited(conflict, old, replaced, after.timetable.days)
        if dates:
            found.append(conflict)
    return found


def _inherited(new: Conflict, old: Conflict, replaced: Mapping[str, str], days: RunningDays) -> Dates:
    if (new.shortfall or 0) > (old.shortfall or 0) or not set(new.possessions) <= set(old.possessions):
        return 0
    # Each conflict counts days from its own first party, and another id may sort first.
    for *_call, shift in old.parties:
        parties = {(replaced.get(id, id), station, n, day + shift) for id, station, n, day in new.parties}
        if parties <= set(old.parties):
            return days.later(old.dates, shift)
    return 0


def why_left(conflict: Conflict, timetable: Timetable, *, cancel_passenger: bool, was_cut_short: bool) -> str:
    """With what the engineer can do about it."""
    trains = [timetable.trains[id] for id in conflict.trains]
    free = [train for train in trains if not train.locked]
    numbers = in_a_row(list(dict.fromkeys(train.number for train in free or trains)))
    if conflict.rule in ("platform", "track_length", "replacement") or conflict.cause in WRONG_LINKS:
        reason = _("No other times or tracks can mend this. Correct the train or the station by hand.")
    elif not free:
        reason = ngettext(
            "Train {numbers} is locked. Unlock it and repair again.",
            "Trains {numbers} are locked. Unlock one and repair again.",
            len(trains),
        )
    elif was_cut_short:
        reason = _("The planner ended before it reached this. Repair again with more time.")
    elif any(call.pinned for train in free for call in train.calls):
        reason = _("No other path keeps the pinned times of {numbers}. Unpin them and repair again.")
    elif not cancel_passenger and all(carries_passengers(train, timetable) for train in free):
        reason = _(
            "No other path was found for {numbers}, and passenger trains may not be cancelled. "
            "Allow that and repair again, or divert it or cut it short by hand."
        )
    else:
        reason = _("No other path was found for {numbers}. Repair again with more time, or mend it by hand.")
    advice = _("Or move or shorten the possession.") if conflict.possessions else ""
    return f"{reason.format(numbers=numbers)} {advice}".rstrip()
