"""The ten estimates of a policy's value, each refitted without every jackknife group.

Control variates take from an IPW estimate what zero-mean functions of the design explain. Arm t's
are (1 - u) h(x), where u is the row's inverse weight under that arm. Each h is linear in the
design, so it is held as a matrix (G + 1, q, d), and all else comes from sums.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.cache import cached_property
from rrpolicy.estimators.jackknife import Replicated, stack
from rrpolicy.estimators.policy import Parts, Policy
from rrpolicy.model.outcome_models import OutcomeModels
from rrpolicy.model.sample import Sample
from rrpolicy.settings.methods import ESTIMATORS, METHODS, VariateSettings
from rrpolicy.study.split import leave_one_out

_PartsOf = Callable[[Policy], Parts]
_PLAIN, _FLEXIBLE = attrgetter("plain_parts"), attrgetter("flexible_parts")
# Rows worked on at a time, few enough to stay in the processor's cache.
_BATCH_ROWS = 1024


@dataclass(frozen=True)
class Index:
    """A weighted sum of outcomes: `offsets` plus the standardised outcomes, times `mixing` (k,).

    The offsets are the outcomes' means, in SDs, when outcomes keep their own units.
    """

    mixing: Floats
    offsets: Floats | float = 0.0

    @property
    def level(self) -> float:
        return float((self.mixing * self.offsets).sum())


@dataclass(frozen=True)
class _Outcome:
    """A linear function of the table's rows that stands for the index, for each replicate and
    arm: `of_design` (G + 1, arms, q) plus `of_y` (k,)."""

    of_design: Floats
    of_y: Floats


@dataclass(frozen=True)
class Variates:
    """One arm's h, which is the design times `basis` (G + 1, q, d), with c = 1 - u.

    `squares` (G + 1, d, d) are the means of c h times itself. `with_table` (G + 1, d, q + k) are
    those of c h times the table: weighted by u for the optimal coefficient, and not for the
    printed one. Both c and u are scaled by the row's chance of the arm.
    """

    arm: int
    basis: Floats
    squares: Floats
    with_table: Floats

    def first(self, count: int) -> "Variates":
        used = slice(count)
        means = self.squares[:, used, used], self.with_table[:, used]
        return Variates(self.arm, self.basis[..., used], *means)


@dataclass(frozen=True)
class Scorer:
    """`beside_curves` are the linear models of what the sample's curves leave, if it has any."""

    sample: Sample
    models: OutcomeModels
    beside_curves: OutcomeModels | None = None

    @property
    def robust_models(self) -> OutcomeModels:
        return self.beside_curves or self.models

    @cached_property
    def blankets(self) -> list[Policy]:
        """For each arm, the policy that gives it to everyone."""
        shape = (self.sample.arms, len(self.sample.arm))
        arms = np.eye(self.sample.arms, dtype=bool)[:, :, None]
        return [Policy(self.sample, np.broadcast_to(arm, shape)) for arm in arms]

    def mean(self, policy: Policy, amounts: Floats) -> Replicated:
        """The mean over rows of `amounts` (n, arms) at the arm that the policy gives."""
        sample = self.sample

        def value(scored: Policy) -> Floats:
            own = sample.weight * sum(map(np.multiply, scored.chances, amounts.T))
            return leave_one_out(np.bincount(sample.split.group, own)) / policy.totals

        held_out = value(policy)
        gap = held_out - (value(policy.final) if policy.final else held_out)
        further_error = gap * _spread_of_rules(policy)
        return Replicated(held_out, further_error, sample.degrees_of_freedom)

    def all_ten(
        self, policy: Policy, rank: int, index: Index, options: VariateSettings
    ) -> Replicated:
        """Estimates (10,) in the order of `ESTIMATORS`."""
        if (first := policy.first_split) is not None:
            # Models are refitted without the first split's folds only, so all ten are scored on
            # that split, and moved as far as the further splits move a doubly robust estimate.
            mean, own = (self._robust_by_method(p, rank, index.mixing) for p in (policy, first))
            shifts = [mean[e.method] - own[e.method] for e in ESTIMATORS.values()]
            return self.all_ten(first, rank, index, options) + stack(shifts)
        ranks = {"ols": self.models.max_rank, "rr": rank}
        mixing = index.mixing
        fitted = {
            model: self.models.replicates.coefficients(r, mixing[:, None])[..., 0]
            for model, r in ranks.items()
        }
        outcomes = {model: _Outcome(fitted[model], np.zeros_like(mixing)) for model in ranks}
        outcomes["observed"] = _Outcome(np.zeros_like(fitted["ols"]), mixing)
        robust = {model: self._robust_by_method(policy, r, mixing) for model, r in ranks.items()}
        plain = {name: _ipw(policy, outcome) for name, outcome in outcomes.items()}
        # IPW alone does not return a constant unchanged: its weights need not add up to one.
        excess = index.level * (policy.inverse_weighted_means[..., 0].sum(axis=1) - 1)

        def adjustment(model: str, names: list[str]) -> Floats:
            chosen = [outcomes[name] for name in names]
            return self._variate_adjustment(policy, ranks[model], index, chosen, options, excess)

        denoised, full_rank = adjustment("rr", ["observed", "rr"]), adjustment("ols", ["ols"])
        values = {
            "dm": _direct(policy, fitted["ols"]),
            "rr_dm": _direct(policy, fitted["rr"]),
            "ipw": plain["observed"] + excess,
            "ols_ipw": plain["ols"] + excess,
            "rr_ipw": plain["rr"] + excess,
            "dr": robust["ols"]["DR"].replicates,
            "rr_dr": robust["rr"]["DR"].replicates,
            "cv": plain["observed"] + denoised[:, 0],
            "ols_cv": plain["ols"] + full_rank[:, 0],
            "rr_cv": plain["rr"] + denoised[:, 1],
        }
        further_errors = {
            key: robust[e.model or "rr"][e.method].further_error for key, e in ESTIMATORS.items()
        }
        if policy.final is not None:
            unseen = policy.unseen_error @ mixing
            values["cv"] += self._own_group_correction(policy, _PLAIN, fitted["rr"][..., None])
            for model, r in ranks.items():
                correction = self._held_out_correction(policy, r, mixing, fitted[model])
                moved = _direct(policy, fitted[model]) - _direct(policy.final, fitted[model])
                for key, estimator in ESTIMATORS.items():
                    if estimator.model == model and not estimator.robust:
                        values[key] = values[key] + correction
                        further_errors[key] = unseen + moved * np.sqrt(self.sample.split.folds)
        return Replicated(
            np.column_stack([values[key] for key in ESTIMATORS]) + index.level,
            np.column_stack([further_errors[key] for key in ESTIMATORS]),
            self.sample.degrees_of_freedom,
        )

    def doubly_robust(
        self, policy: Policy, rank: int, mixing: Floats | None = None, flexible: bool = True
    ) -> Replicated:
        """The value of each standardised outcome (k,), or of the mixtures (k, c) of them."""
        models, parts = (self.robust_models, _FLEXIBLE) if flexible else (self.models, _PLAIN)
        coefficients = models.replicates.coefficients(rank, mixing)

        def value(scored: Policy) -> Floats:
            known, imbalance = parts(scored)
            correction = (imbalance[:, :, None, :] @ coefficients).sum(axis=(1, 2))
            return correction + (known if mixing is None else known @ mixing)

        held_out = value(policy)
        further_error = policy.unseen_error if mixing is None else policy.unseen_error @ mixing
        if policy.final is not None:
            gap = held_out - value(policy.final)
            further_error = further_error + gap * _spread_of_rules(policy)
            held_out = held_out + self._own_group_correction(policy, parts, coefficients)
        return Replicated(held_out, further_error, self.sample.degrees_of_freedom)

    def _robust_by_method(self, policy: Policy, rank: int, mixing: Floats) -> dict[str, Replicated]:
        """The doubly robust estimate that each method borrows from. Only DR's may use flexible
        models, so that the others' is as noisy as they are."""
        flexible = plain = self.doubly_robust(policy, rank, mixing[:, None])[0]
        if self.sample.flexible:
            plain = self.doubly_robust(policy, rank, mixing[:, None], flexible=False)[0]
        return {method: flexible if method == "DR" else plain for method in METHODS}

    def _variate_adjustment(
        self,
        policy: Policy,
        rank: int,
        index: Index,
        outcomes: list[_Outcome],
        options: VariateSettings,
        excess: Floats,
    ) -> Floats:
        """What control variates add (G + 1, outcomes) to IPW estimates that leave out the level."""
        if options.basis == "mean":
            shortfall = 1 - policy.inverse_weighted_means[..., 0].sum(axis=1)
            mean = self.models.pooled.y_mean @ index.mixing
            return np.tile((shortfall * mean)[:, None], len(outcomes))
        if options.coefficient == "optimal":
            own = [self._variates(policy, t, rank, index, options) for t in policy.arms_given]
            return _optimal_adjustment(policy, own, outcomes)
        of_all = [self._variates(b, t, rank, index, options) for t, b in enumerate(self.blankets)]
        constant = np.eye(self.sample.q)[0] * index.level
        levelled = [_Outcome(outcome.of_design + constant, outcome.of_y) for outcome in outcomes]
        return excess[:, None] + _printed_adjustment(policy, of_all, levelled)

    def _variates(
        self, policy: Policy, arm: int, rank: int, index: Index, options: VariateSettings
    ) -> Variates:
        def make() -> Variates:
            basis = _basis_of(self.models, options, arm, rank, index)
            return _variates_of(policy, arm, basis, options.coefficient)

        # Only the pooled index follows the rank and the weights; other bases outlive a slider move.
        follows = (rank, index.mixing.tobytes()) if options.basis == "pooled_index" else ()
        key = (self.models, arm, options, np.asarray(index.offsets).tobytes(), *follows)
        in_full = policy.variates.get(key, make)
        if options.basis != "factors":
            return in_full
        constants = 1 if options.coefficient == "optimal" else 0
        return in_full.first(constants + rank)

    def _own_group_correction(
        self, policy: Policy, parts: _PartsOf, coefficients: Floats
    ) -> Floats:
        """What changes (c,) when each group's residuals come from the model fitted without it.

        A model that saw a row is pulled towards it, away from the errors that a learned rule
        follows, and that would flatter the rule. A blanket rule has nothing to correct.
        """
        blanket = np.stack([parts(b).imbalance[:, t] for t, b in enumerate(self.blankets)], axis=1)
        beyond_blanket = parts(policy).imbalance - policy.share()[:, None] * blanket
        kept = policy.totals[1:] / policy.totals[0]
        by_group = beyond_blanket[0] - beyond_blanket[1:] * kept[:, None, None]
        return np.tensordot(by_group, coefficients[1:] - coefficients[0], 3)

    def _held_out_correction(
        self, policy: Policy, rank: int, mixing: Floats, fitted: Floats
    ) -> Floats:
        """Turns a model-based estimate (G + 1,) of a learned rule into a held-out one.

        A rule follows the errors of a model fitted on its own training rows, so that model
        flatters it. Each fold is scored instead with the jackknife pseudo-value of the
        coefficients, which to first order is the fit on that fold alone.
        """
        split = self.sample.split
        by_fold = split.fold_sums(policy.design_by_group)
        share = by_fold[..., 0].sum(axis=1) / policy.totals[0]
        fold_weight = share * policy.totals[0]
        beyond_blanket = by_fold / fold_weight[:, None, None] - policy.design_means[0]
        beyond_blanket -= policy.share()[:, None] * beyond_blanket.sum(axis=1, keepdims=True)
        without = self.models.without_fold.coefficients(rank, mixing[:, None])[..., 0]
        # A row that pulls the fit also counts in its fold's mean, which overstates the step.
        own_pull = self.sample.q * (1 - share) / np.diff(split.fold_bounds)
        step = np.maximum(1 / (1 + own_pull) - share, 0)
        optimism = step @ (beyond_blanket * (fitted[0] - without)).sum(axis=(1, 2))
        moved = (beyond_blanket[split.fold_of_group] * (fitted[1:] - fitted[0])).sum(axis=(1, 2))
        return optimism + np.concatenate([[0.0], moved])


