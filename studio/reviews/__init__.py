"""Asking colleagues to accept a change, and what is waiting for whom."""
