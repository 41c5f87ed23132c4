"""Variant and daily timetables, and how they follow their parents."""
