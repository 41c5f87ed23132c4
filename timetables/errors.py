"""The error that bad input raises, whatever reads it."""


class NitkaError(Exception):
    """Something a user can mend. The message names the object and the cause, and is shown as it is."""
