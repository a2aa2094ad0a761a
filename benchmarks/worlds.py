"""Synthetic studies whose true effects are known, for the benchmarks.

draw = simulate(WORLDS["thresholds"], seed=0)
study = rrpolicy.Study(draw.frame, **draw.roles)
draw.captured(study.fit().learn(draw.weights).predict(draw.population))
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
import pandas as pd
from scipy.special import ndtr

from rrpolicy.arrays import Floats, Ints

Shape = Literal["line", "threshold", "u", "hinge", "product", "both"]
Surface = Callable[[Floats], Floats]
LINE: tuple[Shape, ...] = ("line",)
CURVES: tuple[Shape, ...] = ("u", "product", "threshold", "hinge")


@dataclass(frozen=True)
class World:
    """A recipe for a study. Sizes are standard deviations, in units of an outcome's own noise."""

    rows: int = 2000
    covariates: int = 15
    outcomes: int = 8
    factors: int = 2
    shares: tuple[float, ...] = (0.5, 0.5)  # of the arms, control first
    shapes: tuple[Shape, ...] = LINE * 4  # the parts of each arm's effect
    heterogeneity: float = 0.2
    average: float = 0.0  # effect on the first factor, which raises every outcome
    baseline: float = 0.5
    curved_baseline: bool = False
    correlation: float = 0.0  # between neighbouring covariates
    mixed: bool = False  # a third of the covariates are binary and a third skewed
    reach: Literal["shared", "other", "single"] = "shared"  # outcomes moved, against the baseline's
    noise: Literal["normal", "student", "lognormal", "zero_inflated", "binary"] = "normal"
    clusters: int = 0  # assigned whole; they share a shock and a third of the covariates
    confounding: float = 0.0  # size of the assignment logits
    strata: int = 0  # arm shares differ between strata
    survey_weights: bool = False  # sampling favours high values of the first covariate
    missing: float = 0.0  # share of outcome cells lost, at random given covariates and arm


WORLDS = {
    "linear": World(),
    "thresholds": World(shapes=("threshold",) * 3, heterogeneity=0.25),
    "interactions": World(shapes=("product", "both", "line"), heterogeneity=0.25),
    "u_shapes": World(shapes=("u", "hinge"), heterogeneity=0.25),
    "correlated": World(covariates=25, correlation=0.85, shapes=LINE * 8),
    "mixed_covariates": World(mixed=True, correlation=0.5, shapes=("line", "threshold") * 2),
    "dense": World(covariates=30, shapes=LINE * 30, heterogeneity=0.25),
    "curved_baseline": World(baseline=1.5, curved_baseline=True),
    "other_loadings": World(outcomes=20, reach="other"),
    "single_outcome": World(reach="single", heterogeneity=0.4),
    "one_outcome": World(outcomes=1, factors=1, heterogeneity=0.3),
    "small": World(rows=400, heterogeneity=0.3),
    "average_effect": World(average=0.12),
    "unequal_arms": World(shares=(0.85, 0.15), heterogeneity=0.25),
    "three_arms": World(rows=3000, shares=(0.4, 0.3, 0.3), shapes=("line", "line", "threshold")),
    "five_arms": World(rows=4000, shares=(0.2,) * 5, average=0.05),
    "heavy_tails": World(noise="student"),
    "skewed": World(noise="lognormal"),
    "zero_inflated": World(noise="zero_inflated", heterogeneity=0.3),
    "binary_outcomes": World(noise="binary", heterogeneity=0.3),
    "clusters": World(rows=3000, clusters=100),
    "confounded": World(confounding=1.0, baseline=1.0, curved_baseline=True),
    "survey": World(rows=3000, strata=4, survey_weights=True, heterogeneity=0.25),
}


