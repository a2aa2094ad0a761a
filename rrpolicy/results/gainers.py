"""Who gains? Predicted gains, and held-out effects by fifth of them."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.errors import InputError, require
from rrpolicy.estimators.jackknife import Interval, Replicated, stack
from rrpolicy.estimators.policy import Policy
from rrpolicy.model.sample import Sample, welch_freedom
from rrpolicy.notes import Note
from rrpolicy.policy.allocation import grid_step
from rrpolicy.policy.choice import negligible
from rrpolicy.policy.decision import Decision, Formula
from rrpolicy.policy.folds import Fold
from rrpolicy.policy.limits import FEWEST_UNITS
from rrpolicy.policy.surprises import Surprises
from rrpolicy.results.reach import FEWEST_SHOWN, Gap, side_by_side
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.settings.methods import Request


def gains_by_fold(analysis: Analysis) -> list[tuple[Ints | slice, Floats]]:
    """Each fold's rows, with their gains (rows, arms) from the model that did not see them. Then
    all rows, with the final model's."""
    mixing = analysis.mixing
    return [(fold.rows, fold.gains(mixing) + fold.shrinkage(mixing)) for fold in _folds(analysis)]


def predicted_gains(analysis: Analysis, frame: pd.DataFrame) -> tuple[pd.DataFrame, list[Note]]:
    """The final model's gains for any rows, by arm other than control, and doubts on the rows."""
    final = _folds(analysis)[-1]
    formula = final.formula(analysis.mixing) + Formula.constant(final.shrinkage(analysis.mixing))
    # As a rule with no limits, the formula reads new rows just as any other rule does.
    free = final.system.limits
    decision = Decision(formula, free.costs)
    rule = analysis.learning.writer.rule(_request(analysis), free, decision, "learned")
    answers, doubts = rule.in_own_codes(frame)
    gains = formula.points(rule.features_of(answers))[:, 1:]
    table = pd.DataFrame(gains, frame.index, pd.Index(analysis.study.arms.values[1:], name="arm"))
    return table, [*doubts, *Surprises(rule).add(answers).notes()]


def _request(analysis: Analysis) -> Request:
    setup = analysis.setup
    return Request(weights=setup.priorities.weights(), use=setup.targeting.use, rank=analysis.rank)


def _folds(analysis: Analysis) -> list[Fold]:
    return analysis.learning.folds(_request(analysis))


FIFTHS = 5
_PLACES = np.arange(FIFTHS) - FIFTHS // 2
# Gives the least-squares slope of five values on their places.
_SLOPE = _PLACES / (_PLACES @ _PLACES)
_ROUNDING = 1e-9
_UNKNOWN = Interval(np.nan, np.nan, np.nan, np.nan)


@dataclass(frozen=True, eq=False)
class Fifths:
    """One arm's effect over control, on the index or on an `outcome` in its own units and sign.

    `effects`, the mean `predicted` gain and the share `tied` across a cut are by fifth, least
    predicted gain in the index first. `trend` is the slope from one fifth to the next. It is None
    where a fifth has too few rows, or the rows are not `ranked` because all have the same
    prediction. The index `rises` if the trend's interval lies above zero. That test is one-sided:
    a fall shows only that the predictions were wrong.
    """

    arm: int
    outcome: str | None
    effects: list[Interval]
    predicted: Floats
    tied: Floats
    trend: Interval | None
    ranked: bool
    rises: bool

    def table(self) -> pd.DataFrame:
        index = pd.RangeIndex(1, FIFTHS + 1, name="fifth")
        table = pd.DataFrame(map(vars, self.effects), index)
        return table.assign(predicted=self.predicted, tied=self.tied, too_few=table["value"].isna())


