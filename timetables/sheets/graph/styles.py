"""A pen for each category. Width and dashes alone tell them apart; the colours are the screen's."""

from collections import Counter
from itertools import cycle

from timetables.model import Kind
from timetables.sheets.drawing import INK, Pen
from timetables.sheets.order import SheetOrder
from timetables.timetable import Timetable

_SHADES: dict[Kind, str] = {
    "passenger": "#1f5fd6 #6741d9 #0b7fab #1b2f8a #5b6ee1",
    "suburban": "#0c8a5a #4d8a12 #0a5c46",
    "freight": "#5c574f #7d5f3c #2f3640 #66748a",
    "pickup": "#74761a #4f5a1e",
    "engine": "#0d8791 #3f6f78",
    "works": "#7a5c99 #54406b",
}
_THICK, _THIN = 0.42, 0.22
_DASHES = [
    (),
    (3.5, 0.7),
    (3, 0.6, 0.5, 0.6),
    (1.2, 0.7),
    (0.4, 0.5),
    (3, 0.5, 0.5, 0.5, 0.5, 0.5),
    (3, 0.6, 1.2, 0.6),
    (7, 0.8),
    (6, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5),
]
# The dashes with which each kind starts.
_CUSTOMARY: dict[Kind, int] = {
    "passenger": 0,
    "suburban": 1,
    "freight": 0,
    "pickup": 2,
    "engine": 3,
    "works": 4,
}


def category_pens(timetable: Timetable, order: SheetOrder) -> dict[str, Pen]:
    """They depend on nothing but the categories, so a category looks the same on every sheet."""
    pens = {}
    earlier: Counter[Kind] = Counter()
    taken: set[tuple[float, tuple[float, ...]]] = set()
    ranked = []
    for _id, category in sorted(timetable.categories.items()):
        ranked.append((earlier[category.kind], category))
        earlier[category.kind] += 1
    spare = cycle(_DASHES)
    for rank, category in sorted(ranked, key=lambda each: each[0]):
        width = _THICK if category.kind in ("passenger", "suburban") else _THIN
        first = _CUSTOMARY[category.kind] if len(earlier) > 1 else 0
        wishes = [(each, dash) for each in (width, 0.32, 0.65) for dash in _DASHES[first:] + _DASHES[:first]]
        width, dash = next((wish for wish in wishes if wish not in taken), None) or (width, next(spare))
        taken.add((width, dash))
        shades = _SHADES[category.kind].split()
        pens[category.id] = Pen(width, INK if order.monochrome else shades[rank % len(shades)], dash)
    return pens
