"""Printed matter: the graph, a train's working timetable, a station's arrivals and departures."""

from timetables.sheets.order import FORMATS, PAPERS, Format, SheetOrder
from timetables.sheets.printing import lay_out, render
from timetables.sheets.printout import Imprint, Printout

__all__ = ["FORMATS", "PAPERS", "Format", "Imprint", "Printout", "SheetOrder", "lay_out", "render"]
