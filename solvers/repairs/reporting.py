"""Writes the report of a repair that has been verified."""

import datetime
from collections.abc import Iterator, Sequence
from itertools import pairwise

from solvers.repairs.causes import Causes
from solvers.repairs.journeys import Alteration
from solvers.repairs.report import RepairedJourney
from timetables.checks.date_words import in_a_row
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.model import Train
from timetables.times import format_with_day
from timetables.timetable import Timetable

_MOST_NAMED = 2


def journey_rows(altered: Sequence[Alteration], causes: Causes, repaired: Timetable) -> list[RepairedJourney]:
    rows = []
    for each in sorted(altered, key=lambda each: (-each.cost, each.old.calls[0].departs)):
        change = "; ".join(_changes(each.old, each.new, repaired)) if each.new else _("cancelled")
        cause = causes.of(each)
        dates: list[datetime.date | None] = [*repaired.days.listed(each.dates)]
        rows += [
            RepairedJourney(
                train=each.old.id,
                number=each.old.number,
                category=each.old.category,
                date=date,
                replacement=each.new.id if each.new else None,
                minutes_late=each.minutes_late,
                cost=each.cost,
                change=change or _("keeps its arrival, with other times on the way"),
                cause=cause,
            )
            for date in dates or [None]
        ]
    return rows


def _changes(old: Train, new: Train, timetable: Timetable) -> Iterator[str]:
    network, was, now = timetable.network, old.calls[-1], new.calls[-1]
    if now.arrives != was.arrives:
        yield _("reaches {station} at {time}, not {before}").format(
            station=network.station_name(now.station),
            time=format_with_day(now.arrives),
            before=format_with_day(was.arrives),
        )
    sections = []
    for was, (now, onward) in zip(old.calls, pairwise(new.calls), strict=False):
        section = network.between[now.station, onward.station]
        usual = section.default_track(forward=section.from_ == now.station)
        if (now.section_track or usual) != (was.section_track or usual):
            sections.append(network.section_name(section))
    if sections:
        yield _("takes the other track on {sections}").format(sections=_a_few(sections))
    moved = [now.station for was, now in zip(old.calls, new.calls, strict=True) if now.track != was.track]
    if moved:
        yield _("changes track at {stations}").format(stations=_a_few([*map(network.station_name, moved)]))


def _a_few(names: Sequence[str]) -> str:
    if (more := len(names) - _MOST_NAMED) <= 1:
        return in_a_row(names)
    return in_a_row([*names[:_MOST_NAMED], ngettext("{n} other", "{n} others", more).format(n=more)])
