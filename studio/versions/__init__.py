"""Commits, heads and history."""
