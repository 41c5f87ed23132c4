"""From an order to pages, and from pages to a file."""

from timetables.errors import NitkaError
from timetables.i18n import gettext as _
from timetables.sheets import svg
from timetables.sheets.graph import graph_pages
from timetables.sheets.order import Format, SheetOrder, limit_pages
from timetables.sheets.printout import Imprint, Printout
from timetables.sheets.tables import station_pages, train_pages
from timetables.sheets.words import format_date
from timetables.timetable import Timetable


def lay_out(timetable: Timetable, order: SheetOrder, imprint: Imprint) -> Printout:
    """At least one page. Nothing is drawn yet, so counting them is cheap."""
    _check(timetable, order)
    pages = {"graph": graph_pages, "trains": train_pages, "station": station_pages}[order.kind](
        timetable, order
    )
    limit_pages(len(pages))
    return Printout(timetable.header, imprint, order.size, pages)


def render(printout: Printout, format: Format) -> bytes:
    if format == "svg":
        return svg.write(printout)
    from timetables.sheets import pdf  # Loads reportlab.

    return pdf.write(printout)


def _check(timetable: Timetable, order: SheetOrder) -> None:
    named = [
        ("lines", [order.line] if order.line else [], _("There is no line “{name}”.")),
        ("stations", [order.station] if order.station else [], _("There is no station “{name}”.")),
        ("categories", order.categories or (), _("There is no category “{name}”.")),
        ("trains", order.trains or (), _("There is no train “{name}”.")),
    ]
    for collection, ids, message in named:
        for id in ids:
            if id not in timetable.objects(collection):
                raise NitkaError(message.format(name=id[:200]))
    period = timetable.header.period
    if order.date and period and not period.first <= order.date <= period.last:
        raise NitkaError(
            _("{date} is outside the timetable's period, {first} to {last}.").format(
                date=format_date(order.date), first=format_date(period.first), last=format_date(period.last)
            )
        )
