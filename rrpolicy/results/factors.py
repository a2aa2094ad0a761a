"""What the factors measure, and the weights that the data suggest."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError, one_of
from rrpolicy.model.reduced_rank import JITTER, covariances, cross_products
from rrpolicy.model.sample import Sample
from rrpolicy.notes import Note
from rrpolicy.settings.priorities import Dial, Priorities


def arm_loadings(analysis: Analysis) -> Floats:
    """(arms, rank, k): the change in each outcome, in SDs, when a factor rises by one SD."""
    models, rank, p = analysis.scorer.models, analysis.rank, analysis.sample.q - 1
    fits = models.replicates.pick(0)
    slopes = fits.factor_slopes[..., :rank]
    covariance = covariances(models.by_fold.sum(axis=0))[1][:, :p, :p]
    spread = np.sqrt(np.maximum((slopes * (covariance @ slopes)).sum(axis=1), 0))
    return fits.loadings[:, :rank] * spread[..., None]


PRESETS = ("equal", "inverse_covariance", "principal_component")
# Directions with less variance are sums that hold up to rounding, such as a total and its parts.
_COLLINEAR = 1e-6


def preset_weights(analysis: Analysis, name: str) -> dict[str, float]:
    """Weights for `Analysis.index`, whose sizes add up to one. Some may be negative."""
    one_of(name, PRESETS, "preset")
    study, sample = analysis.study, analysis.sample
    weights = np.ones(len(study.outcomes.names))
    if name != "equal":
        correlation = outcome_correlation(sample)
        varies = np.diag(correlation) > 0
        if not varies.any():
            raise InputError(Note("cannot.nothing_varies"))
        spread, axes = np.linalg.eigh(correlation)
        if name == "principal_component":
            weights = axes[:, -1] * upward(axes[:, -1:])
        else:
            kept = spread > _COLLINEAR
            weights = axes[:, kept] @ (axes[:, kept].sum(axis=0) / spread[kept])
        weights = np.where(varies & (np.abs(weights) > 1e-12), weights, 0.0)
        if not weights.any():
            raise InputError(Note("cannot.outcomes_cancel"))
        if not study.spec.standardize:
            weights = weights / sample.y_scale
    return dict(zip(study.outcomes.names, (weights / np.abs(weights).sum()).tolist(), strict=True))


def outcome_correlation(sample: Sample) -> Floats:
    """(k, k), each entry from the rows that have both outcomes; 0 for a constant outcome."""
    if sample.observed is None:
        return cross_products(sample.y, sample.weight) / sample.weight.sum()
    together = cross_products(~np.isnan(sample.observed), sample.weight)
    products = cross_products(np.nan_to_num(sample.observed), sample.weight)
    return products / np.where(together > 0, together, 1.0)


def upward(columns: Floats) -> Floats:
    """The sign (c,) that makes each column (k, c) add up to more than zero; in a tie, the sign
    that makes its first large entry positive."""
    size = np.abs(columns)
    first = columns[(size > size.max(axis=0) / 2).argmax(axis=0), np.arange(columns.shape[1])]
    total = columns.sum(axis=0)
    return np.where(np.where(np.abs(total) > 1e-9, total, first) < 0, -1.0, 1.0)


_SWEEPS = 100


@dataclass(frozen=True, eq=False)
class SharedFactors:
    """Both tables have a row per outcome and a column per factor.

    `weights` turn outcomes, in the index's units, into a factor score with an SD of one.
    `loadings` are the change in each outcome, in SDs, when that factor alone rises by one.
    """

    weights: pd.DataFrame
    loadings: pd.DataFrame
    say: Callable[[Note], str]

    def sliders(self) -> Priorities:
        """Named in the audience's language. From then on the names are the user's to change."""
        dials = (
            Dial(self.say(Note("numbered_factor", number=number)), "factor", mix.to_dict())
            for number, (_, mix) in enumerate(self.weights.items(), 1)
        )
        return Priorities(tuple(dials))

    def defines(self, priorities: Priorities) -> bool:
        """Whether the factor sliders are these factors, whatever their names."""
        given = pd.DataFrame([dial.mix for dial in priorities.factors()]).T
        return given.shape == self.weights.shape and np.allclose(
            given.reindex(self.weights.index), self.weights, rtol=1e-4, atol=1e-12
        )


def shared_factors(analysis: Analysis) -> SharedFactors:
    """Reduced-rank regression of the outcomes on the arms, the covariates and their products.

    Each arm's own factors are known only up to an invertible map, so they cannot be compared.
    """
    explained, total = _covariances(analysis)
    metric = analysis.scorer.models.recipe.metric
    spread, axes = np.linalg.eigh(total if metric is None else np.diag(metric**-2.0))
    kept = spread > (100 * JITTER if metric is None else 0)
    whiten = axes[:, kept] / np.sqrt(spread[kept])
    strength, directions = np.linalg.eigh(whiten.T @ explained @ whiten)
    found = int((strength > 1e-10 * strength.max(initial=JITTER)).sum())
    if not found:
        raise InputError(Note("cannot.no_factor"))
    # Without covariates there is no rank, but the arms' means still differ.
    count = min(analysis.rank or found, found)
    scores = whiten @ directions[:, -count:] / np.sqrt(strength[-count:])
    loadings = explained @ scores

    rotation = varimax(loadings)
    rotation = rotation[:, np.argsort(-((loadings @ rotation) ** 2).sum(axis=0))]
    rotation *= upward(loadings @ rotation)
    scores, loadings = scores @ rotation, loadings @ rotation
    scale = np.sqrt((scores * (total @ scores)).sum(axis=0))
    scores, loadings = scores / scale, loadings * scale
    scores[np.abs(scores) < 1e-10] = 0.0
    if not analysis.study.spec.standardize:
        scores = scores / analysis.sample.y_scale[:, None]
    outcomes = pd.Index(analysis.study.outcomes.names, name="outcome")
    names = [f"Factor {number}" for number in range(1, count + 1)]
    weights, changes = (pd.DataFrame(part, outcomes, names) for part in (scores, loadings))
    return SharedFactors(weights, changes, analysis.setup.wording)


def varimax(loadings: Floats) -> Floats:
    """The rotation (r, r) that most spreads the squares of `loadings` (k, r) in each column.

    Pairs of columns are turned by Kaiser's exact angle. Gradient methods can stall on the
    symmetric loadings that an eigendecomposition of equally strong factors gives.
    """
    k, r = loadings.shape
    both, first = np.vstack([loadings, np.eye(r)]), np.arange(r)
    for _ in range(_SWEEPS):
        largest = 0.0
        for turn in range(r):
            # Pairs with the same sum share no column, so they can be turned together.
            second = (turn - first) % r
            a, b = first[first < second], second[first < second]
            pair = both[:, a] + 1j * both[:, b]
            squares = pair[:k] ** 2
            angle = np.angle((squares**2).sum(axis=0) - squares.sum(axis=0) ** 2 / k) / 4
            pair *= np.exp(-1j * angle)
            both[:, a], both[:, b] = pair.real, pair.imag
            largest = max(largest, np.abs(angle).max(initial=0.0))
        if largest < 1e-10:
            break
    return both[k:]


def _covariances(analysis: Analysis) -> tuple[Floats, Floats]:
    """The covariance (k, k) of the full-rank predictions over all arms, and of the outcomes."""
    models, q = analysis.scorer.models, analysis.sample.q
    products = models.by_fold.sum(axis=0)
    coefficients = models.replicates.pick(0).coefficients(models.max_rank)
    mean, covariance = covariances(products.sum(axis=0))
    squares = (coefficients.mT @ products[:, :q, :q] @ coefficients).sum(axis=0)
    explained = squares / products[:, 0, 0].sum() - np.outer(mean[q - 1 :], mean[q - 1 :])
    return explained, covariance[q - 1 :, q - 1 :]
