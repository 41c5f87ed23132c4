"""Explains what this line's sheet has on it, and nothing else."""

from collections.abc import Callable, Iterator
from functools import partial

from timetables.i18n import gettext as _
from timetables.sheets.drawing import INK, Box, Font, Pen, Point, Surface
from timetables.sheets.graph.closures import hatch
from timetables.sheets.graph.columns import block_names, draw_tracks
from timetables.sheets.graph.marks import Sign, draw_coupled, draw_mark, marks_of, turnround
from timetables.sheets.graph.scene import OTHER_DAYS, ClosureKind, Scene
from timetables.sheets.graph.styles import category_pens
from timetables.sheets.lettering import shortened, width_of
from timetables.sheets.words import DaysOfRunning

# Draws a sample in a box.
Sample = Callable[[Surface, Box], None]
Entry = tuple[float, Sample, str]

_FONT = Font(2.3)
_LINE = 3.8
_MOST_CATEGORIES = 30


class Legend:
    def __init__(self, scene: Scene, body: Box) -> None:
        self._placed: list[tuple[Box, Sample, str]] = []
        x, line = body.left, 0
        for width, sample, words in [*_categories(scene), *_signs(scene), *_network(scene), *_days(scene)]:
            text = shortened(words, _FONT, body.width - 12)
            length = width + 1.2 + width_of(text, _FONT)
            if x > body.left and x + length > body.right:
                x, line = body.left, line + 1
            self._placed.append((Box(x, line * _LINE, x + width, line * _LINE + 2.4), sample, text))
            x += length + 4.5
        self.top = body.bottom - (line + 1) * _LINE - 0.5

    def draw(self, surface: Surface) -> None:
        for box, sample, text in self._placed:
            placed = box._replace(top=self.top + box.top, bottom=self.top + box.bottom)
            sample(surface, placed)
            surface.text((placed.right + 1.2, placed.bottom - 0.4), text, _FONT)


def _across(box: Box) -> list[Point]:
    y = (box.top + box.bottom) / 2
    return [(box.left, y), (box.right, y)]


def _stroke(pen: Pen, surface: Surface, box: Box) -> None:
    surface.line(_across(box), pen)


def _sign(sign: Sign, side: int, surface: Surface, box: Box) -> None:
    y = {-1: box.bottom, 0: (box.top + box.bottom) / 2, 1: box.top}[side]
    surface.line([(box.left, y), (box.right, y)], Pen(0.14))
    draw_mark(surface, sign, ((box.left + box.right) / 2, y), side, INK)


def _turnround(surface: Surface, box: Box) -> None:
    surface.line(turnround((box.left, box.bottom), box.right, -box.height), Pen(0.2))


def _tracks(count: int, assumed: bool, surface: Surface, box: Box) -> None:
    draw_tracks(surface, (box.left + 1, box.top), box.height, count, assumed=assumed)


def _word(text: str, font: Font, words: str) -> Entry:
    def sample(surface: Surface, box: Box) -> None:
        surface.text((box.left, box.bottom - 0.4), text, font)

    return width_of(text, font), sample, words


def _categories(scene: Scene) -> Iterator[Entry]:
    pens = category_pens(scene.timetable, scene.order)
    used = {thread.train.category for thread in scene.threads}
    for category in [each for each in scene.timetable.categories.values() if each.id in used][
        :_MOST_CATEGORIES
    ]:
        yield 10, partial(_stroke, pens[category.id]), shortened(category.name, _FONT, 50)


def _signs(scene: Scene) -> Iterator[Entry]:
    threads = scene.threads
    signs: dict[Sign, tuple[int, str]] = {
        "origin": (-1, _("starts")),
        "end": (1, _("ends")),
        "joins": (-1, _("comes from another line")),
        "leaves": (1, _("goes on to another line")),
        "stop": (0, _("short stop")),
        "technical": (0, _("technical stop")),
        "number": (0, _("number changes")),
    }
    used = {mark.sign for thread in threads for mark in marks_of(thread)}
    for sign, (side, words) in signs.items():
        if sign in used:
            yield 3.5, partial(_sign, sign, side), words
    if any(thread.turns_at is not None for thread in threads):
        yield 5, _turnround, _("turnround")
    if any(thread.coupled for thread in threads):
        yield 7, lambda surface, box: draw_coupled(surface, _across(box), INK), _("coupled trains")
    if threads:
        yield _word("7", Font(2.3, "SemiBold"), _("last digit of the minute"))
    if any(thread.call(stay).estimated for thread in threads for stay in thread.stays):
        yield _word("7", Font(2.3, "Italic"), _("estimated time"))
    closures: dict[ClosureKind, str] = {
        "closed": _("possession"),
        "track": _("possession of one track"),
        "slow": _("speed restriction"),
    }
    for kind, words in closures.items():
        if any(closure.kind == kind for closure in scene.closures):
            yield 6, partial(hatch, kind=kind), words


def _network(scene: Scene) -> Iterator[Entry]:
    sections = [section for section in scene.axis.sections if section and section.tracks]
    for count, words in ((1, _("single track")), (2, _("double track"))):
        if any(section.tracks == count and not section.assumed for section in sections):
            yield 2, partial(_tracks, count, False), words
    if assumed := [section.tracks or 1 for section in sections if section.assumed]:
        yield 2, partial(_tracks, assumed[0], True), _("assumed tracks")
    for block, (short, words) in block_names().items():
        if any(section.block == block and not section.assumed for section in sections):
            yield _word(short, Font(2.3, "SemiBold"), words)


def _days(scene: Scene) -> Iterator[Entry]:
    days = DaysOfRunning(scene.timetable)
    for mark, dates in {mark: dates for dates, mark in scene.day_marks.items()}.items():
        words = _("on other dates") if mark == OTHER_DAYS else days(dates)
        yield _word(f"({mark})", Font(2.3, "SemiBold"), words)