def _direct(policy: Policy, fitted: Floats) -> Floats:
    return (policy.design_means * fitted).sum(axis=(1, 2))


def _spread_of_rules(policy: Policy) -> float:
    """Scales the gap between the folds' rules and the final one to the chance in a rule itself.

    The variance of a rule's choices is half the share on which two rules from independent data
    would disagree. Their coefficients lie sqrt(2 * folds) times as far apart as a fold's and the
    final ones, and the share between two boundaries grows as that distance. So the variance is
    sqrt(2 * folds) / 2 times the one seen, and the error its root.

    Averaging over splits hides part of the gap. A row at distance z from the final boundary is
    given the other arm with chance q = Phi(-z), so its squared gap falls from q towards q * q,
    and the integral of that is 1 - 1 / sqrt(2) times the integral of q.
    """
    return (policy.sample.split.folds / 2) ** 0.25 / (1 - (1 - 1 / policy.splits) / 2**0.5) ** 0.5


def _ipw(policy: Policy, outcome: _Outcome) -> Floats:
    """The inverse-weighted mean (G + 1,) of an outcome."""
    means = policy.inverse_weighted_means
    q = policy.sample.q
    modelled = (means[..., :q] * outcome.of_design).sum(axis=(1, 2))
    return modelled + means[..., q:].sum(axis=1) @ outcome.of_y


