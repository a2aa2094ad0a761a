"""How an effect tends to spread over outcomes and arms, learned by empirical Bayes.

The prior weighs the evidence for each term. It also shrinks the average effects, whose noise would
otherwise move every threshold. Everything is in whitened z-score units: arrays are
(terms, contrasts, d).
"""

from dataclasses import dataclass, replace

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.cache import cached_property
from rrpolicy.model.effects.moments import Noise, spikes

# These were tuned on the project's own worlds, and none is derived. docs/benchmarks.md says how
# much halving or doubling each one matters.
#
# A term's variance in multiples of the learned one, and the chance of each. Most terms are near
# it; the rare large size lets one strong term escape shrinkage without inflating the rest.
SLAB_SIZES = np.array([0.5, 1.5, 8.0])
SLAB_CHANCES = np.array([0.5, 0.45, 0.05])
# A pattern's size is pulled towards one unit of noise, with the weight of under one term: enough
# to keep it off zero, and little enough for a single clear term to overrule.
PATTERN_ANCHOR = 1.0
PATTERN_PSEUDO_COUNT = 0.3
# How the arms' effects covary is estimated from few terms, so this many imagined ones hold it near
# its last value, with a share `ARM_EVENNESS` of equal variance so that no direction dies out.
ARM_PSEUDO_COUNT = 3.0
ARM_EVENNESS = 0.2
# Each pattern starts at a z-score of two. From much less, no term is believed, so none is learned.
START = 4.0
# The part of the pattern without direction that still counts when searching for a new direction.
# With all of it, real directions stay hidden; with none, every signal looks like one.
SHAPELESS_CREDIT = 0.4

# The prior of the average effects.
AVERAGE_SIZES = 4.0 ** np.arange(16)  # an effect's expected squared z-score
SIZE_DECAY = 0.75  # larger effects are rarer, but only slowly, so a clear one is hardly shrunk
NULL_ODDS = 0.5  # of no effect against some: most programmes that get a trial do something


@dataclass(frozen=True)
class Evidence:
    """Scores (terms, contrasts, d), with each term's multiples of the own and shared noise."""

    scores: Floats
    own: Floats
    pairs: Floats


@dataclass(frozen=True)
class Prior:
    """A term that matters has covariance `arms` ⊗ (`sizes` · `patterns` + `discovered`).

    `patterns` (patterns, d, d) are guesses made without looking at the effects, such as the
    baseline's loadings. `discovered` (d, d) is what the effects show beyond them.
    """

    noise: Noise
    patterns: Floats
    sizes: Floats
    discovered: Floats
    arms: Floats

    @cached_property
    def covariance(self) -> Floats:
        """The covariance (d, d) across outcomes."""
        return np.tensordot(self.sizes, self.patterns, 1) + self.discovered

    @cached_property
    def basis(self) -> "Basis":
        """The axes on which this prior is diagonal."""
        return Basis.of(self.covariance, self.arms, self.noise)


@dataclass(frozen=True)
class Basis:
    """Axes for contrasts and outcomes, with the prior and noise variances along them."""

    arm_axes: Floats
    axes: Floats
    signal: Floats
    own: Floats
    shared: Floats

    @staticmethod
    def of(covariance: Floats, arms: Floats, noise: Noise) -> "Basis":
        """Diagonalise `arms` ⊗ `covariance`."""
        # Where the prior has no preferred axes, those of the noise are the right ones.
        ties = noise.own + noise.shared / max(np.trace(noise.shared), 1e-9)
        axes = np.linalg.eigh(covariance + ties * (1e-3 * np.trace(covariance) / len(ties)))[1]
        arm_values, arm_axes = np.linalg.eigh(arms)
        signal = np.outer(arm_values, ((covariance @ axes) * axes).sum(0)).clip(0)
        own, shared = noise.along(axes)
        return Basis(arm_axes, axes, signal, own.clip(1e-6), shared)

    def enter(self, values: Floats) -> Floats:
        """Values (terms, contrasts, d) on these axes."""
        return self.arm_axes.T @ values @ self.axes

    def leave(self, values: Floats) -> Floats:
        """The inverse of `enter`."""
        return self.arm_axes @ values @ self.axes.T

    def variance(self, evidence: Evidence) -> Floats:
        """Noise variance (terms, 1, d) of the scores on these axes."""
        return (np.outer(evidence.own, self.own) + np.outer(evidence.pairs, self.shared))[:, None]


def start_prior(noise: Noise, guesses: list[Floats], arms: Floats) -> Prior:
    """A prior that trusts each guess (d, d) as much as it does no pattern at all."""
    d = len(noise.own)
    patterns = np.array([g / np.trace(g) for g in (np.eye(d), *guesses) if np.trace(g) > 1e-9])
    sizes = np.full(len(patterns), START)
    return Prior(noise, patterns, sizes, np.zeros((d, d)), arms * len(arms) / arms.trace())


def weigh(basis: Basis, evidence: Evidence) -> tuple[Floats, Floats]:
    """Log Bayes factors (slab sizes, terms), and the posterior means in that basis."""
    scores, variance = basis.enter(evidence.scores), basis.variance(evidence)
    ratio = SLAB_SIZES[:, None, None, None] * (basis.signal / variance)
    means = scores * (ratio / (1 + ratio))
    fit = np.einsum("stad,tad->st", means, scores / variance)
    return np.log(SLAB_CHANCES)[:, None] + (fit - np.log1p(ratio).sum((2, 3))) / 2, means


