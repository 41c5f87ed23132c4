"""A variant is its *foundation* plus its *own* objects, which it only adds. See docs/variants.md."""

from timetables.variants.dates import dates_reached, journeys_touching, strays
from timetables.variants.stacking import Layer, Misfit, Stack, stacked
from timetables.variants.staleness import Outdated, outdated, to_lay_again

__all__ = [
    "Layer",
    "Misfit",
    "Outdated",
    "Stack",
    "dates_reached",
    "journeys_touching",
    "outdated",
    "stacked",
    "strays",
    "to_lay_again",
]