def _basis_of(
    models: OutcomeModels, options: VariateSettings, arm: int, rank: int, index: Index
) -> Floats:
    """An arm's h as a matrix (G + 1, q, d). Factors come in full, so that ranks share sums.
    For the optimal coefficient a constant comes first."""
    fits = models.replicates
    if options.basis == "factors":
        h = np.insert(fits.factor_slopes[:, arm], 0, 0.0, axis=1)
    else:
        of_index = options.basis == "pooled_index"
        if options.basis == "arm_outcomes":
            h = fits.coefficients(fits.max_rank)[:, arm]
        else:
            h = models.pooled.coefficients(rank if of_index else fits.max_rank)
        h[:, 0] += index.offsets
        h = h @ index.mixing[:, None] if of_index else h
    if options.coefficient == "optimal":
        h = np.insert(h, 0, 0.0, axis=2)
        h[:, 0] = np.eye(h.shape[-1])[0]
    return h


def _variates_of(policy: Policy, arm: int, basis: Floats, coefficient: str) -> Variates:
    sample, chance = policy.sample, policy.chances[arm]
    inverse = (sample.arm == arm) / sample.plain_propensity.received
    weight = sample.weight * chance * chance * (1 - inverse)
    left = np.divide(basis.mT, policy.totals[:, None, None], order="C")
    squares = _products(sample, left, weight * (1 - inverse), sample.q) @ basis
    weight = weight * inverse if coefficient == "optimal" else weight
    return Variates(arm, basis, squares, _products(sample, left, weight, sample.table.shape[1]))


