"""What could overturn a result: those who stopped answering, and hidden confounders."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.estimators.jackknife import Interval, critical_value
from rrpolicy.estimators.plain import Bounds, Linearised, lee_bounds, unseen_error
from rrpolicy.estimators.policy import Policy
from rrpolicy.model.effects.baseline import curves_in
from rrpolicy.model.effects.curves import pilot_rows
from rrpolicy.model.missing import with_terms
from rrpolicy.model.reduced_rank import cross_products
from rrpolicy.notes import Note
from rrpolicy.policy.choice import Choice, negligible
from rrpolicy.results.checks.attrition import everyone_assigned
from rrpolicy.study.selection import label_of


class Roster:
    """Everyone who was assigned. Values are given for the rows of `outcomes`, which are those in
    use and any that are incomplete. All other rows count as not answering."""

    def __init__(self, analysis: Analysis) -> None:
        rows, _, design = everyone_assigned(analysis)
        uncut = analysis.uncut
        self.arm, self.unit = design.arm, np.unique(design.clusters(), return_inverse=True)[1]
        self.in_use = np.isin(rows, analysis.study.rows)
        self.known = np.isin(rows, uncut.study.rows)
        self.outcomes = uncut.study.outcomes
        self.lost = np.isnan(self.outcomes.raw).any(axis=1) & (uncut is not analysis)
        # A row without a weight stands for an average one of its arm.
        arm, mass = uncut.study.arm, uncut.sample.balancing_weight()
        self.mass = (np.bincount(arm, mass) / np.bincount(arm))[self.arm]
        self.mass[self.known] = mass

    @staticmethod
    def of(analysis: Analysis) -> "Roster":
        return analysis.models.results.get("roster", lambda: Roster(analysis))

    def answers(self, values: Floats) -> Floats:
        """The values for everyone, with NaN for those who count as not answering."""
        answers = np.full(len(self.arm), np.nan)
        answers[self.known] = np.where(self.lost, np.nan, values)
        return answers

    def bounds(self, answers: Floats, arm: int, part: Floats | float = 1.0) -> Bounds | None:
        """For an arm against control, among a `part` of each row in use. None without answers."""
        parts = np.full(len(self.arm), np.mean(part))
        parts[self.in_use] = part
        treated, control = (self.mass * parts * (self.arm == t) for t in (arm, 0))
        if not all(side[~np.isnan(answers)].any() for side in (treated, control)):
            return None
        return lee_bounds(answers, treated, control, self.unit)


def bounds_table(analysis: Analysis) -> pd.DataFrame:
    """In the order of `effects_table`. The interval holds the whole range between the bounds."""
    roster, rows = Roster.of(analysis), []
    critical = critical_value(analysis.sample.degrees_of_freedom)
    for values in map(roster.answers, roster.outcomes.raw.T):
        unseen_by_arm = unseen_error(values, roster.arm, roster.mass, roster.unit)
        for arm, unseen in enumerate(unseen_by_arm, 1):
            found = roster.bounds(values, arm)
            assert found is not None  # A study refuses an outcome that an arm lacks.
            low, high = found.low, found.high
            down, up = critical * np.hypot([low.std_error, high.std_error], unseen)
            ends = low.value - down, high.value + up
            rows.append([np.isnan(values).mean(), low.value, high.value, *ends])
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
    parts = roster.outcomes.y[:, holed] * (analysis.mixing / analysis.sample.y_scale)[holed]
    index = roster.answers(parts.sum(axis=1))
    span = float((np.nanmax(parts, 0) - np.nanmin(parts, 0)).sum())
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
        found.append(WorstCase(float(np.isnan(index).mean()), rival.name, worst))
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
    """The most that leaving out one covariate adds to the index's unexplained variation, as a share
    of that variation: the gain cf_y, which is on the scale of the robustness value."""
    left, without = analysis.models.results.get("benchmarks", lambda: _unexplained(analysis))
    if not without:
        return None
    name = max(without, key=lambda name: mixing @ without[name] @ mixing)
    gain = (mixing @ without[name] @ mixing) / max(mixing @ left @ mixing, 1e-300) - 1
    return label_of(analysis.study.frame, name), float(np.clip(gain, 0, 1))


def _unexplained(analysis: Analysis) -> tuple[Floats, dict[str, Floats]]:
    """The outcomes' residual covariance (k, k) within arms: given all covariates, and without each,
    which takes its categories and curves with it."""
    sample, covariates = analysis.sample, analysis.study.covariates
    rows = np.arange(len(sample.arm))[pilot_rows(sample.design)]
    y, weight, arm = sample.y[rows], sample.weight[rows], sample.arm[rows]
    terms = curves_in(sample.design, rows, y, sample.weight, sample.split.unit)
    table = np.hstack([with_terms(sample.design[rows], terms, weight), y])
    products = np.stack([cross_products(table, weight * (arm == t)) for t in range(sample.arms)])
    names = {j: covariates.features[i].column for j, i in enumerate(covariates.independent)}
    reads = [{names.get(j - 1)} for j in range(sample.q)]
    reads += [{names.get(piece.column) for piece in term.pieces} for term in terms]
    q = len(reads)
    inverse = np.linalg.inv(products[:, :q, :q] + 1e-6 * np.eye(q))
    slopes = inverse @ products[:, :q, q:]
    left = (products[:, q:, q:] - products[:, q:, :q] @ slopes).sum(axis=0)
    freedom, without = max(len(rows) - sample.arms * q, 1), {}
    for name in dict.fromkeys(names.values()):
        own = [j for j, read in enumerate(reads) if name in read]
        lost = slopes[:, own].mT @ np.linalg.solve(inverse[:, own][:, :, own], slopes[:, own])
        without[name] = (left + lost.sum(axis=0)) / (freedom + sample.arms * len(own))
    return left / freedom, without
