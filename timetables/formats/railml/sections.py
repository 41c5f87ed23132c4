"""Sections and lines: as the file's tracks have them, or else as its trains suggest."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from msgspec.structs import replace

from timetables.calendars import Dates
from timetables.formats.deriving.hops import USUAL_SPEED, Pair, pair
from timetables.formats.deriving.lines import make_lines
from timetables.formats.deriving.tracks import USUAL_HEADWAY, Occupation
from timetables.formats.railml.contents import Contents
from timetables.formats.railml.elements import LONGEST_METRES, Element, parse_number
from timetables.formats.railml.ids import Namer
from timetables.formats.railml.joining import Run
from timetables.formats.railml.report import Report
from timetables.formats.railml.topology import Link
from timetables.formats.railml.ways import Ways
from timetables.i18n import gettext as _
from timetables.model import Line, Section, Station, Train
from timetables.times import format_duration


class Sections:
    """`stations`, `links` and `ways` go by the file's own ids."""

    def __init__(
        self, contents: Contents, stations: Mapping[str, Station], links: Mapping[Pair, Link], ways: Ways
    ) -> None:
        self._contents, self._stations, self._links, self._ways = contents, stations, links, ways
        self._namer = Namer("sec", contents.own)
        self._of = {key: self._of_link(key, link) for key, link in links.items()}

    def choose_tracks(self, run: Run) -> None:
        """Gives its points their `section_track`, where that is not the usual one."""
        for point, following in pairwise(run.points):
            key = pair(point.ocp, following.ocp)
            if (link := self._links.get(key)) is None:
                point.section_track = None
            elif self._contents.own:
                if not 1 <= (point.section_track or 0) <= (self._of[key].tracks or 64):
                    point.section_track = None
            elif point.section_track_ref in link.tracks:
                track = link.tracks.index(point.section_track_ref) + 1
                if track != self._of[key].default_track(forward=point.ocp == link.origin):
                    point.section_track = track

    def lines(self, trains: Sequence[Train]) -> tuple[Line, ...]:
        namer, lines = Namer("ln", self._contents.own), []
        on_track: dict[str, list[Link]] = defaultdict(list)
        for link in self._links.values():
            for track in link.tracks:
                on_track[track].append(link)
        for id, element in self._contents.of["line"].items():
            name = self._contents.name(element, "name", "description", "code", "id")
            notes = element.notes("description") if self._contents.own else {}
            origin = min(LONGEST_METRES, max(0, parse_number(notes.get("origin", "")) or 0))
            listed = [ocp for ocp in notes.get("stations", "").split(",") if ocp in self._stations]
            for chain in [listed] if listed else _chains(element, on_track):
                lines.append(Line(namer.new(id), name, tuple(self._stations[o].id for o in chain), origin))
        if not self._contents.own:
            drawn = {pair(*step) for line in lines for step in pairwise(line.stations)}
            hops = {self._ids(key): hop for key, hop in self._ways.sections.items()}
            for line in make_lines(
                trains, hops, {station.id: station for station in self._stations.values()}
            ):
                if not drawn.issuperset(pair(*step) for step in pairwise(line.stations)):
                    lines.append(replace(line, id=namer.new(line.id)))
        return tuple(lines)

    def finished(
        self,
        trains: Sequence[Train],
        dates: Mapping[str | None, Dates],
        lines: Sequence[Line],
        report: Report,
    ) -> tuple[Section, ...]:
        """`dates` are those of each calendar."""
        sections = dict(self._of)
        if unknown := [key for key in self._ways.sections if key not in sections]:
            occupation = Occupation((train for train in trains if train.calls[0].departs >= 0), dates)
            double = occupation.double_track(line.stations for line in lines)
            # Forward is down the first sheet that shows the section.
            downward = {pair(*step): step for line in reversed(lines) for step in pairwise(line.stations)}
            for key in unknown:
                ends = self._ids(key)
                sections[key] = Section(
                    self._namer.new("~".join(ends)),
                    *downward.get(ends, ends),
                    tracks=2 if ends in double else 1,
                    headway=occupation.headway(ends),
                    assumed=True,
                )
            message = _(
                "Where the file has no tracks, a section is taken as double track if opposing trains "
                "meet on it, and as single track if not. Its headway is at most {usual}, and its "
                "conflicts are only warnings."
            )
            report.say(
                "assumed", message.format(usual=format_duration(USUAL_HEADWAY)), *map(self._name, unknown)
            )
        return tuple(self._with_length(key, section, report) for key, section in sections.items())

    def _ids(self, key: Pair) -> Pair:
        return pair(self._stations[key[0]].id, self._stations[key[1]].id)

    def _name(self, key: Pair) -> str:
        return " – ".join(self._stations[ocp].name for ocp in key)

    def _notes(self, key: Pair) -> Mapping[str, str]:
        if not self._contents.own or key not in self._links:
            return {}
        return self._contents.of["track"][self._links[key].tracks[0]].notes("description")

    def _of_link(self, key: Pair, link: Link) -> Section:
        return Section(
            self._namer.new(link.tracks[0], "~".join(self._ids(key))),
            self._stations[link.origin].id,
            self._stations[link.destination].id,
            tracks=None if "unknown-tracks" in self._notes(key) else len(link.tracks),
            assumed="assumed" in self._notes(key),
        )

    def _with_length(self, key: Pair, section: Section, report: Report) -> Section:
        hop = self._ways.sections[key]
        if "unknown-length" in self._notes(key):
            return section
        if hop.measured is not None:
            return replace(section, length=round(hop.measured, 6))
        if hop.straight is None:
            message = _("Sections with no length are as long as a train runs in their time at {speed} km/h.")
        else:
            message = _("Sections with no length take the straight line between their stations.")
        report.say("assumed", message.format(speed=round(USUAL_SPEED * 3.6)), self._name(key))
        return replace(section, length=min(LONGEST_METRES, round(hop.metres)), assumed=True)


def _chains(line: Element, on_track: Mapping[str, Sequence[Link]]) -> Iterator[list[str]]:
    """The stations of a <line> in order. One that forks or breaks gives several sheets."""
    onward: dict[str, dict[str, None]] = defaultdict(dict)
    for reference in line.all("trackRef"):
        for link in on_track.get(reference.text("ref"), ()):
            onward[link.origin][link.destination] = onward[link.destination][link.origin] = None
    for start in sorted(onward, key=lambda ocp: len(onward[ocp]) % 2 == 0):
        while onward[start]:
            chain = [start]
            while onward[chain[-1]]:
                chain.append(next(iter(onward[chain[-1]])))
                del onward[chain[-2]][chain[-1]], onward[chain[-1]][chain[-2]]
            yield chain


def possible_halts(sections: Sequence[Section]) -> dict[str, bool]:
    """Whether the format lets each station be a halt."""
    sides: dict[str, list[tuple[int | None, int]]] = defaultdict(list)
    for section in sections:
        for station in (section.from_, section.to):
            sides[station].append((section.tracks, section.headway))
    return {station: len(found) == 2 and found[0] == found[1] for station, found in sides.items()}
