"""Train categories."""

import re
from typing import get_args

from timetables.formats.railml.contents import Contents
from timetables.formats.railml.elements import Element
from timetables.formats.railml.ids import Namer
from timetables.formats.railml.report import Report
from timetables.i18n import gettext as _
from timetables.model import Category, Kind

_PRIORITIES = {"passenger": 10, "suburban": 5}
_FREIGHT = re.compile(r"freight|goods|cargo|güter|gods|fret\b|merci\b|груз", re.IGNORECASE)
_SUBURBAN = re.compile(r"^S$|\bS-?Bahn|suburban|commuter|пригород", re.IGNORECASE)


class Categories:
    def __init__(self, contents: Contents, report: Report) -> None:
        self._contents, self._report = contents, report
        self._namer = Namer("cat", contents.own)
        # By the file's own id; "" for trains that name none.
        self.of = {id: self._category(id, element) for id, element in contents.of["category"].items()}

    def named(self, reference: str, train: str) -> str:
        if reference not in self._contents.of["category"]:
            message = _("Trains with no category in the file are taken as passenger trains.")
            self._report.say("assumed", message, train)
            if reference not in self.of:
                id = self._namer.new(reference or "train")
                self.of[reference] = Category(id, id if reference else _("Train"), "passenger", 10)
        return self.of[reference].id

    def _category(self, written: str, element: Element) -> Category:
        id, name = self._namer.new(written), self._contents.name(element, "name", "code", "abbrevation")
        if self._contents.own:
            for kind in get_args(Kind):
                if kind == element.text("description"):
                    priority = element.number("categoryPriority", -1e308, 1e308)
                    return Category(id, name, kind, 1 if priority is None else priority)
        kind = self._kind(element)
        return Category(id, name or id, kind, _PRIORITIES.get(kind, 1))

    def _kind(self, element: Element) -> Kind:
        usage, names = element.text("trainUsage"), [element.label(n) for n in ("code", "name", "description")]
        if element.flag("deadrun"):
            return "engine"
        if not usage:
            message = _("Where a category has no trainUsage, its kind is guessed from its name.")
            self._report.say("assumed", message, element.label("name", "code", "id"))
        if usage == "goods" or (not usage and any(map(_FREIGHT.search, names))):
            return "freight"
        return "suburban" if any(map(_SUBURBAN.search, names)) else "passenger"
