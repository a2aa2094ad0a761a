"""How rows were sampled and assigned: survey weights, clusters, strata and known propensities."""

import shlex
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from itertools import compress

import numpy as np

from rrpolicy import capacity
from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.errors import InputError
from rrpolicy.settings.spec import Filter, FilterWouldFix, joined_name
from rrpolicy.study.arms import Arms, arms_in
from rrpolicy.study.discovery.groups import (
    by_arm,
    crossed,
    filled,
    first_rows,
    groups_per_arm,
    joined,
)
from rrpolicy.study.discovery.together import Together
from rrpolicy.study.gaps import UNUSUAL
from rrpolicy.study.selection import Source
from rrpolicy.tables import values
from rrpolicy.tables.damage import rounded_ids
from rrpolicy.text.phrases import listing

FEW_CLUSTERS = 30
# Z-scores. Skewed inverse weights now and then reach the first by chance.
_MISCALIBRATED, _BEYOND_DOUBT = 4.0, 5.0


def drop_unweighted(source: Source) -> None:
    name = source.spec.sample_weight
    if name is None:
        return
    weight = source.numbers(name)
    if (weight < 0).any():
        raise FilterWouldFix(
            f"The survey weight '{name}' is negative in {(weight < 0).sum():,} rows. "
            "Correct those weights, mark the code as missing, or leave the rows out.",
            Filter(name, ">", 0),
        )
    source.keep(weight > 0, "no_weight", column=name)


def survey_weights(source: Source) -> Floats:
    """Weights (n,) with a mean of one."""
    if source.spec.sample_weight is None:
        return np.ones(len(source.rows))
    weight = np.nan_to_num(source.numbers(source.spec.sample_weight)).clip(0)
    return weight / weight.mean()


def declared_clusters(source: Source, arm: Ints) -> Ints | None:
    """Codes (n,) of the clusters, or else of repeated ids."""
    name, codes = source.spec.cluster, None
    if name is not None:
        codes = _exact_codes(source, name)
        _refuse_blanks(codes, name, "cluster", "clusters")
        source.notes += filter(None, [rounded_ids(source.column(name))])
        merged = joined(codes, crossed(source.categories(name)[0], arm))
        if respelt := codes.max() - merged.max():
            codes = merged
            source.warn("respelt_clusters", count=respelt, column=name)
    households = _repeated_ids(source)
    return households if codes is None else codes


def clusters(
    source: Source, arm: Ints, arms: Arms, declared: Ints | None, found: Together | None
) -> Ints | None:
    """Codes (n,) of the groups that must stay whole."""
    name, codes = source.spec.cluster or source.spec.id, declared
    if found is not None and source.spec.keep_together:
        name, codes = joined_name(found.columns or source.spec.outcomes), found.units
        source.warn("kept_together", evidence=found.evidence, column=name, rows=found.evidence.rows)
    if codes is None:
        return None
    counts, count = groups_per_arm(codes, arm), codes.max() + 1
    smallest = arms.labels[counts.argmin()]
    if counts.min() < 2:
        raise InputError(
            f"Each arm needs at least 2 clusters of '{name}', and arm '{smallest}' has "
            f"{counts.min()}: the programme cannot be told from the place. Check the cluster "
            "column, or leave out that arm."
        )
    if count < FEW_CLUSTERS or counts.min() < FEW_CLUSTERS / 3:
        source.warn("few_clusters", count=count, column=name, arm=smallest, fewest=counts.min())
    return codes


def strata(source: Source) -> Ints | None:
    """Codes (n,) of the strata within which arms were assigned."""
    name = source.spec.strata
    if name is None:
        return None
    codes, keys = source.categories(name)
    if len(keys) > capacity.STRATA:
        raise InputError(
            f"'{name}' has {len(keys):,} strata; the limit is {capacity.STRATA:,}. Give the "
            "assignment probabilities as a column instead, and name these strata as clusters."
        )
    _refuse_blanks(codes, name, "stratum", "strata")
    return codes


def drop_broken_strata(source: Source, arms: Arms) -> Bools:
    """Leave out the small strata that lack an arm, such as pairs that lost a member, and say which
    rows stay. One that is too large to lack it by chance is for the user to judge."""
    spec, name, stratum = source.spec, source.spec.strata, strata(source)
    if name is None or stratum is None or spec.design != "trial" or spec.propensity is not None:
        return np.ones(len(source.rows), bool)
    arm, unit = arms.indices(source.column(spec.treatment)), spec.cluster or spec.id
    drawn = first_rows(crossed(filled(_exact_codes(source, unit)), stratum)) if unit else None
    units = np.bincount(stratum, drawn)
    lacks = by_arm(stratum, arm) == 0
    broken = lacks.any(axis=1)
    by_luck = (1 - np.bincount(arm) / len(arm)) ** units[:, None] * len(units)
    large = (lacks & (by_luck < UNUSUAL)).any(axis=1)
    if broken.all():
        raise InputError(
            f"No stratum in '{name}' has every arm. If its groups were assigned whole, name it as "
            "the cluster and not as the strata. Otherwise compare fewer arms (arms=, --arms)."
        )
    if lacking := [*compress(source.categories(name)[1], large)]:
        raise FilterWouldFix(
            f"In '{name}', not every arm occurs in stratum {listing(lacking)}, so arms cannot be "
            "compared there. Merge each with a similar stratum, or leave out those rows with a "
            f"filter, which in a terminal is --filter {shlex.join([name, 'not in', *lacking])}",
            Filter(name, "not in", tuple(lacking)),
        )
    kept = ~broken[stratum]
    source.keep(kept, "broken_strata", column=name, count=broken.sum())
    if kept.mean() < 0.5:
        source.warn("mostly_broken_strata", column=name, share=1 - kept.mean(), grave=True)
    return kept


