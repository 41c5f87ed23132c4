"""Gathers what was skipped and assumed into a few sentences."""

from collections import defaultdict
from typing import get_args

from timetables.formats.imported import Remark, RemarkKind
from timetables.formats.quoting import examples
from timetables.i18n import gettext as _


class Report:
    def __init__(self) -> None:
        self._found: dict[tuple[RemarkKind, str], dict[str, None]] = defaultdict(dict)

    def say(self, kind: RemarkKind, sentence: str, *names: str) -> None:
        """A sentence is said once, however often it is given, with the objects that it is about."""
        self._found[kind, sentence].update(dict.fromkeys(names))

    def remarks(self) -> tuple[Remark, ...]:
        counted = _("{sentence} In all: {n} ({examples}).")
        return tuple(
            Remark(
                kind, counted.format(sentence=text, n=len(names), examples=examples(names)) if names else text
            )
            for wanted in get_args(RemarkKind)
            for (kind, text), names in self._found.items()
            if kind == wanted
        )
