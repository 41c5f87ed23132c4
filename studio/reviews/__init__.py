"""Asking others to sign off a change: a merge across districts, or a timetable's release."""
