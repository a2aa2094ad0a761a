"""Each row's chance of its arm, and how inverse weights move when a jackknife group is left out.

A trial's chances are the arms' shares. Otherwise they come from boosting, or from the multinomial
logistic regression here, whose curvature the jackknife needs.
"""

from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np
from scipy.special import log_softmax, softmax

from rrpolicy.arrays import Floats, Ints
from rrpolicy.model.reduced_rank import cross_products
from rrpolicy.study.split import Split, leave_one_out, sums_by

# A unit normal prior on standardised slopes: negligible in a real sample, finite under separation.
_PENALTY = 1.0

# The least chance that either of two arms is given. More arms share twice this between them.
_CLIP = 0.01


class Refit(Protocol):
    """The relative change in each row's inverse weight when a group is left out."""

    @property
    def own(self) -> Floats:
        """The change (n,) when the row's own group is left out."""

    def sums(self, table: Floats, multiplier: Floats) -> Floats:
        """Sums (G + 1, arms, c) of `multiplier` times `table`, by the arm that rows got: as they
        are, then with all rows reweighted as they would be without each group."""


@dataclass(frozen=True)
class Propensity:
    """`received` (n,) is the probability of the arm that each row got.

    `of_arm` (n, arms) is None when only that is known. `refit` is None when nothing is estimated,
    or when the model has no usable derivative. `clipped` counts rows moved to the bounds.
    """

    received: Floats
    of_arm: Floats | None = None
    refit: Refit | None = None
    clipped: int = 0

    def weighted_sums(self, split: Split, arm: Ints, table: Floats, multiplier: Floats) -> Floats:
        """Sums (G + 1, arms, c) of `multiplier` / propensity times `table`, by each row's `arm`:
        on all rows, then without each group and with the propensities estimated again."""
        multiplier, arms = multiplier / self.received, int(arm.max()) + 1
        own = multiplier if self.refit is None else multiplier * (1 + self.refit.own)
        by_group = sums_by(split.group * arms + arm, split.groups * arms, table, own)
        by_group = by_group.reshape(split.groups, arms, -1)
        if self.refit is None:
            return leave_one_out(by_group)
        sums = self.refit.sums(table, multiplier)
        sums[1:] -= by_group
        return sums


@dataclass(frozen=True)
class _ShareRefit:
    """Exact: `change` (arms, G + 1, strata) for each `cell`, which is a pair of stratum and arm."""

    cell: Ints
    change: Floats
    own: Floats

    def sums(self, table: Floats, multiplier: Floats) -> Floats:
        arms, _, strata = self.change.shape
        by_cell = sums_by(self.cell, strata * arms, table, multiplier).reshape(strata, arms, -1)
        return by_cell.sum(axis=0) + (self.change @ by_cell.swapaxes(0, 1)).swapaxes(0, 1)


