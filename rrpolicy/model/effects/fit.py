"""From a study's arrays to an effect model. docs/learner.md explains each step."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.errors import InputError
from rrpolicy.model.effects.baseline import Baseline, fit_baseline
from rrpolicy.model.effects.dictionary import Covariate, describe
from rrpolicy.model.effects.moments import Noise, Sample, measure_noise
from rrpolicy.model.effects.outcomes import Whitening, whiten
from rrpolicy.model.effects.prior import shrink_average, start_prior, turn
from rrpolicy.model.effects.screening import pilot_rows, strongest
from rrpolicy.model.effects.search import Found, search
from rrpolicy.model.effects.tails import shrink, tame
from rrpolicy.model.effects.terms import EffectModel, Term

MAX_TERMS = 150
NEGLIGIBLE = 0.003  # a term's size as a share of the whole model's
MIN_PROPENSITY = 1e-4


def fit_effect_model(
    x: Floats,
    arm: Ints,
    y: Floats,
    propensity: Floats,
    weight: Floats,
    cluster: Ints | None,
    *,
    allowed: Sequence[int] | Ints | None = None,
    rank: int | None = None,
) -> EffectModel:
    """Posterior mean effects of each arm over arm 0, on every outcome, given the covariates.

    Takes finite x (n, p) and y (n, k) in any units, arm (n,), propensity (n, arms), positive
    survey weights (n,) and cluster codes (n,) or None. Only the `allowed` columns of x appear in
    the model, though all of them adjust it. With `rank`, each arm's slopes have at most that rank.
    """
    x, y = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    arms, k = propensity.shape[1], y.shape[1]
    if arms < 2 or np.bincount(arm, minlength=arms).min() == 0:
        raise InputError("Learning a rule needs rows in every arm. Leave out the empty arms.")
    if rank is not None and rank < 0:
        raise InputError(f"The rank cannot be negative, but is {rank}. Choose 1 or more.")
    codes = None if cluster is None else np.unique(cluster, return_inverse=True)[1]
    survey = Sample(x, weight / weight.sum(), codes)
    covariates = describe(x[pilot_rows(x)])

    centred = y - survey.weight @ y
    unit = np.sqrt(survey.weight @ centred**2)
    unit[unit <= 1e-12 * np.abs(y[0])] = 0
    centred /= np.where(unit > 0, unit, np.inf)
    design = _contrasts(survey, arm, propensity)
    rough = design.average(centred)
    centred -= design.exposure @ rough
    centred -= survey.weight @ centred
    baseline = fit_baseline(survey, covariates, centred)
    del centred

    usable = covariates if allowed is None else [c for c in covariates if c.column in set(allowed)]
    terms, intercept, slopes = _fit_effects(design, usable, baseline, rough, rank)
    return EffectModel(
        tuple(terms),
        np.vstack([np.zeros(k), intercept * unit]),
        np.concatenate([np.zeros((len(terms), 1, k)), slopes * unit], axis=1),
    )


@dataclass(frozen=True)
class Design:
    """A residual times `contrast` (n, arms - 1) is an unbiased signal of each arm's effect.

    `exposure` is each arm's indicator less its propensity. The sample's weights favour rows
    that could have been in any arm, which makes two arms the R-learner.
    """

    sample: Sample
    contrast: Floats
    exposure: Floats

    def average(self, residual: Floats) -> Floats:
        """The constant effects (arms - 1, k) that leave no signal in residuals (n, k)."""
        weighted = self.contrast.T * self.sample.weight
        exposure = self.exposure - self.sample.weight @ self.exposure
        weighted = weighted - np.outer(weighted.sum(1), self.sample.weight)
        return np.linalg.lstsq(weighted @ exposure, weighted @ residual)[0]

    def signal(self, residual: Floats) -> Floats:
        """Centred signals (n, arms - 1, k) of the effects in residuals (n, k)."""
        signal = self.contrast[:, :, None] * residual[:, None]
        signal -= np.tensordot(self.sample.weight, signal, 1)
        return signal


def _contrasts(survey: Sample, arm: Ints, propensity: Floats) -> Design:
    inverse = 1 / propensity.clip(MIN_PROPENSITY)
    weight = survey.weight / inverse.sum(1)
    assigned = arm[:, None] == np.arange(propensity.shape[1])
    weighted = assigned * inverse
    return Design(
        Sample(survey.x, weight / weight.sum(), survey.cluster),
        weighted[:, 1:] - weighted[:, :1],
        (assigned - propensity)[:, 1:],
    )


def _fit_effects(
    design: Design,
    covariates: Sequence[Covariate],
    baseline: Baseline,
    rough: Floats,
    rank: int | None,
) -> tuple[list[Term], Floats, Floats]:
    """Terms, intercepts (arms - 1, k) and slopes (terms, arms - 1, k) for standardised outcomes."""
    sample, root = design.sample, np.sqrt(design.sample.size)
    correction = design.average(baseline.residual)
    residual = baseline.residual
    residual -= design.exposure @ correction
    residual -= sample.weight @ residual
    average = rough + correction
    tamed = tame(residual, sample.weight)
    lost = np.subtract(residual, tamed, out=residual)
    lost_average = design.average(lost)

    stake = sample.weight * root
    leverage = np.linalg.norm(design.contrast, axis=1) * stake
    outcomes = whiten(_second_moment(tamed, leverage / np.linalg.norm(leverage)), sample.size)
    if not len(outcomes.strength) or np.abs(tamed).max() < 1e-9:
        return [], average, np.zeros((0, *average.shape))
    white = tamed @ outcomes.forward
    arms = whiten(_second_moment(design.contrast, stake * np.sqrt((white**2).mean(1))), np.inf)
    response = turn(design.signal(white), arms.forward, np.eye(white.shape[1]))
    del white, tamed

    noise = measure_noise(sample, response)
    noise = Noise(noise.own, noise.shared / max(1 - baseline.cluster_leverage, 0.2))
    prior = start_prior(
        noise,
        _guesses(outcomes, baseline, sample.size),
        outcomes.forward,
        arms.forward.T @ (np.eye(len(average)) + 1) @ arms.forward,
    )
    terms: list[Term] = []
    slopes, means = np.zeros((0, *average.shape)), np.zeros(0)
    if covariates and rank != 0:
        found = search(sample, covariates, response, prior)
        prior = found.posterior.prior
        terms, slopes, means = _simplify(found, arms, rank)
        slopes = slopes @ outcomes.back / root

    scores = arms.forward.T @ (average - lost_average) @ outcomes.forward * root
    intercept = arms.back.T @ shrink_average(prior, scores, sample.pairs) @ outcomes.back / root
    # Whitening drops outcomes without noise, whose averages need no shrinking.
    core = average - lost_average
    intercept += core - core @ outcomes.forward @ outcomes.back
    if lost.any():
        signal = design.signal(lost)
        error = _variance(sample, signal)
        intercept += shrink(lost_average, error, np.sqrt(error))
        fitted = EffectModel(tuple(terms), -np.tensordot(means, slopes, 1), slopes).predict(
            sample.x
        )
        size = np.tensordot(sample.weight, fitted**2, 1).clip(1e-30)
        signal *= fitted
        stretch = shrink(
            np.tensordot(sample.weight, signal, 1) / size, _variance(sample, signal) / size**2, 0.3
        )
        slopes = slopes * (1 + stretch).clip(0)
    return terms, intercept - np.tensordot(means, slopes, 1), slopes


def _variance(sample: Sample, signal: Floats) -> Floats:
    """Sampling variance of the weighted means of signals (n, arms - 1, k)."""
    columns = signal.reshape(len(signal), -1).T
    weighted = (sample.weight * (column - sample.weight @ column) for column in columns)
    totals = (w if sample.cluster is None else np.bincount(sample.cluster, w) for w in weighted)
    return np.reshape([total @ total for total in totals], signal.shape[1:])


def _second_moment(values: Floats, multiplier: Floats) -> Floats:
    scaled = values * multiplier[:, None]
    return scaled.T @ scaled


def _guesses(outcomes: Whitening, baseline: Baseline, rows: float) -> list[Floats]:
    """Effects may follow the factors behind the baseline, or those behind the residuals."""
    strength = outcomes.strength
    edge = (1 + np.sqrt(len(strength) / rows)) ** 2 * np.median(strength)
    loadings = outcomes.forward.T @ baseline.loadings @ outcomes.forward
    return [loadings, np.diag((1 - edge / strength).clip(0))]


def _simplify(found: Found, arms: Whitening, rank: int | None) -> tuple[list[Term], Floats, Floats]:
    """The terms that matter, their slopes (terms, arms - 1, d) in raw units, and their means."""
    moments, slopes = found.moments, found.posterior.slopes
    flat = slopes.reshape(len(slopes), -1)
    size = np.linalg.norm(flat, axis=1)
    kept = strongest(size, MAX_TERMS, NEGLIGIBLE * np.hypot(np.linalg.norm(size), 1))
    gram = moments.correlation[np.ix_(kept, kept)]
    dropped = flat.copy()
    dropped[kept] = 0
    # The terms that stay take over what they can of those that go.
    taken = np.linalg.solve(gram + 0.01 * np.eye(len(kept)), moments.correlation[kept] @ dropped)
    slopes = arms.back.T @ (flat[kept] + taken).reshape(len(kept), *slopes.shape[1:])
    if rank is not None:
        for one in slopes.transpose(1, 0, 2):
            axes = np.linalg.eigh(one.T @ gram @ one)[1][:, -rank:]
            one[:] = one @ axes @ axes.T
    return (
        [found.terms[j] for j in kept],
        slopes / moments.scale[kept, None, None],
        moments.mean[kept],
    )
