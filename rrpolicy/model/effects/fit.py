"""From a study's arrays to an effect model. docs/method.md outlines the steps.

Residuals from a baseline become signals of the effects, which are regressed on the covariates.
Under heavy tails the pattern is learned from clipped residuals, and the tails restore its size.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.errors import InputError
from rrpolicy.model.effects.baseline import Baseline, Joint, fit_baseline, fit_joint
from rrpolicy.model.effects.curves import pilot_rows, strongest
from rrpolicy.model.effects.moments import Population, Whitening, measure_noise, whiten
from rrpolicy.model.effects.prior import Prior, shrink_average, start_prior
from rrpolicy.model.effects.search import Found, search
from rrpolicy.model.effects.terms import Covariate, EffectModel, Term, combine, describe
from rrpolicy.notes import Note

MIN_PROPENSITY = 1e-4

SYMMETRIC_LIMITS = (1.0, 1.5, 2.5)  # in standard deviations
SKEWED_LIMIT = 2.5
WORTHWHILE = 0.92  # clipping must bring the variance down to this share
COMMON_STRETCH, OWN_STRETCH = 0.7, 0.2  # typical corrections to the size of clipped effects

MAX_TERMS = 150
NEGLIGIBLE = 0.003  # a term's size as a share of the whole model's
# A joint fit of all arms is tried where the effects bring an outcome's residual variance down to
# this share, and used if it does better. Clipping such residuals would bend the effects' shape.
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
        raise InputError(Note("cannot.empty_arm"))
    codes = None if cluster is None else np.unique(cluster, return_inverse=True)[1]
    survey = Population(x, weight / weight.sum(), codes, tick)
    rows = pilot_rows(x)
    covariates = describe(x[rows])

    mean = survey.weight @ y
    y_scale = np.sqrt(survey.weight @ (y - mean) ** 2)
    y_scale[y_scale <= 1e-12 * np.abs(y[0])] = 0
    divisor = np.where(y_scale > 0, y_scale, np.inf)
    centred = (y - mean) / divisor
    coding = _code_arms(survey, arm, propensity)
    rough = coding.average(centred)
    centred -= coding.exposure @ rough
    centred -= survey.weight @ centred
    baseline = fit_baseline(survey, covariates, centred)
    del centred

    if allowed is not None:
        columns = set(allowed)
        covariates = [covariate for covariate in covariates if covariate.column in columns]
    pilot, residual = survey.thinned(rows), baseline.residual[rows].copy()
    terms, intercept, slopes = _fit_effects(coding, covariates, baseline, rough)
    del baseline

    effects = combine(terms, slopes.reshape(len(terms), rough.size), pilot.x)
    effects = effects.reshape(-1, *rough.shape) + intercept - rough
    left = pilot.weight @ (residual - np.einsum("na,nak->nk", coding.exposure[rows], effects)) ** 2
    loud = left + 1e-12 < SUBSTANTIAL * (pilot.weight @ residual**2)
    if loud.any():
        joint = fit_joint(survey, arm, arms, (y - mean) / divisor)
        if (survey.weight @ joint.fit.residual**2)[loud].sum() < left[loud].sum():
            terms, intercept, slopes = _fit_effects(coding, covariates, joint.fit, 0 * rough, joint)
    return EffectModel(
        tuple(terms),
        np.vstack([np.zeros(k), intercept * y_scale]),
        np.concatenate([np.zeros((len(terms), 1, k)), slopes * y_scale], axis=1),
    )


@dataclass(frozen=True)
class _ArmCoding:
    """A residual times `contrast` (n, arms - 1) is an unbiased signal of each arm's effect.

    `exposure` is each arm's indicator less its propensity. The population's weights favour rows
    that could have been in any arm, which makes two arms the R-learner.
    """

    population: Population
    contrast: Floats
    exposure: Floats

    def average(self, residual: Floats) -> Floats:
        """The constant effects (arms - 1, k) that leave no signal in residuals (n, k)."""
        weighted = self.contrast.T * self.population.weight
        exposure = self.exposure - self.population.weight @ self.exposure
        weighted = weighted - np.outer(weighted.sum(1), self.population.weight)
        return np.linalg.lstsq(weighted @ exposure, weighted @ residual)[0]

    def signal(self, residual: Floats) -> Floats:
        """Centred signals (n, arms - 1, k) of the effects in residuals (n, k)."""
        signal = self.contrast[:, :, None] * residual[:, None]
        signal -= np.tensordot(self.population.weight, signal, 1)
        return signal


def _code_arms(survey: Population, arm: Ints, propensity: Floats) -> _ArmCoding:
    """The coding of a survey with arms (n,) drawn by propensity (n, arms)."""
    inverse = 1 / propensity.clip(MIN_PROPENSITY)
    weight = survey.weight / inverse.sum(1)
    assigned = arm[:, None] == np.arange(propensity.shape[1])
    weighted = assigned * inverse
    return _ArmCoding(
        replace(survey, weight=weight / weight.sum()),
        weighted[:, 1:] - weighted[:, :1],
        (assigned - propensity)[:, 1:],
    )


def _fit_effects(
    coding: _ArmCoding,
    covariates: Sequence[Covariate],
    baseline: Baseline,
    rough: Floats,
    joint: Joint | None = None,
) -> tuple[list[Term], Floats, Floats]:
    """Terms, intercepts (arms - 1, k) and slopes (terms, arms - 1, k) for standardised outcomes.

    The residuals lack the constant effects `rough`, and those of any `joint` fit. Adding the
    latter to the signal makes it doubly robust, and free of the noise that they would cause.
    """
    population, root = coding.population, np.sqrt(coding.population.size)
    residual = baseline.residual  # changed in place: at a million rows, copies matter
    correction = coding.average(residual)
    residual -= coding.exposure @ correction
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
    tamed = _tame(residual, population.weight)
    nothing = np.broadcast_to(0.0, residual.shape)
    lost = nothing if tamed is residual else np.subtract(residual, tamed, out=residual)
    core = rough + correction - coding.average(lost)
    response, outcomes, arms = _whitened_signal(coding, tamed)

    prior = _first_prior(population, response, baseline, outcomes, arms)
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
        average += _lost_average(coding, lost)
    if lost.any() and joint is None:  # the joint fit saw the tails, so its effects have their size
        fitted = combine(terms, slopes.reshape(len(terms), core.size), population.x)
        fitted -= population.weight @ fitted
        slopes *= _stretch(coding, tamed, lost, fitted.reshape(-1, *core.shape))
    return terms, average - np.tensordot(means, slopes, 1), slopes


def _whitened_signal(coding: _ArmCoding, residual: Floats) -> tuple[Floats, Whitening, Whitening]:
    """Signals (n, contrasts, d) with unit noise, and the whitening of outcomes and of arms."""
    population = coding.population
    stake = population.weight * np.sqrt(population.size)
    leverage = np.linalg.norm(coding.contrast, axis=1) * stake
    leverage /= np.linalg.norm(leverage)
    outcomes = whiten(_second_moment(residual, leverage), population.size)
    white = residual @ outcomes.forward
    arms = whiten(_second_moment(coding.contrast, stake * np.sqrt((white**2).mean(1))), np.inf)
    return replace(coding, contrast=coding.contrast @ arms.forward).signal(white), outcomes, arms


def _second_moment(values: Floats, multiplier: Floats) -> Floats:
    scaled = values * multiplier[:, None]
    return scaled.T @ scaled


def _first_prior(
    population: Population, signal: Floats, baseline: Baseline, outcomes: Whitening, arms: Whitening
) -> Prior:
    """Effects may follow the factors behind the baseline, or those behind the residuals."""
    strength = outcomes.strength
    edge = (1 + np.sqrt(len(strength) / population.size)) ** 2 * np.median(strength)
    loadings = outcomes.forward.T @ baseline.loadings @ outcomes.forward
    guesses = [loadings, np.diag((1 - edge / strength).clip(0))]
    # Effects over a common control start with a correlation of one half.
    across_arms = arms.forward.T @ (np.eye(len(arms.forward)) + 1) @ arms.forward
    return start_prior(measure_noise(population, signal), guesses, across_arms)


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
    terms = [found.terms[j] for j in kept]
    return terms, slopes / moments.scale[kept, None, None], moments.mean[kept]


def _tame(residual: Floats, weight: Floats) -> Floats:
    """Centred residuals (n, k), clipped in the columns where that makes a shift easier to see.

    Clipped columns are rescaled so that a small shift of the whole distribution keeps its size.
    If none is clipped, the same array comes back.
    """
    tamed = residual
    for j, values in enumerate(residual.T):
        values = np.ascontiguousarray(values)
        variance = weight @ values**2
        spread, best = np.sqrt(variance), WORTHWHILE * variance
        excess = values - values.clip(-1.5 * spread, 1.5 * spread)
        skewed = abs(weight @ excess) > 0.6 * (weight @ np.abs(excess))
        for limit in (SKEWED_LIMIT,) if skewed else SYMMETRIC_LIMITS:
            clipped = values.clip(-limit * spread, limit * spread)
            clipped = (clipped - weight @ clipped) / max(weight @ (clipped == values), 0.1)
            if weight @ clipped**2 < best:
                tamed = residual.copy() if tamed is residual else tamed
                best, tamed[:, j] = weight @ clipped**2, clipped
    return tamed


def _lost_average(coding: _ArmCoding, lost: Floats) -> Floats:
    """The average effects (arms - 1, k) on what clipping removed (n, k), shrunk towards none."""
    variance = _variance(coding.population, coding.signal(lost))
    return _shrink(coding.average(lost), variance, np.sqrt(variance))


def _stretch(coding: _ArmCoding, tamed: Floats, lost: Floats, fitted: Floats) -> Floats:
    """Multipliers (arms - 1, k) that restore the size of centred effects (n, arms - 1, k).

    The starting point is that what clipping removed follows the effects as it follows the
    noise. A regression on the fitted effects corrects that: all outcomes together, then each.
    """
    population, clipped = coding.population, lost.any(0)
    size = np.einsum("n,nak,nak->ak", population.weight, fitted, fitted).clip(1e-30)
    # The fit has seen the tamed noise, so only the rest of the lost noise can test it.
    echo = (population.weight @ (lost * tamed)) / (population.weight @ tamed**2).clip(1e-30)
    products = coding.signal(lost - echo * tamed)
    products *= fitted
    pooled = products.sum((1, 2), keepdims=True) / (size * clipped).sum()
    together = np.tensordot(population.weight, pooled, 1)
    common = _shrink(together, _variance(population, pooled), COMMON_STRETCH)
    products /= size
    excess = np.tensordot(population.weight, products, 1) - common
    own = _shrink(excess, _variance(population, products), OWN_STRETCH)
    return 1 + echo + (common + own) * clipped


def _variance(population: Population, signal: Floats) -> Floats:
    """Sampling variance of the weighted means of signals (n, arms - 1, k)."""
    flat = signal.reshape(len(signal), -1)
    totals = population.cluster_totals(flat - population.weight @ flat)
    return np.einsum("ij,ij->j", totals, totals).reshape(signal.shape[1:])


def _shrink(estimate: Floats, variance: Floats, typical: Floats | float) -> Floats:
    """Posterior means under a prior that is often zero, with a long tail on the scale given."""
    sizes = np.array([0.0, 0.3, 1.0, 3.0, 10.0, 30.0])[:, None, None]
    chances = np.array([0.35, 0.2, 0.3, 0.1, 0.04, 0.01])[:, None, None]
    prior = (sizes * typical) ** 2
    total = (prior + variance).clip(1e-100)
    evidence = np.log(chances) - (np.log(total) + estimate**2 / total) / 2
    belief = np.exp(evidence - evidence.max(0))
    return estimate * (belief * prior / total).sum(0) / belief.sum(0)