@dataclass(frozen=True)
class Draw:
    """One study, and a fresh population with its true mean outcomes (rows, arms, k).

    `roles` are keyword arguments of `rrpolicy.Study`, and `propensity` (n, arms) is the truth.
    """

    frame: pd.DataFrame
    roles: dict[str, Any]
    weights: dict[str, float]
    propensity: Floats
    population: pd.DataFrame
    means: Floats

    @property
    def effects(self) -> Floats:
        """True effects over control (rows, arms, k) in the population."""
        return self.means - self.means[:, :1]

    @property
    def gains(self) -> Floats:
        """True effects on the weighted index (rows, arms)."""
        return self.effects @ np.array(list(self.weights.values()))

    def gain(self, arms: Ints) -> float:
        """The true gain over control of giving the population these arms."""
        return float(self.gains[np.arange(len(self.means)), np.asarray(arms, dtype=int)].mean())

    def captured(self, arms: Ints) -> float:
        """The share attained of what perfect targeting adds to the best blanket rule."""
        blanket, ideal = self.gains.mean(0).max(), self.gains.max(1).mean()
        return float((self.gain(arms) - blanket) / (ideal - blanket))


def simulate(world: World, seed: int, *, sample: int = 0, population: int = 20_000) -> Draw:
    """`seed` fixes the truth and the population; `sample` draws another study of that truth."""
    truth, rng = np.random.default_rng([seed, 0]), np.random.default_rng([seed, 1, sample])
    fresh = _covariates(world, truth, np.arange(population))
    latent, loadings = _latent_means(world, truth, fresh)
    weights = truth.dirichlet(np.ones(world.outcomes))
    if world.reach == "single":
        weights = (weights + np.eye(world.outcomes)[0]) / 2

    cluster = np.arange(world.rows) % (world.clusters or world.rows)
    x, survey_weight = _covariates(world, rng, cluster), np.ones(world.rows)
    if world.survey_weights:
        # Tilting a normal sample shifts it, so these weights restore the population exactly.
        x[:, 0] += 0.6
        survey_weight = np.exp(-0.6 * x[:, 0])
    stratum = cluster % (world.strata or 1)
    means = latent(x)
    propensity = _propensity(world, means[:, 0, 0], stratum)
    lottery = rng.random(world.rows)[cluster]
    arm = (lottery[:, None] > propensity.cumsum(1)[:, :-1]).sum(1)
    shock = 0.3 * rng.normal(size=(world.rows, world.factors))
    if world.clusters:
        shock += 0.3 * rng.normal(size=(world.clusters, world.factors))[cluster]
    y = _observe(world, rng, means[np.arange(world.rows), arm], shock @ loadings)
    lost = world.missing * (1 + 0.5 * np.tanh(x[:, 0] + arm - 0.5))
    y[rng.random(y.shape) < lost[:, None]] = np.nan

    covariates = [f"x{j}" for j in range(world.covariates)]
    outcomes = [f"y{j}" for j in range(world.outcomes)]
    frame = pd.DataFrame(np.hstack([_recorded(world, x), y]), columns=covariates + outcomes)
    frame = frame.assign(arm=arm, cluster=cluster, stratum=stratum, weight=survey_weight)
    roles = {
        "treatment": "arm",
        "control": 0,
        "outcomes": outcomes,
        "covariates": covariates,
        "cluster": "cluster" if world.clusters else None,
        "strata": "stratum" if world.strata else None,
        "sample_weight": "weight" if world.survey_weights else None,
        "design": "observational" if world.confounding else "trial",
        "standardize": False,
    }
    return Draw(
        frame,
        roles,
        dict(zip(outcomes, weights.tolist(), strict=True)),
        propensity,
        pd.DataFrame(_recorded(world, fresh), columns=covariates),
        _expected(world, latent(fresh)),
    )


def _covariates(world: World, rng: np.random.Generator, cluster: Ints) -> Floats:
    """Standard normal traits, of which `_recorded` makes the survey's columns."""
    x = rng.normal(size=(len(cluster), world.covariates))
    if world.clusters:
        x[:, ::3] = x[cluster, ::3]
    for j in range(1, world.covariates):
        x[:, j] = world.correlation * x[:, j - 1] + np.sqrt(1 - world.correlation**2) * x[:, j]
    return x


def _recorded(world: World, traits: Floats) -> Floats:
    x = traits.copy()
    if world.mixed:
        x[:, 1::3] = x[:, 1::3] > np.linspace(-0.5, 1.2, x[:, 1::3].shape[1])
        x[:, 2::3] = 100 * np.exp(0.8 * x[:, 2::3])
    return x


