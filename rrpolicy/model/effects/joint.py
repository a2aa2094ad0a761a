"""One flexible fit of the outcomes under every arm.

The arm counts as a covariate, so that the arms share the curves that they have in common.
"""

from dataclasses import dataclass, replace

import numpy as np

from rrpolicy.arrays import Floats, Ints, one_hot
from rrpolicy.model.effects.baseline import Baseline, fit_baseline
from rrpolicy.model.effects.dictionary import describe
from rrpolicy.model.effects.moments import Population
from rrpolicy.model.effects.screening import pilot_rows
from rrpolicy.model.effects.terms import Term, blocks, combine


@dataclass(frozen=True)
class Joint:
    """A `fit` to so many `covariates`, followed by the indicators of all `arms` but the first."""

    fit: Baseline
    covariates: int
    arms: int

    def predict(self, x: Floats, arm: int) -> Floats:
        """Outcomes (n, k) under one arm, up to a constant that all arms share."""
        predicted = np.empty((len(x), self.fit.slopes.shape[1]))
        for rows in blocks(*x.shape):
            given = _with_arms(x[rows], np.full(len(x[rows]), arm), self.arms)
            predicted[rows] = combine(self.fit.terms, self.fit.slopes, given)
        return predicted

    def effects(self, x: Floats) -> Floats:
        """Effects over control (n, arms - 1, k)."""
        control = self.predict(x, 0)
        return np.stack([self.predict(x, t) - control for t in range(1, self.arms)], axis=1)

    @property
    def modifiers(self) -> list[Term]:
        """The terms that an arm multiplies."""
        rests = (
            Term(rest)
            for term in self.fit.terms
            if (rest := tuple(p for p in term.pieces if p.column < self.covariates))
            and rest != term.pieces
        )
        return list(dict.fromkeys(rests))


def fit_joint(population: Population, arm: Ints, arms: int, y: Floats) -> Joint:
    both = joined(population, arm, arms)
    fit = fit_baseline(both, describe(both.x[pilot_rows(both.x)]), y - both.weight @ y)
    return Joint(fit, population.x.shape[1], arms)


def joined(population: Population, arm: Ints, arms: int) -> Population:
    """The population with its arms (n,) among the covariates."""
    return replace(population, x=_with_arms(population.x, arm, arms))


def _with_arms(x: Floats, arm: Ints, arms: int) -> Floats:
    return np.hstack([x, one_hot(arm, arms)[1:].T])
