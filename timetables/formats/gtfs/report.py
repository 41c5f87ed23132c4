"""Gathers what an import skipped and assumed into a few sentences."""

from collections import defaultdict
from typing import Literal, get_args

from timetables.formats.imported import Remark, RemarkKind
from timetables.formats.quoting import examples
from timetables.i18n import gettext as _
from timetables.i18n import ngettext

Finding = Literal[
    "no_route",
    "no_dates",
    "no_stop",
    "too_short",
    "untimed_end",
    "backwards",
    "repeated_sequence",
    "no_departures",
    "no_trip",
    "wrapped",
    "blank_times",
    "frequencies",
    "no_coordinates",
    "endless",
    "code_page",
    "same_station",
    "namesakes",
]


class Report:
    def __init__(self) -> None:
        self._remarks: list[Remark] = []
        self._found: dict[Finding, dict[str, None]] = defaultdict(dict)

    def say(self, kind: RemarkKind, message: str) -> None:
        self._remarks.append(Remark(kind, message))

    def count(self, finding: Finding, name: str) -> None:
        """Adds one trip, station or table to the sentence about `finding`."""
        self._found[finding][name] = None

    def remarks(self) -> tuple[Remark, ...]:
        remarks = list(self._remarks)
        for finding, names in self._found.items():
            kind, sentence = _sentences(len(names))[finding]
            remarks.append(Remark(kind, sentence.format(n=len(names), examples=examples(names))))
        return tuple(sorted(remarks, key=lambda remark: get_args(RemarkKind).index(remark.kind)))


def at(name: str, table: str, line: int) -> str:
    """An example that the user will want to look up."""
    return _("{name} at {table} line {line}").format(name=name[:50], table=table, line=line)


def _sentences(n: int) -> dict[Finding, tuple[RemarkKind, str]]:
    skipped: dict[Finding, str] = {
        "no_route": ngettext(
            "{n} trip names a route that is not in routes.txt ({examples}).",
            "{n} trips name a route that is not in routes.txt ({examples}).",
            n,
        ),
        "no_dates": ngettext(
            "{n} rail trip runs on no date ({examples}).", "{n} rail trips run on no date ({examples}).", n
        ),
        "no_stop": ngettext(
            "{n} rail trip calls at a stop that is not in stops.txt ({examples}).",
            "{n} rail trips call at a stop that is not in stops.txt ({examples}).",
            n,
        ),
        "too_short": ngettext(
            "{n} rail trip calls at fewer than two stations ({examples}).",
            "{n} rail trips call at fewer than two stations ({examples}).",
            n,
        ),
        "untimed_end": ngettext(
            "{n} rail trip has no time at its first or last stop ({examples}).",
            "{n} rail trips have no time at their first or last stop ({examples}).",
            n,
        ),
        "backwards": ngettext(
            "{n} rail trip has times that run backwards ({examples}).",
            "{n} rail trips have times that run backwards ({examples}).",
            n,
        ),
        "repeated_sequence": ngettext(
            "{n} rail trip gives two stations the same stop_sequence ({examples}).",
            "{n} rail trips give two stations the same stop_sequence ({examples}).",
            n,
        ),
        "no_departures": ngettext(
            "{n} rail trip has no departures in its frequencies ({examples}).",
            "{n} rail trips have no departures in their frequencies ({examples}).",
            n,
        ),
        "no_trip": ngettext(
            "{n} trip of stop_times.txt is not in trips.txt ({examples}).",
            "{n} trips of stop_times.txt are not in trips.txt ({examples}).",
            n,
        ),
        "endless": ngettext(
            "The dates of {n} service after the 100th year of the timetable ({examples}).",
            "The dates of {n} services after the 100th year of the timetable ({examples}).",
            n,
        ),
    }
    assumed: dict[Finding, str] = {
        "wrapped": ngettext(
            "{n} trip whose times start again at 00:00 runs on into the next day ({examples}).",
            "{n} trips whose times start again at 00:00 run on into the next day ({examples}).",
            n,
        ),
        "blank_times": ngettext(
            "{n} trip has stops with no time; these times are estimated from the distance ({examples}).",
            "{n} trips have stops with no time; these times are estimated from the distance ({examples}).",
            n,
        ),
        "frequencies": ngettext(
            "{n} trip given by a frequency became one train for each departure ({examples}).",
            "{n} trips given by a frequency became one train for each departure ({examples}).",
            n,
        ),
        "same_station": ngettext(
            "{n} trip lists a station twice in a row, which is taken as one stop ({examples}).",
            "{n} trips list a station twice in a row, which is taken as one stop ({examples}).",
            n,
        ),
        "namesakes": ngettext(
            "{n} station was made from stops that share a name and a place but no parent ({examples}).",
            "{n} stations were made from stops that share a name and a place but no parent ({examples}).",
            n,
        ),
        "code_page": ngettext(
            "{n} table is not in UTF-8, so its encoding was guessed; check the names ({examples}).",
            "{n} tables are not in UTF-8, so their encoding was guessed; check the names ({examples}).",
            n,
        ),
    }
    notes: dict[Finding, str] = {
        "no_coordinates": ngettext(
            "{n} station has no coordinates ({examples}).",
            "{n} stations have no coordinates ({examples}).",
            n,
        ),
    }
    kinds: dict[RemarkKind, dict[Finding, str]] = {"skipped": skipped, "assumed": assumed, "note": notes}
    return {finding: (kind, text) for kind, texts in kinds.items() for finding, text in texts.items()}
