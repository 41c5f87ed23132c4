"""Which field a column's title names, in any language and case."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache

from timetables.formats.stations import plain
from timetables.formats.tables.kinds import Field, kinds
from timetables.i18n import LANGUAGES, speaking
from timetables.i18n import gettext as _

_UNITS = {
    word: unit
    for unit, words in {
        "km": "km км kilometres kilometers",
        "m": "m м metres meters",
        "mi": "mi miles",
        "h": "h ч hours",
        "min": "min mins minutes мин минут минуты",
        "s": "s sec secs seconds с сек секунд секунды",
    }.items()
    for word in words.split()
}
# Several columns may hold these.
REPEATABLE = ("more", "train_more", "times")
_LOOSE = 1000
_LONGEST_TITLE = 120


def words(title: str) -> str:
    return plain(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|_", " ", title[:_LONGEST_TITLE]))


def unit_named(word: str) -> str | None:
    return _UNITS.get(word.casefold().rstrip("."))


def unit_of(title: str) -> str | None:
    return unit_named(words(title).rpartition(" ")[2])


def written(field: Field) -> str:
    unit = {"km": _("km"), "m": _("m"), "min": _("min")}.get(field.unit)
    return f"{field.title}, {unit}" if unit else field.title


@cache
def _aliases(kind: str) -> list[tuple[str, str, int, bool]]:
    found = []
    for language in LANGUAGES:
        with speaking(language):
            found += [(words(each.title), name, 0, False) for name, each in kinds()[kind].fields.items()]
    for name, field in kinds()[kind].fields.items():
        for rank, alias in enumerate(filter(None, field.aliases.split("|")), 1):
            found.append((words(alias), name, rank, alias.startswith("*")))
    return found


@lru_cache(maxsize=1 << 14)
def meanings(kind: str, title: str) -> list[tuple[int, str]]:
    """The fields that it may name, each with a rank; the lower, the surer."""
    whole = words(title)
    bare = whole.rpartition(" ")[0] if unit_of(title) else whole
    return sorted(
        (rank if alias in (whole, bare) else _LOOSE, name)
        for alias, name, rank, loose in _aliases(kind)
        if whole and (alias in (whole, bare) or (loose and f" {alias} " in f" {whole} "))
    )


def field_named(kind: str, title: str) -> str | None:
    return next((name for rank, name in meanings(kind, title) if rank < _LOOSE), None)


def is_title(text: str) -> bool:
    return words(text) in _all_titles()


@cache
def _all_titles() -> set[str]:
    return {alias for kind in kinds() for alias, *_rest in _aliases(kind)}


def map_columns(kind: str, titles: Sequence[str]) -> dict[int, str]:
    """Fields by column, from 0. Two equally likely columns both get the field, for the user to settle."""
    ranked = sorted(
        (rank, index, name) for index, title in enumerate(titles) for rank, name in meanings(kind, title)
    )
    columns: dict[int, str] = {}
    best: dict[str, int] = {}
    for rank, index, name in ranked:
        # A tariff sheet gives the distance to each end of the line; the first column is enough.
        if index not in columns and (name not in best or (best[name] == rank and name != "km")):
            columns[index], best[name] = name, rank
    return columns


@cache
def sheet_names() -> dict[str, str]:
    """Kinds by the name of their sheet."""
    names: dict[str, str] = {}
    for language in LANGUAGES:
        with speaking(language):
            names |= {words(kind.name): id for id, kind in kinds().items()}
    return names
