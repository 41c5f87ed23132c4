"""The conflict rules."""
