"""From a study's arrays to an effect model. docs/learner.md explains each step."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.errors import InputError
from rrpolicy.model.effects.average import shrink_average
from rrpolicy.model.effects.baseline import Baseline, fit_baseline
from rrpolicy.model.effects.design import Design, design_of
from rrpolicy.model.effects.dictionary import Covariate, describe
from rrpolicy.model.effects.joint import Joint, fit_joint
from rrpolicy.model.effects.moments import Noise, Population, measure_noise
from rrpolicy.model.effects.outcomes import Whitening, whiten
from rrpolicy.model.effects.prior import Prior, start_prior
from rrpolicy.model.effects.screening import pilot_rows, strongest
from rrpolicy.model.effects.search import Found, search
from rrpolicy.model.effects.tails import lost_average, stretch, tame
from rrpolicy.model.effects.terms import EffectModel, Term, combine

MAX_TERMS = 150
NEGLIGIBLE = 0.003  # a term's size as a share of the whole model's
# A joint fit of all arms is tried where the effects bring an outcome's residual variance down to
# this share, and used if it does as much again. Less would cut an error by under a twentieth.
SUBSTANTIAL = 0.9


def fit_effect_model(
    x: Floats,
    arm: Ints,
    y: Floats,
    propensity: Floats,
    weight: Floats,
    cluster: Ints | None,
    *,
    allowed: Sequence[int] | Ints | None = None,
    tick: Callable[[], None] = lambda: None,
) -> EffectModel:
    """Posterior mean effects of each arm over arm 0, on every outcome, given the covariates.

    Takes finite x (n, p) and y (n, k) in any units, arm (n,), propensity (n, arms), positive
    survey weights (n,) and cluster codes (n,) or None. Only the `allowed` columns of x appear in
    the model, though all of them adjust it. `tick` is called now and then in a long fit.
    """
    x, y = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    arms, k = propensity.shape[1], y.shape[1]
    if arms < 2 or np.bincount(arm, minlength=arms).min() == 0:
        raise InputError("Learning a rule needs rows in every arm. Leave out the empty arms.")
    codes = None if cluster is None else np.unique(cluster, return_inverse=True)[1]
    survey = Population(x, weight / weight.sum(), codes, tick)
    covariates = describe(x[pilot_rows(x)])

    mean = survey.weight @ y
    unit = np.sqrt(survey.weight @ (y - mean) ** 2)
    unit[unit <= 1e-12 * np.abs(y[0])] = 0
    divisor = np.where(unit > 0, unit, np.inf)
    centred = (y - mean) / divisor
    design = design_of(survey, arm, propensity)
    rough = design.average(centred)
    centred -= design.exposure @ rough
    centred -= survey.weight @ centred
    baseline = fit_baseline(survey, covariates, centred)
    del centred

    if allowed is not None:
        columns = set(allowed)
        covariates = [covariate for covariate in covariates if covariate.column in columns]
    rows = pilot_rows(x)
    pilot, residual = survey.thinned(rows), baseline.residual[rows].copy()
    terms, intercept, slopes = _fit_effects(design, covariates, baseline, rough)
    del baseline

    effects = combine(terms, slopes.reshape(len(terms), rough.size), pilot.x)
    effects = effects.reshape(-1, *rough.shape) + intercept - rough
    left = pilot.weight @ (residual - np.einsum("na,nak->nk", design.exposure[rows], effects)) ** 2
    loud = left + 1e-12 < SUBSTANTIAL * (pilot.weight @ residual**2)
    if loud.any():
        joint = fit_joint(survey, arm, arms, (y - mean) / divisor)
        if (survey.weight @ joint.fit.residual**2)[loud].sum() < SUBSTANTIAL * left[loud].sum():
            terms, intercept, slopes = _fit_effects(design, covariates, joint.fit, 0 * rough, joint)
    return EffectModel(
        tuple(terms),
        np.vstack([np.zeros(k), intercept * unit]),
        np.concatenate([np.zeros((len(terms), 1, k)), slopes * unit], axis=1),
    )


def _fit_effects(
    design: Design,
    covariates: Sequence[Covariate],
    baseline: Baseline,
    rough: Floats,
    joint: Joint | None = None,
) -> tuple[list[Term], Floats, Floats]:
    """Terms, intercepts (arms - 1, k) and slopes (terms, arms - 1, k) for standardised outcomes.

    The residuals lack the constant effects `rough`, and those of any `joint` fit. Adding the
    latter to the signal makes it doubly robust, and free of the noise that they would cause.
    """
    population, root = design.population, np.sqrt(design.population.size)
    residual = baseline.residual  # changed in place: at a million rows, copies matter
    correction = design.average(residual)
    residual -= design.exposure @ correction
    residual -= population.weight @ residual
    terms: list[Term] = []
    slopes, means = np.zeros((0, *rough.shape)), np.zeros(0)
    residual[:, np.abs(residual).max(0) < 1e-9] = 0
    if joint is not None:
        guess = joint.effects(population.x)
        rough = rough + (typical := np.tensordot(population.weight, guess, 1))
        guess -= typical
    if not residual.any():
        return terms, rough + correction, slopes
    tamed = tame(residual, population.weight)
    nothing = np.broadcast_to(0.0, residual.shape)
    lost = nothing if tamed is residual else np.subtract(residual, tamed, out=residual)
    core = rough + correction - design.average(lost)
    response, outcomes, arms = _whitened_signal(design, tamed)

    prior = _first_prior(
        measure_noise(population, response), baseline, outcomes, arms, population.size
    )
    if joint is not None:
        response += arms.forward.T @ guess @ outcomes.forward
    if covariates:
        found = search(population, covariates, response, prior, joint.modifiers if joint else ())
        prior = found.posterior.prior
        terms, slopes, means = _simplify(found, arms)
        slopes = slopes @ outcomes.back / root
    del response

    scores = arms.forward.T @ core @ outcomes.forward * root
    change = shrink_average(prior, scores, population.pairs, outcomes.forward) - scores
    average = core + arms.back.T @ change @ outcomes.back / root
    if lost.any():
        average += lost_average(design, lost)
    if lost.any() and joint is None:  # the joint fit saw the tails, so its effects have their size
        fitted = combine(terms, slopes.reshape(len(terms), core.size), population.x)
        fitted -= population.weight @ fitted
        slopes *= stretch(design, tamed, lost, fitted.reshape(-1, *core.shape))
    return terms, average - np.tensordot(means, slopes, 1), slopes


def _whitened_signal(design: Design, residual: Floats) -> tuple[Floats, Whitening, Whitening]:
    """Signals (n, contrasts, d) with unit noise, and the whitening of outcomes and of arms."""
    population = design.population
    stake = population.weight * np.sqrt(population.size)
    leverage = np.linalg.norm(design.contrast, axis=1) * stake
    outcomes = whiten(
        _second_moment(residual, leverage / np.linalg.norm(leverage)), population.size
    )
    white = residual @ outcomes.forward
    arms = whiten(_second_moment(design.contrast, stake * np.sqrt((white**2).mean(1))), np.inf)
    return replace(design, contrast=design.contrast @ arms.forward).signal(white), outcomes, arms


def _second_moment(values: Floats, multiplier: Floats) -> Floats:
    scaled = values * multiplier[:, None]
    return scaled.T @ scaled


def _first_prior(
    noise: Noise, baseline: Baseline, outcomes: Whitening, arms: Whitening, rows: float
) -> Prior:
    """Effects may follow the factors behind the baseline, or those behind the residuals."""
    strength = outcomes.strength
    edge = (1 + np.sqrt(len(strength) / rows)) ** 2 * np.median(strength)
    loadings = outcomes.forward.T @ baseline.loadings @ outcomes.forward
    return start_prior(
        noise,
        [loadings, np.diag((1 - edge / strength).clip(0))],
        # Effects over a common control start with a correlation of one half.
        arms.forward.T @ (np.eye(len(arms.forward)) + 1) @ arms.forward,
    )


def _simplify(found: Found, arms: Whitening) -> tuple[list[Term], Floats, Floats]:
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
    return (
        [found.terms[j] for j in kept],
        slopes / moments.scale[kept, None, None],
        moments.mean[kept],
    )