@dataclass(frozen=True)
class _LogitRefit:
    """One Newton step: `steps` (G, arms - 1, q), against each row's `surprise` (n, arms - 1)."""

    design: Floats
    arm: Ints
    surprise: Floats
    steps: Floats
    own: Floats

    def sums(self, table: Floats, multiplier: Floats) -> Floats:
        arms = self.surprise.shape[1] + 1
        sums = np.tile(sums_by(self.arm, arms, table, multiplier), (len(self.steps) + 1, 1, 1))
        for t in range(arms):
            used = np.flatnonzero(multiplier * (self.arm == t))
            for rows in np.array_split(used, 1 + len(used) // 50_000):
                design, values = self.design[rows], table[rows] * multiplier[rows, None]
                for s, surprise in enumerate(self.surprise[rows].T):
                    sums[1:, t] += self.steps[:, s] @ ((design * surprise[:, None]).T @ values)
        return sums


def arm_shares(arm: Ints, stratum: Ints | None, weight: Floats, split: Split) -> Propensity:
    """In a trial: the survey-weighted share of each arm within each stratum."""
    arms = arm.max() + 1
    stratum = np.zeros_like(arm) if stratum is None else stratum
    cell, cells = stratum * arms + arm, (stratum.max() + 1) * arms
    by_group = np.bincount(split.group * cells + cell, weight, minlength=split.groups * cells)
    totals = leave_one_out(by_group.reshape(split.groups, -1, arms))
    occupied = totals > 1e-9 * totals[0]
    in_stratum = totals.sum(axis=2, keepdims=True)
    inverse = np.divide(in_stratum, totals, out=np.zeros_like(totals), where=occupied)
    change = np.where(occupied, inverse / inverse[0] - 1, 0)
    of_arm = 1 / inverse[0][stratum]
    own = change[split.group + 1, stratum, arm]
    refit = _ShareRefit(cell, change.transpose(2, 0, 1).copy(), own)
    return Propensity(of_arm[np.arange(len(arm)), arm], of_arm, refit)


def cross_fitted(design: Floats, arm: Ints, weight: Floats, split: Split, model: str) -> Propensity:
    """For observational data: each fold's probabilities come from a model of the other folds."""
    arms = arm.max() + 1
    fitted = np.empty((len(arm), arms))
    for held_out in split.model_folds():
        if model == "boosting" and design.shape[1] > 1:
            rows = np.delete(np.arange(len(arm)), held_out)
            new = design[held_out]
            fitted[held_out] = _boosted(design[rows], arm[rows], weight[rows], new, arms)
        else:
            training_weight = weight.copy()
            training_weight[held_out] = 0
            coefficients = fit_logit(design, arm, training_weight, arms)
            fitted[held_out] = logit_probabilities(design[held_out], coefficients)
    found = floored(fitted, arm)
    if model == "boosting":
        return found
    return replace(found, refit=_logit_refit(design, arm, weight, split, fitted))


def floored(fitted: Floats, arm: Ints) -> Propensity:
    """Fitted probabilities (n, arms), kept away from zero and treated as known."""
    least = _least_chance(fitted.shape[1])
    of_arm = np.maximum(fitted, least)
    of_arm /= of_arm.sum(axis=1, keepdims=True)
    clipped = int((fitted < least).any(axis=1).sum())
    return Propensity(of_arm[np.arange(len(arm)), arm], of_arm, None, clipped)


def _least_chance(arms: int) -> float:
    return _CLIP * 2 / arms


def _logit_refit(
    design: Floats, arm: Ints, weight: Floats, split: Split, fitted: Floats
) -> _LogitRefit:
    surprise = ((arm[:, None] == np.arange(fitted.shape[1])) - fitted)[:, 1:]
    scores = np.hstack([split.group_sums(design, weight * column) for column in surprise.T])
    # Dropping a group moves the coefficients against its score, and the inverse weights with it.
    steps = np.linalg.solve(_logit_curvature(design, fitted, weight), scores.T).T
    steps = steps.reshape(split.groups, surprise.shape[1], -1) * split.groups / (split.groups - 1)
    surprise[fitted[np.arange(len(arm)), arm] < _least_chance(fitted.shape[1])] = 0
    own = np.empty(len(arm))
    for group, step in enumerate(steps):
        rows = slice(*split.bounds[group : group + 2])
        own[rows] = (design[rows] @ step.T * surprise[rows]).sum(axis=1)
    return _LogitRefit(design, arm, surprise, steps, own)


def _boosted(x: Floats, arm: Ints, weight: Floats, new: Floats, arms: int) -> Floats:
    # Imported here: scikit-learn takes a second to load, and most studies never need it.
    from sklearn.ensemble import HistGradientBoostingClassifier

    # Shallow and slow, since an overfitted propensity makes huge weights.
    model = HistGradientBoostingClassifier(
        max_depth=3,
        learning_rate=0.05,
        max_iter=100,
        min_samples_leaf=40,
        l2_regularization=10.0,
        early_stopping=False,
        random_state=0,
    ).fit(x[:, 1:], arm, sample_weight=weight)
    probabilities = np.zeros((len(new), arms))
    probabilities[:, model.classes_] = model.predict_proba(new[:, 1:])[:, : len(model.classes_)]
    return probabilities


def fit_logit(design: Floats, label: Ints, weight: Floats, classes: int) -> Floats:
    """Coefficients (q, classes - 1) by Newton's method. `design` starts with a constant."""
    chosen = label[:, None] == np.arange(classes)
    penalties = _penalties(design)[:, None]

    def objective(coefficients: Floats) -> float:
        logits = np.pad(design @ coefficients, ((0, 0), (1, 0)))
        fit = weight @ log_softmax(logits, axis=1)[chosen]
        return float(fit - (penalties * coefficients**2).sum() / 2)

    coefficients = np.zeros((design.shape[1], classes - 1))
    best = objective(coefficients)
    for _ in range(50):
        probabilities = logit_probabilities(design, coefficients)
        gradient = design.T @ (weight[:, None] * (chosen - probabilities)[:, 1:])
        gradient -= penalties * coefficients
        step = np.linalg.solve(_logit_curvature(design, probabilities, weight), gradient.T.ravel())
        step = step.reshape(classes - 1, -1).T
        while (reached := objective(coefficients + step)) < best and np.abs(step).max() > 1e-8:
            step /= 2
        coefficients, best = coefficients + step, reached
        if np.abs(step).max() < 1e-6:
            break
    return coefficients


def logit_probabilities(design: Floats, coefficients: Floats) -> Floats:
    """Class probabilities (n, classes) from `coefficients` (q, classes - 1) against class 0."""
    return softmax(np.pad(design @ coefficients, ((0, 0), (1, 0))), axis=1)


def _logit_curvature(design: Floats, probabilities: Floats, weight: Floats) -> Floats:
    """The penalised information matrix, in blocks of q for each class after the first."""
    rest = probabilities[:, 1:].T
    blocks = [
        [cross_products(design, weight * own * ((s == t) - other)) for t, other in enumerate(rest)]
        for s, own in enumerate(rest)
    ]
    return np.block(blocks) + np.diag(np.tile(_penalties(design), len(rest)))


def _penalties(design: Floats) -> Floats:
    return np.array([1e-3] + [_PENALTY] * (design.shape[1] - 1))
