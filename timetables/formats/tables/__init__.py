"""Workbooks and CSV files. docs/tables.md describes them."""

from timetables.formats.tables.reader import read
from timetables.formats.tables.templates import template
from timetables.formats.tables.writer import CSV_KINDS, write_csv, write_workbook

__all__ = ["CSV_KINDS", "read", "template", "write_csv", "write_workbook"]
