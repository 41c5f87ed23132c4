"""Approved timetables, and what they put in force."""
