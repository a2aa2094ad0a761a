"""What a rule weighs beside predicted gain: the cost of a place, and need."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from rrpolicy.arrays import Floats, Ints, one_hot
from rrpolicy.cache import LruCache
from rrpolicy.estimators.jackknife import Replicated
from rrpolicy.estimators.policy import Policy
from rrpolicy.estimators.scorer import Scorer
from rrpolicy.estimators.training import TrainingSet
from rrpolicy.model.effects import Piece, Term
from rrpolicy.model.sample import Sample
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.options import SimpleRule
from rrpolicy.policy.rule import Formula, straight_lines
from rrpolicy.settings.methods import Need
from rrpolicy.study.prepare import Prepared

# That of a rank which runs from 0 to 1.
RANK_SPREAD = 12**-0.5
_KNOTS = np.linspace(0, 1, 11)
_MOST_ROWS = 50_000
# The ridge penalty per feature that suits covariates which explain about a third of the outcomes.
_SHRINKAGE = 2.0


def ranked_need(constraints: Limits, highest_first: bool) -> Formula:
    """Roughly the share that is better off, so that a few extreme values do not set the scale."""
    assert constraints.need is not None
    seen, place = np.unique(constraints.x[:, constraints.need], return_inverse=True)
    share = np.bincount(place, constraints.weight) / constraints.weight.sum()
    reached = share.cumsum()
    at = np.unique(np.searchsorted(reached, _KNOTS).clip(0, len(seen) - 1))
    knots, below = seen[at].tolist(), (reached - share / 2)[at]
    need = below if highest_first else 1 - below
    pieces = (Piece(constraints.need, "clip", low, high, low) for low, high in pairwise(knots))
    slopes = (np.diff(need) / np.diff(knots))[:, None]
    return Formula(tuple(Term((piece,)) for piece in pieces), need[:1], slopes)


class Forecasts:
    """Need as a low predicted index without the programme, from a training set's control rows.

    A row's own outcome must play no part: bad luck would make it look needy and gain more.
    """

    def __init__(self, study: Prepared) -> None:
        self.study, self._fitted = study, LruCache(256)

    def need(self, training: TrainingSet, allowed: Ints, mixing: Floats) -> Formula:
        terms, x, slopes = self._fitted.get(
            (id(training), allowed.tobytes()), lambda: self._fit(training, allowed)
        )
        slopes = -slopes @ mixing[:, None]
        raw = Formula(terms, np.zeros(1), slopes).points(self.study.covariates.x[x])
        scale = RANK_SPREAD / (raw.std() or 1.0)
        return Formula(terms, np.array([0.01 - scale * raw.min()]), scale * slopes)

    def _fit(self, training: TrainingSet, allowed: Ints) -> tuple[tuple[Term, ...], slice, Floats]:
        """The terms, some of the study's rows to set the scale by, and slopes (terms, k)."""
        sample, x = training.scorer.sample, self.study.covariates.x
        control = np.flatnonzero(sample.arm[training.rows] == 0)
        control = control[:: 1 + len(control) // _MOST_ROWS]
        rows = training.rows[control]
        weight = (sample.weight / sample.propensity.received)[rows]
        weight, own = weight / weight.mean(), x[sample.split.order[rows]][:, allowed]
        mean = weight @ own / len(rows)
        spread = np.sqrt(weight @ (own - mean) ** 2 / len(rows))
        spread[spread <= 1e-9 * np.abs(mean)] = np.inf
        design = (own - mean) / spread
        gram = (design.T * weight) @ design + _SHRINKAGE * len(allowed) * np.eye(len(allowed))
        slopes = np.linalg.solve(gram, (design.T * weight) @ training.y[control])
        some = slice(None, None, 1 + len(x) // _MOST_ROWS)
        return straight_lines(x, allowed, mean), some, slopes / spread[:, None]


@dataclass(frozen=True)
class PolicyMean:
    """The mean over rows of `amounts` (n, arms) at the arm that a policy gives. None is zero."""

    scorer: Scorer
    amounts: Floats | None

    @cached_property
    def _blankets(self) -> list[Replicated]:
        return [*map(self.of, self.scorer.blankets)]

    def of(self, policy: Policy | SimpleRule) -> Replicated:
        if self.amounts is None:
            sample = self.scorer.sample
            zeros = np.zeros(sample.split.groups + 1)
            return Replicated(zeros, zeros, sample.degrees_of_freedom)
        if isinstance(policy, SimpleRule):
            return policy.value(self._blankets)
        return self.scorer.mean(policy, self.amounts)


def join_rates(sample: Sample, joined: Floats, rows: Ints | slice = slice(None)) -> Floats:
    """The share (arms,) who would join if these rows were all given each arm."""
    answer, arm = joined[rows], sample.arm[rows]
    weight = (sample.weight / sample.propensity.received)[rows] * ~np.isnan(answer)
    sums = (np.bincount(arm, weight * each, sample.arms) for each in (np.nan_to_num(answer), 1.0))
    return next(sums) / np.maximum(next(sums), np.finfo(float).tiny)


def paid_places(sample: Sample, constraints: Limits) -> Floats:
    """How many places each arm (n, arms) is charged for: one, or a doubly robust score of how
    many more join. A rule that picks those who are keen to join must pay for them."""
    if constraints.joined is None:
        return np.broadcast_to(np.arange(sample.arms) > 0, (len(sample.arm), sample.arms))
    rates = join_rates(sample, constraints.joined)
    surprise = np.nan_to_num(constraints.joined - rates[sample.arm]) / sample.propensity.received
    joins = rates + one_hot(sample.arm, sample.arms).T * surprise[:, None]
    return joins - joins[:, :1]


def charges_of(scorer: Scorer, constraints: Limits) -> PolicyMean:
    """For `constraints` in the sample's order."""
    if constraints.charges is None:
        return PolicyMean(scorer, None)
    each = constraints.charges.of(constraints.x)
    return PolicyMean(scorer, each * paid_places(scorer.sample, constraints))


# In SDs of the index. Predicted gains that vary less than this are not stretched to rival need.
_LEAST_SPREAD = 0.02
# With need alone, so much of the gain still chooses between several arms.
_TIE_BREAK = 1e-6
# More points than any need gives.
_ASSURED = 1e3


@dataclass(frozen=True)
class PointSystem:
    """`constraints` are for all rows in the study's order, with every feature. `allowed` lists
    the features that need may be predicted from."""

    constraints: Limits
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
