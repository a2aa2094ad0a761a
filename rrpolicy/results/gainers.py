"""Who gains? Predicted gains, and held-out effects by fifth of them."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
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
from rrpolicy.policy.rule import checked_frame
from rrpolicy.policy.surprises import Surprises
from rrpolicy.results.reach import FEWEST_SHOWN, Gap, side_by_side
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.settings.methods import Request


def predicted_gains(analysis: Analysis, frame: pd.DataFrame) -> tuple[pd.DataFrame, list[Note]]:
    """The final model's gains for any rows, by arm other than control, and doubts on the rows."""
    final = _folds(analysis)[-1]
    formula = final.formula(analysis.mixing) + Formula.constant(final.shrinkage(analysis.mixing))
    # As a rule with no limits, the formula reads new rows just as any other rule does.
    free = final.system.limits
    option = replace(analysis.simple_options.nobody, decision=Decision(formula, free.costs))
    rule = analysis.learning.writer.rule(_request(analysis), replace(option, limits=free))
    answers, doubts = rule.in_own_codes(checked_frame(frame))
    gains = formula.points(rule.features_of(answers))[:, 1:]
    table = pd.DataFrame(gains, frame.index, pd.Index(analysis.study.arms.values[1:], name="arm"))
    return table, [*doubts, *Surprises(rule).add(answers).notes()]


def _request(analysis: Analysis) -> Request:
    setup = analysis.setup
    reads = {name: vars(setup.targeting)[name] for name in ("use", "use_blanks")}
    return Request(weights=setup.priorities.weights(), rank=analysis.rank, **reads)


def _folds(analysis: Analysis) -> list[Fold]:
    return analysis.learning.folds(_request(analysis))


FIFTHS = 5
_PLACES = np.arange(FIFTHS) - FIFTHS // 2
# Gives the least-squares slope of five values on their places.
_SLOPE = _PLACES / (_PLACES @ _PLACES)
_ROUNDING = 1e-9
# Bounds on the wait. Cells are rows times outcomes times splits.
_FEWEST_SPLITS, _MOST_SPLITS, _MOST_CELLS, _MOST_ROWS = 2, 6, 40_000, 50_000
# A trend of so many standard errors needs one split only.
_BEYOND_A_SPLITS_LUCK = 4.0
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


class _Placed(NamedTuple):
    """Each row's `predicted` gain (n,), its `parts` (5, n) in the fifths, and those of them that
    come of being `tied` across a cut."""

    predicted: Floats
    parts: Floats
    tied: Floats


class Gainers:
    """The rows in fifths of the gain that is predicted from one arm.

    `held_out` and `final` (5, n) hold each row's part in each fifth, by the models that did not
    see it and by the one that saw all rows. They follow the sample's order. The first is a mean
    over splits that owe nothing to the seed, except in a study too large for any but its own.
    """

    def __init__(self, analysis: Analysis, arm: int = 1) -> None:
        if arm == 0:
            raise InputError(Note("gainers.of_control"))
        self.analysis, self.arm, self._folds = analysis, arm, _folds(analysis)
        self.final = self._placed(self._folds[-1:]).parts
        large = len(analysis.sample.arm) > _MOST_ROWS
        splits = min(max(_MOST_CELLS // analysis.sample.y.size, _FEWEST_SPLITS), _MOST_SPLITS)
        self._first = self._split(0 if large else 1)
        self.predicted, self.held_out, self._tied = self._first
        trend = None if large else self.fifths().trend
        if trend is not None and trend.value < _BEYOND_A_SPLITS_LUCK * trend.std_error:
            placed = [self._first, *map(self._split, range(2, splits + 1))]
            means = (np.mean(each, axis=0) for each in zip(*placed, strict=True))
            self.predicted, self.held_out, self._tied = means

    def _split(self, number: int) -> _Placed:
        """Number 0 is the study's own."""
        *folds, _ = self.analysis.learning.with_splits(self._folds, number + 1)
        return self._placed(folds[-self.analysis.sample.split.folds :])

    def _placed(self, folds: list[Fold]) -> _Placed:
        mixing, weight = self.analysis.mixing, self.analysis.sample.weight
        predicted, parts = np.empty(len(weight)), np.empty((FIFTHS, len(weight)))
        # Each fold's model has a level of its own, which must not decide who ranks higher.
        for fold in folds:
            predicted[fold.rows] = (fold.gains(mixing) + fold.shrinkage(mixing))[:, self.arm]
            parts[:, fold.rows] = parts_in_fifths(predicted[fold.rows], weight[fold.rows])
        _, member, sizes = np.unique(predicted, return_inverse=True, return_counts=True)
        return _Placed(predicted, parts, parts * (parts < 1 - _ROUNDING) * (sizes[member] > 1))

    def fifths(self, outcome: str | None = None) -> Fifths:
        analysis, parts, weight = self.analysis, self.held_out, self.analysis.sample.weight
        ranked = bool(np.ptp(parts, axis=0).max() > _ROUNDING)
        if outcome is not None:
            require([outcome], analysis.study.outcomes.names, "outcome")
        freedoms = [_freedom(analysis.sample, part, self.arm) for part in self._first.parts]
        effects, trend = [_UNKNOWN] * FIFTHS, None
        # A fifth that lies in one jackknife group has no replicate without that group.
        spread_out = all(np.ptp(analysis.sample.split.group[part > 0]) for part in self.final)
        if all(freedoms) and spread_out:
            found = self._effects(outcome)
            effects = [replace(found[i], freedom=f).interval() for i, f in enumerate(freedoms)]
            if ranked:
                trend = replace(found @ _SLOPE, freedom=min(freedoms)).interval()
        tied = (self._tied @ weight / (parts @ weight)).round(9)
        rises = outcome is None and trend is not None and trend.ci_low > negligible(analysis.mixing)
        predicted = parts @ (weight * self.predicted) / (parts @ weight)
        return Fifths(self.arm, outcome, effects, predicted, tied, trend, ranked, rises)

    def profile(self) -> list[Gap]:
        """`side_by_side` for the top fifth and the bottom one."""
        top, bottom = self.held_out[[-1, 0]]
        return side_by_side(self.analysis, top, bottom, FEWEST_SHOWN)

    def _effects(self, outcome: str | None) -> Replicated:
        """The held-out effects (5,), with the learning error of their slope.

        Each fold's luck also ranks the other folds, which tilts the fifths one way or the other.
        A fold's model lies 1 / sqrt(folds - 1) of its sampling error from the final one, so the
        gap between their slopes is scaled up by that root. It is taken from one split, since
        a mean over splits hides the gap but keeps the tilt.
        """
        finals = [self._serving(below) for below in self.final[:-1].cumsum(axis=0)]

        def scored(parts: Floats) -> Replicated:
            return self._per_row([*map(self._serving, parts[:-1].cumsum(axis=0), finals)], outcome)

        first = scored(self._first.parts)
        held_out = first if self.held_out is self._first.parts else scored(self.held_out)
        gap = (first - (final := self._per_row(finals, outcome))) @ _SLOPE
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
