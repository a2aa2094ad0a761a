"""What a rule weighs beside predicted gain: the cost of a place, and need."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.policy.charges import join_rates
from rrpolicy.policy.constraints import Constraints
from rrpolicy.policy.need import RANK_SPREAD, Forecasts, ranked_need
from rrpolicy.policy.rule import Formula
from rrpolicy.policy.simple_rules import SimpleRule
from rrpolicy.scores.training import TrainingSet
from rrpolicy.settings.options import Need

# In SDs of the index. Predicted gains that vary less than this are not stretched to rival need.
_LEAST_SPREAD = 0.02
# With need alone, so much of the gain still chooses between several arms.
_TIE_BREAK = 1e-6
# More points than any need gives.
_ASSURED = 1e3


@dataclass(frozen=True)
class Aims:
    """`constraints` are for all rows in the study's order, with every feature. `allowed` lists
    the features that need may be predicted from."""

    constraints: Constraints
    need: Need | None
    allowed: Ints
    forecasts: Forecasts

    @property
    def priority(self) -> float:
        return self.need.priority if self.need else 0.0

    @property
    def gain_alone(self) -> bool:
        return self.constraints.charges is None and not self.priority

    @property
    def gain_share(self) -> float:
        several = len(self.constraints.costs.fixed) > 2
        return max(1 - self.priority, _TIE_BREAK * several)

    @cached_property
    def _ranked_need(self) -> Formula:
        assert self.need is not None
        return ranked_need(self.constraints, self.need.highest_first)

    def need_of(self, training: TrainingSet, mixing: Floats) -> Formula:
        if self.constraints.need is None:
            return self.forecasts.need(training, self.allowed, mixing)
        return self._ranked_need

    def x_of(self, training: TrainingSet, rows: Ints | slice) -> Floats:
        """The features of some rows of the sample."""
        return self.constraints.x.take(training.scorer.sample.split.order[rows], axis=0)

    def charge(self, training: TrainingSet) -> Formula:
        """What each arm is expected to cost a row, in the index's units."""
        return self._per_place * self._places_paid(training)

    @cached_property
    def _per_place(self) -> Formula:
        charges, arms = self.constraints.charges, len(self.constraints.costs.fixed)
        return charges.formula() if charges else Formula.constant(np.zeros(arms))

    @cached_property
    def _per_place_points(self) -> Floats:
        return self._per_place.points(self.constraints.x)

    def _places_paid(self, training: TrainingSet) -> Floats | float:
        """For each offer of an arm (arms,)."""
        joined, sample = self.constraints.joined, training.scorer.sample
        if joined is None:
            return 1.0
        # One rate for all: a rate for each row would favour those who are unlikely to join.
        rates = join_rates(sample, joined[sample.split.order], training.rows)
        return rates - rates[0]

    def beside_gain(self, training: TrainingSet, mixing: Floats, spread: float) -> Formula:
        """The points to add to `gain_share` times gains whose SD is `spread`."""
        points = self.charge(training) * -self.gain_share
        if not self.priority:
            return points
        return points + self._need_per_place(training, mixing) * self._need_counts(mixing, spread)

    def points_beside_gain(
        self, training: TrainingSet, rows: Ints | slice, mixing: Floats, spread: float
    ) -> Floats:
        """What `beside_gain` gives (rows, arms) to some rows of the sample."""
        order, paid = training.scorer.sample.split.order[rows], self._places_paid(training)
        points = self._per_place_points.take(order, axis=0) * (paid * -self.gain_share)
        if not self.priority:
            return points
        if self.constraints.need is None:
            need = self._need_per_place(training, mixing).points(self.x_of(training, rows))
        else:
            need = self._measured_need_points.take(order, axis=0)
        return points + need * self._need_counts(mixing, spread)

    def _need_per_place(self, training: TrainingSet, mixing: Floats) -> Formula:
        return self._in_turn(self.need_of(training, mixing), self._cheapest_arm)

    @cached_property
    def _measured_need_points(self) -> Floats:
        """Where a column measures need, every fold and all weights share these (n, 1)."""
        return self._in_turn(self._ranked_need, self._cheapest_arm).points(self.constraints.x)

    @property
    def _cheapest_arm(self) -> int:
        return 1 + int(self.constraints.mean_costs[1:].argmin())

    def _need_counts(self, mixing: Floats, spread: float) -> Floats:
        """What a unit of need adds to each arm (arms,)."""
        spread = float(np.hypot(spread, _LEAST_SPREAD * np.abs(mixing).sum()))
        treats = np.arange(len(self.constraints.mean_costs)) > 0
        return self.priority * spread / RANK_SPREAD * treats

    def neediest_first(self, training: TrainingSet, mixing: Floats, lottery: SimpleRule) -> Formula:
        """Points by which the neediest get the lottery's dearer arm, and the rest its other."""
        cheap, dear = lottery.arms_by_cost(self.constraints)
        arms = np.arange(len(lottery.shares))
        assured = np.isin(arms, (cheap, dear)) * _ASSURED * (cheap > 0)
        base = np.where(np.isin(arms, (0, cheap, dear)), assured * (arms > 0), -_ASSURED)
        need = self._in_turn(self.need_of(training, mixing), dear)
        return Formula.constant(base) + need * (arms == dear)

    def _in_turn(self, need: Formula, arm: int) -> Formula:
        """Need times the arm's relative cost, since budgets go by points per unit spent. A needy
        row then keeps its turn though it is dear to reach."""
        costs, mean = self.constraints.costs, self.constraints.mean_costs[arm]
        if costs.feature[arm] is None or not mean:
            return need
        cost = costs.formula()
        return need.times(Formula(cost.terms, np.array([1e-9]), cost.slopes[:, [arm]] / mean))