def refine(prior: Prior, evidence: Evidence, belief: Floats) -> Prior:
    """One step up the marginal likelihood, given beliefs (slab sizes, terms) that terms matter."""
    basis, used = prior.basis, belief.sum(0) > 1e-4
    evidence = Evidence(evidence.scores[used], evidence.own[used], evidence.pairs[used])
    inclusion = belief[:, used].sum(0)
    slab = (SLAB_SIZES @ belief[:, used] / inclusion)[:, None, None]
    precision = 1 / (slab * basis.signal + basis.variance(evidence))
    stake = inclusion[:, None, None] * slab
    pull = basis.enter(evidence.scores) * precision * np.sqrt(stake)
    expected = (stake * precision).sum(0)

    arm_values = np.diag(basis.arm_axes.T @ prior.arms @ basis.arm_axes).clip(1e-9)
    flat = (pull * np.sqrt(arm_values)[:, None]).reshape(-1, len(basis.axes)) @ basis.axes.T
    seen = (prior.patterns * (flat.T @ flat)).sum((1, 2))
    due = (prior.patterns * ((basis.axes * (arm_values @ expected)) @ basis.axes.T)).sum((1, 2))
    # A weak hyperprior keeps each size off zero, from which it could never return.
    anchor = PATTERN_PSEUDO_COUNT / (prior.sizes + PATTERN_ANCHOR)
    sizes = (prior.sizes * seen + anchor * PATTERN_ANCHOR) / (due + anchor)

    arms = prior.arms
    if len(arms) > 1:
        outcome_values = basis.signal.sum(0) / arm_values.sum()
        spread = np.einsum("tad,tbd->ab", pull * outcome_values, pull)
        spread *= np.outer(arm_values, arm_values)
        counts = (expected * basis.signal).sum(1) + ARM_PSEUDO_COUNT
        spread += ARM_PSEUDO_COUNT * np.diag((1 - ARM_EVENNESS) * arm_values + ARM_EVENNESS)
        arms = basis.arm_axes @ (spread / np.sqrt(np.outer(counts, counts))) @ basis.arm_axes.T
        arms *= len(arms) / arms.trace()
    guessed = replace(prior, sizes=sizes, discovered=np.zeros_like(prior.discovered), arms=arms)
    return replace(guessed, discovered=_discover(guessed, evidence, inclusion, slab))


def shrink_average(prior: Prior, scores: Floats, pairs: float, singles: Floats) -> Floats:
    """Posterior mean of whitened average effects (contrasts, d).

    The prior mixes no effect with effects of every size that follow one of the prior's patterns
    or touch one outcome alone. The rows of `singles` (k, d) are those outcomes' directions.
    """
    values, axes = np.linalg.eigh(prior.noise.own + pairs * prior.noise.shared)
    root = np.sqrt(values.clip(1e-6))
    white = scores @ axes / root
    patterns = [*prior.patterns, prior.covariance]
    chances = SIZE_DECAY ** np.arange(len(AVERAGE_SIZES))
    log_chances = np.log(chances / chances.sum() / (len(patterns) + 1))

    logs, means = [np.log([NULL_ODDS])], [np.zeros((1, *white.shape))]
    for pattern in patterns:
        spread, directions = np.linalg.eigh(axes.T @ pattern @ axes / np.outer(root, root))
        signal, along = np.outer(AVERAGE_SIZES, spread.clip(0) / spread.sum()), white @ directions
        kept = signal / (1 + signal)
        cost = len(white) * np.log1p(signal).sum(1)
        logs.append(log_chances + (kept @ (along**2).sum(0) - cost) / 2)
        means.append(kept[:, None] * along @ directions.T)

    singles = singles[singles.any(1)] @ axes / root
    singles /= np.linalg.norm(singles, axis=1, keepdims=True)
    along, kept = white @ singles.T, AVERAGE_SIZES / (1 + AVERAGE_SIZES)
    lone = np.outer(kept, (along**2).sum(0)) / 2
    lone += (log_chances - np.log(len(singles)) - len(white) * np.log1p(AVERAGE_SIZES) / 2)[:, None]

    log = np.concatenate(logs)
    top = max(log.max(), lone.max())
    belief, lone = np.exp(log - top), np.exp(lone - top)
    mean = np.tensordot(belief, np.concatenate(means), 1) + (along * (kept @ lone)) @ singles
    return (mean / (belief.sum() + lone.sum()) * root) @ axes.T


def _discover(guessed: Prior, evidence: Evidence, inclusion: Floats, slab: Floats) -> Floats:
    """Directions (d, d) in which the scores vary more than the guessed prior allows."""
    sizes = guessed.sizes.copy()
    # The first pattern has no direction and can soak up any, which would hide it from this test.
    sizes[0] *= SHAPELESS_CREDIT
    basis = replace(guessed, sizes=sizes).basis
    total = slab * basis.signal + basis.variance(evidence)
    rows = inclusion.sum() * len(guessed.arms)
    if rows < 1e-6:
        return guessed.discovered
    surprise = basis.enter(evidence.scores) * np.sqrt(inclusion[:, None, None] / total)
    surprise = surprise.reshape(-1, len(basis.axes))
    spread = np.sqrt(inclusion @ (total / slab).mean(1) / inclusion.sum())
    back = basis.axes * spread
    return back @ spikes(surprise.T @ surprise / rows, rows) @ back.T
