"""Crowded stations for the tests and benchmarks of `tracks`."""

from tests import builders
from tests.builders import raw_train
from tests.solvers.planning import plan
from timetables.times import format_time


def junction(*trains, tracks=2, interval=0, **fields):
    """Only B has tracks, and nothing but they can be in anybody's way."""
    listed = [{"id": str(n + 1)} for n in range(tracks)] if isinstance(tracks, int) else tracks
    return builders.timetable(
        "A B C",
        trains,
        station={"tracks": None},
        **{"section": {"tracks": None}} | fields,
        overrides={"B": {"tracks": listed, "track_interval": interval}},
    )


def calling(id, times, **fields):
    """`calling("1", "10:00-10:10 track=1")` runs from A to C, and is at B then."""
    call = builders.train(id, f"B {times}, C 00:00").calls[0]
    leaves, ends = format_time(call.arrives - 600), format_time(call.departs + 600)
    return raw_train(id, f"A {leaves}, B {times}, C {ends}", **fields)


def random_call(random, id, hours, longest, tracks, named):
    """It comes in some `hours` around midnight, and names a track with the chance `named`."""
    start = 86_400 - 1800 + 60 * random.randint(0, round(hours * 60) - 1) - random.choice([0, 86_400])
    times = f"{format_time(start)}-{format_time(start + 60 * random.randint(0, longest))} dwell=0"
    track = f" track={random.randint(1, tracks)}" if random.random() < named else ""
    category, length = random.choice([("passenger", 400), ("freight", 400), ("freight", 700)])
    return calling(id, times + track, category=category, length=length)


def assign(timetable, monitor=None, **options):
    """The timetable afterwards, and the report."""
    proposal = plan(timetable, "tracks", monitor, options=options)
    return timetable.with_changes(proposal.changes), proposal.tracks


def at_b(timetable):
    calls = ((train.id, call) for train in timetable.trains.values() for call in train.calls)
    return {id: call.track for id, call in calls if call.station == "B"}
