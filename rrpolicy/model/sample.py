"""A study's rows as standardised arrays, arranged in folds, with their propensities."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.cache import cached_property
from rrpolicy.model.effects.terms import Term
from rrpolicy.model.missing import complete_outcomes, find_bends
from rrpolicy.model.propensity import Propensity, arm_shares, cross_fitted
from rrpolicy.model.rare import unseen_noise
from rrpolicy.model.reduced_rank import cross_products, standardise
from rrpolicy.progress import Progress, silent, step
from rrpolicy.study.prepare import Prepared
from rrpolicy.study.split import Split, content_key, make_split

# Jackknife groups: fewer once the arms' cross-products have over `_WIDE` cells.
GROUPS = 100
_GROUPS_WHEN_WIDE = 40
_WIDE = 30_000
_MOST_STRATUM_INDICATORS = 50
_ROWS_PER_STRATUM_INDICATOR = 20


@dataclass(frozen=True)
class Sample:
    """Every array follows `split.order`.

    `table` (n, q + k) holds a constant, the standardised design, then the standardised outcomes
    with stand-ins for the missing. `observed` (n, k) holds those outcomes with their holes, or is
    None without holes, which are filled from the design and its `bends`. The design starts with the
    covariates' independent features, centred by `x_mean` and divided by `x_scale`, and may end with
    stratum indicators. An outcome is `y_mean + y_scale * ` its column. `fit_weight` weights rows in
    the outcome models.

    The doubly robust estimators add `curves` (arms, n, k) to the linear outcome models, and use
    `propensity`; the others use `plain_propensity`. Unless `with_curves` or
    `with_flexible_propensity` finds a need, there are no curves and the two propensities are one.
    """

    split: Split
    table: Floats
    q: int
    observed: Floats | None
    x_mean: Floats
    x_scale: Floats
    y_mean: Floats
    y_scale: Floats
    arm: Ints
    weight: Floats
    fit_weight: Floats
    propensity: Propensity
    plain_propensity: Propensity
    degrees_of_freedom: float
    curves: Floats | None = None
    bends: tuple[Term, ...] = ()

    @property
    def design(self) -> Floats:
        return self.table[:, : self.q]

    @property
    def y(self) -> Floats:
        return self.table[:, self.q :]

    @property
    def arms(self) -> int:
        return int(self.arm.max()) + 1

    @property
    def flexible_propensity(self) -> bool:
        return self.propensity is not self.plain_propensity

    @property
    def flexible(self) -> bool:
        """Whether the doubly robust estimators use other models than the plain ones."""
        return self.curves is not None or self.flexible_propensity

    @cached_property
    def unseen(self) -> Floats | None:
        """Noise (n, k) for the variance that arms with few events do not show."""
        y = self.y if self.observed is None else self.observed
        weight = self.weight / self.propensity.received
        return unseen_noise(self.design, y, self.arm, weight, self.split)

    def balancing_weight(self) -> Floats:
        """Weights (n,), in the study's row order, under which each arm resembles all rows."""
        weight = np.empty(len(self.arm))
        weight[self.split.order] = self.weight / self.propensity.received
        return weight

    def straightened(self, rows: Ints) -> Floats:
        """Some rows of the table, with the curves of their own arms taken from the outcomes."""
        table = self.table[rows]
        if self.curves is not None:
            table[:, self.q :] -= self.curves[self.arm[rows], rows]
        return table

    def training_outcomes(self, rows: Ints) -> Floats:
        """Outcomes of some rows, with holes filled from those rows alone."""
        if self.observed is None:
            return self.y[rows]
        own = self.arm[rows], self.observed[rows], self.weight[rows]
        return complete_outcomes(self.design[rows], self.bends, *own)

    def outcomes_among(self, inside: Bools) -> Floats:
        """`y`, with holes filled by models that also know each row's group (n, groups)."""
        if self.observed is None or inside.shape[1] == 1:
            return self.y
        groups = inside * 1.0
        standardise(groups, self.weight)
        design = np.hstack([self.design, groups])
        return complete_outcomes(design, self.bends, self.arm, self.observed, self.weight)

    def with_outcomes(self, y: Floats) -> "Sample":
        """The same rows with other outcomes (n, k), given in the study's row order."""
        table = self.table.copy()
        filled = _fill_outcomes(table, y[self.split.order], self.arm, self.weight, self.split.unit)
        return replace(self, table=table, curves=None, **filled)


