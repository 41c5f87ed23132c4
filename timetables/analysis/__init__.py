"""How good a timetable is. docs/analysis.md defines each figure."""
