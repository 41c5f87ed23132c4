"""Splits the graph over pages by hours and stations, and draws one of them."""

from functools import partial
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from timetables.i18n import gettext as _
from timetables.sheets.drawing import BORDER, GREY, Box, Font, Surface
from timetables.sheets.graph.axis import Axis, axis_of, network_axis
from timetables.sheets.graph.closures import draw_closures
from timetables.sheets.graph.columns import Columns
from timetables.sheets.graph.grid import HOUR_BAND, draw_grid
from timetables.sheets.graph.legend import Legend
from timetables.sheets.graph.scene import Scene
from timetables.sheets.graph.styles import category_pens
from timetables.sheets.graph.trains import draw_trains
from timetables.sheets.graph.window import VERGE, Window
from timetables.sheets.order import MOST_PAGES, SheetOrder, limit_pages
from timetables.sheets.printout import Heading, Page, body_of
from timetables.sheets.words import categories_printed, dates_printed
from timetables.timetable import Timetable

# With no line named, a larger network gives only its longest lines.
MOST_LINES = 10
_HOURS_PER_PAGE = (48, 24, 12, 8, 6, 4, 3, 2, 1)
# Millimetres: the least width of an hour, the width that each train needs in it, and a section's height.
_LEAST_HOUR = 12.0
_PER_TRAIN = 3.6
_USUAL_GAP = 6.0
# Closer than this, station names would touch.
_CLOSEST_ROWS = 2.6
_ZOOMS = (1, 1.2, 1.4, 1.7, 2, 2.4)


class _Layout(NamedTuple):
    zoom: float
    columns: Columns
    legend: Legend
    plot: Box
    hours: int
    bands: list[range]

    def count(self, order: SheetOrder) -> int:
        return ceil(order.hours / self.hours) * len(self.bands)


def graph_pages(timetable: Timetable, order: SheetOrder) -> list[Page]:
    axes = _axes(timetable, order)
    pages: list[Page] = []
    for axis in axes:
        flip = order.odd_down and axis.has_odd_trains_going_up()
        pages += _pages(
            Scene(timetable, order, axis.upside_down() if flip else axis), MOST_PAGES // len(axes)
        )
    return pages


def _axes(timetable: Timetable, order: SheetOrder) -> list[Axis]:
    if order.line:
        return [axis_of(timetable, timetable.lines[order.line])]
    if order.line == "" or not timetable.lines:
        return [network_axis(timetable)]
    lines = sorted(timetable.lines.values(), key=lambda line: (-len(line.stations), line.name))
    return [axis_of(timetable, line) for line in lines[:MOST_LINES]]


def _pages(scene: Scene, most: int) -> list[Page]:
    timetable, order, axis = scene.timetable, scene.order, scene.axis
    # Large paper gets larger lettering, as long as that costs no page.
    zooms = [zoom for zoom in _ZOOMS if zoom == 1 or max(order.size) / zoom >= 400]
    layout = min(
        (_lay_out(scene, zoom, most) for zoom in zooms), key=lambda each: (each.count(order), -each.zoom)
    )
    limit_pages(layout.count(order))
    heading = Heading(
        _("Train graph: {line}").format(line=axis.name),
        dates_printed(timetable, order),
        categories_printed(timetable, order),
    )
    pages = []
    for rows in layout.bands:
        ends = [axis.rows[row].station.name for row in (*rows[:1], *rows[1:][-1:])]
        for start in range(scene.start, scene.end, layout.hours * 3600):
            end = min(start + layout.hours * 3600, scene.end)
            # A last page with fewer hours keeps the scale of the others.
            width = layout.plot.width * (end - start) / (layout.hours * 3600)
            window = Window(
                layout.plot._replace(right=layout.plot.left + width), start, end, rows, axis.lengths
            )
            covers = f"{start // 3600 % 24:02}:00 – {(end // 3600 - 1) % 24 + 1:02}:00", " – ".join(ends)
            draw = partial(_draw, scene, layout, window)
            pages.append(Page(heading, covers, draw, layout.zoom, beside=start > scene.start))
    return pages


def _lay_out(scene: Scene, zoom: float, most: int) -> _Layout:
    order = scene.order
    body = body_of(order.size, zoom)
    columns, legend = Columns(scene, body.width), Legend(scene, body)
    plot = Box(
        body.left + columns.left, body.top + HOUR_BAND, body.right - columns.right, legend.top - HOUR_BAND
    )

    sections, height = len(scene.axis.sections), plot.height - 2 * VERGE
    if order.stations_per_page:
        per_page = min(order.stations_per_page - 1, max(int(height / _CLOSEST_ROWS), 1))
        cuts = [*range(0, max(sections, 1), per_page), sections]
    else:
        count = min(max(ceil(sections / max(height // _USUAL_GAP, 1)), 1), most)
        cuts = [round(sections * band / count) for band in range(count + 1)]
    # Neighbouring pages share a station.
    bands = [range(first, min(last + 1, len(scene.axis.rows))) for first, last in pairwise(cuts)]

    hour = max(_LEAST_HOUR, scene.busy_hour * _PER_TRAIN)
    allowed = [hours for hours in _HOURS_PER_PAGE if ceil(order.hours / hours) * len(bands) <= most] or [48]
    legible = next((hours for hours in allowed if min(hours, order.hours) * hour <= plot.width), allowed[-1])
    evened = ceil(order.hours / ceil(order.hours / legible))
    return _Layout(zoom, columns, legend, plot, min(order.hours_per_page or evened, order.hours), bands)


def _draw(scene: Scene, layout: _Layout, window: Window, surface: Surface) -> None:
    draw_grid(surface, scene, window)
    captions = draw_closures(surface, scene, window)
    left_out = draw_trains(surface, scene, window, category_pens(scene.timetable, scene.order), captions)
    surface.shape(window.box.corners, None, BORDER)
    layout.columns.draw(surface, window)
    layout.legend.draw(surface)
    remark = ""
    if not scene.threads:
        remark = _("No trains run here in these hours.")
    elif left_out:
        remark = _("Numbers and digits left out for lack of room: {n}. Fewer hours on a page give more room.")
    if remark:
        body = body_of(scene.order.size, layout.zoom)
        surface.text((body.left, body.bottom + 1), remark.format(n=left_out), Font(2, "Italic", GREY))
