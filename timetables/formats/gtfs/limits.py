"""Sizes beyond which a feed is refused. docs/gtfs.md states them."""

MEGABYTE = 1_000_000
UNPACKED_BYTES = 500 * MEGABYTE
# Timetables shrink some ten times when zipped. Small tables may shrink as they like.
PACKING_RATIO = 200
SMALL_TABLE_BYTES = 5 * MEGABYTE
TRAINS = 200_000
CALLS = 3_000_000
