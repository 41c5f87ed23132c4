"""Edits written in a few words, and random ones, for the tests of merging."""

from msgspec.structs import replace

from tests.builders import raw_train, timetable
from timetables.changes import Change
from timetables.links import without_links_to
from timetables.merge import merge_timetables
from timetables.model import (
    Calendar,
    Call,
    Cancellation,
    Intervals,
    Link,
    Possession,
    Section,
    Station,
    Track,
    Train,
)
from timetables.times import Time
from timetables.validation import problems

PERIOD = {"first": "2027-01-01", "last": "2027-01-31"}
LISTS = {
    Train: "trains",
    Station: "stations",
    Section: "sections",
    Calendar: "calendars",
    Cancellation: "cancellations",
    Possession: "possessions",
}


def put(version, *objects):
    return version.with_changes(Change(LISTS[type(value)], value.id, None, value) for value in objects)


def drop(version, collection, *ids):
    return version.with_changes(Change(collection, id) for id in ids)


def edit(version, collection, id, **fields):
    return version.with_changes(
        [Change(collection, id, None, replace(version.objects(collection)[id], **fields))]
    )


def resolved(base, ours, theirs, choose):
    """The merge after `choose(clash)` was asked about every clash, and the number of rounds it took."""
    resolutions, rounds = {}, 0
    while (merged := merge_timetables(base, ours, theirs, resolutions)).clashes:
        assert not any(clash.id in resolutions for clash in merged.clashes)
        resolutions |= {clash.id: choose(clash) for clash in merged.clashes}
        rounds += 1
        assert rounds <= 6
    return merged.timetable, rounds


def busy_line():
    """A - B - C - D - E - F, with a train that turns back, a replacement and a possession."""
    return timetable(
        "A B C D E F",
        [
            raw_train("1", "A 10:00, B 10:10-10:14 track=1, C 10:24, D 10:34-10:40, E 10:50"),
            raw_train("2", "B 12:00, C 12:10, D 12:20-12:30 track=2, C 12:40, B 12:50"),
            raw_train("3", "D 14:00, C 14:10, B 14:20", replaces="2", calendar="odd"),
        ],
        period=PERIOD,
        calendars=[{"id": "odd", "month_days": "odd"}, {"id": "even", "month_days": "even"}],
        possessions=[{"id": "p", "section": "BC", "start": "01:00", "end": "03:00"}],
    )


def randomly_edited(version, random, count):
    """After `count` edits of any kind, each of which leaves it valid."""
    while count:
        edited = random.choice(_EDITS)(version, random)
        if edited and edited != version and not any(problems(edited)):
            version, count = edited, count - 1
    return version


def _any(random, objects):
    return random.choice(list(objects.values())) if objects else None


def _on_a_train(change):
    def apply(version, random):
        train = _any(random, version.trains)
        return train and put(version, replace(train, calls=tuple(change(list(train.calls), version, random))))

    return apply


def _later(time, seconds):
    return None if time is None else Time(time + seconds)


@_on_a_train
def _retime(calls, version, random):
    start, seconds = random.randrange(len(calls)), random.choice([-480, -120, 120, 480])
    end = random.choice([start + 1, start + 1, len(calls)])
    for index in range(start, end):
        for field in random.choice([["arrival"], ["departure"], ["arrival", "departure"]]):
            calls[index] = replace(calls[index], **{field: _later(getattr(calls[index], field), seconds)})
    return calls


@_on_a_train
def _set_call_field(calls, version, random):
    index = random.randrange(len(calls))
    field, value = random.choice([("track", "1"), ("track", "2"), ("dwell", 60), ("section_track", 2)])
    calls[index] = replace(calls[index], **{field: value})
    return calls


@_on_a_train
def _cut(calls, version, random):
    if random.random() < 0.5:
        return [*calls[:-2], replace(calls[-2], departure=None)]
    return [replace(calls[1], arrival=None), *calls[2:]]


@_on_a_train
def _extend(calls, version, random):
    end = random.choice([calls[0], calls[-1]])
    station = random.choice(version.network.sections_at(end.station)).other_end(end.station)
    id = random.choice([None, "new", f"new{random.randrange(99)}"])
    if end is calls[0]:
        first = Call(id=id, station=station, departure=Time(end.departs - 600))
        return [first, replace(end, arrival=end.departs), *calls[1:]]
    last = Call(id=id, station=station, arrival=Time(end.arrives + 600))
    return [*calls[:-1], replace(end, departure=end.arrives), last]


