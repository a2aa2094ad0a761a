"""The ten estimates of a policy's value, each refitted without every jackknife group."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.model.outcome_models import OutcomeModels
from rrpolicy.model.sample import Sample
from rrpolicy.scores import variates
from rrpolicy.scores.jackknife import Replicated
from rrpolicy.scores.moments import Assignment
from rrpolicy.scores.variates import Outcome
from rrpolicy.settings.estimators import ESTIMATORS, VariateOptions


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
class Scorer:
    sample: Sample
    models: OutcomeModels

    @cached_property
    def blankets(self) -> list[Assignment]:
        """For each arm, the policy that gives it to everyone."""
        shape = (self.sample.arms, len(self.sample.arm))
        arms = np.eye(self.sample.arms, dtype=bool)[:, :, None]
        return [Assignment(self.sample, np.broadcast_to(arm, shape)) for arm in arms]

    def doubly_robust(
        self, policy: Assignment, rank: int, mixing: Floats | None = None
    ) -> Replicated:
        """The value of each standardised outcome (k,), or of the mixtures (k, c) of them."""
        coefficients = self.models.replicates.coefficients(rank, mixing)
        q = self.sample.q

        def value(assignment: Assignment) -> Floats:
            observed = assignment.inverse_weighted_means[..., q:].sum(axis=1)
            correction = (assignment.imbalance[:, :, None, :] @ coefficients).sum(axis=(1, 2))
            return correction + (observed if mixing is None else observed @ mixing)

        held_out = value(policy)
        learning_error = np.zeros_like(held_out)
        if policy.final is not None:
            learning_error = (held_out - value(policy.final)) * _spread_of_rules(
                self.sample.split.folds, policy.splits
            )
            held_out = held_out + self._own_group_correction(policy, coefficients)
        return Replicated(held_out, learning_error, self.sample.degrees_of_freedom)

    def all_ten(
        self, policy: Assignment, rank: int, index: Index, options: VariateOptions
    ) -> Replicated:
        """Estimates (10,) in the order of `ESTIMATORS`."""
        if (first := policy.first_split) is not None:
            # Models are refitted without the first split's folds only, so all ten are scored on
            # that split, and moved as far as the further splits move `rr_dr`.
            mean, own = (
                self.doubly_robust(p, rank, index.mixing[:, None]) for p in (policy, first)
            )
            return self.all_ten(first, rank, index, options) + (mean - own)
        ranks = {"ols": self.models.max_rank, "rr": rank}
        mixing = index.mixing
        fitted = {
            model: self.models.replicates.coefficients(r, mixing[:, None])[..., 0]
            for model, r in ranks.items()
        }
        outcomes = {model: Outcome(fitted[model], np.zeros_like(mixing)) for model in ranks}
        outcomes["observed"] = Outcome(np.zeros_like(fitted["ols"]), mixing)
        robust = {
            model: self.doubly_robust(policy, r, mixing[:, None])[0] for model, r in ranks.items()
        }
        plain = {name: variates.ipw(policy, outcome) for name, outcome in outcomes.items()}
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
            "dr": robust["ols"].replicates,
            "rr_dr": robust["rr"].replicates,
            "cv": plain["observed"] + denoised[:, 0],
            "ols_cv": plain["ols"] + full_rank[:, 0],
            "rr_cv": plain["rr"] + denoised[:, 1],
        }
        learning_errors = {
            key: robust[ESTIMATORS[key].model or "rr"].learning_error for key in values
        }
        if policy.final is not None:
            values["cv"] += self._own_group_correction(policy, fitted["rr"][..., None])
            for model, r in ranks.items():
                correction = self._held_out_correction(policy, r, mixing, fitted[model])
                moved = _direct(policy, fitted[model]) - _direct(policy.final, fitted[model])
                for key, estimator in ESTIMATORS.items():
                    if estimator.model == model and not estimator.robust:
                        values[key] = values[key] + correction
                        learning_errors[key] = moved * np.sqrt(self.sample.split.folds)
        return Replicated(
            np.column_stack([values[key] for key in ESTIMATORS]) + index.level,
            np.column_stack([learning_errors[key] for key in ESTIMATORS]),
            self.sample.degrees_of_freedom,
        )

    def _variate_adjustment(
        self,
        policy: Assignment,
        rank: int,
        index: Index,
        outcomes: list[Outcome],
        options: VariateOptions,
        excess: Floats,
    ) -> Floats:
        """What control variates add (G + 1, outcomes) to IPW estimates that leave out the level."""
        if options.basis == "mean":
            shortfall = 1 - policy.inverse_weighted_means[..., 0].sum(axis=1)
            mean = self.models.pooled.y_mean @ index.mixing
            return np.tile((shortfall * mean)[:, None], len(outcomes))
        h = variates.bases(self.models, options.basis, rank, index.mixing, index.offsets)
        if options.coefficient == "optimal":
            return variates.optimal_adjustment(policy, h, outcomes)
        constant = np.eye(self.sample.q)[0] * index.level
        levelled = [Outcome(outcome.of_design + constant, outcome.of_y) for outcome in outcomes]
        return excess[:, None] + variates.printed_adjustment(policy, self.blankets, h, levelled)

    def _own_group_correction(self, policy: Assignment, coefficients: Floats) -> Floats:
        """What changes (c,) when each group's residuals come from the model fitted without it.

        A model that saw a row is pulled towards it, away from the errors that a learned rule
        follows, and that would flatter the rule. A blanket rule has nothing to correct.
        """
        blanket = np.stack([b.imbalance[:, t] for t, b in enumerate(self.blankets)], axis=1)
        beyond_blanket = policy.imbalance - policy.share()[:, None] * blanket
        by_group = (
            beyond_blanket[0]
            - beyond_blanket[1:] * (policy.totals[1:] / policy.totals[0])[:, None, None]
        )
        return np.tensordot(by_group, coefficients[1:] - coefficients[0], 3)

    def _held_out_correction(
        self, policy: Assignment, rank: int, mixing: Floats, fitted: Floats
    ) -> Floats:
        """Turns a model-based estimate (G + 1,) of a learned rule into a held-out one.

        A rule follows the errors of a model fitted on its own training rows, so that model
        flatters it. Each fold is scored instead with the jackknife pseudo-value of the
        coefficients, which to first order is the fit on that fold alone.
        """
        split = self.sample.split
        by_fold = split.fold_sums(policy.design_by_group)
        share = by_fold[..., 0].sum(axis=1) / policy.totals[0]
        beyond_blanket = (
            by_fold / (share * policy.totals[0])[:, None, None] - policy.design_means[0]
        )
        beyond_blanket -= policy.share()[:, None] * beyond_blanket.sum(axis=1, keepdims=True)
        without = self.models.without_fold.coefficients(rank, mixing[:, None])[..., 0]
        # A row that pulls the fit also counts in its fold's mean, which overstates the step.
        own_pull = self.sample.q * (1 - share) / np.diff(split.fold_bounds)
        step = np.maximum(1 / (1 + own_pull) - share, 0)
        optimism = step @ (beyond_blanket * (fitted[0] - without)).sum(axis=(1, 2))
        moved = (beyond_blanket[split.fold_of_group] * (fitted[1:] - fitted[0])).sum(axis=(1, 2))
        return optimism + np.concatenate([[0.0], moved])


def _direct(policy: Assignment, fitted: Floats) -> Floats:
    return (policy.design_means * fitted).sum(axis=(1, 2))


def _spread_of_rules(folds: int, splits: int) -> float:
    """Scales the gap between the folds' rules and the final one to the chance in a rule itself.

    The variance of a rule's choices is half the share on which two rules from independent data
    would disagree. Their coefficients lie sqrt(2 * folds) times as far apart as a fold's and the
    final ones, and the share between two boundaries grows as that distance. So the variance is
    sqrt(2 * folds) / 2 times the one seen, and the error its root.

    Averaging over splits hides part of the gap. A row at distance z from the final boundary is
    given the other arm with chance q = Phi(-z), so its squared gap falls from q towards q * q,
    and the integral of that is 1 - 1 / sqrt(2) times the integral of q.
    """
    return (folds / 2) ** 0.25 / (1 - (1 - 1 / splits) / 2**0.5) ** 0.5
