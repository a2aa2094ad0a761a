"""Whom the effects are about. Leaving an arm out of the comparison must not change that."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import groupby, pairwise
from operator import attrgetter

import numpy as np

from rrpolicy.arrays import Floats, Ints, one_hot
from rrpolicy.notes import Note
from rrpolicy.study.arms import Arms
from rrpolicy.study.covariates import Covariates
from rrpolicy.study.discovery.columns import Roles, source_profiles
from rrpolicy.study.discovery.groups import filled
from rrpolicy.study.discovery.odds import find_odds
from rrpolicy.study.discovery.together import find_together
from rrpolicy.study.features import encode_column
from rrpolicy.study.sampling import chances_by_arm, survey_weights
from rrpolicy.study.selection import Source, label_of

_LEAST_CHANCE = 0.02
_MOST_INDICATORS = 50
_UNEVEN = 0.15
# Quantiles. Lines are flat beyond the outer ones, so that no chance runs away at the ends.
_KNOTS = (0.005, 0.1, 0.3, 0.5, 0.7, 0.9, 0.995)


def population_weights(
    source: Source, assigned: Ints, arms: Arms, covariates: Covariates
) -> Floats:
    """Survey weights (n,) over each row's chance of any arm that is compared, with a mean of one.
    `assigned` are the rows that were in such an arm, before any were lost."""
    spec, weight = source.spec, survey_weights(source)
    if not len(source.other_arms):
        return weight
    everyone = replace(source, rows=np.concatenate([assigned, source.other_arms]))
    in_use = np.searchsorted(assigned, source.rows)
    arm = np.full(len(everyone.rows), len(arms))
    arm[: len(assigned)] = arms.indices(everyone.column(spec.treatment)[: len(assigned)])
    if isinstance(spec.propensity, Mapping):
        weight = weight / chances_by_arm(source, spec.propensity, arms).sum(axis=1)
    elif spec.design == "observational":
        weight = weight / _fitted_chance(everyone, arm, covariates)[in_use]
    elif spec.strata is not None:
        stratum, size = everyone.categories(spec.strata)[0] + 1, survey_weights(everyone)
        compared = np.bincount(stratum, size * (arm < len(arms)))[stratum[in_use]]
        weight = weight * np.bincount(stratum, size)[stratum[in_use]] / compared
    else:
        _doubt_odds(source, replace(everyone, rows=np.sort(everyone.rows)))
    return weight / weight.mean()


def _doubt_odds(source: Source, everyone: Source) -> None:
    """Sites that gave the other arms different odds show no sign of it in the rows in use."""
    left_out = np.isin(everyone.rows, source.other_arms).astype(int)
    columns, roles = source_profiles(everyone), Roles.among(vars(source.spec))
    declared = None if roles.cluster is None else filled(everyone.categories(roles.cluster)[0])
    together = find_together(columns, left_out, roles, declared)
    found = find_odds(columns, left_out, roles, together.units if together else declared, None)
    for odds in found[:1]:
        if odds.looks_like_strata and odds.high - odds.low > _UNEVEN:
            label = label_of(source.frame, odds.column)
            about = {"label": label, "low": odds.low, "high": odds.high}
            fix = {"fix": {"strata": odds.column}, "action": Note("fix.strata", label=label)}
            source.warn("odds.of_other_arms", grave=True, **about, **fix)


def _fitted_chance(everyone: Source, arm: Ints, covariates: Covariates) -> Floats:
    """Of any `arm` but the last, by a logistic model with a broken line for each covariate."""
    # Imported here: scikit-learn takes a second to load, and most studies never need it.
    from sklearn.linear_model import LogisticRegression

    by_column = groupby(covariates.features, attrgetter("column"))
    blocks = [encode_column(everyone.column(name), [*own]) for name, own in by_column]
    if everyone.spec.strata is not None:
        stratum, keys = everyone.categories(everyone.spec.strata)
        blocks += [one_hot(stratum, len(keys)).T] if len(keys) <= _MOST_INDICATORS else []
    x = np.hstack([np.zeros((len(arm), 1)), *blocks])
    knots = np.quantile(x, _KNOTS, axis=0, method="lower")
    x = np.hstack([x.clip(low, high)[:, high > low] for low, high in pairwise(knots)])
    if not x.size:
        return np.ones(len(arm))
    x = (x - x.mean(axis=0)) / x.std(axis=0)
    model = LogisticRegression(solver="newton-cg", tol=1e-8).fit(x, arm, survey_weights(everyone))
    return np.maximum(1 - model.predict_proba(x)[:, -1], _LEAST_CHANCE)
