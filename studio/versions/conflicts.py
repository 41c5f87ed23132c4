"""A page of a timetable's conflicts. There may be very many, so only that page is put into words."""

import datetime
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from studio.api.errors import Missing
from timetables.checks import Conflict, Report
from timetables.checks.views import NotChecked
from timetables.i18n import gettext as _
from timetables.slack import Slack, slack

_EXAMPLES = 20


def conflict_page(
    report: Report,
    offset: int,
    limit: int,
    date: datetime.date | None = None,
    line: str | None = None,
    among: Iterable[Conflict] | None = None,
) -> dict[str, Any]:
    """Of all the report's conflicts, or of those it is to choose `among`."""
    among = report.conflicts if among is None else among
    conflicts = [each for each in among if date is None or report.happens_on(each, date)]
    timetable = report.timetable
    if line is not None and line in timetable.lines:
        stations = timetable.lines[line].stations
        places = {*stations, *(s.id for station in stations for s in timetable.network.sections_at(station))}
        conflicts.sort(key=lambda conflict: conflict.place not in places)
    errors = sum(conflict.severity == "error" for conflict in conflicts)
    return {
        "error_count": errors,
        "warning_count": len(conflicts) - errors,
        "conflicts": [report.describe(conflict) for conflict in conflicts[offset : offset + limit]],
    }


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
