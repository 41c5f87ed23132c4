"""What a verified assignment of tracks does, as the engineer reads it."""

from msgspec import Struct

from solvers.contract import Progress
from timetables.i18n import gettext as _
from timetables.i18n import ngettext

_MOST_PRINTED = 50


class TrackNote(Struct, frozen=True):
    station: str
    # The first is the one that the note is about, and `time` counts from its service day.
    trains: tuple[str, ...]
    time: int
    text: str
    # The conflict that is mended or left, if there is one.
    detail: str = ""


class TracksReport(Struct, frozen=True, kw_only=True):
    # Trains that differ in any way, and calls that named no track and now do.
    changed: int
    named: int
    # Conflicts over tracks at the stations that were worked on: before, and after.
    conflicts: int
    conflicts_left: int
    # How many stations were worked on, and how many were not, since they list no tracks.
    stations: int
    without_tracks: int
    # One for each station where calls get a track.
    namings: tuple[TrackNote, ...]
    moves: tuple[TrackNote, ...]
    shifts: tuple[TrackNote, ...]
    # Trains that are left with no track or in a conflict, each with those that it competes with.
    unplaced: tuple[TrackNote, ...]

    def progress(self) -> Progress:
        return Progress(1, changed=self.changed)

    def lines(self) -> list[str]:
        lines = []
        if self.stations:
            figures = _(
                "Calls given a track: {named}. Moved to another track: {moves}. Trains shifted: {shifts}. "
                "Conflicts over tracks: {before} before, {after} after."
            )
            counts = {"named": self.named, "moves": len(self.moves), "shifts": len(self.shifts)}
            lines.append(figures.format(before=self.conflicts, after=self.conflicts_left, **counts))
        if self.without_tracks:
            skipped = ngettext(
                "{n} station lists no tracks, so none can be assigned there.",
                "{n} stations list no tracks, so none can be assigned there.",
                self.without_tracks,
            )
            lines.append(skipped.format(n=self.without_tracks))
        for notes in (self.moves, self.shifts, self.unplaced):
            lines += [note.text for note in notes[:_MOST_PRINTED]]
            if notes[_MOST_PRINTED:]:
                lines.append(_("…and {n} more like these.").format(n=len(notes) - _MOST_PRINTED))
        return lines
