"""What the rules have in common under which one journey must wait until another is clear."""

from typing import NamedTuple

import numpy as np

from timetables.checks.arrays import Flags, Ints
from timetables.checks.scene import Figures
from timetables.checks.windows import Pairs
from timetables.times import DAY


class Turns(NamedTuple):
    """Pairs of rows by who starts first. The offsets bring each one's times to the service day of `a`."""

    ahead: Ints
    behind: Ints
    ahead_offset: Ints
    behind_offset: Ints
    b_is_behind: Flags

    @classmethod
    def of(cls, pairs: Pairs, start: Ints, end: Ints) -> "Turns":
        a, b, offset = pairs.a, pairs.b, pairs.days * DAY
        lead = start[b] + offset - start[a]
        in_order = (lead > 0) | ((lead == 0) & (end[b] + offset >= end[a]))
        return cls(
            np.where(in_order, a, b),
            np.where(in_order, b, a),
            offset * ~in_order,
            offset * in_order,
            in_order,
        )

    def first(self, times: Ints) -> Ints:
        return times[self.ahead] + self.ahead_offset

    def second(self, times: Ints) -> Ints:
        return times[self.behind] + self.behind_offset

    def too_soon(self, place: Ints, doubtful: Flags, start: Ints, clear: Ints, interval: Ints) -> Figures:
        """The figures of a second journey that starts less than `interval` after the first is `clear`."""
        starts, free = self.second(start), self.first(clear) + interval[self.ahead]
        return Figures(
            place=place[self.ahead],
            warning=doubtful[self.ahead] | doubtful[self.behind],
            time=starts,
            start=starts,
            end=np.minimum(free, self.second(clear) + interval[self.behind]),
            shortfall=free - starts,
            needed=interval[self.ahead],
            behind=self.b_is_behind,
        )