class Gainers:
    """The rows in fifths of the gain that is predicted from one arm.

    `held_out` and `final` (5, n) hold each row's part in each fifth, by the model that did not
    see it and by the one that saw all rows. They follow the sample's order.
    """

    def __init__(self, analysis: Analysis, arm: int = 1) -> None:
        if arm == 0:
            raise InputError("Gains are measured against control. Name another arm.")
        self.analysis, self.arm, weight = analysis, arm, analysis.sample.weight
        *folds, (_, final) = gains_by_fold(analysis)
        self.final = parts_in_fifths(final[:, arm], weight)
        self.held_out, self.predicted = np.empty_like(self.final), np.empty(len(weight))
        # Each fold's model has a level of its own, which must not decide who ranks higher.
        for rows, gains in folds:
            self.predicted[rows] = gains[:, arm]
            self.held_out[:, rows] = parts_in_fifths(gains[:, arm], weight[rows])
        self.ranked = bool(np.ptp(self.held_out, axis=0).max() > _ROUNDING)

    def fifths(self, outcome: str | None = None) -> Fifths:
        analysis, parts = self.analysis, self.held_out
        if outcome is not None:
            require([outcome], analysis.study.outcomes.names, "outcome")
        freedoms = [_freedom(analysis.sample, part, self.arm) for part in parts]
        effects, trend = [_UNKNOWN] * FIFTHS, None
        # A fifth that lies in one jackknife group has no replicate without that group.
        spread_out = all(np.ptp(analysis.sample.split.group[part > 0]) for part in self.final)
        if all(freedoms) and spread_out:
            found = self._effects(outcome)
            effects = [replace(found[i], freedom=f).interval() for i, f in enumerate(freedoms)]
            if self.ranked:
                trend = replace(found @ _SLOPE, freedom=min(freedoms)).interval()
        shares = parts * analysis.sample.weight / (parts @ analysis.sample.weight)[:, None]
        tied = (shares * (parts < 1 - _ROUNDING) * self._tied).sum(axis=1).round(9)
        rises = outcome is None and trend is not None and trend.ci_low > negligible(analysis.mixing)
        predicted = shares @ self.predicted
        return Fifths(self.arm, outcome, effects, predicted, tied, trend, self.ranked, rises)

    def profile(self) -> list[Gap]:
        """`side_by_side` for the top fifth and the bottom one."""
        top, bottom = self.held_out[[-1, 0]]
        return side_by_side(self.analysis, top, bottom, FEWEST_SHOWN)

    @property
    def _tied(self) -> Bools:
        """Whether each row (n,) has the same prediction as another."""
        _, member, sizes = np.unique(self.predicted, return_inverse=True, return_counts=True)
        return sizes[member] > 1

    def _effects(self, outcome: str | None) -> Replicated:
        """The held-out effects (5,), with the learning error of their slope.

        Each fold's luck also ranks the other folds, which tilts the fifths one way or the other.
        A fold's model lies 1 / sqrt(folds - 1) of its sampling error from the final one, so the
        gap between their slopes is scaled up by that root.
        """
        finals = [self._serving(below) for below in self.final[:-1].cumsum(axis=0)]
        policies = map(self._serving, self.held_out[:-1].cumsum(axis=0), finals)
        held_out = self._per_row([*policies], outcome)
        gap = (held_out - (final := self._per_row(finals, outcome))) @ _SLOPE
        tilt = gap.replicates * np.sqrt(self.analysis.sample.split.folds - 1)
        error = np.outer(tilt, _PLACES) + final.further_error
        return replace(held_out, further_error=error)

    def _serving(self, part: Floats, final: Policy | None = None) -> Policy:
        chances = np.zeros((self.analysis.sample.arms, len(part)))
        chances[0], chances[self.arm] = 1 - part, part
        return Policy(self.analysis.sample, chances, final)

    def _per_row(self, below_cuts: list[Policy], outcome: str | None) -> Replicated:
        """Each fifth's effect (5,) is what serving it adds to serving those below it."""
        analysis = self.analysis
        nobody, everyone = (analysis.scorer.blankets[arm] for arm in (0, self.arm))
        ladder = [nobody, *below_cuts, everyone]
        if outcome is None:
            values = stack([analysis.value(policy, analysis.mixing) for policy in ladder])
        else:
            column = analysis.study.outcomes.names.index(outcome)
            values = stack([analysis.outcome_values(policy)[column] for policy in ladder])
        served = np.column_stack([policy.design_means[:, self.arm, 0] for policy in ladder])
        return (values[1:] - values[:-1]) * (1 / np.diff(served))


def parts_in_fifths(predicted: Floats, weight: Floats) -> Floats:
    """Each row's part (5, n) in each fifth of the weight, lowest first. Rows that tie across a cut
    share its sides alike, so that nothing but the prediction ranks them."""
    member = np.unique(np.round(predicted / grid_step(predicted)), return_inverse=True)[1]
    size = np.bincount(member, weight) / weight.sum()
    below = np.linspace(0, 1, FIFTHS + 1)[:, None] - (size.cumsum() - size)
    return np.diff((below / size).clip(0, 1).round(9), axis=0)[:, member]


def _freedom(sample: Sample, part: Floats, arm: int) -> float:
    """The degrees of freedom of a fifth's effect, or 0 where too few units show it."""
    rows = (part > 0) & ((sample.arm == 0) | (sample.arm == arm))
    unit, treated = sample.split.unit[rows], sample.arm[rows] == arm
    if min(len(np.unique(unit[side])) for side in (treated, ~treated)) < FEWEST_UNITS:
        return 0.0
    own = welch_freedom(unit, treated.astype(int), (sample.weight * part)[rows])
    return min(own, sample.degrees_of_freedom)


def finding(analysis: Analysis, fifths: Fifths) -> list[Note]:
    """For the `fifths` of the index."""
    labels = analysis.study.arms.labels
    notes = [Note("gainers.for_arm", arm=labels[fifths.arm])] if len(labels) > 2 else []
    if fifths.trend is None:
        return [*notes, Note("gainers.too_few" if fifths.ranked else "gainers.unranked")]
    if fifths.trend.ci_high < 0:
        return [*notes, Note("gainers.reversed")]
    bottom, *_, top = fifths.effects
    code = "gainers.differ" if fifths.rises else "gainers.unclear"
    return [*notes, Note(code, top=top, bottom=bottom)]


def beside_the_verdict(advice: Recommendation, fifths: Fifths) -> list[Note]:
    """Why the test and the recommendation are not at odds, where they may seem to be."""
    choice, simple = advice.choice, advice.choice.fallback.name
    if advice.open_problems or fifths.rises == (choice.evidence == "clear") == choice.targets:
        return []
    if not choice.targets:
        return [Note("gainers.differ_but_simple", simple=choice.winner.name)]
    code = "gainers.differ_but_unproven" if fifths.rises else "gainers.unclear_but_targets"
    return [Note(code, simple=simple)]
