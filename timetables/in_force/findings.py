"""What is wrong with a combination of releases, and on which dates."""

import datetime
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial, reduce
from operator import and_, or_
from typing import Literal

from msgspec.structs import replace

from timetables.calendars import Dates, days_later
from timetables.changes import Key
from timetables.checks import Conflict, ConflictView, Report, check
from timetables.diff.names import Names
from timetables.i18n import gettext as _
from timetables.in_force.parts import Laid, Part
from timetables.in_force.splicing import spliced
from timetables.times import DAY
from timetables.variants import outdated
from timetables.variants.dates import DATED


@dataclass(frozen=True)
class Finding:
    """A conflict; or a variant's object that is `stale`, or is a `misfit` and so left out."""

    kind: Literal["error", "warning", "stale", "misfit"]
    key: Hashable
    # The service dates and calendar dates that it has to do with, counted from the edition's origin.
    dates: Dates
    # The numbers of the releases whose objects take part.
    releases: frozenset[int]
    # Worded only when asked for, as there may be very many.
    words: Callable[[], str]
    conflict: Callable[[], ConflictView] | None = None


def findings_of(parts: Sequence[Part], origin: datetime.date) -> list[Finding]:
    found = []
    for part in parts:
        shift = (part.origin - origin).days
        for conflict in part.report.conflicts:
            if dates := conflict.dates & _all_within(conflict, part.dates):
                keys = [Key("trains", id) for id in conflict.trains]
                keys += [Key("possessions", id) for id in conflict.possessions]
                found.append(_conflict(part.report, conflict, dates, shift, map(part.release_of, keys)))
        for laid in part.laid:
            found += _out_of_date(part, laid, shift)
    if len(parts) > 1:
        found += _at_changeovers(parts, origin)
    return sorted(found, key=lambda finding: ("misfit", "error", "stale", "warning").index(finding.kind))


def _all_within(conflict: Conflict, dates: Dates) -> Dates:
    """The first party's dates on which every party's service date is among `dates`."""
    return reduce(and_, (days_later(dates, -day) for *_call, day in conflict.parties), dates)


def _conflict(
    report: Report, conflict: Conflict, dates: Dates, shift: int, releases: Iterable[int]
) -> Finding:
    days = {party[-1] for party in conflict.parties} | {conflict.time // DAY}
    describe = partial(report.describe, replace(conflict, dates=dates))
    return Finding(
        conflict.severity,
        (conflict.key, conflict.shortfall),
        reduce(or_, (days_later(dates, day + shift) for day in days)),
        frozenset(releases),
        lambda: describe().message,
        describe,
    )


def _at_changeovers(parts: Sequence[Part], origin: datetime.date) -> Iterator[Finding]:
    """Between a journey of one normative release and a journey or a possession of another."""
    whole = spliced([(part, part.dates) for part in parts])
    report, period = check(whole.timetable), whole.timetable.header.period
    assert period
    held = {part: days_later(part.dates, (part.origin - period.first).days) for part in parts}
    for conflict in report.conflicts:
        owners = {whole.possessions[id] for id in conflict.possessions}
        within_one = (_all_within(conflict, dates) for part, dates in held.items() if owners <= {part})
        if dates := conflict.dates & ~reduce(or_, within_one, 0):
            days = reduce(or_, (days_later(dates, party[-1]) for party in conflict.parties))
            releases = (part.normative.number for part in parts if part in owners or held[part] & days)
            yield _conflict(report, conflict, dates, (period.first - origin).days, releases)


def _out_of_date(part: Part, laid: Laid, shift: int) -> Iterator[Finding]:
    """The words say nothing of what the variant was drawn on, which may never have been released."""
    layer, number = laid.variant.layer, laid.variant.number
    drawn = layer.foundation.with_changes(layer.own)

    def dates_of(keys: Iterable[Key]) -> Dates:
        calendars = {drawn.get(key).calendar for key in keys if key.collection in DATED}
        dates = {date for id in calendars for date in drawn.days.listed(drawn.days.of_calendar(id))}
        own = dates & laid.variant.dates if calendars else laid.variant.dates
        return days_later(sum(map(laid.under.days.of_date, own)) & part.dates, shift)

    def words(cause: str, key: Key) -> str:
        sentences = {
            "changed": _("{object}: the variant was made for another version of it."),
            "redated": _(
                "{object} is replaced, cancelled or lifted on a date on which it is withdrawn already."
            ),
            "misfit": _("{object} does not fit the timetable under it, and is left out."),
        }
        value = drawn.get(key) if cause == "misfit" else laid.under.get(key)
        return sentences[cause].format(object=Names(laid.under, drawn).label(key, value))

    for misfit in laid.misfits:
        if dates := dates_of([misfit.key]):
            key = ("misfit", misfit.key)
            yield Finding("misfit", key, dates, frozenset([number]), partial(words, *key))
    for each in outdated(layer, laid.under):
        # What rests on something deleted is among the misfits.
        if each.cause != "deleted" and (dates := dates_of(each.own)):
            said = partial(words, each.cause, each.target)
            yield Finding("stale", (each.cause, *each.own), dates, frozenset([number]), said)
