"""A page of a timetable's conflicts. There may be very many, so only that page is put into words."""

import datetime
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence, Set
from itertools import chain, islice
from typing import Any

from studio.api.errors import Missing
from timetables.checks import Conflict, Report
from timetables.checks.views import NotChecked
from timetables.i18n import gettext as _
from timetables.slack import Slack, slack
from timetables.timetable import Timetable

_EXAMPLES = 20


def conflict_page(
    report: Report,
    offset: int,
    limit: int,
    date: datetime.date | None = None,
    line: str | None = None,
    among: Sequence[Conflict] | None = None,
    elsewhere: int | None = None,
    own: Set[str] = frozenset(),
) -> dict[str, Any]:
    """Of all the report's conflicts, or of those it is to choose `among`, which are in its order.

    `elsewhere` limits how many are listed off the `line`, besides those of the trains `own`.
    """
    conflicts = report.conflicts_on(date) if among is None else among
    if among is not None and date is not None:
        conflicts = [each for each in among if report.happens_on(each, date)]
    errors = bisect_left(conflicts, True, key=lambda conflict: conflict.severity != "error")
    listed = _line_first(report.timetable, conflicts, line, elsewhere, own)
    return {
        "error_count": errors,
        "warning_count": len(conflicts) - errors,
        "conflicts": [report.describe(conflict) for conflict in islice(listed, offset, offset + limit)],
    }


def _line_first(
    timetable: Timetable,
    conflicts: Sequence[Conflict],
    line: str | None,
    elsewhere: int | None,
    own: Set[str],
) -> Iterable[Conflict]:
    if line is None or line not in timetable.lines:
        return conflicts
    places = _places(timetable, timetable.lines[line].stations)
    if elsewhere is None:
        return sorted(conflicts, key=lambda conflict: conflict.place not in places)
    trains = [timetable.trains[id] for id in own if id in timetable.trains]
    passed = _places(timetable, {call.station for train in trains for call in train.calls}) | places
    near = [each for each in conflicts if each.place in passed]
    mine = [each for each in near if each.place not in places and not own.isdisjoint(each.trains)]
    others = (each for each in conflicts if each.place not in places and own.isdisjoint(each.trains))
    return chain((each for each in near if each.place in places), mine, islice(others, elsewhere))


def _places(timetable: Timetable, stations: Collection[str]) -> set[str]:
    return {*stations, *(each.id for station in stations for each in timetable.network.sections_at(station))}


def slack_of(report: Report, train: str) -> Slack:
    if train not in report.timetable.trains:
        raise Missing(_("That version has no train with the id “{id}”.").format(id=train))
    return slack(report, report.timetable.trains[train])


def unchecked_rules(report: Report) -> list[dict[str, Any]]:
    by_rule: dict[str, list[NotChecked]] = defaultdict(list)
    for item in report.not_checked():
        by_rule[item.rule].append(item)
    return [
        {"rule": rule, "count": len(items), "examples": items[:_EXAMPLES]} for rule, items in by_rule.items()
    ]
