"""Pages that are laid out but not yet drawn, and the title block that each one carries."""

import datetime
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from timetables.i18n import gettext as _
from timetables.model import Header
from timetables.sheets.drawing import BORDER, GREY, RULE, Box, Font, Surface
from timetables.sheets.lettering import write_within
from timetables.sheets.words import format_date

_MARGIN = 8
_TITLE_BLOCK = 14
_FOOT = 3.5
_PADDING = 2


class Imprint(NamedTuple):
    """Which version of the timetable is printed, in one or two lines, and on which day."""

    version: Sequence[str]
    printed: datetime.date


class Heading(NamedTuple):
    subject: str
    dates: str
    # What has been left out, such as other categories.
    selection: str = ""


@dataclass(frozen=True)
class Page:
    heading: Heading
    # Which part of the whole it holds, in one or two lines.
    covers: Sequence[str]
    draw: Callable[[Surface], None]
    # Everything is drawn this much larger, as on smaller paper.
    zoom: float
    # On a wall, it hangs to the right of the page before.
    beside: bool = False


def body_of(size: tuple[int, int], zoom: float) -> Box:
    """What the title block and the margins leave of the paper."""
    width, height = size
    return Box(_MARGIN, _MARGIN + _TITLE_BLOCK + 2, width / zoom - _MARGIN, height / zoom - _MARGIN - _FOOT)


@dataclass(frozen=True)
class Printout:
    header: Header
    imprint: Imprint
    size: tuple[int, int]
    pages: Sequence[Page]

    @property
    def title(self) -> str:
        subjects = {page.heading.subject for page in self.pages}
        return f"{self.header.name} – {subjects.pop()}" if len(subjects) == 1 else self.header.name

    def draw(self, surface: Surface, index: int) -> None:
        page = self.pages[index]
        body = body_of(self.size, page.zoom)
        self._title_block(surface, index, Box(body.left, _MARGIN, body.right, _MARGIN + _TITLE_BLOCK))
        page.draw(surface)
        foot = _("Times are in {zone}. Printed from Nitka on {date}.").format(
            zone=self.header.timezone, date=format_date(self.imprint.printed)
        )
        surface.text((body.right, body.bottom + _FOOT), foot, Font(2, colour=GREY), "end")

    def _title_block(self, surface: Surface, index: int, box: Box) -> None:
        page = self.pages[index]
        subject, dates, selection = page.heading
        number = _("Page {n} of {total}").format(n=index + 1, total=len(self.pages))
        cells = [
            (0.44, 4.2, [subject, self.header.name, selection]),
            (0.31, 3.2, [dates, *self.imprint.version]),
            (0.25, 3.2, [number, *page.covers]),
        ]
        surface.shape(box.corners, None, BORDER)
        left = box.left
        for share, size, lines in cells:
            if left > box.left:
                surface.line([(left, box.top), (left, box.bottom)], RULE)
            fonts = Font(size, "SemiBold"), Font(2.7), Font(2.7)
            for text, font, down in zip(lines, fonts, (5, 8.9, 12.3), strict=False):
                room = box.width * share - 2 * _PADDING
                write_within(surface, (left + _PADDING, box.top + down), text, font, room)
            left += box.width * share
