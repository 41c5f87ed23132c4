"""Takes the better hours of one plan into another."""

import numpy as np

from solvers.lay.kernel import layout as at
from solvers.lay.kernel.anneal import lay_each, standing
from solvers.lay.kernel.layout import Desk, Ints, Model

_LONGEST_SPAN = 24


def graft(model: Model, plan: Ints, desk: Desk, trains: Ints, donor: Ints, tries: int) -> tuple[int, int]:
    """`donor` has a row for each of `trains`. Gives the standing of `plan`, which never gets worse."""
    best = standing(model, plan, trains)
    spans = _cheaper_spans(plan[trains], donor)
    for _try in range(tries):
        if not spans:
            break
        span = spans.pop()
        taken, kept = trains[span], plan[trains[span]]
        plan[taken] = donor[span]
        # At its ends the span may meet the plan's other paths. Laid again among them, none does.
        lay_each(model, plan, desk, taken)
        if (now := standing(model, plan, trains)) < best:
            best, spans = now, _cheaper_spans(plan[trains], donor)
        else:
            plan[taken] = kept
    return best


def _cheaper_spans(rows: Ints, donor: Ints) -> list[Ints]:
    """Runs of trains that leave one after another and cost less in `donor`; the most promising last."""
    order = np.argsort(donor[:, at.HEAD + at.DEPARTURE] % at.DAY, kind="stable")
    order = order[(rows[order, at.COST] != at.UNLAID) & (donor[order, at.COST] != at.UNLAID)]
    round_the_clock = np.concatenate([order, order])
    saved = np.concatenate([[0], np.cumsum(rows[round_the_clock, at.COST] - donor[round_the_clock, at.COST])])
    spans = [
        (saved[first + count] - saved[first], -count, first)
        for first in range(len(order))
        for count in range(2, min(len(order), _LONGEST_SPAN))
        if saved[first + count] > saved[first]
    ]
    return [round_the_clock[first : first - minus_count] for _saved, minus_count, first in sorted(spans)]