def _set_field(version, random):
    collection, field, values = random.choice(
        [
            ("trains", "number", ["7", "8"]),
            ("trains", "calendar", [None, "odd", "even"]),
            ("trains", "replaces", [None, "1", "2", "3"]),
            ("trains", "category", ["passenger"]),
            ("sections", "tracks", [1, 2]),
            ("sections", "headway", [60, 120]),
            ("sections", "headway_backward", [60, 180]),
            ("stations", "name", ["Niya", "Nebel"]),
            (
                "stations",
                "tracks",
                [(Track("1"),), (Track("2"),), (Track("1"), Track("2"), Track("3")), None],
            ),
            ("possessions", "start", [Time(9000)]),
            ("possessions", "end", [Time(5400)]),
        ]
    )
    if value := _any(random, version.objects(collection)):
        return edit(version, collection, value.id, **{field: random.choice(values)})
    return None


def _link(version, random):
    train, other = _any(random, version.trains), _any(random, version.trains)
    if train is None:
        return None
    link, calls = Link(other.id, random.choice([0, 300])), list(train.calls)
    index = random.randrange(len(calls))
    kept = [known for known in calls[index].connections if known.train != other.id]
    fields = [{"coupled_to": other.id}, {"connections": (*kept, link)}, {"connections": ()}, {"number": "9"}]
    calls[index] = replace(calls[index], **random.choice(fields))
    edits = [{"calls": tuple(calls)}] * 4 + [{"turns_into": link}, {"turns_into": None}]
    return put(version, replace(train, **random.choice(edits)))


def _delete_linked_train(version, random):
    if (train := _any(random, version.trains)) is None:
        return None
    version = drop(version, "trains", train.id)
    return put(version, *(without_links_to(other, {train.id}) for other in version.trains.values()))


def _set_side(version, random):
    if (section := _any(random, version.sections)) is None:
        return None
    id, side = random.sample([section.from_, section.to], 2)
    sides = version.stations[id].sides or {}
    change = {random.choice(["crossing_interval", "track_interval"]): random.choice([60, 120])}
    return edit(
        version, "stations", id, sides=sides | {side: replace(sides.get(side, Intervals()), **change)}
    )


def _make_halt(version, random):
    return edit(version, "stations", _any(random, version.stations).id, halt=True, tracks=None)


def _delete(version, random):
    collection = random.choice(["trains", "calendars", "categories", "sections", "possessions"])
    return (value := _any(random, version.objects(collection))) and drop(version, collection, value.id)


def _add(version, random):
    id, train = random.choice("xyz"), _any(random, version.trains)
    one, other = random.sample(sorted(version.stations), 2)
    options = [Section(id, one, other, tracks=1), Cancellation(id, "even", train="1")]
    return put(version, random.choice([*options, replace(train, id=id)] if train else options))


def _close_station(version, random):
    """With everything that uses it."""
    id = random.choice(["A", "E", "F"])
    line = version.lines["main"]
    version = drop(version, "stations", id)
    while found := list(problems(version)):
        version = drop(version, *found[0].key)
    line = replace(line, stations=tuple(id for id in line.stations if id in version.stations))
    return version.with_changes([Change("lines", "main", None, line)])


def _open_halt(version, random):
    """Splits a section, and gives every train over it a call there."""
    section = _any(random, version.sections)
    if section is None:
        return None
    id = f"H{section.id}"
    halves = replace(section, id=f"{id}1", to=id), replace(section, id=f"{id}2", from_=id)
    version = put(drop(version, "sections", section.id), Station(id, id, halt=True), *halves)
    for train in version.trains.values():
        calls = [train.calls[0]]
        for call in train.calls[1:]:
            if {calls[-1].station, call.station} == {section.from_, section.to}:
                time = Time((calls[-1].departs + call.arrives) // 2)
                calls.append(Call(station=id, arrival=time, departure=time))
            calls.append(call)
        version = put(version, replace(train, calls=tuple(calls)))
    return version


_EDITS = [
    *[_retime, _set_call_field, _set_field, _link] * 3,
    *[_cut, _extend, _add, _delete] * 2,
    _delete_linked_train,
    _set_side,
    _make_halt,
    _close_station,
    _open_halt,
]
