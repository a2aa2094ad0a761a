"""What could overturn a result: those who stopped answering, and hidden confounders."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.estimators.jackknife import Interval, critical_value
from rrpolicy.estimators.plain import Bounds, Linearised, lee_bounds
from rrpolicy.estimators.policy import Policy
from rrpolicy.notes import Note
from rrpolicy.policy.choice import Choice, negligible
from rrpolicy.results.checks.attrition import everyone_assigned


class Roster:
    """Everyone who was assigned. Rows that the study left out count as not answering."""

    def __init__(self, analysis: Analysis) -> None:
        self.in_use, _, design = everyone_assigned(analysis)
        self.arm, self.unit = design.arm, np.unique(design.clusters(), return_inverse=True)[1]
        self.arm_in_use, self.mass = analysis.study.arm, analysis.sample.balancing_weight()

    @staticmethod
    def of(analysis: Analysis) -> "Roster":
        return analysis.models.results.get("roster", lambda: Roster(analysis))

    def missing(self, values: Floats) -> float:
        """The share of all rows that lack one of the `values`, given for those in use."""
        return 1 - np.count_nonzero(~np.isnan(values)) / len(self.arm)

    def bounds(self, values: Floats, arm: int, part: Floats | float = 1.0) -> Bounds | None:
        """For an arm against control, among each row's `part`. None without answers from both."""
        everyone = np.full(len(self.arm), np.nan)
        everyone[self.in_use] = values
        mass, sides = self.mass * part, []
        for t in (arm, 0):
            own = self.arm_in_use == t
            if not mass[own & ~np.isnan(values)].any():
                return None
            # Nothing is known of the rows left out, so each stands for an average one of its arm.
            sides.append(mass[own].mean() * (self.arm == t))
            sides[-1][self.in_use] = mass * own
        return lee_bounds(everyone, sides[0], sides[1], self.unit)


def bounds_table(analysis: Analysis) -> pd.DataFrame:
    """In the order of `effects_table`. The interval holds the whole range between the bounds."""
    roster, rows = Roster.of(analysis), []
    critical = critical_value(analysis.sample.degrees_of_freedom)
    for values in analysis.study.outcomes.raw.T:
        for arm in range(1, len(analysis.study.arms)):
            found = roster.bounds(values, arm)
            assert found is not None  # A study refuses an outcome that an arm lacks.
            low, high = found.low, found.high
            ends = low.value - critical * low.std_error, high.value + critical * high.std_error
            rows.append([roster.missing(values), low.value, high.value, *ends])
    columns = ["missing", "lee_low", "lee_high", "lee_ci_low", "lee_ci_high"]
    return pd.DataFrame(rows, columns=columns)


@dataclass(frozen=True)
class WorstCase:
    """The recommendation's net `gain` over a `rival`, if the `missing` share of rows hide the most
    that Lee's bounds allow."""

    missing: float
    rival: Note
    gain: Interval


def worst_case(analysis: Analysis, choice: Choice) -> WorstCase | None:
    """Against the rival that then comes closest, of those that it claims to lead. None without
    holes."""
    roster, study = Roster.of(analysis), analysis.study
    holed = np.isnan(study.outcomes.y).any(axis=0) | (not roster.in_use.all())
    holed &= analysis.mixing != 0
    if not holed.any():
        return None
    # Outcomes that everyone gave need no bound. A row that lacks any other counts as lost.
    parts = study.outcomes.y[:, holed] * (analysis.mixing / analysis.sample.y_scale)[holed]
    index, span = parts.sum(axis=1), float((np.nanmax(parts, 0) - np.nanmin(parts, 0)).sum())
    critical, found = critical_value(analysis.sample.degrees_of_freedom), []
    winner, rivals = choice.winner, [analysis.simple_options.nobody, choice.default]
    # The present rule and need give an order to the places, and claim no gain over a lottery.
    if winner.kind not in ("present", "neediest"):
        rivals += choice.rivals
    in_study = np.argsort(analysis.sample.split.order)
    for rival in dict.fromkeys(rivals):
        if (gain := choice.gain(winner, rival)).value <= negligible(analysis.mixing):
            continue
        change = (winner.policy.chances * 1.0 - rival.policy.chances)[:, in_study]
        slack = _slack(analysis, index, span, change)
        value, error = gain.value - slack.value, float(np.hypot(gain.std_error, slack.std_error))
        worst = Interval(value, error, value - critical * error, value + critical * error)
        found.append(WorstCase(roster.missing(index), rival.name, worst))
    return min(found, key=lambda case: case.gain.value / (case.gain.std_error or 1), default=None)


