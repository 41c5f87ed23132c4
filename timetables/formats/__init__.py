"""Timetable files. A format's code is loaded when it is needed, so that commands on JSON start quickly."""

from timetables.formats.reading import load, read, read_all
from timetables.formats.writing import export, save

__all__ = ["export", "load", "read", "read_all", "save"]
