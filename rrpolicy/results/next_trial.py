"""How large a new trial of the same design must be to settle what this one leaves open."""

import math
from dataclasses import dataclass

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.model.sample import GROUPS
from rrpolicy.policy.evidence import negligible
from rrpolicy.policy.simple_rules import SimpleRule
from rrpolicy.results.contest import Contest, errors_to_detect, reshuffled

# In SDs of the index, for each row whose arm would change. A trial is sized for less only
# where this study could already have seen it.
SMALLEST_WORTH_FINDING = 0.05


@dataclass(frozen=True)
class NextTrial:
    """So many `rows`, in so many `clusters` if there are any, would show a true `gain` four times
    in five. The `question` is "simple", of the two best simple rules, or "targeting"."""

    question: str
    gain: float
    rows: int
    clusters: int | None


def next_trial(analysis: Analysis, contest: Contest, second: SimpleRule | None) -> NextTrial | None:
    """`second` is the simple rule that the best is not clearly better than, if there is one.

    The new trial tests the rule as it stands, so the chance in learning it adds no error.
    """
    by_need = contest.for_need or analysis.setup.targeting.need_priority == 1
    if contest.withheld or contest.evidence == "clear" or (by_need and second is None):
        return None
    best, question = contest.best, "targeting"
    if second is not None:
        gap, question = analysis.net_gain(best, second), "simple"
        gain, error = float(gap.value), float(gap.std_error)
        moved = 1 - np.minimum(best.shares, second.shares).sum()
    else:
        rule = contest.learned.final or contest.learned
        gain, error = contest.gains[best].value, float(analysis.net_gain(rule, best).std_error)
        moved = 1 - rule.share() @ best.shares
        if not contest.targets:
            # This rule may hardly differ from the simple one, and the question is of any rule.
            least_moved, least_error = reshuffled(analysis, best)
            moved, error = max(moved, least_moved), max(error, least_error)
    freedom = analysis.sample.degrees_of_freedom
    worth_finding = SMALLEST_WORTH_FINDING * moved * float(np.abs(analysis.mixing).sum())
    gain = max(gain, min(worth_finding, errors_to_detect(freedom) * error / 2))
    if min(gain, error) <= negligible(analysis.mixing):
        return None
    growth, study = growth_needed(gain, error, freedom), analysis.study
    clusters = None if study.cluster is None else _rounded_up(growth * (study.cluster.max() + 1))
    return NextTrial(question, gain, _rounded_up(growth * len(study.arm)), clusters)


def growth_needed(gain: float, error: float, freedom: float) -> float:
    """How many times the size of a study with this standard `error` and degrees of `freedom`."""
    growth = 1.0
    for _ in range(3):
        # A larger trial has more degrees of freedom, up to the jackknife's.
        own = min(max(growth * freedom, freedom), GROUPS - 1)
        growth = (errors_to_detect(own) * error / gain) ** 2
    return growth


def _rounded_up(count: float) -> int:
    """To two digits, which is more than the estimate is good for."""
    step = 10 ** max(math.floor(math.log10(max(count, 1))) - 1, 0)
    return math.ceil(count / step) * step
