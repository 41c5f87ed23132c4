"""What a feed must have but a timetable may lack."""

import re
from collections.abc import Iterator, Sequence
from urllib.parse import quote, urlsplit

from timetables.errors import NitkaError
from timetables.formats.gtfs.journeys import PublicTrain
from timetables.formats.quoting import examples, on_one_line
from timetables.i18n import gettext as _
from timetables.i18n import ngettext
from timetables.model import Agency, Station
from timetables.timetable import Timetable

_MOST_STATIONS_NAMED = 200
# GTFS readers take at most three digits for the hour.
_HOURS = 1000
_HOST = re.compile(r"(?:[a-z0-9](?:[a-z0-9-]*[a-z0-9])?\.)+[a-z][a-z0-9-]*[a-z0-9]")


def refuse_incomplete(timetable: Timetable, public: Sequence[PublicTrain]) -> None:
    """Names everything at once, so that one round of filling in is enough."""
    used = {call.station for each in public for call in each.stops}
    lacks = [
        *_agency_lacks(timetable.header.agency or Agency("")),
        *_coordinate_lacks([station for id, station in timetable.stations.items() if id in used]),
        *_date_lacks(timetable, public),
    ]
    if lacks:
        raise NitkaError("\n- ".join([_("A GTFS feed cannot be written until this is filled in:"), *lacks]))


def web_address(text: str) -> str | None:
    """In the escaped form that GTFS asks for; None if it is not a full address."""
    try:
        parts = urlsplit(text.strip())
        host, port = (parts.hostname or "").encode("idna").decode(), parts.port
    except ValueError:
        return None
    if parts.scheme not in ("http", "https") or not _HOST.fullmatch(host):
        return None
    address = parts._replace(netloc=f"{host}:{port}" if port else host).geturl()
    return quote(re.sub(r"%(?![0-9A-Fa-f]{2})", "%25", address), safe="%/:?#@!$&'()*+,;=")


def _agency_lacks(agency: Agency) -> Iterator[str]:
    if not on_one_line(agency.name):
        yield _(
            "The agency's name. Enter it under Network → Coordinates, or give it with the export: "
            "in the dialog, as agency in the API, or with --agency NAME."
        )
    if not agency.url:
        yield _(
            "The agency's web address. "
            "Enter it under Network → Coordinates, or give it with the export: "
            "in the dialog, as agency_url in the API, or with --agency-url URL."
        )
    elif web_address(agency.url) is None:
        yield _(
            "The agency's web address in full, such as https://example.com, in place of “{url}”. "
            "Enter it under Network → Coordinates, or give it with the export: "
            "in the dialog, as agency_url in the API, or with --agency-url URL."
        ).format(url=on_one_line(agency.url)[:100])


def _coordinate_lacks(stations: Sequence[Station]) -> Iterator[str]:
    missing, misplaced = [], []
    for station in stations:
        if station.latitude is None or station.longitude is None:
            missing.append(station.name)
        elif abs(station.latitude) >= 89 or max(abs(station.latitude), abs(station.longitude)) <= 1:
            misplaced.append(station.name)
    if missing:
        yield ngettext(
            "The latitude and longitude of {n} station, under Network → Coordinates: {stations}.",
            "The latitude and longitude of {n} stations, under Network → Coordinates: {stations}.",
            len(missing),
        ).format(n=len(missing), stations=examples(missing, _MOST_STATIONS_NAMED))
    if misplaced:
        yield _(
            "The true coordinates of stations that lie at a pole or in the sea near 0°, 0°, "
            "under Network → Coordinates: {stations}."
        ).format(stations=examples(misplaced, _MOST_STATIONS_NAMED))


def _date_lacks(timetable: Timetable, public: Sequence[PublicTrain]) -> Iterator[str]:
    period = timetable.header.period
    if period is None:
        yield _("The period: the first and the last date of the timetable, in the document's field “period”.")
    elif period.first.toordinal() <= max((each.days_early for each in public), default=0):
        yield _("A period that starts later than {date}.").format(date=period.first)
    if late := [e.train.number for e in public if e.stops[-1].departs // 3600 + 24 * e.days_early >= _HOURS]:
        yield _("Times before hour {n} for these trains: {trains}.").format(n=_HOURS, trains=examples(late))
