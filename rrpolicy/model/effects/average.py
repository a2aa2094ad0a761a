"""Shrinkage of the average effects, whose noise would otherwise move every threshold."""

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.model.effects.prior import Prior

SIZES = 4.0 ** np.arange(16)  # an effect's expected squared z-score
SIZE_DECAY = 0.75  # larger effects are rarer, but only slowly, so a clear one is hardly shrunk
NULL_ODDS = 0.5  # of no effect against some: most programmes that get a trial do something


def shrink_average(prior: Prior, scores: Floats, pairs: float, singles: Floats) -> Floats:
    """Posterior mean of whitened average effects (contrasts, d).

    The prior mixes no effect with effects of every size that follow one of the prior's patterns
    or touch one outcome alone. The rows of `singles` (k, d) are those outcomes' directions.
    """
    values, axes = np.linalg.eigh(prior.noise.own + pairs * prior.noise.shared)
    root = np.sqrt(values.clip(1e-6))
    white = scores @ axes / root
    patterns = [*prior.patterns, prior.covariance]
    chances = SIZE_DECAY ** np.arange(len(SIZES))
    log_chances = np.log(chances / chances.sum() / (len(patterns) + 1))

    logs, means = [np.log([NULL_ODDS])], [np.zeros((1, *white.shape))]
    for pattern in patterns:
        spread, directions = np.linalg.eigh(axes.T @ pattern @ axes / np.outer(root, root))
        signal, along = np.outer(SIZES, spread.clip(0) / spread.sum()), white @ directions
        kept = signal / (1 + signal)
        cost = len(white) * np.log1p(signal).sum(1)
        logs.append(log_chances + (kept @ (along**2).sum(0) - cost) / 2)
        means.append(kept[:, None] * along @ directions.T)

    singles = singles[singles.any(1)] @ axes / root
    singles /= np.linalg.norm(singles, axis=1, keepdims=True)
    along, kept = white @ singles.T, SIZES / (1 + SIZES)
    lone = np.outer(kept, (along**2).sum(0)) / 2
    lone += (log_chances - np.log(len(singles)) - len(white) * np.log1p(SIZES) / 2)[:, None]

    log = np.concatenate(logs)
    top = max(log.max(), lone.max())
    belief, lone = np.exp(log - top), np.exp(lone - top)
    mean = np.tensordot(belief, np.concatenate(means), 1) + (along * (kept @ lone)) @ singles
    return (mean / (belief.sum() + lone.sum()) * root) @ axes.T
