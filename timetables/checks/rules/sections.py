"""The rules that look at one section at a time."""

from collections.abc import Iterable, Iterator

import numpy as np

from timetables.checks.arrays import Flags, Ints, per_value
from timetables.checks.conflict import Conflict
from timetables.checks.layout import UNKNOWN
from timetables.checks.rules.turns import Turns
from timetables.checks.scene import Figures, Scene
from timetables.checks.tables import NONE, UNNAMED, Legs
from timetables.checks.windows import overlaps
from timetables.times import DAY

# More than a section can have, so that a section and a track make one number.
TRACKS = 128
_NORM = np.dtype((np.int64, 3))


def running_time(scene: Scene[Legs]) -> Iterator[Conflict]:
    sections, ids = scene.timetable.sections, scene.layout.section_ids
    categories = scene.codes.categories.by_number

    def norm(section: int, backward: int, category: int) -> tuple[int, int, int]:
        found = sections[ids[section]].norm(categories[category], forward=not backward)
        return (found.pure, found.start, found.stop) if found else (0, 0, 0)

    def figures(rows: Ints, needed: Ints) -> Figures:
        entry, exit = legs.entry[rows], legs.exit[rows]
        middle, shortfall = (entry + exit) // 2, needed - (exit - entry)
        return Figures(legs.section[rows], _estimated(legs)[rows], middle, entry, exit, shortfall, needed)

    legs, works = scene.rows, scene.works
    rows = np.flatnonzero(scene.focus)
    backward = legs.backward[rows].astype(np.int64)
    pure, start, stop = per_value(norm, _NORM, legs.section[rows], backward, legs.category[rows]).T
    least, given = np.zeros_like(legs.entry), legs.exit - legs.entry
    least[rows] = pure + start * legs.stopped_before[rows] + stop * legs.stops_after[rows]
    rows = np.flatnonzero(given < least)
    yield from scene.of_one("running_time", rows, figures(rows, least[rows]))

    # Each restriction counts alone. Merging the conflicts of a leg then leaves the largest.
    if (restricts := works.extra_time > 0).any():
        pairs = scene.under_works(restricts, legs.section, track_used(scene), legs.entry, legs.exit)
        pairs = pairs.where(given[pairs.a] < least[pairs.a] + works.extra_time[pairs.b])
        needed = least[pairs.a] + works.extra_time[pairs.b]
        yield from scene.of_works("running_time", pairs, figures(pairs.a, needed), "speed_restriction")


def following_under_automatic_block(scene: Scene[Legs]) -> Iterable[Conflict]:
    legs, limits = scene.rows, scene.layout.sections
    headway = headways(scene)
    pairs = overlaps(scene.windows(_automatic(scene), _way(scene), legs.entry, legs.exit + headway))
    a, b, days = pairs
    at_entry, at_exit = legs.entry[b] + days * DAY - legs.entry[a], legs.exit[b] + days * DAY - legs.exit[a]
    kept = (np.minimum(at_entry, at_exit) >= headway[a]) | (np.maximum(at_entry, at_exit) <= -headway[a])
    pairs = scene.meetings(pairs.where(~kept))

    turns = Turns.of(pairs, legs.entry, legs.exit)
    enters, exits = turns.second(legs.entry), turns.second(legs.exit)
    at_entry, at_exit = enters - turns.first(legs.entry), exits - turns.first(legs.exit)
    overtakes = enters + (exits - enters) * at_entry // np.maximum(at_entry - at_exit, 1)
    doubtful = _estimated(legs) | (limits.assumed[legs.section] > 0)
    figures = turns.too_soon(legs.section, doubtful, legs.entry, legs.exit, headway)._replace(
        time=np.where(at_exit < 0, overtakes, np.where(at_exit < at_entry, exits, enters)),
        shortfall=headway[pairs.a] - np.minimum(at_entry, at_exit),
    )
    return scene.of_two("following", pairs, figures)


def leader_change_at_halt(scene: Scene[Legs]) -> Iterable[Conflict]:
    """Reported on the section after the halt."""
    legs, limits = scene.rows, scene.layout.sections
    onward = goes_on_from_halt(scene) & _automatic(scene)
    if not onward.any():
        return ()
    way = _way(scene)
    came_by, came_from, arrives = np.roll(way, 1), np.roll(legs.entry, 1), np.roll(legs.exit, 1)
    onward &= np.roll(legs.section, 1) != legs.section
    a, b, days = pairs = overlaps(scene.windows(onward, way, arrives, legs.entry + 1))

    def lead(at_halt: Ints, at_far_end: Ints) -> Ints:
        near, far = (times[b] + days * DAY - times[a] for times in (at_halt, at_far_end))
        return np.sign(np.where(near == 0, far, near))

    changes = lead(arrives, came_from) * lead(legs.entry, legs.exit) < 0
    pairs = scene.meetings(pairs.where(changes & (came_by[a] == came_by[b])))
    turns = Turns.of(pairs, arrives, came_from)
    assumed = limits.assumed[legs.section] > 0
    doubtful = legs.entry_estimated | assumed | np.roll(assumed, 1)
    figures = turns.too_soon(legs.section, doubtful, legs.entry, legs.entry, headways(scene))
    return scene.of_two("following", pairs, figures, "leader_change")


def possession(scene: Scene[Legs]) -> Iterable[Conflict]:
    legs = scene.rows
    if not (scene.works.extra_time == NONE).any():
        return ()
    pairs = scene.shut_out(legs.section, track_used(scene), legs.entry, legs.exit)
    start, end = scene.time_under_works(pairs, legs.entry, legs.exit)
    middle = (start + end) // 2
    figures = Figures(legs.section[pairs.a], _estimated(legs)[pairs.a], middle, start, end, end - start)
    return scene.of_works("possession", pairs, figures)


def headways(scene: Scene[Legs]) -> Ints:
    legs, limits = scene.rows, scene.layout.sections
    return np.where(legs.backward, limits.headway_backward[legs.section], limits.headway[legs.section])


def track_used(scene: Scene[Legs]) -> Ints:
    legs = scene.rows
    default = 1 + (legs.backward & (scene.layout.sections.tracks[legs.section] > 1))
    return np.where(legs.track == UNNAMED, default, legs.track)


def goes_on_from_halt(scene: Scene[Legs]) -> Flags:
    """The legs that leave a halt which the train came to by the row before."""
    legs = scene.rows
    return np.logical_and(scene.layout.stations.halt[legs.station], legs.call)


def _way(scene: Scene[Legs]) -> Ints:
    """One number for a section, a track and a direction."""
    return (scene.rows.section * TRACKS + track_used(scene)) * 2 + scene.rows.backward


def _automatic(scene: Scene[Legs]) -> Flags:
    limits, section = scene.layout.sections, scene.rows.section
    automatic: Flags = (limits.tracks[section] != UNKNOWN) & (limits.absolute[section] == 0)
    return automatic


def _estimated(legs: Legs) -> Flags:
    return legs.entry_estimated | legs.exit_estimated
