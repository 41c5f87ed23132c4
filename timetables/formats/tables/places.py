"""Which station a cell names: one of the tables' own lists, one of the project, or a new one."""

import re
from collections import defaultdict
from collections.abc import Iterable

from timetables.changes import Key
from timetables.formats.imported import Choices, StationMatch
from timetables.formats.stations import StationMatcher, plain
from timetables.formats.tables.draft import Draft, stated
from timetables.formats.tables.report import Spot, bad
from timetables.formats.tables.table import Row
from timetables.i18n import gettext as _
from timetables.model import Station

HALT_MARK = re.compile(r"(?:ОП|[Оо]\. ?[Пп]\.|[Оо]п|[Пп]л\.|[Оо]ст\. ?[Пп]ункт)\s")
_MARKS = re.compile(rf"^(?:{HALT_MARK.pattern}|ст\.|рзд\.?\s)|\((?:рзд|пп|РЗД)\)$")


def _bare(name: str) -> str:
    """`ОП Речники` and `Тыя (рзд)` go without their marks in a table of times."""
    return plain(_MARKS.sub("", name))


def _by_bare_name(stations: Iterable[Station]) -> dict[str, list[str]]:
    ids = defaultdict(list)
    for station in stations:
        ids[_bare(station.name)].append(station.id)
    return ids


