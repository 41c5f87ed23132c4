"""Telling people what others have done, in the app and by e-mail."""
