"""A timetable as a workbook, or one of its tables as CSV."""

from timetables.errors import NitkaError
from timetables.formats.imported import Exported, Remark
from timetables.formats.tables import locomotives
from timetables.formats.tables import network_pages as network
from timetables.formats.tables import traffic_pages as traffic
from timetables.formats.tables.cells import Names
from timetables.formats.tables.delimited import write_delimited
from timetables.formats.tables.grid_pages import grid_pages
from timetables.formats.tables.sheets import Page
from timetables.formats.tables.xlsx_writing import write_xlsx
from timetables.i18n import gettext as _
from timetables.timetable import Timetable

CSV_KINDS = ("calls", "grid", "stations", "norms", "requests", "possessions")


def write_workbook(timetable: Timetable, grid: bool = False) -> Exported:
    """Reads back to the same timetable."""
    names = Names(timetable, stands_alone=False)
    grids, listed = grid_pages(timetable, names) if grid else ([], list(timetable.trains.values()))
    remarks = []
    if grid and listed:
        message = _("Trains with more detail than a grid can hold are on the sheet of calls: {n}.")
        remarks.append(Remark("note", message.format(n=len(listed))))
    calls = [traffic.calls_page(listed, names)] if listed or not grids else []
    # With these three, even if empty, nothing is inferred from the order of the stations.
    frame = [
        network.stations_page(timetable),
        network.sections_page(timetable, names),
        network.lines_page(timetable, names),
    ]
    others = [
        network.tracks_page(timetable, names),
        network.norms_page(timetable, names),
        traffic.requests_page(timetable, names),
        traffic.possessions_page(timetable, names),
        traffic.cancellations_page(timetable, names),
        *locomotives.pages(timetable),
        network.categories_page(timetable),
        network.calendars_page(timetable),
        network.header_page(timetable),
    ]
    filled = [page for page in others if len(page.rows) > 1]
    return Exported(write_xlsx([*grids, *calls, *frame, *filled]), tuple(remarks))


def write_csv(timetable: Timetable, kind: str = "calls") -> Exported:
    pages = pages_of(timetable, kind)
    holds = {
        "calls": _("the trains, without the network, cancellations or time zone"),
        "grid": _("the times of trains, without their tracks and least stops, the network or cancellations"),
        "stations": _("the stations and the sections along lines, without running times or trains"),
        "norms": _("the running times"),
        "requests": _("the requests"),
        "possessions": _("the possessions, without the dates on which they are lifted"),
    }
    message = _("This CSV file holds only {part}. A workbook holds the whole timetable.")
    return Exported(write_delimited(pages), (Remark("skipped", message.format(part=holds[kind])),))


def pages_of(timetable: Timetable, kind: str) -> list[Page]:
    """One kind of table, written so that it needs no other."""
    names = Names(timetable, stands_alone=True)
    match kind:
        case "calls":
            return [traffic.calls_page(timetable.trains.values(), names)]
        case "grid":
            pages, left = grid_pages(timetable, names)
            if left or not pages:
                raise NitkaError(
                    _("The trains cannot be drawn as a grid. Write a row for each call instead.")
                )
            return pages
        case "stations":
            return [network.station_list_page(timetable)]
        case "norms":
            return [network.norms_page(timetable, names)]
        case "requests":
            return [traffic.requests_page(timetable, names)]
        case "possessions":
            return [traffic.possessions_page(timetable, names)]
    raise no_such_kind(kind)


def no_such_kind(kind: str) -> NitkaError:
    return NitkaError(_("There is no kind of table “{kind}”.").format(kind=kind[:40]))
