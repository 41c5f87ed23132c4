"""Possessions, hatched."""

from timetables.i18n import gettext as _
from timetables.sheets.drawing import Box, Pen, Surface
from timetables.sheets.graph.scene import Closure, ClosureKind, Scene
from timetables.sheets.graph.window import Window
from timetables.sheets.words import DaysOfRunning
from timetables.times import format_clock, format_duration

_HATCH = Pen(0.12, "#666666")
_SPACING = 1.6
_AT_STATION = 1.2


def hatch(surface: Surface, box: Box, kind: ClosureKind) -> None:
    pen = _HATCH._replace(dash=(0.3, 0.6)) if kind == "slow" else _HATCH
    for step in range(int((box.width + box.height) / _SPACING) + 1):
        x = box.left + step * _SPACING
        strokes = [[(x, box.top), (x - box.height, box.bottom)], [(x, box.bottom), (x - box.height, box.top)]]
        for stroke in strokes[: 2 if kind == "closed" else 1]:
            for part in box.clip(stroke):
                surface.line(part, pen)
    surface.shape(box.corners, None, Pen(0.2, "#444444", (1, 0.6) if kind == "slow" else ()))


def draw_closures(surface: Surface, scene: Scene, window: Window) -> list[tuple[Box, list[str]]]:
    """Gives each one's place with its captions, the fullest first."""
    captions = []
    days = DaysOfRunning(scene.timetable)
    for closure in scene.closures:
        start, end = max(closure.start, window.start), min(closure.end, window.end)
        if start < end and closure.upper in window.rows and closure.lower in window.rows:
            reach = _AT_STATION if closure.upper == closure.lower else 0
            top, bottom = window.y(closure.upper) - reach, window.y(closure.lower) + reach
            box = Box(window.x(start), top, window.x(end), bottom)
            hatch(surface, box, closure.kind)
            parts = [*_effect(closure), f"{format_clock(closure.start)}–{format_clock(closure.end)}"]
            dates = scene.timetable.days.of_possession(closure.possession)
            if not scene.order.date and dates != scene.timetable.days.every_day:
                parts.append(days(dates))
            captions.append((box, [", ".join(parts[:count]) for count in range(len(parts), 0, -1)]))
    return captions


def _effect(closure: Closure) -> list[str]:
    possession = closure.possession
    parts = [possession.name] if possession.name else []
    if possession.extra_time is not None:
        parts.append(f"+{format_duration(possession.extra_time)}")
    if closure.kind != "closed" and possession.track is not None:
        parts.append(_("track {track}").format(track=possession.track))
    return parts