def _surface(
    shapes: tuple[Shape, ...], width: int, rng: np.random.Generator, reference: Floats
) -> Surface:
    """A random sum of shapes, with `width` columns of mean 0 and variance 1 on the reference."""
    p = reference.shape[1]
    first = np.resize(rng.permutation(p), len(shapes))
    second = (first + rng.integers(1, max(p, 2), len(shapes))) % p
    # A cut lies below the largest value even of a binary column, so that a step never vanishes.
    cuts = [
        np.quantile(column[column < column.max()], rng.uniform(0.15, 0.85))
        for column in reference.T
    ]
    middle = reference.mean(0)

    def part(x: Floats, shape: Shape, i: np.integer, j: np.integer) -> Floats:
        return {
            "line": lambda: x[:, i],
            "threshold": lambda: x[:, i] > cuts[i],
            "u": lambda: np.abs(x[:, i] - middle[i]) ** 1.5,
            "hinge": lambda: np.maximum(x[:, i], cuts[i]),
            "product": lambda: (x[:, i] - middle[i]) * (x[:, j] - middle[j]),
            "both": lambda: (x[:, i] > cuts[i]) & (x[:, j] <= cuts[j]),
        }[shape]().astype(float)

    def parts(x: Floats) -> Floats:
        return np.column_stack([part(x, *spec) for spec in zip(shapes, first, second, strict=True)])

    seen = parts(reference)
    centre, slopes = seen.mean(0), rng.normal(size=(len(shapes), width)) / seen.std(0)[:, None]
    slopes /= (seen @ slopes).std(0)
    return lambda x: (parts(x) - centre) @ slopes


def _loadings(world: World, rng: np.random.Generator) -> Floats:
    loadings = rng.normal(scale=0.6, size=(world.factors, world.outcomes))
    loadings[0] = rng.uniform(0.4, 1.0, world.outcomes)
    return loadings


def _latent_means(world: World, rng: np.random.Generator, traits: Floats) -> tuple[Surface, Floats]:
    """A function from traits to mean outcomes (rows, arms, k), and the baseline's loadings."""
    reference, loadings = _recorded(world, traits), _loadings(world, rng)
    moved = {
        "shared": loadings,
        "other": rng.normal(scale=0.7, size=loadings.shape),
        "single": np.outer(np.eye(world.factors)[0], np.eye(world.outcomes)[0]),
    }[world.reach]
    curves = CURVES * 2 if world.curved_baseline else ()
    level = _surface(curves + LINE * world.covariates, world.factors, rng, reference)
    effects = [_surface(world.shapes, world.factors, rng, reference) for _ in world.shares[1:]]

    def means(traits: Floats) -> Floats:
        x = _recorded(world, traits)
        control = world.baseline * level(x) @ loadings
        gains = [world.heterogeneity * f(x) @ moved + world.average * moved[0] for f in effects]
        return np.stack([control, *(control + gain for gain in gains)], axis=1)

    return means, loadings


def _propensity(world: World, prospects: Floats, stratum: Ints) -> Floats:
    tilt = world.confounding * prospects / max(prospects.std(), 1e-9)
    if world.strata:
        tilt = tilt + np.linspace(-0.8, 0.8, world.strata)[stratum]
    odds = np.array(world.shares) * np.exp(np.outer(tilt, np.linspace(0, 1, len(world.shares))))
    return odds / odds.sum(1, keepdims=True)


def _expected(world: World, latent: Floats) -> Floats:
    """Mean outcomes, given their latent means."""
    if world.noise == "binary":
        return ndtr(latent - 0.7)
    return np.exp(latent) if world.noise in ("lognormal", "zero_inflated") else latent


def _observe(world: World, rng: np.random.Generator, latent: Floats, shock: Floats) -> Floats:
    """Noisy outcomes (n, k) whose means are `_expected`, given the factors' normal shocks."""
    if world.noise == "student":
        return latent + shock + 0.6 * rng.standard_t(2.5, latent.shape)
    noise = shock + rng.normal(size=latent.shape)
    if world.noise == "normal":
        return latent + noise
    noise /= np.sqrt(1 + shock.var(0))
    if world.noise == "binary":
        return (latent + noise > 0.7).astype(float)
    share = 0.3 if world.noise == "zero_inflated" else 1.0
    return np.exp(latent + noise - 0.5) * (rng.random(latent.shape) < share) / share
