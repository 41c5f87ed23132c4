"""Serves the front end, and what wraps every request."""
