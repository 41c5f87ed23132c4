"""How a rule binds two trains that are both still to be laid.

Every limit of a block is one of a train's times plus a constant. Ask a rule about a train whose times lie
far apart, and its answer shows which time and which constant.
"""

ANY_TRACK = "*"
_APART = 1 << 26


def probe_time(number: int) -> int:
    return (number + 1) * _APART


def which_time(limit: int) -> tuple[int, int]:
    """The number of the probe's time, and the seconds that were added to it."""
    number = round(limit / _APART) - 1
    return number, limit - probe_time(number)