def make_sample(study: Prepared, seed: int, progress: Progress = silent) -> Sample:
    independent, k = study.covariates.independent, len(study.outcomes.names)
    wide = len(study.arms) * (len(independent) + k) ** 2 > _WIDE
    groups = _GROUPS_WHEN_WIDE if wide else GROUPS
    canonical = _canonical_order(study, progress)
    progress(0.2, step("fit_step.preparing"))
    split = make_split(canonical, study.arm, study.cluster, study.stratum, groups, seed)
    arm, weight = study.arm[split.order], study.weight[split.order]
    stratum = None if study.stratum is None else study.stratum[split.order]

    indicators = _stratum_indicators(study)
    p = len(independent)
    q = 1 + p + (0 if indicators is None else indicators.shape[1])
    table = np.ones((len(arm), q + k))
    for start in range(0, len(arm), 50_000):
        rows = split.order[start : start + 50_000]
        table[start : start + 50_000, 1 : 1 + p] = study.covariates.x[rows][:, independent]
    if indicators is not None:
        table[:, 1 + p : q] = indicators[split.order]
    progress(0.4, step("fit_step.preparing"))
    x_mean, x_scale = standardise(table[:, 1:q], weight)
    filled = _fill_outcomes(table, study.outcomes.y[split.order], arm, weight, split.unit)

    if study.known_propensity is not None:
        propensity = Propensity(study.known_propensity[split.order])
    elif study.spec.design == "observational":
        propensity = cross_fitted(table[:, :q], arm, weight, split, study.spec.propensity_model)
    else:
        propensity = arm_shares(arm, stratum, weight, split)
    fit_weight = weight
    if stratum is not None and indicators is None:
        # Too many strata for an indicator each: reweight, so that each arm resembles the whole.
        fit_weight = weight / propensity.received * np.bincount(arm, weight)[arm] / weight.sum()
    return Sample(
        split=split,
        table=table,
        q=q,
        x_mean=x_mean[:p],
        x_scale=x_scale[:p],
        arm=arm,
        weight=weight,
        fit_weight=fit_weight,
        propensity=propensity,
        plain_propensity=propensity,
        degrees_of_freedom=min(split.groups - 1, welch_freedom(split.unit, arm, weight)),
        **filled,
    )


def welch_freedom(unit: Ints, arm: Ints, weight: Floats) -> float:
    """Degrees of freedom of the least certain comparison with control.

    Unequal clusters count for fewer, by Kish's effective number.
    """
    shares = [np.bincount(unit[arm == t], weight[arm == t]) for t in range(arm.max() + 1)]
    units = np.array([max(w.sum() ** 2 / (w**2).sum(), 2.0) for w in shares])
    part = 1 / (units**2 * (units - 1))
    return float(np.min((1 / units[0] + 1 / units[1:]) ** 2 / (part[0] + part[1:])))


def _canonical_order(study: Prepared, progress: Progress) -> Ints:
    """The rows in an order that depends on their content, not on where they stand in the file."""
    rows = len(study.arm)
    by_rest = content_key([*study.outcomes.y.T, study.arm, study.weight], rows)
    progress(0.05, step("fit_step.preparing"))
    by_covariates = content_key(study.covariates.x.T, rows)
    codes = (code for code in (study.cluster, study.stratum) if code is not None)
    return np.lexsort([*codes, by_rest, by_covariates])


def _stratum_indicators(study: Prepared) -> Floats | None:
    """Indicators (n, s) of the strata that the covariates do not already imply.

    None when there are no strata, or too many for the rows.
    """
    if study.stratum is None:
        return None
    count = study.stratum.max() + 1
    units = np.arange(len(study.arm)) if study.cluster is None else study.cluster
    room = min(len(np.unique(units[study.arm == t])) for t in range(len(study.arms)))
    if count > min(_MOST_STRATUM_INDICATORS, room / _ROWS_PER_STRATUM_INDICATOR):
        return None
    by_size = np.argsort(-np.bincount(study.stratum), kind="stable")[1:]
    indicators = study.stratum[:, None] == by_size
    joined = np.column_stack([study.covariates.x[:, study.covariates.independent], indicators])
    joined = joined.astype(float, copy=False)
    standardise(joined, study.weight)
    correlation = cross_products(joined, study.weight) / len(joined)
    p = len(study.covariates.independent)
    kept = list(range(p))
    for j in range(p, len(correlation)):
        known = correlation[kept, j]
        explained = known @ np.linalg.lstsq(correlation[np.ix_(kept, kept)], known)[0]
        if explained < 1 - 1e-8:
            kept.append(j)
    return indicators[:, [j - p for j in kept[p:]]]


def _fill_outcomes(
    table: Floats, y: Floats, arm: Ints, weight: Floats, unit: Ints
) -> dict[str, Any]:
    """Put the outcomes in the table, and give the fields of `Sample` that go with them."""
    q = table.shape[1] - y.shape[1]
    mean, scale = standardise(y, weight)
    bends = tuple(find_bends(table[:, :q], arm, y, weight, unit))
    table[:, q:] = complete_outcomes(table[:, :q], bends, arm, y, weight)
    observed = y if np.isnan(y).any() else None
    return {"observed": observed, "bends": bends, "y_mean": mean, "y_scale": scale}
