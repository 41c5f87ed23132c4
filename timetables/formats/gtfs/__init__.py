"""GTFS feeds. docs/gtfs.md says what is read and written, and how the network is derived."""

from timetables.formats.gtfs.reader import read
from timetables.formats.gtfs.writer import write

__all__ = ["read", "write"]
