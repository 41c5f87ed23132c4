"""The figure by which results with equally many paths are compared."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from timetables.network import Network


def route_length(network: Network, stations: Sequence[str]) -> float | None:
    """Metres, or None if a section's length is unknown."""
    lengths = [network.between[pair].length for pair in pairwise(stations)]
    return None if None in lengths else sum(length or 0 for length in lengths)


def sectional_speed(paths: Iterable[tuple[float | None, int]]) -> float | None:
    """Total km over total hours of paths given as (metres, seconds)."""
    metres = seconds = 0.0
    for length, duration in paths:
        if length is None:
            return None
        metres += length
        seconds += duration
    return 3.6 * metres / seconds if seconds else None
