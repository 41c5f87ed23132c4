"""The classic time–distance sheet."""

from timetables.sheets.graph.pages import graph_pages

__all__ = ["graph_pages"]
