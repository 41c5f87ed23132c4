"""Edits as a client of the API writes them."""

from timetables.times import format_time, parse_time


def change(before, after, collection="trains"):
    return {"collection": collection, "id": (after or before)["id"], "before": before, "after": after}


def shifted(train, minutes):
    def moved(call):
        times = {name: call[name] for name in ("arrival", "departure") if name in call}
        return call | {name: format_time(parse_time(time) + minutes * 60) for name, time in times.items()}

    return train | {"calls": [moved(call) for call in train["calls"]]}
