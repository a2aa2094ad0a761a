"""How assignment turns a residual outcome into a signal of each arm's effect."""

from dataclasses import dataclass, replace

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.model.effects.moments import Population

MIN_PROPENSITY = 1e-4


@dataclass(frozen=True)
class Design:
    """A residual times `contrast` (n, arms - 1) is an unbiased signal of each arm's effect.

    `exposure` is each arm's indicator less its propensity. The sample's weights favour rows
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


def design_of(survey: Population, arm: Ints, propensity: Floats) -> Design:
    """The design of a survey with arms (n,) drawn by propensity (n, arms)."""
    inverse = 1 / propensity.clip(MIN_PROPENSITY)
    weight = survey.weight / inverse.sum(1)
    assigned = arm[:, None] == np.arange(propensity.shape[1])
    weighted = assigned * inverse
    return Design(
        replace(survey, weight=weight / weight.sum()),
        weighted[:, 1:] - weighted[:, :1],
        (assigned - propensity)[:, 1:],
    )
