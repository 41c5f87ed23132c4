"""An imported timetable's trains, possessions and requests, among those of the existing one."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from msgspec.structs import replace

from timetables.calendars import Dates
from timetables.call_ids import with_call_ids
from timetables.changes import Key
from timetables.errors import NitkaError
from timetables.formats.absorbing.dates import Dating
from timetables.formats.absorbing.ids import free_id
from timetables.formats.absorbing.network import NetworkFit
from timetables.formats.absorbing.paths import on_known_tracks, updated
from timetables.formats.imported import Remark
from timetables.i18n import gettext as _
from timetables.model import Request, Train
from timetables.timetable import Timetable
from timetables.variants.dates import DATED
from timetables.variants.renaming import renamed


class TrafficFit:
    def __init__(self, network: NetworkFit, dating: Dating, incoming: Timetable, *, trusts_ids: bool) -> None:
        """Unless it `trusts_ids`, an id names a known train only if the numbers agree too."""
        self._network, self._dating, self._base = network, dating, network.base
        self.lists: dict[str, Any] = {name: dict(self._base.objects(name)) for name in DATED}
        self._clipped = sum(dating.loses_dates(train.calendar) for train in incoming.trains.values())
        if incoming.trains and not dating.covered:
            theirs, ours = incoming.header.period, self._base.header.period
            assert theirs and ours
            message = _("Its dates, {first} – {last}, are outside the timetable's period, {start} – {end}.")
            raise NitkaError(
                message.format(first=theirs.first, last=theirs.last, start=ours.first, end=ours.last)
            )
        self._off_track: set[str] = set()
        self._trains = {id: self._placed(train) for id, train in incoming.trains.items()}
        self._known = self._match(trusts_ids)
        self._ids = {Key("sections", id): own for id, own in network.sections.items()}
        self._name_trains()
        for train in self._trains.values():
            self._add_train(train)
        for name in ("cancellations", "possessions", "requests"):
            for value in incoming.objects(name).values():
                self._add_other(name, value)
        self._add_locomotives(incoming)

    def remarks(self) -> Iterator[Remark]:
        if n := self._clipped:
            message = _(
                "Dates outside the timetable's period are left out. Trains that have such dates: {n}."
            )
            yield Remark("skipped", message.format(n=n))
        if self._off_track:
            message = _("Tracks that the network does not have are left out. Trains that name one: {n}.")
            yield Remark("skipped", message.format(n=len(self._off_track)))
        if self._trains and (n := len(self._base.trains) - len(self._known)):
            yield Remark("note", _("Trains that the file does not have stay as they are: {n}.").format(n=n))

    def _placed(self, train: Train) -> Train:
        network = self._network
        train = replace(train, category=network.categories[train.category], calls=network.calls(train.calls))
        fitted = on_known_tracks(network.timetable, train)
        if fitted != train:
            self._off_track.add(train.id)
        return fitted

    def _dates(self, known: Train) -> Dates:
        return self._dating.days.of_calendar(known.calendar)

    def _match(self, trusts_ids: bool) -> dict[str, Train]:
        """The known train that each of the file's stands for: by id, or else by number and dates."""
        found, covered = {}, self._dating.covered
        for id, train in self._trains.items():
            known = self._base.trains.get(id)
            if known and (trusts_ids or known.number == train.number):
                dates = self._dates(known)
                if dates & covered or not dates or not self._dating.dates_of(train.calendar):
                    found[id] = known
        by_number = defaultdict(list)
        for known in self._base.trains.values():
            if known.id not in found:
                by_number[known.number, known.replaces is None].append(known)
        # Those that are surely the same go first, so that a namesake cannot take their place.
        for is_exact in (True, False):
            for id, train in self._trains.items():
                dates, namesakes = (
                    self._dating.dates_of(train.calendar),
                    by_number[train.number, train.replaces is None],
                )
                for known in () if id in found else namesakes:
                    own = self._dates(known) & covered
                    is_same = own == dates and known.calls[0].departs == train.calls[0].departs
                    if is_same if is_exact else own & dates:
                        found[id] = known
                        namesakes.remove(known)
                        break
        return found

    def _name_trains(self) -> None:
        """A known train that also runs on dates beyond the file's keeps its own path on those."""
        taken = {*self._base.trains, *(id for id in self._base.requests if id not in self._trains)}
        for id, train in self._trains.items():
            known = self._known.get(id)
            beyond = self._dates(known) & ~self._dating.covered if known else 0
            if known and beyond and updated(known, train).calls != known.calls:
                self.lists["trains"][known.id] = replace(
                    known, calendar=self._dating.calendar(beyond, known.calendar)
                )
                del self._known[id]
            own = self._known[id].id if id in self._known else free_id(id, taken)
            taken.add(own)
            self._ids[Key("trains", id)] = own
            if own != id and id not in self._base.trains:
                self._ids[Key("requests", id)] = own

    def _add_train(self, train: Train) -> None:
        known, dates = self._known.get(train.id), self._dating.dates_of(train.calendar)
        train = renamed(Key("trains", train.id), train, self._ids)
        wanted = [train.calendar]
        if known:
            dates |= self._dates(known) & ~self._dating.covered
            train, wanted = updated(known, train), [known.calendar, *wanted]
        train = replace(train, calendar=self._dating.calendar(dates, *wanted))
        self.lists["trains"][train.id] = with_call_ids(train, known)

    def _add_locomotives(self, incoming: Timetable) -> None:
        network = self._network

        def known(ids: tuple[str, ...] | None, own: Mapping[str, str]) -> tuple[str, ...] | None:
            return ids and tuple(own.get(id, id) for id in ids)

        self.lists["locomotive_types"] = dict(self._base.locomotive_types) | {
            id: replace(
                each,
                turnarounds=each.turnarounds
                and {network.stations.get(at, at): seconds for at, seconds in each.turnarounds.items()},
                sections=known(each.sections, network.sections),
                categories=known(each.categories, network.categories),
            )
            for id, each in incoming.locomotive_types.items()
        }
        self.lists["rotations"] = dict(self._base.rotations) | {
            id: renamed(Key("rotations", id), each, self._ids) for id, each in incoming.rotations.items()
        }

    def _add_other(self, name: str, value: Any) -> None:
        stations = self._network.stations
        value = renamed(Key(name, value.id), value, self._ids)
        if isinstance(value, Request):
            value = replace(
                value,
                category=self._network.categories[value.category],
                from_=stations[value.from_],
                to=stations[value.to],
                via=tuple(stations[id] for id in value.via),
                dwells=value.dwells and {stations[id]: seconds for id, seconds in value.dwells.items()},
                pins=tuple(replace(pin, station=stations[pin.station]) for pin in value.pins),
            )
        elif name == "possessions" and value.station:
            value = replace(value, station=stations[value.station])
        known = self._base.objects(name).get(value.id, value)
        calendar = self._dating.calendar(
            self._dating.dates_of(value.calendar), known.calendar, value.calendar
        )
        self.lists[name][value.id] = replace(value, calendar=calendar)
