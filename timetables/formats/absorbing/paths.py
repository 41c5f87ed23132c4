"""What an imported train changes of the known one, given that most formats hold only part of a train."""

from itertools import zip_longest
from typing import TypeVar

from msgspec.structs import asdict, replace

from timetables.call_ids import match_calls
from timetables.model import Call, Train
from timetables.timetable import Timetable

_Part = TypeVar("_Part", Train, Call)

# What only the file decides, even by leaving it out.
_TRAIN_FIELDS = ("id", "number", "category", "calendar", "calls")
_CALL_FIELDS = ("id", "station", "arrival", "departure", "estimated", "dwell")


def updated(known: Train, train: Train) -> Train:
    """A train with call ids comes from Nitka, and is whole. Any other keeps what it says nothing of."""
    if all(call.id is not None for call in train.calls):
        return train
    pairs = dict(match_calls(train.calls, known.calls))
    calls = tuple(
        _call(known.calls[pairs[index]], call, train.stops_at(index)) if index in pairs else call
        for index, call in enumerate(train.calls)
    )
    if len(calls) == len(known.calls) == len(pairs):
        calls = _with_known_passes(known.calls, calls)
    return replace(_kept(known, train, _TRAIN_FIELDS), calls=calls)


def _call(known: Call, call: Call, stops: bool) -> Call:
    if (call.arrives, call.departs) == (known.arrives, known.departs):
        call = replace(
            call,
            arrival=known.arrival,
            departure=known.departure,
            estimated=call.estimated and known.estimated,
        )
    # A feed's dwell of 0 only says that the train stops.
    keeps_dwell = (
        stops
        and not call.dwell
        and (known.dwell is not None or call.departs > call.arrives or _is_end(known))
    )
    kept = _kept(known, call, _CALL_FIELDS)
    return replace(
        kept,
        id=known.id,
        dwell=known.dwell if keeps_dwell else call.dwell,
        technical=kept.technical and stops,
    )


def _is_end(call: Call) -> bool:
    return call.arrival is None or call.departure is None


def _with_known_passes(known: tuple[Call, ...], calls: tuple[Call, ...]) -> tuple[Call, ...]:
    """Between two times that are unchanged, an estimate does not overrule what is known."""
    result, start = list(calls), 0
    for index, call in enumerate(calls):
        if not call.estimated:
            if (calls[start].departs, call.arrives) == (known[start].departs, known[index].arrives):
                result[start + 1 : index] = known[start + 1 : index]
            start = index
    return tuple(result)


def _kept(known: _Part, value: _Part, decided: tuple[str, ...]) -> _Part:
    unsaid = (name for name, field in asdict(value).items() if name not in decided and not field)
    return replace(value, **{name: getattr(known, name) for name in unsaid})


def on_known_tracks(timetable: Timetable, train: Train) -> Train:
    """Without the tracks that the network lacks."""
    calls = []
    for call, following in zip_longest(train.calls, train.calls[1:]):
        tracks = timetable.stations[call.station].tracks
        if call.track is not None and tracks is not None and all(each.id != call.track for each in tracks):
            call = replace(call, track=None)
        section = following and timetable.network.between.get((call.station, following.station))
        if call.section_track and section and section.tracks and call.section_track > section.tracks:
            call = replace(call, section_track=None)
        calls.append(call)
    return replace(train, calls=tuple(calls))
