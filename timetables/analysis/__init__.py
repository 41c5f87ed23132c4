"""How good a timetable is. docs/indicators.md defines each figure."""