def _slack(analysis: Analysis, index: Floats, span: float, change: Floats) -> Linearised:
    """How much too high the gain from a `change` in chances may look. Those who get more of an arm
    go by its lower bound, and those who get less by its upper one."""
    roster = Roster.of(analysis)
    slack = Linearised(0.0, np.zeros(roster.unit.max() + 1))
    for arm in range(1, len(change)):
        for sign in (1, -1):
            part = (sign * change[arm]).clip(0)
            if not (share := float(np.average(part, weights=analysis.study.weight))):
                continue
            if found := roster.bounds(index, arm, part):
                bound = found.low if sign > 0 else found.high
                slack += (found.untrimmed - bound) * (sign * share)
            else:
                # With no answer to go by, the gain could be anything that the outcomes allow.
                slack += Linearised(span * share, 0 * slack.influence)
    return slack


# How strong a hidden confounder would have to be to overturn an observational result.
#
# The bound is that of Chernozhukov, Cinelli, Newey, Sharma and Syrgkanis ("Long Story Short").
# A confounder that explains a share s of the index's unexplained variation, and the same share of
# the variation in the inverse weights, moves an estimate by at most scale * s / sqrt(1 - s).


@dataclass(frozen=True)
class Sensitivity:
    """The shares at which the estimate could be zero, and at which its interval could reach zero.

    `benchmark` names the covariate that explains most of the index, with its share.
    """

    to_erase: float
    to_doubt: float
    benchmark: tuple[str, float] | None

    @property
    def findings(self) -> list[Note]:
        if not self.to_doubt:
            return [Note("sensitivity.already_unclear")]
        notes = [Note("sensitivity.needed", doubt=self.to_doubt, erase=self.to_erase)]
        if self.benchmark is not None:
            label, share = self.benchmark
            notes.append(Note("sensitivity.benchmark", label=label, share=share))
        return notes


def sensitivity(analysis: Analysis, ours: Policy, theirs: Policy) -> Sensitivity:
    sample, mixing = analysis.sample, analysis.mixing
    gain = analysis.gain(ours, theirs, mixing).interval()
    fits = analysis.scorer.robust_models.replicates.pick(0)
    fitted = sample.design @ fits.coefficients(analysis.rank, mixing[:, None])[..., 0].T
    if sample.curves is not None:
        fitted += (sample.curves @ mixing).T
    residual = sample.y @ mixing - fitted[np.arange(len(fitted)), sample.arm]
    inverse = (ours.matched - theirs.matched) / sample.propensity.received
    squares = np.average([residual**2, inverse**2], axis=1, weights=sample.weight)
    scale = float(np.sqrt(squares.prod()))
    return Sensitivity(
        to_erase=robustness_value(gain.value, scale),
        to_doubt=robustness_value(max(gain.ci_low, -gain.ci_high, 0.0), scale),
        benchmark=_strongest_covariate(analysis, mixing),
    )


def robustness_value(bias: float, scale: float) -> float:
    """The share s that solves scale * s / sqrt(1 - s) = |bias|."""
    ratio = (bias / scale) ** 2 if scale else 0.0
    return float((np.sqrt(ratio**2 + 4 * ratio) - ratio) / 2)


def _strongest_covariate(analysis: Analysis, mixing: Floats) -> tuple[str, float] | None:
    """The largest share of the index's remaining variation that one feature explains."""
    covariates, q = analysis.study.covariates, analysis.sample.q
    if not len(covariates.independent):
        return None
    products = analysis.scorer.models.by_fold.sum(axis=0)
    inverse = np.linalg.pinv(products[:, :q, :q], hermitian=True)
    with_index = products[:, :q, q:] @ mixing
    slopes = (inverse @ with_index[..., None])[..., 0]
    unexplained = (mixing @ products[:, q:, q:] @ mixing).sum() - (slopes * with_index).sum()
    spread = np.maximum(np.diagonal(inverse, axis1=1, axis2=2), 1e-300)
    lost = (slopes**2 / spread).sum(axis=0)[1 : 1 + len(covariates.independent)]
    label = covariates.features[covariates.independent[lost.argmax()]].label
    return label, float(lost.max() / max(lost.max() + unexplained, 1e-300))
