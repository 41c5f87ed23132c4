"""Reading uploaded files, showing what was understood, and landing the result."""
