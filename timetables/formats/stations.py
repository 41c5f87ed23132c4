"""Which known station a file's name or code stands for."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from difflib import get_close_matches

from timetables.errors import NitkaError
from timetables.formats.imported import StationMatch
from timetables.i18n import gettext as _
from timetables.model import Station

# Each suggestion is a pass over every known name.
_MOST_SUGGESTED_FOR = 100


def plain(name: str) -> str:
    """Without case, spacing and punctuation. Accents stay, as they tell places apart; ё is е."""
    return " ".join(re.findall(r"\w+", unicodedata.normalize("NFKC", name).casefold().replace("ё", "е")))


def _plain_code(code: str) -> str:
    """Spreadsheets drop leading zeros."""
    return code.strip().casefold().lstrip("0")


class StationMatcher:
    def __init__(self, known: Iterable[Station], chosen: Mapping[str, str]) -> None:
        """`chosen` is `Choices.stations`."""
        self._known = {station.id: station for station in known}
        self._chosen = chosen
        self._by_name: dict[str, list[str]] = defaultdict(list)
        self._by_code: dict[str, list[str]] = defaultdict(list)
        for station in self._known.values():
            self._by_name[plain(station.name)].append(station.id)
            if station.code:
                self._by_code[_plain_code(station.code)].append(station.id)
        self._suggested = 0
        # By key, in the order in which they were asked for.
        self.matches: dict[str, StationMatch] = {}

    def of_cell(self, text: str) -> StationMatch:
        """For text that may be an id, a code or a name."""
        if text not in self.matches:
            ids = [text] if text in self._known else []
            self._note(text, text, ids, self._by_code.get(_plain_code(text), []))
        return self.matches[text]

    def of_station(self, station: Station) -> StationMatch:
        """For another system's station. Its id and its code may be those of another place here."""
        if station.id not in self.matches:
            name, code = plain(station.name), _plain_code(station.code or "")

            def agrees(id: str) -> bool:
                known = self._known[id]
                return plain(known.name) == name or (bool(code) and _plain_code(known.code or "") == code)

            ids = [station.id] if station.id in self._known and agrees(station.id) else []
            self._note(station.id, station.name, ids, self._by_code.get(code, []) if code else [])
        return self.matches[station.id]

    def _note(self, key: str, name: str, by_id: list[str], by_code: list[str]) -> None:
        by_name = self._by_name.get(plain(name), [])
        if key in self._chosen:
            if (id := self._chosen[key]) and id not in self._known:
                raise NitkaError(_("There is no station “{name}”.").format(name=id[:200]))
            match = StationMatch(key, name, id or None, "choice", by_name or self._similar(name))
        elif by_id:
            match = StationMatch(key, name, by_id[0], "id", [])
        elif len(by_code) == 1 and (not by_name or by_code[0] in by_name):
            match = StationMatch(key, name, by_code[0], "code", [])
        elif len(by_name) == 1:
            match = StationMatch(key, name, by_name[0], "name", [])
        else:
            match = StationMatch(key, name, None, None, by_name or by_code or self._similar(name))
        self.matches[key] = match

    def _similar(self, name: str) -> list[str]:
        self._suggested += 1
        if self._suggested > _MOST_SUGGESTED_FOR:
            return []
        return [
            id
            for each in get_close_matches(plain(name), self._by_name, 3, 0.75)
            for id in self._by_name[each]
        ]
