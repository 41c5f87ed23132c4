"""Which category a cell names."""

import re

from timetables.formats.stations import plain
from timetables.formats.tables import values
from timetables.formats.tables.draft import Draft, stated
from timetables.formats.tables.report import Spot, bad
from timetables.formats.tables.table import Table
from timetables.i18n import gettext as _

KINDS = values.choices(
    passenger="пассажирский|пассажирские|пасс",
    suburban="commuter|пригородный|пригородные|приг",
    freight="cargo|goods|грузовой|грузовые|груз",
    pickup="pick up|сборный|сборные",
    engine="locomotive|light engine|локомотив|резервный",
    works="хозяйственный|хозяйственные",
)
_HINTS = {
    "pickup": r"pick ?up|сборн|вывозн|передаточ",
    "freight": r"freight|cargo|goods|груз|контейнер",
    "engine": r"engine|loco|shunt|локомотив|резерв|маневр",
    "works": r"works|maintenance|machine|хозяйств|рабоч",
    "suburban": r"suburb|commuter|local|приг|электри",
}
_PRIORITIES = {"passenger": 3, "suburban": 2}


class Categories:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._all = draft.lists["categories"]
        self._found: dict[str, str] = {}

    def read(self, table: Table) -> None:
        for row in table.rows():
            name, kind = row.text("name"), row.get("kind", lambda text: values.word(text, KINDS))
            id = (
                row.text("id")
                or next(iter(self._named(name)), None)
                or self._draft.new_id("categories", name)
            )
            fields = stated(name=name or None, kind=kind, priority=row.get("priority", values.number))
            self._draft.put(
                "categories", id, row.other_fields() | fields, row.spot(), whole=self._draft.is_exact
            )

    def _named(self, text: str) -> list[str]:
        return [id for id, each in self._all.items() if each.name == text] or [
            id
            for id, each in self._all.items()
            if plain(text) and plain(text) in (plain(each.name), plain(id))
        ]

    def find(self, text: str, spot: Spot) -> str:
        if text not in self._found:
            ids = [text] if text in self._all else self._named(text)
            if len(ids) > 1:
                raise bad(_("Several categories are called “{text}”. Write its id."), text)
            if not ids:  # A mere word for a kind, in either language, is the one category of that kind.
                ids = [
                    id
                    for id, each in self._draft.base.categories.items()
                    if each.kind == KINDS.get(plain(text))
                ]
            self._found[text] = ids[0] if len(ids) == 1 else self._new(text, spot)
        return self._found[text]

    def _new(self, name: str, spot: Spot) -> str:
        kind = next((kind for kind, hint in _HINTS.items() if re.search(hint, plain(name))), "passenger")
        id = self._draft.new_id("categories", plain(name).replace(" ", "-"))
        self._draft.put(
            "categories", id, {"name": name, "kind": kind, "priority": _PRIORITIES.get(kind, 1)}, spot
        )
        if plain(name) not in KINDS:
            self._draft.report.count("category", f"{name} ({kind})")
        return id

    def default(self, kind: str, number: str, spot: Spot, topic: str = "no_category") -> str:
        """For a train, request or running time that names none."""
        id = next((id for id, each in self._all.items() if each.kind == kind), None)
        if id is None:
            id = self._draft.new_id("categories", kind)
            name = _("Freight") if kind == "freight" else _("Passenger")
            self._draft.put(
                "categories", id, {"name": name, "kind": kind, "priority": _PRIORITIES.get(kind, 1)}, spot
            )
        self._draft.report.count(topic, f"{number} ({self._all[id].name})")
        return id
