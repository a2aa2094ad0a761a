"""What a rule weighs beside predicted gain: the cost of a place, and need."""

from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats, Ints, one_hot
from rrpolicy.cache import cached_property
from rrpolicy.estimators.training import TrainingSet
from rrpolicy.model.sample import Sample
from rrpolicy.policy.blanks import Blank
from rrpolicy.policy.decision import Formula
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.need import RANK_SPREAD, Forecasts

# In SDs of the index. Predicted gains that vary less than this are not stretched to rival need.
_LEAST_SPREAD = 0.02
# With need alone, so much of the gain still chooses between several arms.
_TIE_BREAK = 1e-6


@dataclass(frozen=True)
class EffectsWanted:
    """Effects that vary with some `features`, with these `blanks` as typical answers, and with a
    model of who joins where the cost is `by_joiner`."""

    features: tuple[int, ...]
    blanks: tuple[Blank, ...]
    by_joiner: bool

    @property
    def allowed(self) -> Ints:
        """The features that a rule may choose by."""
        return np.setdiff1d(self.features, [blank.marker for blank in self.blanks]).astype(int)


@dataclass(frozen=True, eq=False)
class PointSystem:
    """`limits` are for all rows in the study's order, with every feature. `priority` is how much
    need counts."""

    limits: Limits
    wanted: EffectsWanted
    forecasts: Forecasts
    priority: float = 0.0

    @cached_property
    def allowed(self) -> Ints:
        return self.wanted.allowed

    @property
    def gain_alone(self) -> bool:
        return self.limits.charges is None and not self.priority

    @property
    def gain_share(self) -> float:
        several = len(self.limits.costs.fixed) > 2
        return max(1 - self.priority, _TIE_BREAK if several else 0.0)

    def need(self, training: TrainingSet, mixing: Floats) -> Formula:
        if self.limits.need is None:
            return self.forecasts.need(training, self.allowed, mixing)
        return self.limits.need.formula

    def charge(self, joining: Formula | None) -> Formula:
        """What each arm is expected to cost a row, in the index's units. Where only joiners cost,
        `joining` gives the chance that the offer makes it one."""
        if (charges := self.limits.charges) is None:
            return Formula.constant(np.zeros(len(self.limits.costs.fixed)))
        return charges.formula() if joining is None else charges.formula().times(joining)

    def for_need(self, training: TrainingSet, mixing: Floats, spread: float) -> Formula:
        """The points to add to `gain_share` times net gains, where the gains' SD is `spread`."""
        costs = self.limits.mean_costs
        need = in_turn(self.need(training, mixing), self.limits, 1 + int(costs[1:].argmin()))
        spread = float(np.hypot(spread, _LEAST_SPREAD * np.abs(mixing).sum()))
        return need * (self.priority * spread / RANK_SPREAD * (np.arange(len(costs)) > 0))


def in_turn(order: Formula, limits: Limits, arm: int, otherwise: int = 0) -> Formula:
    """An order times the relative cost of giving `arm` for `otherwise`, since budgets go by points
    per unit spent. A row then keeps its turn though it is dear to reach."""
    arms = np.eye(len(limits.costs.fixed))
    step = arms[:, [arm]] - arms[:, [otherwise]]
    cost, mean = limits.costs.formula(), (limits.mean_costs @ step).item()
    if not (cost.slopes @ step).any() or mean <= 0:
        return order
    step *= np.average(limits.eligible, weights=limits.weight) / mean
    # A hair more, so that a free place keeps the sign of its order.
    return order.times(Formula(cost.terms, cost.intercept @ step + 1e-9, cost.slopes @ step))


def join_rates(sample: Sample, joined: Floats, rows: Ints | slice = slice(None)) -> Floats:
    """The share (arms,) who would join if these rows were all given each arm."""
    answer, arm = joined[rows], sample.arm[rows]
    weight = (sample.weight / sample.propensity.received)[rows] * ~np.isnan(answer)
    sums = (np.bincount(arm, weight * each, sample.arms) for each in (np.nan_to_num(answer), 1.0))
    return next(sums) / np.maximum(next(sums), np.finfo(float).tiny)


def joins_with_blanks_filled(sample: Sample, joined: Floats, rates: Floats) -> Floats:
    """(n,). A blank has its arm's rate, and the answers lie further from it to make up for that,
    so that any group's mean is still its own rate."""
    answered = np.bincount(sample.arm, sample.weight * ~np.isnan(joined))
    answered = (answered / np.bincount(sample.arm, sample.weight)).clip(1e-9)
    return rates[sample.arm] + np.nan_to_num(joined - rates[sample.arm]) / answered[sample.arm]


def paid_places(sample: Sample, limits: Limits) -> Floats:
    """How many places each arm (n, arms) is charged for: one, or a doubly robust score of how
    many more join. A rule that picks those who are keen to join must pay for them."""
    if limits.joined is None:
        return np.broadcast_to(np.arange(sample.arms) > 0, (len(sample.arm), sample.arms))
    rates = join_rates(sample, limits.joined)
    joined = joins_with_blanks_filled(sample, limits.joined, rates)
    surprise = (joined - rates[sample.arm]) / sample.propensity.received
    joins = rates + one_hot(sample.arm, sample.arms).T * surprise[:, None]
    return joins - joins[:, :1]
