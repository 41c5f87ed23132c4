"""Small, crowded random documents that use every field, and random edits of every kind.

    A ── H ── I ── B ── C        H and I are usually halts
                   │    │
                   D ───┘

Times are whole minutes around midnight, so limits are often met exactly and days often overlap.
"""

import copy
import datetime

from timetables.times import format_time, parse_time

JOINS = ["AH", "HI", "IB", "BC", "BD", "DC"]
STRETCH = JOINS[:3]
WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
CALENDARS = ["c1", "c2", "c3"]


def maybe(random, chance, **fields):
    return fields if random.random() < chance else {}


def minutes(random, most):
    return 60 * random.randint(0, most)


def date(random):
    return (datetime.date(2027, 1, 28) + datetime.timedelta(random.randint(0, 7))).isoformat()


def neighbours(id):
    return [join.replace(id, "") for join in JOINS if id in join]


def station(random, id):
    tracks = [
        {"id": str(n + 1), "platform": random.random() < 0.6}
        | maybe(random, 0.7, length=random.choice([500, 800]))
        for n in range(random.randint(2, 3))
    ]
    intervals = {f"{name}_interval": minutes(random, 3) for name in ("crossing", "arrival", "track")}
    kind = maybe(random, 0.8, halt=True) if id in "HI" else maybe(random, 0.9, tracks=tracks)
    sides = {
        side: {name: minutes(random, 6) for name in random.sample(sorted(intervals), random.randint(1, 3))}
        for side in neighbours(id)
        if random.random() < 0.7
    }
    return {"id": id, "name": f"Station {id}"} | intervals | kind | maybe(random, 0.4, sides=sides)


def signalling(random):
    block = random.choice(["automatic", "absolute"])
    return (
        {"block": block, "headway": minutes(random, 4)}
        | maybe(random, 0.9, tracks=random.randint(1, 3))
        | maybe(random, 0.4, headway_backward=minutes(random, 6))
    )


def section(random, join, signals, ends=None):
    def norm():
        return {"pure": minutes(random, 4), "start": minutes(random, 1), "stop": minutes(random, 1)}

    origin, to = ends or random.sample(join, 2)
    if origin != join[0] and "headway_backward" in signals:
        signals = signals | {"headway": signals["headway_backward"], "headway_backward": signals["headway"]}
    norms = {"freight": {"forward": norm()} | maybe(random, 0.8, backward=norm())}
    extras = maybe(random, 0.8, running_times=norms) | maybe(random, 0.15, assumed=True)
    return {"id": join, "from": origin, "to": to} | signals | extras


def calendar(random, id):
    return (
        {"id": id}
        | maybe(random, 0.5, weekdays=random.sample(WEEKDAYS, random.randint(0, 6)))
        | maybe(random, 0.3, month_days=random.choice(["odd", "even"]))
        | maybe(random, 0.2, first=date(random))
        | maybe(random, 0.2, last=date(random))
        | maybe(random, 0.4, added=[date(random)])
        | maybe(random, 0.4, removed=[date(random)])
    )


def dated(random, document, chance=0.7):
    return maybe(random, chance if "period" in document else 0, calendar=random.choice(CALENDARS))


def around_midnight(random):
    return random.choice([-1, 0, 0, 1]) * 86400 + minutes(random, 50) - 1800


def train(random, document, id, origin=None, time=None):
    time, route = around_midnight(random) if time is None else time, [origin or random.choice("AHIBCD")]
    for _step in range(random.randint(1, 5)):
        onward = neighbours(route[-1])
        ahead = [id for id in onward if [id] != route[-2:-1]]
        route.append(random.choice(ahead if ahead and random.random() < 0.85 else onward))
    # A train that stands for a day could be linked to two journeys of another, and so on without end.
    calls, long_stands = [], 0 if is_linked(document) else 0.02
    for here, onward in zip(route, [*route[1:], None], strict=True):
        stands = random.choice([0, 0, 60, 120, 600]) + (86400 if random.random() < long_stands else 0)
        tracks = next((s.get("tracks", 2) for s in document["sections"] if {*s["id"]} == {here, onward}), 1)
        calls.append(
            {"station": here, "arrival": format_time(time), "departure": format_time(time + stands)}
            | maybe(random, 0.5, track=random.choice("12"))
            | maybe(random, 0.15, section_track=random.randint(1, tracks))
            | maybe(random, 0.3, dwell=minutes(random, 2))
            | maybe(random, 0.3, technical=True)
            | maybe(random, 0.1, estimated=True)
            | maybe(random, 0.1, number=f"{id}a")
        )
        time += stands + minutes(random, 8)
    if random.random() < 0.7:
        del calls[0]["arrival"], calls[-1]["departure"]
    # Replacing only a smaller id cannot make a cycle.
    smaller = [other["id"] for other in document["trains"] if other["id"] < id][:3]
    return (
        {"id": id, "number": id, "category": random.choice(["freight", "passenger"]), "calls": calls}
        | dated(random, document)
        | maybe(random, 0.5, length=random.choice([500, 500.5, 900]))
        | (maybe(random, 0.25, replaces=random.choice(smaller)) if smaller else {})
    )


