"""Pages as one SVG picture, in which they lie as they would hang on a wall."""

from collections.abc import Sequence
from html import escape

from timetables.sheets.drawing import WHITE, Anchor, Font, Pen, Point
from timetables.sheets.lettering import FAMILY, printable, width_of
from timetables.sheets.printout import Printout

_FAMILIES = f"'{FAMILY}', 'Arial Narrow', 'Liberation Sans Narrow', 'Roboto Condensed', Arial, sans-serif"
_FACES = {"Regular": "", "SemiBold": ' font-weight="600"', "Italic": ' font-style="italic"'}


def write(printout: Printout, most_pages: int | None = None) -> bytes:
    width, height = printout.size
    surface = _Surface()
    column, row, columns = 0, -1, 1
    for index, page in enumerate(printout.pages[:most_pages]):
        column, row = (column + 1, row) if page.beside else (0, row + 1)
        columns = max(columns, column + 1)
        place = f"translate({column * width} {row * height}) scale({page.zoom:g})"
        surface.parts.append(f'<g id="page-{index + 1}" transform="{place}">')
        printout.draw(surface, index)
        surface.parts.append("</g>")
    width, height = width * columns, height * (row + 1)
    opening = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm"'
        f' viewBox="0 0 {width} {height}" font-family="{_FAMILIES}" stroke-linejoin="round"'
        ' text-rendering="geometricPrecision">',
        f"<title>{escape(printable(printout.title))}</title>",
        f'<rect width="{width}" height="{height}" fill="{WHITE}"/>',
    ]
    return "\n".join([*opening, *surface.parts, "</svg>\n"]).encode()


def _points(points: Sequence[Point]) -> str:
    return " ".join(f"{x:.2f},{y:.2f}" for x, y in points)


def _stroke(pen: Pen | None) -> str:
    if pen is None:
        return ""
    dash = f' stroke-dasharray="{" ".join(map(str, pen.dash))}"' if pen.dash else ""
    return f' stroke="{pen.colour}" stroke-width="{pen.width:g}"{dash}'


class _Surface:
    def __init__(self) -> None:
        self.parts: list[str] = []

    def line(self, points: Sequence[Point], pen: Pen) -> None:
        self.parts.append(f'<polyline points="{_points(points)}" fill="none"{_stroke(pen)}/>')

    def shape(self, points: Sequence[Point], fill: str | None, pen: Pen | None = None) -> None:
        self.parts.append(f'<polygon points="{_points(points)}" fill="{fill or "none"}"{_stroke(pen)}/>')

    def text(self, at: Point, text: str, font: Font, anchor: Anchor = "start", angle: float = 0) -> None:
        x, y = at
        attributes = (
            f'x="{x:.2f}" y="{y:.2f}" font-size="{font.size:.2f}" fill="{font.colour}"{_FACES[font.face]}'
        )
        if anchor != "start":
            attributes += f' text-anchor="{anchor}"'
        if angle:
            attributes += f' transform="rotate({angle:.1f} {x:.2f} {y:.2f})"'
        if len(text) > 1:  # So that it keeps to its place in whichever font the reader has.
            attributes += f' textLength="{width_of(text, font):.2f}" lengthAdjust="spacingAndGlyphs"'
        self.parts.append(f"<text {attributes}>{escape(printable(text), quote=False)}</text>")