def known_propensity(source: Source, arm: Ints, arms: Arms, cluster: Ints | None) -> Floats | None:
    """The declared probability (n,) of the arm that each row received."""
    declared = source.spec.propensity
    if declared is None:
        return None
    unit = np.arange(len(arm)) if cluster is None else cluster
    misfit = partial(_miscalibration, arm=arm, unit=unit, weight=survey_weights(source))

    if isinstance(declared, Mapping):
        table = chances_by_arm(source, declared, arms)
        received = table[np.arange(len(arm)), arm] / table.sum(axis=1)
    elif len(source.other_arms):
        raise InputError(
            "With a subset of the arms, one propensity column is not enough. Give a column "
            "for each arm, or name the strata instead."
        )
    else:
        received = _probabilities(source, declared)
        of_treatment = np.where(arm == 1, received, 1 - received)
        # With two arms the column is the chance of treatment, unless the arms clearly say not.
        clearly_received = misfit(of_treatment) > _MISCALIBRATED >= misfit(received)
        if len(arms) == 2 and not clearly_received:
            received = of_treatment
            source.note("chance_of_arm", column=declared, arm=arms.labels[1], rows=len(arm))
        else:
            source.note("chance_of_received", column=declared, rows=len(arm))
    if (z := misfit(received)) > _MISCALIBRATED:
        source.warn(
            "miscalibrated", names=source.spec.propensity_columns(), grave=z > _BEYOND_DOUBT
        )
    return received


def chances_by_arm(source: Source, declared: Mapping[object, str], arms: Arms) -> Floats:
    """The declared chances (n, arms) of the arms that are compared."""
    table = np.full((len(source.rows), len(arms)), np.nan)
    in_file = arms_in(replace(source, rows=np.arange(len(source.frame))))
    compared = [values.category_key(value) for value in arms.values]
    for value, name in declared.items():
        key = values.category_key(in_file.values[in_file.index(value)])
        if key in compared:
            table[:, compared.index(key)] = _probabilities(source, name)
    if np.isnan(table).any():
        raise InputError(f"Give a propensity column for each arm: {listing(arms.values)}.")
    return table


def _probabilities(source: Source, name: str) -> Floats:
    given = source.numbers(name)
    wrong = ~((given > 1e-9) & (given < 1))
    if wrong.any():
        raise InputError(
            f"The propensity '{name}' is 0, 1, missing or outside that range in {wrong.sum():,} "
            "rows. Those rows could not have had another arm: correct them or filter them out."
        )
    return given


def _miscalibration(received: Floats, arm: Ints, unit: Ints, weight: Floats) -> float:
    """The largest z-score, over arms, of the mean inverse weight against its true value of 1."""
    scores = []
    for t in range(arm.max() + 1):
        excess = weight * ((arm == t) / received - 1)
        spread = np.linalg.norm(np.bincount(unit, excess - excess.mean())) / len(arm)
        # Clusters that each hold every arm in the same shares leave almost no spread.
        scores.append(abs(excess.mean()) / max(spread, excess.std() / np.sqrt(len(arm))))
    return float(max(scores))


def _refuse_blanks(codes: Ints, name: str, one: str, many: str) -> None:
    if blank := (codes < 0).sum():
        raise FilterWouldFix(
            f"{blank:,} rows have no {one} in '{name}'. Fill in their {many} or leave them out.",
            Filter(name, "present"),
        )


def _exact_codes(source: Source, name: str) -> Ints:
    """Codes that keep 'a1' and 'A1' apart, as ids need."""
    column = source.column(name)
    if codes := source.missing_codes(name):
        column = values.blanked(column, codes)
    elif not values.holds_numbers(column):
        column = column.mask(column.isin([""]))
    return values.distinct(column)[0]


def _repeated_ids(source: Source) -> Ints | None:
    name = source.spec.id
    if name is None:
        return None
    if rounded := rounded_ids(source.column(name)):
        source.notes.append(rounded)
        return None
    codes = filled(_exact_codes(source, name))
    repeats = len(codes) - (codes.max() + 1)
    if not repeats:
        return None
    code = "repeated_ids" if source.spec.cluster else "ids_as_clusters"
    source.warn(code, rows=repeats, column=name)
    return codes
