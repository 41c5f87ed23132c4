"""One locomotive that goes out with a train and comes back with another."""

from tests.builders import raw_train, timetable

DIESEL = {"id": "d", "name": "Diesel", "turnaround": 1800}
OUT = raw_train("1", "A 10:00, B 10:20, C 10:40")
BACK = raw_train("2", "C 11:10, B 11:30, A 11:50", category="passenger")


def rotation(*hauls, id="r", **fields):
    hauls = hauls or ({"train": "1", "number": "1"}, {"train": "2", "number": "2"})
    return {"id": id, "name": id.upper(), "type": "d", "hauls": list(hauls), **fields}


def shuttle(trains=(OUT, BACK), type=(), rotations=None, **fields):
    rotations = [rotation()] if rotations is None else rotations
    return timetable("A B C", trains, locomotive_types=[DIESEL | dict(type)], rotations=rotations, **fields)
