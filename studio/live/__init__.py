"""Carries messages to open sockets, from whichever process they arise in."""
