"""Gathers what was skipped and assumed into a few sentences."""

from collections import defaultdict

from timetables.formats.gtfs.report import Kind, examples
from timetables.formats.imported import Remark
from timetables.i18n import gettext as _


class Report:
    def __init__(self) -> None:
        self._found: dict[tuple[Kind, str], dict[str, None]] = defaultdict(dict)

    def say(self, kind: Kind, sentence: str, *names: str) -> None:
        """A sentence is said once, however often it is given, with the objects that it is about."""
        self._found[kind, sentence].update(dict.fromkeys(names))

    def remarks(self) -> tuple[Remark, ...]:
        counted = _("{sentence} In all: {n} ({examples}).")
        return tuple(
            Remark(
                kind, counted.format(sentence=text, n=len(names), examples=examples(names)) if names else text
            )
            for wanted in ("skipped", "assumed", "note")
            for (kind, text), names in self._found.items()
            if kind == wanted
        )