def _optimal_adjustment(
    policy: Policy, variates: list[Variates], outcomes: list[_Outcome]
) -> Floats:
    """What to add (G + 1, outcomes) to each IPW estimate: minus the fit of a regression of the
    policy's IPW score on all arms' variates together."""
    mean = np.concatenate([v.basis.mT @ policy.imbalance[:, v.arm, :, None] for v in variates], 1)
    covariance = -mean @ mean.mT
    start = 0
    for each in variates:
        block = slice(start, start := start + each.squares.shape[-1])
        covariance[:, block, block] += each.squares
    score_means = np.concatenate([_ipw(policy, outcome)[:, None] for outcome in outcomes], axis=1)
    with_score = np.concatenate([_with_outcomes(each, outcomes) for each in variates], axis=1)
    return -(mean.mT @ _solve(covariance, with_score - mean * score_means[:, None, :]))[:, 0]


def _printed_adjustment(
    policy: Policy, variates: list[Variates], outcomes: list[_Outcome]
) -> Floats:
    """The same, with the paper's coefficient: the index regressed on the variates that each arm
    has when it is given to everyone."""
    total = np.zeros((len(policy.totals), len(outcomes)))
    for each in variates:
        if not each.basis.shape[-1]:
            continue
        coefficient = _solve(each.squares, _with_outcomes(each, outcomes))
        total += (policy.imbalance[:, each.arm, None, :] @ each.basis @ coefficient)[:, 0]
    return total


