"""Tables of running times with columns for each category, as `Passenger odd` and `Freight even`."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from timetables.formats.tables import values
from timetables.formats.tables.categories import KINDS
from timetables.formats.tables.sheets import Sheet
from timetables.formats.tables.titles import map_columns, unit_named, words

DIRECTIONS = values.choices(
    forward="odd|down|туда|неч|нечет|нечетное|нечетные", backward="back|even|up|обратно|чет|четное|четные"
)
_BY_CATEGORY = ("pure", "back", "start", "stop")
_CATEGORY_WORDS = {*KINDS, "express", "fast", "intercity", "скорый", "скорые", "скоростные"}
_TIME_WORDS = {
    "running",
    "run",
    "time",
    "train",
    "trains",
    "время",
    "хода",
    "поезда",
    "поездов",
    "направление",
}


def category_of(kind: str, field: str, title: str) -> str:
    """The category that a column is for, the same for all its spellings, or ""."""
    return _key(title) if kind == "norms" and field in _BY_CATEGORY else ""


def _word(title: str) -> str:
    return next((word for word in re.findall(r"\w+", title[:200]) if words(word) in _CATEGORY_WORDS), "")


def _key(title: str) -> str:
    word = words(_word(title))
    return KINDS.get(word, word)


def category_columns(titles: Sequence[str]) -> dict[int, str]:
    """Each category's titles are read by themselves, or a common column would outrank them."""
    keys = [_key(title) for title in titles]
    found: dict[int, str] = {}
    for key in set(keys) - {""}:
        found |= map_columns("norms", [t if k == key else "" for t, k in zip(titles, keys, strict=True)])
    return found | _bare_times(titles)


def _bare_times(titles: Sequence[str]) -> dict[int, str]:
    """The columns whose title is a category, and perhaps a direction."""
    found = {}
    for index, title in enumerate(titles):
        said = [word for word in words(title).split() if word not in _TIME_WORDS and not unit_named(word)]
        rest = [word for word in said if word not in _CATEGORY_WORDS]
        if len(said) - len(rest) == 1 and len(rest) <= 1 and all(word in DIRECTIONS for word in rest):
            found[index] = "back" if rest and DIRECTIONS[rest[0]] == "backward" else "pure"
    return found


def split_by_category(titles: Sequence[str], columns: dict[int, str]) -> dict[str, dict[int, str]]:
    """Each category's own columns with the common ones. The times that name no category are under ""."""
    own: dict[str, dict[int, str]] = {}
    spellings: dict[str, str] = {}
    for index, field in sorted(columns.items()):
        title = titles[index] if index < len(titles) and field in _BY_CATEGORY else ""
        own.setdefault(spellings.setdefault(_key(title), _word(title)), {})[index] = field
    common = own.pop("", {})
    times = {index: field for index, field in common.items() if field in ("pure", "back")}
    parts = {}
    for name, mine in own.items():
        # A category may have allowances of its own beside the common times.
        has_times = not {"pure", "back"}.isdisjoint(mine.values())
        hidden = {*mine.values(), "category", *(("pure", "back") if has_times else ())}
        parts[name] = {index: field for index, field in common.items() if field not in hidden} | mine
    return {"": common, **parts} if times or not parts else parts


def with_joined_header(sheet: Sheet, within: int) -> Sheet:
    """A row of directions under a row of categories makes one header, in the lower row."""
    for number, (upper, lower) in enumerate(zip(sheet.rows, sheet.rows[1:within], strict=False)):
        if sum(words(cell) in DIRECTIONS for cell in lower[:100]) > 1 and _bare_times(upper[:100]):
            titles, spanning = [], ""
            for above, below in zip_longest(upper, lower, fillvalue=""):
                spanning = above or (spanning if below else "")
                titles.append(f"{spanning} {below}".strip())
            return sheet._replace(rows=[*sheet.rows[:number], [], titles, *sheet.rows[number + 2 :]])
    return sheet
