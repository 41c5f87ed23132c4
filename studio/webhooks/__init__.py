"""Calling other systems when a release comes or goes."""
