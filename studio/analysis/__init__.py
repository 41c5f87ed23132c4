"""How good a version of a timetable is."""
