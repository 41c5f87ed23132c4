"""Sheets of a working copy or a commit."""
