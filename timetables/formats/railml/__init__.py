"""railML 2.x in, and railML 2.4 out. docs/railml.md says what is read and written."""

from timetables.formats.railml.reader import read
from timetables.formats.railml.writer import write

__all__ = ["read", "write"]
