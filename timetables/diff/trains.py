"""What changed in a train, as phrases that follow its number: "leaves Niya 6 min later"."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from timetables.call_ids import match_calls
from timetables.diff.facts import visit_names
from timetables.diff.names import Names
from timetables.diff.vocabulary import days_text, listed, value_text
from timetables.i18n import gettext as _
from timetables.model import Call, Link, Train
from timetables.times import format_duration, format_with_day


class _Visit(NamedTuple):
    """A call that both versions make."""

    station: str
    old: Call
    new: Call
    # Whether the train comes here from somewhere, and goes on from here, in both versions.
    arrives: bool
    leaves: bool
    stopped: bool
    stops: bool


def outline(names: Names, train: Train) -> str:
    first, last = train.calls[0], train.calls[-1]
    text = _("{origin} {departure} – {destination} {arrival}, {category}").format(
        origin=names.station(first.station),
        departure=format_with_day(first.departs),
        destination=names.station(last.station),
        arrival=format_with_day(last.arrives),
        category=names.of("categories", train.category),
    )
    if train.replaces is None:
        return text
    return _("{outline}, replacing {train}").format(outline=text, train=names.of("trains", train.replaces))


def phrases(names: Names, old: Train, new: Train, crossings: Sequence[str]) -> list[str]:
    """The most telling first, since a summary shows only a few."""
    pairs = match_calls(old.calls, new.calls)
    stations = visit_names(names, new.calls)
    visits = [
        _Visit(
            stations[j][1],
            old.calls[i],
            new.calls[j],
            arrives=i > 0 and j > 0,
            leaves=i < len(old.calls) - 1 and j < len(new.calls) - 1,
            stopped=old.stops_at(i),
            stops=new.stops_at(j),
        )
        for i, j in pairs
    ]
    times = list(_times(visits))
    return [
        *_particulars(names, old, new),
        *_route(names, old, new, pairs),
        *times[:1],
        *crossings,
        *times[1:],
        *(phrase for visit in visits for phrase in (*_stop(visit), *_tracks(visit))),
        *_boarding(visits),
        *_numbers(visits),
        *_turnround(names, old.turns_into, new.turns_into),
        *_couplings(names, old, new, pairs),
        *(phrase for visit in visits for phrase in _connections(names, visit)),
        *_estimates(visits),
        *_pins(visits),
    ]


def _particulars(names: Names, old: Train, new: Train) -> Iterator[str]:
    if old.number != new.number:
        yield _("is renumbered from {old}").format(old=old.number)
    if old.category != new.category:
        was, now = (names.of("categories", train.category) for train in (old, new))
        yield _("runs as {new} instead of {old}").format(old=was, new=now)
    if old.calendar != new.calendar:
        was, now = (days_text(names, train.calendar) for train in (old, new))
        yield _("has the running days “{new}” instead of “{old}”").format(old=was, new=now)
    if old.length != new.length:
        was, now = (value_text(names, "length", train.length) for train in (old, new))
        if new.length is None:
            yield _("no longer has a known length")
        else:
            form = _("is {new} long") if old.length is None else _("is {new} long instead of {old}")
            yield form.format(old=was, new=now)
    if old.operator != new.operator:
        form = _("is run by {operator}") if new.operator else _("is no longer run by {operator}")
        yield form.format(operator=new.operator or old.operator)
    if old.locked != new.locked:
        yield _("is locked against planners") if new.locked else _("is unlocked")
    for id in new.possessions:
        if id not in old.possessions:
            yield _("may enter the possession {place}").format(place=names.of("possessions", id))
    for id in old.possessions:
        if id not in new.possessions:
            yield _("may no longer enter the possession {place}").format(place=names.of("possessions", id))
    if old.replaces != new.replaces:
        if new.replaces is not None:
            yield _("replaces {train}").format(train=names.of("trains", new.replaces))
        if old.replaces is not None:
            yield _("no longer replaces {train}").format(train=names.of("trains", old.replaces))


def _route(names: Names, old: Train, new: Train, pairs: Sequence[tuple[int, int]]) -> Iterator[str]:
    was, now = ([names.station(call.station) for call in train.calls] for train in (old, new))
    if len(pairs) < 2 and was[0] != now[0] and was[-1] != now[-1]:
        yield _("runs {new} instead of {old}").format(
            new=f"{now[0]} – {now[-1]}", old=f"{was[0]} – {was[-1]}"
        )
        return
    if pairs and pairs[0] != (0, 0):
        yield _("starts at {new} instead of {old}").format(new=now[0], old=was[0])
    for (i, j), (next_i, next_j) in pairwise(pairs):
        dropped, added = listed(was[i + 1 : next_i]), listed(now[j + 1 : next_j])
        if dropped and added:
            yield _("runs via {new} instead of {old}").format(new=added, old=dropped)
        elif added:
            yield _("also runs via {new}").format(new=added)
        elif dropped:
            yield _("no longer runs via {old}").format(old=dropped)
    if pairs and pairs[-1] != (len(was) - 1, len(now) - 1):
        if pairs[-1][0] == len(was) - 1:
            form = _("is extended from {old} to {new}")
        elif pairs[-1][1] == len(now) - 1:
            form = _("is cut back from {old} to {new}")
        else:
            form = _("ends at {new} instead of {old}")
        yield form.format(new=now[-1], old=was[-1])


def _times(visits: Sequence[_Visit]) -> Iterator[str]:
    """Only the places where the lag behind the old path changes: what follows from there goes unsaid."""
    lags = []
    for visit in visits:
        old, new = visit.old, visit.new
        forms = _("passes {station} {shift}"), _("reaches {station} {shift}"), _("leaves {station} {shift}")
        passes = not visit.stopped and not visit.stops
        if visit.arrives or None not in (old.arrival, new.arrival):
            lags.append((new.arrives - old.arrives, visit.station, forms[0] if passes else forms[1]))
        if visit.leaves or None not in (old.departure, new.departure):
            lags.append((new.departs - old.departs, visit.station, forms[0] if passes else forms[2]))
    if len(lags) > 1 and lags[0][0] and all(lag == lags[0][0] for lag, _station, _form in lags):
        yield _("runs {shift} throughout").format(shift=_shift(lags[0][0]))
        return
    previous = 0
    for lag, station, form in lags:
        if lag != previous:
            yield form.format(station=station, shift=_shift(lag))
        previous = lag


def _shift(seconds: int) -> str:
    if not seconds:
        return _("at the same time as before")
    form = _("{duration} later") if seconds > 0 else _("{duration} earlier")
    return form.format(duration=format_duration(seconds))


def _stop(visit: _Visit) -> Iterator[str]:
    old, new = visit.old, visit.new
    forms = []
    if visit.arrives and visit.leaves and visit.stopped != visit.stops:
        forms.append(_("now stops at {station}") if visit.stops else _("no longer stops at {station}"))
    if new.dwell is not None and old.dwell != new.dwell:
        forms.append(_("must stop at {station} for at least {dwell}"))
    elif new.dwell is None and old.dwell is not None and visit.stops:
        forms.append(_("no longer has to stop at {station}"))
    if old.technical != new.technical and visit.stops:
        technical = _("makes a technical stop at {station}")
        forms.append(technical if new.technical else _("no longer has a technical stop at {station}"))
    for form in forms:
        yield form.format(station=visit.station, dwell=format_duration(new.dwell or 0))


def _tracks(visit: _Visit) -> Iterator[str]:
    old, new = visit.old, visit.new
    if old.track != new.track:
        if new.track is None:
            form = _("no longer has a named track at {station}")
        elif old.track is None:
            form = _("uses track {new} at {station}")
        else:
            form = _("uses track {new} instead of {old} at {station}")
        yield form.format(station=visit.station, old=old.track, new=new.track)
    if old.section_track != new.section_track and visit.leaves:
        usual = _("leaves {station} on its usual section track")
        form = usual if new.section_track is None else _("leaves {station} on section track {new}")
        yield form.format(station=visit.station, new=new.section_track)


def _boarding(visits: Sequence[_Visit]) -> Iterator[str]:
    for field, limit, form in [
        ("pickup", "none", _("picks nobody up at {stations}")),
        ("pickup", "on_request", _("picks up on request at {stations}")),
        ("pickup", "by_phone", _("picks up if booked by phone at {stations}")),
        ("pickup", None, _("has no limit on boarding at {stations}")),
        ("drop_off", "none", _("sets nobody down at {stations}")),
        ("drop_off", "on_request", _("sets down on request at {stations}")),
        ("drop_off", "by_phone", _("sets down if booked by phone at {stations}")),
        ("drop_off", None, _("has no limit on alighting at {stations}")),
    ]:
        if stations := [v.station for v in visits if getattr(v.old, field) != getattr(v.new, field) == limit]:
            yield form.format(stations=listed(stations))


def _numbers(visits: Sequence[_Visit]) -> Iterator[str]:
    for visit in visits:
        if visit.old.number != visit.new.number:
            kept = _("no longer changes its number at {station}")
            form = _("runs as {number} from {station}") if visit.new.number else kept
            yield form.format(number=visit.new.number, station=visit.station)


def _turnround(names: Names, old: Link | None, new: Link | None) -> Iterator[str]:
    if new and new != old:
        timed = _("turns round as {train} in at least {least}")
        yield _with_link(names, timed if new.least else _("turns round as {train}"), new)
    if old and (new is None or new.train != old.train):
        yield _with_link(names, _("no longer turns round as {train}"), old)


def _couplings(names: Names, old: Train, new: Train, pairs: Sequence[tuple[int, int]]) -> Iterator[str]:
    """One phrase for each unbroken run of sections."""
    was = {j: old.calls[i].coupled_to for i, j in pairs}

    def change(index: int) -> tuple[str, str] | None:
        before, now = was.get(index), new.calls[index].coupled_to
        if now and now != before:
            return _("runs coupled to {train} from {first} to {last}"), now
        if before and not now:
            return _("no longer runs coupled to {train} from {first} to {last}"), before
        return None

    for changed, run in groupby(range(len(new.calls) - 1), change):
        if changed:
            legs = list(run)
            first, last = (names.station(new.calls[index].station) for index in (legs[0], legs[-1] + 1))
            yield changed[0].format(train=names.of("trains", changed[1]), first=first, last=last)


def _connections(names: Names, visit: _Visit) -> Iterator[str]:
    old, new = visit.old.connections, visit.new.connections
    for link in new:
        if link not in old:
            timed = _("connects with {train} at {station} with at least {least} to change")
            form = timed if link.least else _("connects with {train} at {station}")
            yield _with_link(names, form, link, visit.station)
    for link in old:
        if all(kept.train != link.train for kept in new):
            yield _with_link(names, _("no longer connects with {train} at {station}"), link, visit.station)


def _with_link(names: Names, form: str, link: Link, station: str = "") -> str:
    return form.format(
        train=names.of("trains", link.train), least=format_duration(link.least), station=station
    )


def _estimates(visits: Sequence[_Visit]) -> Iterator[str]:
    for estimated, form in [
        (False, _("has firm times at {stations}")),
        (True, _("has estimated times at {stations}")),
    ]:
        if stations := [
            each.station for each in visits if each.old.estimated != each.new.estimated == estimated
        ]:
            yield form.format(stations=listed(stations))


def _pins(visits: Sequence[_Visit]) -> Iterator[str]:
    for pinned, form in [
        ("arrival", _("has its arrival pinned at {stations}")),
        ("departure", _("has its departure pinned at {stations}")),
        ("both", _("has its times pinned at {stations}")),
        (None, _("is no longer pinned at {stations}")),
    ]:
        if stations := [each.station for each in visits if each.old.pinned != each.new.pinned == pinned]:
            yield form.format(stations=listed(stations))
