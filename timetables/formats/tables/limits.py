"""Sizes beyond which a table is refused. docs/tables.md states them."""

MEGABYTE = 1_000_000
FILE_BYTES = 200 * MEGABYTE
UNPACKED_BYTES = 500 * MEGABYTE
# Sheets shrink some twenty times when zipped. Small workbooks may shrink as they like.
PACKING_RATIO = 200
SMALL_WORKBOOK_BYTES = 5 * MEGABYTE
SHEETS = 2_000
# As many as a spreadsheet holds.
ROWS = 1_048_576
COLUMNS = 16_384
CELL_CHARACTERS = 32_767
CELLS = 30_000_000
CALLS = 3_000_000
NESTING = 64
PROBLEMS = 300
