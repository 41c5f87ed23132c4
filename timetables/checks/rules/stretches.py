"""The rules under which a journey takes a whole stretch, from one station with signals to the next."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from timetables.checks.arrays import Flags, Ints, differs_from_previous
from timetables.checks.conflict import Conflict
from timetables.checks.layout import UNKNOWN
from timetables.checks.rules.sections import TRACKS, goes_on_from_halt, headways, track_used
from timetables.checks.rules.turns import Turns
from timetables.checks.scene import Scene
from timetables.checks.tables import Legs
from timetables.checks.windows import Pairs, overlaps, overlaps_between


class _Passages(NamedTuple):
    """For each leg, the run through the stretch that it is part of."""

    # One leg is chosen for each track and direction of a run; none where the tracks are unknown.
    chosen: Flags
    first_leg: Ints
    last_leg: Ints
    stretch: Ints
    # One number for a stretch and a track.
    track: Ints
    backward: Flags
    entry: Ints
    exit: Ints
    doubtful: Flags

    def by_first_leg(self, pairs: Pairs) -> Pairs:
        return Pairs(self.first_leg[pairs.a], self.first_leg[pairs.b], pairs.days)


def opposing(scene: Scene[Legs]) -> Iterable[Conflict]:
    legs, runs = scene.rows, _passages(scene)
    interval = scene.interval("crossing_interval", legs.to, legs.section)[runs.last_leg]
    forward, backward = runs.chosen & ~runs.backward, runs.chosen & runs.backward
    # Most tracks of a double line are used in one direction only.
    forward &= np.isin(runs.track, runs.track[backward], kind="table")
    backward &= np.isin(runs.track, runs.track[forward], kind="table")
    ways = (scene.windows(way, runs.track, runs.entry, runs.exit + interval) for way in (forward, backward))
    pairs = scene.meetings(runs.by_first_leg(overlaps_between(*ways)))

    turns = Turns.of(pairs, runs.entry, runs.exit)
    figures = turns.too_soon(runs.stretch, runs.doubtful, runs.entry, runs.exit, interval)
    duration, early = runs.exit - runs.entry, np.maximum(turns.first(runs.exit) - figures.start, 0)
    both = np.maximum(duration[turns.ahead] + duration[turns.behind], 1)
    meet = figures.start + duration[turns.behind] * early // both
    return scene.of_two("opposing", pairs, figures._replace(time=meet))


def following_under_absolute_block(scene: Scene[Legs]) -> Iterable[Conflict]:
    limits, section = scene.layout.sections, scene.rows.section
    if not (absolute := limits.absolute[section] > 0).any():
        return ()
    runs = _passages(scene)
    headway = headways(scene)[runs.last_leg]
    way = runs.track * 2 + runs.backward
    pairs = overlaps(scene.windows(runs.chosen & absolute, way, runs.entry, runs.exit + headway))
    pairs = scene.meetings(runs.by_first_leg(pairs))
    turns = Turns.of(pairs, runs.entry, runs.exit)
    figures = turns.too_soon(runs.stretch, runs.doubtful, runs.entry, runs.exit, headway)
    return scene.of_two("following", pairs, figures)


def _passages(scene: Scene[Legs]) -> _Passages:
    legs, layout = scene.rows, scene.layout
    enters = ~goes_on_from_halt(scene)
    firsts, run = np.flatnonzero(enters), np.cumsum(enters) - 1
    first, last = firsts[run], np.r_[firsts[1:], len(enters)][run] - 1

    stretch, turned = layout.stretch_of[legs.section], layout.turned[legs.section]
    tracks, track = layout.sections.tracks[legs.section], track_used(scene)
    # Track 1 is the forward one, so a section drawn the other way has tracks 1 and 2 exchanged.
    track = stretch * TRACKS + np.where(turned & (tracks > 1) & (track <= 2), 3 - track, track)
    backward = legs.backward ^ turned
    assumed = np.zeros(len(layout.stretch_of), bool)
    assumed[layout.stretch_of[layout.sections.assumed > 0]] = True
    return _Passages(
        chosen=(enters | differs_from_previous(track * 2 + backward)) & (tracks != UNKNOWN),
        first_leg=first,
        last_leg=last,
        stretch=stretch,
        track=track,
        backward=backward,
        entry=legs.entry[first],
        exit=legs.exit[last],
        doubtful=legs.entry_estimated[first] | legs.exit_estimated[last] | assumed[stretch],
    )
