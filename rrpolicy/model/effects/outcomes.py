"""Coordinates for the outcomes in which noise is alike and independent in every direction."""

from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.model.effects.moments import Population


@dataclass(frozen=True)
class Whitening:
    """`forward` (k, d) whitens and `back` (d, k) undoes it, leaving out exact redundancies.

    `strength` (d,) is each direction's eigenvalue in the outcomes' correlation matrix.
    """

    forward: Floats
    back: Floats
    strength: Floats


def whiten(covariance: Floats, rows: float) -> Whitening:
    """Whitening for a covariance (k, k) estimated from so many rows, shrunk to its diagonal."""
    scale = np.sqrt(np.diag(covariance))
    inverse = np.divide(1, scale, out=np.zeros_like(scale), where=scale > 0)
    values, axes = np.linalg.eigh(covariance * np.outer(inverse, inverse))
    axes, values = axes[:, values > 1e-9], values[values > 1e-9]
    shrinkage = len(values) / (len(values) + rows)
    root = np.sqrt((1 - shrinkage) * values + shrinkage)
    return Whitening(inverse[:, None] * axes / root, (axes * root).T * scale, values)


def whiten_rows(population: Population, response: Floats) -> Whitening:
    """Whitening for a centred response (n, k)."""
    return whiten(response.T @ (response * population.weight[:, None]), population.size)


def spikes(covariance: Floats, rows: float) -> Floats:
    """The part of a second moment (d, d) of so many rows that unit noise cannot explain.

    Eigenvalues below the Marchenko-Pastur edge are dropped. The rest are corrected for their
    upward bias and for the error in their eigenvectors.
    """
    ratio = len(covariance) / max(rows, 1e-9)
    values, axes = np.linalg.eigh(covariance)
    real = values > (1 + np.sqrt(ratio)) ** 2
    values, axes = values[real], axes[:, real]
    middle = values + 1 - ratio
    signal = (middle + np.sqrt((middle**2 - 4 * values).clip(0))) / 2 - 1
    alignment = (1 - ratio / signal**2) / (1 + ratio / signal)
    return (axes * (signal * alignment)) @ axes.T
