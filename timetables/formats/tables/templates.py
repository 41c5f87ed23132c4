"""Tables to fill in, each with a few invented rows."""

from typing import Literal

from timetables.formats.tables.delimited import write_delimited
from timetables.formats.tables.kinds import kinds
from timetables.formats.tables.sheets import Cell, Page
from timetables.formats.tables.titles import written
from timetables.formats.tables.writer import CSV_KINDS, no_such_kind
from timetables.formats.tables.xlsx_writing import write_xlsx
from timetables.i18n import gettext as _


def template(kind: str, format: Literal["xlsx", "csv"]) -> bytes:
    if kind not in CSV_KINDS:
        raise no_such_kind(kind)
    names, rows = _examples()[kind]
    fields = kinds()[kind].fields
    titles: list[Cell] = [written(fields[name]) if name in fields else name for name in names.split()]
    note = _("The rows below are invented examples. Replace them with your own.")
    page = Page(kinds()[kind].name, [[note], titles, *rows], header_row=2)
    return write_xlsx([page]) if format == "xlsx" else write_delimited([page])


def _examples() -> dict[str, tuple[str, list[list[Cell]]]]:
    a, b, c, d = _("Ashford Mill"), _("Birch Halt"), _("Cedar Loop"), _("Dunmore Vale")
    passenger, freight, daily = _("Passenger"), _("Freight"), _("Daily")
    arrives, departs, yes = _("arr."), _("dep."), _("yes")
    return {
        "stations": (
            "name code km halt tracks track_length section_tracks headway crossing_interval",
            [
                [a, "0010", 0, None, 4, 850, 1, 8, 2],
                [b, "0020", 7.5, yes, None, None, 1, 8],
                [c, "0030", 16, None, 2, 850, 1, 8, 2],
                [d, "0040", 28.4, None, 3, 1050, None, None, 2],
            ],
        ),
        "calls": (
            "train station arrival departure track dwell category days",
            [
                ["101", a, None, "07:05", "1", None, passenger, daily],
                ["101", b, "07:13", "07:14", None, 1, passenger, daily],
                ["101", c, "07:23", "07:23", "1", None, passenger, daily],
                ["101", d, "07:35", None, "2", None, passenger, daily],
                ["2002", d, None, "23:40", "3", None, freight, daily],
                ["2002", c, "23:58", "00:06", "2", None, freight, daily],
                ["2002", a, "00:30", None, "4", None, freight, daily],
            ],
        ),
        "grid": (
            "station km event 101 103 2002",
            [
                [_("Category"), None, None, passenger, passenger, freight],
                [_("Days"), None, None, daily, daily, daily],
                [a, 0, departs, "07:05", "17:05", "12:30"],
                [b, 7.5, departs, "07:14", "|", "12:19"],
                [c, 16, arrives, "07:23", "17:20", "11:58"],
                [None, None, departs, "07:25", "17:21", "12:06"],
                [d, 28.4, arrives, "07:37", "17:33", "11:40"],
            ],
        ),
        "norms": (
            "from to category pure back start stop",
            [[a, b, freight, 9, 8.5, 2, 1], [b, c, freight, 10, 10, 2, 1], [c, d, freight, 14, 15, 2, 1]],
        ),
        "requests": (
            "number category from to via earliest latest days length dwells",
            [
                ["2001", freight, a, d, None, "08:00", "10:00", daily, 700, f"{c}: 10"],
                ["2004", freight, d, a, None, "23:00", "01:00", daily, 700],
            ],
        ),
        "possessions": (
            "name from to station track start end days extra_time",
            [
                [_("Rail renewal"), c, d, None, None, "10:00", "14:00", daily],
                [_("Points repair"), None, None, c, "2", "23:00", "03:00", daily],
            ],
        ),
    }
