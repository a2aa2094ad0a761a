"""How large a new trial of the same design must be to settle what this one leaves open."""

import math
from dataclasses import dataclass

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.estimators.jackknife import critical_value
from rrpolicy.model.sample import GROUPS
from rrpolicy.policy.choice import Choice, negligible
from rrpolicy.policy.options import Option

POWER = 0.8
# In SDs of the index, for each row whose arm would change. A trial is sized for less only
# where this study could already have seen it.
SMALLEST_WORTH_FINDING = 0.05


def close_second(choice: Choice) -> Option | None:
    """Where a lottery or one arm wins: the next best with other arms, if the data cannot tell the
    two apart."""
    if (best := choice.winner) is not choice.simple:
        return None
    others = [r for r in choice.rivals if (np.sign(r.shares) != np.sign(best.shares)).any()]
    leads = {rival: choice.gain(best, rival) for rival in others}
    unclear = [rival for rival, lead in leads.items() if lead.ci_low <= 0]
    return min(unclear, key=lambda rival: leads[rival].value, default=None)


def reshuffled(analysis: Analysis, rival: Option) -> tuple[float, float]:
    """The share of rows moved by a rule that deals a rival's places afresh, or changes the arm
    of half of the eligible rows; and the standard error of its gain.

    A rule that barely differs from its rival has a tiny error, which says nothing of a rule
    worth having. This one stands for those.
    """
    eligible = float(np.average(analysis.limits.eligible, weights=analysis.sample.weight))
    shares = np.array([rival.shares[0] - 1 + eligible, *rival.shares[1:]]) / eligible
    gains = [*map(analysis.net_gain, analysis.scorer.blankets)]
    main = gains.pop(int(shares.argmax()))
    whole = min(float((other - main).std_error) for other in gains)
    spread = 0.0 if rival.is_blanket else float(shares.max() * (1 - shares.max()))
    return eligible * (2 * spread or 0.5), whole * math.sqrt(eligible * (spread or 0.5))


def errors_to_detect(freedom: float) -> float:
    """How many standard errors a true gain must be, to show with the usual `POWER`."""
    return critical_value(freedom) + critical_value(freedom, POWER)


def detectable_gain(analysis: Analysis, choice: Choice, rival: Option) -> float:
    error = max(choice.gain(choice.learned, rival).std_error, reshuffled(analysis, rival)[1])
    return errors_to_detect(analysis.sample.degrees_of_freedom) * error


@dataclass(frozen=True)
class NextTrial:
    """So many `rows`, in so many `clusters` if there are any, would show a true `gain` four times
    in five. The `question` is "simple", of the two best simple rules, or "targeting",
    of the learned rule against the option that would be followed without it."""

    question: str
    gain: float
    rows: int
    clusters: int | None


def next_trial(analysis: Analysis, choice: Choice) -> NextTrial | None:
    """The new trial tests the rule as it stands, so the chance in learning it adds no error."""
    learned, rival = choice.learned, choice.fallback
    beaten = choice.targets and rival is not choice.simple
    by_need = analysis.setup.targeting.need_priority == 1
    if choice.evidence == "clear" or beaten or by_need:
        return None
    second = close_second(choice)
    question = "simple" if second else "targeting"
    policy = second.policy if second else learned.policy.final or learned.policy
    gain = choice.gain(rival, second).value if second else choice.gain(learned, rival).value
    error = float((analysis.net_gain(policy) - choice.gains[rival]).std_error)
    if second:
        moved = 1 - np.minimum(rival.shares, second.shares).sum()
    else:
        kept = (policy.chances * 1.0 * rival.policy.final_chances).sum(axis=0)
        moved = 1 - np.average(kept, weights=analysis.sample.weight)
    if not (second or choice.targets):
        # This rule may hardly differ from its rival, and the question is of any rule.
        least_moved, least_error = reshuffled(analysis, rival)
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