def _products(sample: Sample, left: Floats, weight: Floats, columns: int) -> Floats:
    """`left` (G + 1, d, q) times each replicate's weighted sum of the design times the table's
    first `columns`. The groups' own sums are large, so none is kept."""
    total, left_out = np.zeros((sample.q, columns)), np.zeros((*left.shape[:2], columns))
    for groups, rows, real in _batches(np.flatnonzero(weight), sample.split.bounds):
        block = sample.table.take(rows, axis=0)[..., :columns]
        weighted = block[..., : sample.q] * (weight[rows] * real)[..., None]
        sums = weighted.mT @ block
        total += sums.sum(axis=0)
        left_out[1:][groups] += left[1:][groups] @ sums
    return left @ total - left_out


def _batches(rows: Ints, bounds: Ints) -> Iterator[tuple[slice, Ints, Floats]]:
    """Some rows, a few groups at a time: which groups, their rows (groups, m) padded to one
    length, and whether each is real. A step for each group is slower."""
    starts = np.searchsorted(rows, bounds)
    sizes = np.diff(starts)
    step = max(_BATCH_ROWS // max(int(sizes.max()), 1), 1)
    for first in range(0, len(sizes), step):
        groups = slice(first, first + step)
        longest = int(sizes[groups].max())
        for start in range(0, longest, _BATCH_ROWS):
            place = np.arange(start, min(start + _BATCH_ROWS, longest))
            padded = rows.take(starts[:-1][groups, None] + place, mode="clip")
            yield groups, padded, place < sizes[groups, None]


def _with_outcomes(variates: Variates, outcomes: list[_Outcome]) -> Floats:
    """The variates' mean products with the table, as those with each of the outcomes."""
    means, arm, q = variates.with_table, variates.arm, variates.basis.shape[1]
    of_design = np.stack([outcome.of_design[:, arm] for outcome in outcomes], axis=-1)
    of_y = np.stack([outcome.of_y for outcome in outcomes], axis=-1)
    return means[..., :q] @ of_design + means[..., q:] @ of_y


def _solve(covariance: Floats, right: Floats) -> Floats:
    """Least squares that ignores variates which are constant or repeat others."""
    variance = np.diagonal(covariance, axis1=-2, axis2=-1)
    alive = variance > 1e-12 * variance.max(axis=-1, keepdims=True)
    scale = (alive / np.sqrt(np.where(alive, variance, 1)))[..., None]
    correlation = covariance * scale * scale.mT + 1e-9 * np.eye(covariance.shape[-1])
    return scale * np.linalg.solve(correlation, right * scale)
