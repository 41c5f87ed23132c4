"""What to call objects that may exist in only one of several versions."""

from typing import Any

from timetables.changes import Key
from timetables.i18n import gettext as _
from timetables.model import Possession
from timetables.naming import label
from timetables.times import date_text
from timetables.timetable import Timetable


class Names:
    def __init__(self, *versions: Timetable) -> None:
        """The first version that has an object names it."""
        self._versions = versions

    def find(self, collection: str, id: str) -> Any:
        for version in self._versions:
            if (value := version.objects(collection).get(id)) is not None:
                return value
        return None

    def of(self, collection: str, id: str) -> str:
        """`Niya`, `2041`, `Niya – Nebel`: never an id where there is something better."""
        value = self.find(collection, id)
        return id if value is None else self._name(collection, value)

    def station(self, id: str) -> str:
        return self.of("stations", id)

    def label(self, key: Key, value: Any = None) -> str:
        """`Station Niya`, `Section Niya – Nebel`."""
        value = value or self.find(*key)
        return label(key.collection, {"name": key.id if value is None else self._name(key.collection, value)})

    def _place(self, possession: Possession) -> str | None:
        if possession.section:
            return _("on {section}").format(section=self.of("sections", possession.section))
        return possession.station and _("at {station}").format(station=self.station(possession.station))

    def _name(self, collection: str, value: Any) -> str:
        if collection == "sections":
            return f"{self.station(value.from_)} – {self.station(value.to)}"
        if collection == "calendars" and value.name is None and value.weekdays == () and value.added:
            # One made for a variant or a repair, whose id nobody has chosen.
            return " – ".join(dict.fromkeys(map(date_text, (min(value.added), max(value.added)))))
        if collection == "possessions" and (place := self._place(value)):
            return _("“{name}” {place}").format(name=value.name, place=place) if value.name else place
        if collection == "cancellations" and value.train:
            return _("of train {number}").format(number=self.of("trains", value.train))
        if collection == "cancellations" and value.possession:
            return _("of the possession {place}").format(place=self.of("possessions", value.possession))
        return str(getattr(value, "number", None) or getattr(value, "name", None) or getattr(value, "id", ""))
