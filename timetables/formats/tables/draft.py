"""The timetable that the tables are building."""

from collections.abc import Mapping
from typing import Any

import msgspec

from timetables import codec
from timetables.changes import Key
from timetables.formats.deriving.hops import Pair, pair
from timetables.formats.ids import Ids
from timetables.formats.tables.report import Report, Spot
from timetables.model import COLLECTIONS, HEADER_ID, LISTS, Header, Section
from timetables.naming import explain_misfit
from timetables.network import Network
from timetables.timetable import Timetable

Fields = dict[str, Any]
_KEPT = ("categories", "stations", "sections", "lines", "calendars")


class Draft:
    def __init__(self, base: Timetable, report: Report, *, is_exact: bool) -> None:
        """In an exported workbook (`is_exact`) ids are trusted, and a row is the whole of its object."""
        self.base, self.report, self.is_exact = base, report, is_exact
        self.lists: dict[str, dict[str, Any]] = {
            name: dict(base.objects(name)) if name in _KEPT else {} for name in LISTS
        }
        self.lists["header"] = {HEADER_ID: base.header}
        # The row that each object comes from.
        self.spots: dict[Key, Spot] = {}
        self.between: dict[Pair, str] = {pair(s.from_, s.to): s.id for s in base.sections.values()}
        self._ids: dict[str, Ids] = {name: Ids() for name in LISTS}
        self._network: Network | None = None

    @property
    def header(self) -> Header:
        header: Header = self.lists["header"][HEADER_ID]
        return header

    def new_id(self, collection: str, wanted: str) -> str:
        while True:
            id = self._ids[collection].new(wanted or "1")
            if id not in self.lists[collection] and id not in self.base.objects(collection):
                return id

    def put(
        self, collection: str, id: str, stated: Mapping[str, Any], spot: Spot, *, whole: bool = False
    ) -> bool:
        """What is not stated stays as it was, unless the row is the `whole` object."""
        known = None if whole else self.lists[collection].get(id)
        fields = (codec.to_builtins(known) if known else {}) | dict(stated)
        if collection != "header":
            fields["id"] = id
        try:
            self.lists[collection][id] = codec.from_builtins(fields, COLLECTIONS[collection])
        except msgspec.ValidationError as error:
            self.report.problem(spot, explain_misfit(error, fields, collection))
            return False
        self.spots.setdefault(Key(collection, id), spot)
        if collection == "sections":
            self.between.setdefault(pair(fields["from"], fields["to"]), id)
            self._network = None
        return True

    def section(self, one: str, other: str) -> Section | None:
        return self.lists["sections"].get(self.between.get(pair(one, other), ""))

    def join(self, one: str, other: str, stated: Mapping[str, Any], spot: Spot) -> Section | None:
        """The section between two stations, made if there is none."""
        if known := self.section(one, other):
            if stated:
                self.put("sections", known.id, stated, spot)
        else:
            id = self.new_id("sections", "~".join(pair(one, other)))
            self.put("sections", id, {"from": one, "to": other, **stated}, spot)
        return self.section(one, other)

    def route(self, one: str, other: str) -> list[str] | None:
        if self.section(one, other):
            return [one, other]
        self._network = self._network or Network(self.lists["stations"], self.lists["sections"])
        return self._network.route([one, other])

    def name_of(self, station: str) -> str:
        found = self.lists["stations"].get(station)
        return found.name if found else station

    def section_name(self, one: str, other: str) -> str:
        return f"{self.name_of(one)} – {self.name_of(other)}"

    def timetable(self) -> Timetable:
        return Timetable(self.header, **{name: self.lists[name] for name in LISTS})


def stated(**fields: Any) -> Fields:
    """Those that have a value."""
    return {name.rstrip("_"): value for name, value in fields.items() if value is not None}
