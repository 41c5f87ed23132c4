"""Whose feed it is, and in which time zone."""

from collections import Counter
from collections.abc import Iterable

from timetables.formats.gtfs.archive import Archive
from timetables.formats.gtfs.report import Report
from timetables.formats.gtfs.rows import Row
from timetables.formats.imported import Choices, Survey, Unreadable
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.model import Agency, Header
from timetables.validation.infrastructure import is_timezone


class Agencies:
    def __init__(self, archive: Archive) -> None:
        self._rows: dict[str, Row] = {}
        for row in archive.rows("agency.txt", "agency_name"):
            self._rows.setdefault(row.text("agency_id"), row)
        self.names = {id: row.name("agency_name") or id for id, row in sorted(self._rows.items())}
        # What trains are marked with. A feed's only agency is named once, in the header.
        self.operators = {id: name for id, name in self.names.items() if name and len(self.names) > 1}

    def of_route(self, route: Row) -> str:
        """A feed with one agency need not name it."""
        return next(iter(self._rows)) if len(self._rows) == 1 else route.text("agency_id")

    def header(
        self, of_trips: Iterable[str], file_name: str, choices: Choices, survey: Survey, report: Report
    ) -> Header:
        """From the agency that runs the most trips."""
        trips = Counter(of_trips)
        running = [id for id in self.names if id in trips] or list(self.names)
        running.sort(key=lambda id: -trips[id])
        timezone = _timezone([self._rows[id] for id in running], choices, survey, report)
        if not running or not (name := self._rows[running[0]].name("agency_name")):
            return Header(file_name, timezone)
        main = self._rows[running[0]]
        agency = Agency(name, main.name("agency_url") or None, main.name("agency_phone") or None)
        if others := len(running) - 1:
            wording = ngettext("{name} and {n} other operator", "{name} and {n} other operators", others)
            name = wording.format(name=name, n=others)
        return Header(name, timezone, agency=agency)


def _timezone(agencies: list[Row], choices: Choices, survey: Survey, report: Report) -> str:
    zoned = [row for row in agencies if row.text("agency_timezone")]
    if zoned and is_timezone(timezone := zoned[0].text("agency_timezone")):
        if any(row.text("agency_timezone") != timezone for row in zoned):
            message = _("The agencies give different time zones. All times are taken to be in {zone}.")
            report.say("assumed", message.format(zone=timezone))
        return timezone
    survey.lacks.append("timezone")
    if zoned and not choices.timezone:
        cause = _("{column} “{value}” is not a time zone such as Europe/Warsaw")
        raise Unreadable(str(zoned[0].misfit("agency_timezone", cause)), survey)
    timezone = choices.timezone or "UTC"
    report.say(
        "assumed", _("The feed names no time zone, so it is taken to be {zone}.").format(zone=timezone)
    )
    return timezone
