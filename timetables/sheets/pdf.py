"""Pages as a PDF file, with searchable text."""

import io
import math
from collections.abc import Sequence
from functools import cache
from threading import Lock

from reportlab.lib.colors import Color, HexColor
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from timetables.sheets.drawing import Anchor, Font, Pen, Point
from timetables.sheets.lettering import printable, runs, width_of
from timetables.sheets.printout import Printout

# Every file cuts its subset from the same fonts, which have one reading position each.
_embedding = Lock()


def write(printout: Printout) -> bytes:
    file = io.BytesIO()
    width, height = (side * mm for side in printout.size)
    canvas = Canvas(file, (width, height), pageCompression=1, invariant=1)
    canvas.setTitle(printable(printout.title))
    canvas.setSubject(printable(", ".join(printout.imprint.version)))
    canvas.setAuthor("")
    canvas.setCreator("Nitka")
    for index, page in enumerate(printout.pages):
        canvas.bookmarkPage(str(index))
        canvas.addOutlineEntry(printable(", ".join([page.heading.subject, *page.covers])), str(index))
        canvas.setLineJoin(1)
        printout.draw(_Surface(canvas, mm * page.zoom, height), index)
        canvas.showPage()
    with _embedding:
        canvas.save()
    return file.getvalue()


@cache
def _colour(text: str) -> Color:
    return HexColor(text)


class _Surface:
    def __init__(self, canvas: Canvas, scale: float, height: float) -> None:
        self._canvas, self._scale, self._height = canvas, scale, height
        self._pen: Pen | None = None
        self._fill: str | None = None

    def line(self, points: Sequence[Point], pen: Pen) -> None:
        self._take(pen, None)
        self._path(points, "S")

    def shape(self, points: Sequence[Point], fill: str | None, pen: Pen | None = None) -> None:
        self._take(pen, fill)
        self._path(points, "b" if fill and pen else "f" if fill else "s")

    def text(self, at: Point, text: str, font: Font, anchor: Anchor = "start", angle: float = 0) -> None:
        self._take(None, font.colour)
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        back = width_of(text, font) * {"start": 0, "middle": 0.5, "end": 1}[anchor]
        words = self._canvas.beginText()
        words.setTextTransform(cos, -sin, sin, cos, *self._place((at[0] - back * cos, at[1] - back * sin)))
        for name, part in runs(text, font.face):
            words.setFont(name, font.size * self._scale)
            words.textOut(part)
        self._canvas.drawText(words)

    def _place(self, point: Point) -> Point:
        return point[0] * self._scale, self._height - point[1] * self._scale

    def _path(self, points: Sequence[Point], painting: str) -> None:
        first, *rest = (f"{x:.2f} {y:.2f}" for x, y in map(self._place, points))
        self._canvas.addLiteral(f"{first} m {' l '.join(rest)} l {painting}")

    def _take(self, pen: Pen | None, fill: str | None) -> None:
        if pen and pen != self._pen:
            self._pen = pen
            self._canvas.setStrokeColor(_colour(pen.colour))
            self._canvas.setLineWidth(pen.width * self._scale)
            self._canvas.setDash([length * self._scale for length in pen.dash])
        if fill and fill != self._fill:
            self._fill = fill
            self._canvas.setFillColor(_colour(fill))