def is_linked(document):
    return document["note"] == "linked"


def add_train(random, document, id):
    """In place of any with its id. In a linked document it is mostly made to go with another."""
    others = [other for other in document["trains"] if other["id"] != id]
    make = random.choice([None, turning, coupled, coupled]) if others and is_linked(document) else None
    made = make(random, document, id, random.choice(others)) if make else train(random, document, id)
    document["trains"] = [*others, made]
    if others and is_linked(document):
        link_anyhow(random, made, others)


def link(random, other):
    return {"train": other["id"], "least": minutes(random, 10)}


def turning(random, document, id, other):
    end = other["calls"][-1]
    leaves = parse_time(end["arrival"]) + minutes(random, 25) - 120
    made = train(random, document, id, end["station"], leaves % 86400 - random.choice([0, 86400]))
    other["turns_into"] = link(random, made)
    return made


def coupled(random, document, id, other):
    """It copies some of the other's calls, nearly always exactly, and may go on alone."""
    first = random.randrange(len(other["calls"]) - 1)
    shared = other["calls"][first : random.randint(first + 2, len(other["calls"]))]
    own_day = parse_time(shared[-1]["arrival"]) + 43200
    shift = (random.choice([-1, 0, 0, 1]) - own_day // 86400) * 86400 + random.choice([0, 0, 0, 0, 60])
    calls = []
    for call in shared:
        times = [call.get("arrival") or call["departure"], call.get("departure") or call["arrival"]]
        arrival, departure = (format_time(parse_time(time) + shift) for time in times)
        calls.append(
            {"station": call["station"], "arrival": arrival, "departure": departure}
            | maybe(random, 0.4, track=call.get("track", "1"))
            | {name: call[name] for name in ["section_track"] if name in call and random.random() < 0.8}
        )
    for own, others in zip(calls[:-1], shared, strict=False):
        for call, named in random.choice(
            [[(own, other["id"])], [(others, id)], [(own, other["id"]), (others, id)]]
        ):
            call["coupled_to"] = named
    made = train(random, document, id, calls[-1]["station"], parse_time(calls[-1]["arrival"]))
    onward = [made["calls"][0] | {"arrival": calls[-1]["arrival"]}, *made["calls"][1:]]
    return made | {"calls": calls[:-1] + onward if random.random() < 0.6 else calls}


def link_anyhow(random, made, others):
    """Links to trains that are at the same station, if any are, whatever their times."""
    starting = [other for other in others if other["calls"][0]["station"] == made["calls"][-1]["station"]]
    made |= maybe(
        random, 0.7 if starting else 0.1, turns_into=link(random, random.choice(starting or others))
    )
    for call in made["calls"]:
        call |= maybe(random, 0.05, coupled_to=random.choice(others)["id"])
        here = [other for other in others if call["station"] in [c["station"] for c in other["calls"]]]
        call |= maybe(random, 0.2, connections=[link(random, random.choice(here or others))])


def unlink(document, id):
    for other in document["trains"]:
        if other.get("turns_into", {}).get("train") == id:
            del other["turns_into"]
        for call in other["calls"]:
            if call.get("coupled_to") == id:
                del call["coupled_to"]
            call["connections"] = [link for link in call.get("connections", ()) if link["train"] != id]


def possession(random, document, id):
    start = around_midnight(random)
    end = start + minutes(random, 30) + (86400 if random.random() < 0.1 else 0)
    if random.random() < 0.5:
        place = {"station": random.choice("AHBCD")} | maybe(random, 0.8, track=random.choice("12"))
    else:
        place = {"section": random.choice(JOINS)} | maybe(random, 0.4, track=1)
        place |= maybe(random, 0.5, extra_time=minutes(random, 5))
    return {"id": id, "start": format_time(start), "end": format_time(end)} | place | dated(random, document)


def cancellation(random, document, id):
    kind = random.choice(["train", "possession"])
    target = random.choice(document[f"{kind}s"] or [{"id": "none"}])
    return {"id": id, kind: target["id"], "calendar": random.choice(CALENDARS)}


def document(random):
    shared = signalling(random)
    made = {
        "format": "nitka/1",
        "name": "Random",
        "timezone": "UTC",
        "note": random.choice(["linked", "plain"]),
        "categories": [{"id": kind, "name": kind, "kind": kind} for kind in ("freight", "passenger")],
        "stations": [station(random, id) for id in "AHIBCD"],
        "sections": [
            section(random, join, shared if join in STRETCH else signalling(random)) for join in JOINS
        ],
        **{name: [] for name in ("calendars", "trains", "possessions", "cancellations")},
    }
    if random.random() < 0.75:
        made["period"] = {"first": "2027-01-29", "last": "2027-02-03"}
        made["calendars"] = [calendar(random, id) for id in CALENDARS]
    for n in range(random.randint(2, 10)):
        add_train(random, made, f"t{n}")
    made["possessions"] = [possession(random, made, f"p{n}") for n in range(random.randint(1, 4))]
    if "period" in made:
        made["cancellations"] = [cancellation(random, made, f"x{n}") for n in range(random.randint(0, 3))]
    return made


def edit_a_detail(random, document, train):
    """Leaves its links fitting, so that the edit reaches the trains at their other ends."""
    call = random.choice(train["calls"])
    place, field, values = random.choice(
        [
            (train, "length", [100, 300, 700]),
            (train, "calendar", CALENDARS),
            (train, "replaces", [other["id"] for other in document["trains"] if other["id"] < train["id"]]),
            (train, "turns_into", []),
            (call, "coupled_to", []),
            (call, "track", ["1", "2"]),
        ]
    )
    place[field] = random.choice([None, *values])
    if place[field] is None:
        del place[field]


def edited(random, original):
    """A copy with one random edit, which may leave it invalid."""
    made = copy.deepcopy(original)

    def put(collection, value):
        made[collection] = [other for other in made[collection] if other["id"] != value["id"]] + [value]

    kind = random.choice(
        ["trains", "detail"] * 5
        + ["possessions", "cancellations", "calendars", "station", "section", "delete"] * 2
        + ["category", "period", "name", "branch"]
    )
    if kind == "trains":
        add_train(random, made, f"t{random.randrange(10)}")
    elif kind == "detail" and made["trains"]:
        edit_a_detail(random, made, random.choice(made["trains"]))
    elif kind == "possessions":
        put(kind, possession(random, made, f"p{random.randrange(4)}"))
    elif kind == "cancellations":
        put(kind, cancellation(random, made, f"x{random.randrange(3)}"))
    elif kind == "calendars":
        put(kind, calendar(random, random.choice([*CALENDARS, "unused"])))
    elif kind == "station":
        put("stations", station(random, random.choice("AHIBCD")))
    elif kind == "section":
        signals = signalling(random)
        for join in random.choice([STRETCH, *([join] for join in JOINS[3:])]):
            old = next(s for s in made["sections"] if s["id"] == join)
            ends = (old["from"], old["to"]) if random.random() < 0.9 else None
            put("sections", section(random, join, signals, ends))
    elif kind == "delete":
        if values := made[random.choice(["trains", "possessions", "cancellations"])]:
            values.remove(gone := random.choice(values))
            unlink(made, gone["id"])
    elif kind == "category":
        random.choice(made["categories"])["kind"] = random.choice(["freight", "suburban"])
    elif kind == "period":
        made["period"] = dict(zip(("first", "last"), sorted([date(random), date(random)]), strict=True))
    elif kind == "name":
        made["name"] += "!"
    else:
        put("stations", station(random, "E"))
        put("sections", section(random, "CE", signalling(random)))
    return made