class Places:
    def __init__(self, draft: Draft, choices: Choices) -> None:
        self._draft, self._chosen = draft, choices.stations
        self._stations: dict[str, Station] = draft.lists["stations"]
        self._of_base = StationMatcher(draft.base.stations.values(), choices.stations)
        self._bare_in_base = _by_bare_name(draft.base.stations.values())
        self._listed: dict[str, str] = {}
        self._claimed: set[str] = set()
        # Other texts that stand for a station: the codes of its repeats, the names in its list.
        self._aliases: dict[str, set[str]] = defaultdict(set)
        self._names: dict[str, list[str]] = defaultdict(list)
        self._matcher = self._of_base
        self._found: dict[tuple[str, str], str] = {}
        self._added: dict[str, str] = {}
        self._matches: dict[str, StationMatch] = {}

    def matches(self) -> list[StationMatch]:
        return list(self._matches.values())

    def listed(self, id: str, code: str, name: str, *, has_namesake: bool) -> str:
        """The id for a row of a station list."""
        key, base = id or code or name, self._draft.base.stations
        if key not in self._listed:
            if self._draft.is_exact and id in base and key not in self._chosen:
                match = StationMatch(key, name, id, "id", [])
            elif id or (code and name):
                match = self._of_base.of_station(Station(key, name or key, code=code or None))
            else:
                match = self._of_base.of_cell(key)
            if (
                match.by is None
                and _bare(name)
                and len(alike := self._bare_in_base.get(_bare(name), [])) == 1
            ):
                match = StationMatch(key, match.name, alike[0], "name", [])
            if match.station and match.by != "choice":
                other_code = base[match.station].code
                is_namesake = match.by == "name" and has_namesake and bool(code and other_code)
                if match.station in self._claimed or is_namesake:
                    match = StationMatch(key, match.name, None, None, [match.station])
            self._matches[key] = match
            is_free = key not in self._stations and (id or len(key) < 100)
            found = match.station or (key if is_free else self._draft.new_id("stations", key))
            self._listed[key] = found
            self._claimed.add(found)
            self.alias(found, key, code, name)
        return self._listed[key]

    def alias(self, station: str, *texts: str) -> None:
        for text in filter(None, texts):
            self._aliases[text].add(station)

    def close_lists(self) -> None:
        """From now on, cells are looked up."""
        for station in self._stations.values():
            self._names[station.name].append(station.id)
        self._bare_names = _by_bare_name(self._stations.values())
        self._matcher = StationMatcher(self._stations.values(), self._chosen)

    def of_row(self, row: Row, field: str = "station") -> str | None:
        """By the row's name and, if it has one, its code."""
        name, code = row.text(field), row.text("code")
        if found := self._found.get((name, code)):
            return found
        field = field if name or not code else "code"
        return row.name(field, lambda _text: self.find(name, row.spot(field), code), needed=True)

    def known(self, text: str) -> str | None:
        """As `find`, but only for a name or id that is sure, and nothing is noted."""
        if text in self._stations:
            return text
        ids = self._names.get(text) or self._bare_names.get(_bare(text)) or list(self._aliases.get(text, ()))
        return ids[0] if len(ids) == 1 else None

    def find(self, name: str, spot: Spot, code: str = "") -> str:
        if (name, code) not in self._found:
            match = self._match(name, code)
            if match.key not in self._listed:
                self._matches.setdefault(match.key, match)
            self._found[name, code] = match.station or self._new(match, name, code, spot)
        return self._found[name, code]

    def _match(self, name: str, code: str) -> StationMatch:
        key = code or name
        if key in self._listed and not (self._draft.is_exact and key in self._stations):
            return StationMatch(key, name or key, self._listed[key], "id", [])
        is_added = Key("stations", key) in self._draft.spots and key in self._added.values()
        if key not in self._chosen and not is_added and not (name and code):
            if key in self._stations:
                return StationMatch(key, key, key, "id", [])
            for ids in (self._names.get(key, ()), self._aliases.get(key, ())):
                if len(ids) == 1:
                    return StationMatch(key, key, next(iter(ids)), "name", [])
        if name and code:
            match = self._matcher.of_station(Station(code, name, code=code))
        else:
            match = self._matcher.of_cell(key)
        alike = self._bare_names.get(_bare(name)) or list(self._aliases.get(code, ()))
        if match.by is None and len(alike) == 1 and _bare(name):
            return StationMatch(key, match.name, alike[0], "name", [])
        return match

    def _new(self, match: StationMatch, name: str, code: str, spot: Spot) -> str:
        draft, shown = self._draft, name or code
        if match.by != "choice":
            if sum(plain(draft.name_of(id)) == plain(shown) for id in match.suggestions) > 1:
                raise bad(_("Several stations are called “{text}”. Match it, or write its code."), shown)
            if self._listed:
                raise bad(_("“{text}” is not in the list of stations. Match it, or add it there."), shown)
        spelling = code or plain(name) or name
        if spelling not in self._added:
            id = self._added[spelling] = draft.new_id("stations", match.key)
            draft.put("stations", id, stated(name=shown, code=code or None), spot)
            if match.suggestions and match.by is None:
                draft.report.count("similar", f"{shown} ({draft.name_of(match.suggestions[0])})")
            else:
                draft.report.count("new_stations", shown)
        return self._added[spelling]

    def ends(self, row: Row) -> tuple[str, str] | None:
        """The two stations of a row about a section."""
        if row.text("from") or row.text("to") or "section" not in row.table.index:
            one, other = self.of_row(row, "from"), self.of_row(row, "to")
            return (one, other) if one and other else None
        return row.name("section", lambda text: self.split(text, row.spot("section")), needed=True)

    def split(self, text: str, spot: Spot) -> tuple[str, str]:
        if section := self._draft.lists["sections"].get(text):
            return section.from_, section.to
        # Names have hyphens of their own, so every dash is tried.
        cuts = [(text[: m.start()], text[m.end() :], m[0]) for m in re.finditer(r"\s*[-–—→]\s*", text[:300])]
        sure = [cut for cut in cuts if self.known(cut[0]) and self.known(cut[1])]
        likely = sure or [cut for cut in cuts if cut[2] != "-"] or cuts
        if len(likely) != 1 or not all(likely[0]):
            raise bad(_("“{text}” is not a section. Write its two stations with a dash between."), text)
        return self.find(likely[0][0], spot), self.find(likely[0][1], spot)
