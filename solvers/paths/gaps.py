"""The free time between the things that block one track.

A run over a section and a call at a station each have two times: entry and exit, or arrival and
departure. Every conflict rule then has one form, a `Block`: come wholly after it, or wholly before.
"""

from bisect import bisect_left

NEVER = 1 << 40

# Either first >= a and second >= b, or first <= c and second <= d. Plain tuples, for speed.
Block = tuple[int, int, int, int]


def busy(start: int, end: int) -> Block:
    """Be gone by `start`, or come from `end` on."""
    return end, -NEVER, start, start


def is_clear(block: Block, first: int, second: int) -> bool:
    a, b, c, d = block
    return (first >= a and second >= b) or (first <= c and second <= d)


class Gaps:
    """Gap k lies after the first k blocks and before the rest. Its four limits never fall as k grows."""

    __slots__ = ("blocks", "first_from", "first_until", "second_from", "second_until")

    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self.first_from = [-NEVER]
        self.second_from = [-NEVER]
        self.first_until = [NEVER]
        self.second_until = [NEVER]

    def add(self, block: Block) -> None:
        k = bisect_left(self.blocks, block)
        self.blocks.insert(k, block)
        self.first_from.insert(k + 1, block[0])
        self.second_from.insert(k + 1, self.second_from[k])
        self.first_until.insert(k, self.first_until[k])
        self.second_until.insert(k, self.second_until[k])
        self._mend(k, k)

    def remove(self, block: Block) -> None:
        k = bisect_left(self.blocks, block)
        del self.blocks[k], self.first_from[k + 1], self.second_from[k + 1]
        del self.first_until[k], self.second_until[k]
        self._mend(k, k - 1)

    def admits(self, first: int, second: int) -> bool:
        k = bisect_left(self.first_until, first)
        while k < len(self.first_from) and self.first_from[k] <= first:
            if self.second_from[k] <= second <= self.second_until[k]:
                return True
            k += 1
        return False

    def _mend(self, onward: int, back: int) -> None:
        """Carries a change both ways for as far as it has any effect. (`max` and `min` would cost double.)"""
        blocks, second_from, count = self.blocks, self.second_from, len(self.blocks)
        while onward < count:
            limit = blocks[onward][1]
            if limit < second_from[onward]:
                limit = second_from[onward]
            onward += 1
            if limit == second_from[onward]:
                break
            second_from[onward] = limit
        first_until, second_until = self.first_until, self.second_until
        while back >= 0:
            _a, _b, first, second = blocks[back]
            if first > first_until[back + 1]:
                first = first_until[back + 1]
            if second > second_until[back + 1]:
                second = second_until[back + 1]
            if first == first_until[back] and second == second_until[back]:
                break
            first_until[back], second_until[back] = first, second
            back -= 1
