"""Where a commercial train goes on from one operational train as another."""

from collections.abc import Sequence
from itertools import pairwise, product

from timetables.formats.railml.contents import Contents
from timetables.formats.railml.joining import Run
from timetables.formats.railml.parts import in_order
from timetables.model import Link


def through_links(runs: Sequence[Run], contents: Contents) -> dict[str, Link]:
    """What each run turns into, by its id. Only runs with the same dates are linked."""
    ending = {run.legs[-1][0].part.id: run for run in reversed(runs)}
    starting = {run.legs[0][0].part.id: run for run in reversed(runs)}
    links: dict[str, Link] = {}
    for train in contents.of["train"].values():
        if train.text("type") != "commercial":
            continue
        sequences = [
            [reference.text("ref") for reference in sequence.all("trainPartRef")]
            for sequence in in_order(list(train.all("trainPartSequence")), "sequence")
        ]
        for before, after in pairwise(sequences):
            for one, other in product(
                filter(None, map(ending.get, before)), filter(None, map(starting.get, after))
            ):
                end, start = one.points[-1], other.points[0]
                follows = end.ocp == start.ocp and (end.earliest or 0) <= (start.latest or 0)
                if follows and one is not other and one.dates == other.dates:
                    links.setdefault(one.id, Link(other.id))
    return links
