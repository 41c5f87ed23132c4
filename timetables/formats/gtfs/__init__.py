"""GTFS feeds. docs/import.md says what is read and how the network is derived."""

from timetables.formats.gtfs.reader import read

__all__ = ["read"]
