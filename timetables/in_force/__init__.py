"""What a set of releases puts in force on each date. See docs/releases.md."""

from timetables.in_force.edition import Edition
from timetables.in_force.findings import Finding
from timetables.in_force.parts import Part, ReleasedNormative, ReleasedVariant

__all__ = ["Edition", "Finding", "Part", "ReleasedNormative", "ReleasedVariant"]
