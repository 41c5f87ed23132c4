"""Timetables that are printed as tables."""

from timetables.sheets.tables.station import station_pages
from timetables.sheets.tables.working import train_pages

__all__ = ["station_pages", "train_pages"]
