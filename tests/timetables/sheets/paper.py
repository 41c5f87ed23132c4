"""Pages read back from what is drawn on them."""

import datetime
import math
from collections import defaultdict
from typing import NamedTuple

from tests.builders import raw_train
from timetables.sheets import Imprint, SheetOrder, lay_out
from timetables.sheets.drawing import Font
from timetables.sheets.graph.styles import category_pens
from timetables.sheets.lettering import width_of

IMPRINT = Imprint(["Branch Trial", "Commit 1234abc"], datetime.date(2027, 1, 5))
MARCH = {"first": "2027-03-01", "last": "2027-03-28"}  # From a Monday.


def march(day):
    return datetime.date(2027, 3, day)


def train_with(id, route, calls, **fields):
    """`calls` adds fields to a call, by its index."""
    train = raw_train(id, route, **fields)
    for index, more in calls.items():
        train["calls"][index] |= more
    return train


class Text(NamedTuple):
    x: float
    y: float
    text: str
    font: Font
    anchor: str
    angle: float

    @property
    def corners(self):
        width, height = width_of(self.text, self.font), self.font.height
        start = -width * {"start": 0, "middle": 0.5, "end": 1}[self.anchor]
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        box = (start, 0), (start + width, 0), (start + width, -height), (start, -height)
        return [(self.x + x * cos - y * sin, self.y + x * sin + y * cos) for x, y in box]


class Paper:
    def __init__(self, pens):
        self.texts, self.lines, self.shapes, self._pens = [], [], [], pens

    def line(self, points, pen):
        self.lines.append((list(points), pen))

    def shape(self, points, fill, pen=None):
        self.shapes.append((list(points), fill))

    def text(self, at, text, font, anchor="start", angle=0):
        self.texts.append(Text(*at, text, font, anchor, angle))

    @property
    def words(self):
        return [each.text for each in self.texts]

    def find(self, text):
        return next(each for each in self.texts if each.text == text)

    @property
    def lettering(self):
        """The trains' numbers and digits."""
        return [each for each in self.texts if each.font.colour in {pen.colour for pen in self._pens}]

    @property
    def numbers(self):
        return {each.text for each in self.lettering if each.font.face == "SemiBold"}

    @property
    def digits(self):
        return [each for each in self.lettering if each.font.face != "SemiBold"]

    @property
    def threads(self):
        """Without the legend's samples, which are level."""
        return [line for line, pen in self.lines if pen in self._pens and len({y for _x, y in line}) > 1]

    @property
    def rows(self):
        """The texts on each baseline, joined by bars."""
        rows = defaultdict(list)
        for each in sorted(self.texts, key=lambda each: (each.y, each.x)):
            rows[each.y].append(each.text)
        return [" | ".join(row) for row in rows.values()]


def printed(timetable, **fields):
    order = SheetOrder(**fields)
    printout = lay_out(timetable, order, IMPRINT)
    pages = [Paper(set(category_pens(timetable, order).values())) for _page in printout.pages]
    for index, page in enumerate(pages):
        printout.draw(page, index)
    return pages
