"""The ruling of the sheet: ten minutes, half hours, hours and stations."""

from timetables.sheets.drawing import GREY, Font, Pen, Surface
from timetables.sheets.graph.scene import Scene
from timetables.sheets.graph.window import Window
from timetables.sheets.words import format_date
from timetables.times import DAY

# The height of the hours' figures, over the graph and under it.
HOUR_BAND = 6.0
_TEN_MINUTES = Pen(0.07, "#bfcdbf")
_HALF_HOUR = Pen(0.12, "#93a893", (1.4, 0.9))
_HOUR = Pen(0.2, "#93a893")
_MIDNIGHT = Pen(0.4, "#566056")
_STATION = Pen(0.13, "#869a86")
_HALT = Pen(0.1, "#93a893", (0.5, 0.5))
# An hour this many millimetres wide has its ten minutes written.
_ROOMY_HOUR = 42


def draw_grid(surface: Surface, scene: Scene, window: Window) -> None:
    box = window.box
    hour = window.x(3600) - window.x(0)
    for time in range(window.start, window.end + 1, 600):
        x = window.x(time)
        pens = ((DAY, _MIDNIGHT), (3600, _HOUR), (1800, _HALF_HOUR), (600, _TEN_MINUTES))
        surface.line([(x, box.top), (x, box.bottom)], next(pen for step, pen in pens if time % step == 0))
        if time % 3600 == 0:
            figure = 24 if time == window.end and time % DAY == 0 else time // 3600 % 24
            font = Font(min(3, hour * 0.7), "SemiBold")
        elif hour >= _ROOMY_HOUR:
            figure, font = time % 3600 // 60, Font(1.8, colour=GREY)
        else:
            continue
        # The outer figures keep clear of the columns.
        x += 1.4 * ((time == window.start) - (time == window.end)) * (1.3 if figure > 9 else 1)
        surface.text((x, box.top - 1), str(figure), font, "middle")
        surface.text((x, box.bottom + 1 + font.height), str(figure), font, "middle")
    date = scene.order.date
    if date and scene.end > DAY:
        for time in sorted({window.start, *range(-(-window.start // DAY) * DAY, window.end, DAY)}):
            if window.x(min(window.end, (time // DAY + 1) * DAY)) - window.x(time) > 11:
                surface.text((window.x(time) + 0.6, box.top - 4), format_date(date, time // DAY), Font(2))
    for row in window.rows:
        y = window.y(row)
        surface.line(
            [(box.left, y), (box.right, y)], _HALT if scene.axis.rows[row].station.halt else _STATION
        )
