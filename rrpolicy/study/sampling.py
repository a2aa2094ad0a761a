"""How rows were sampled and assigned: survey weights, clusters, strata and known propensities."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from itertools import compress

import numpy as np

from rrpolicy import capacity
from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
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
from rrpolicy.study.selection import Source, label_of
from rrpolicy.tables import values
from rrpolicy.tables.damage import rounded_ids

FEW_CLUSTERS = 30
# Z-scores. Skewed inverse weights now and then reach the first by chance.
_MISCALIBRATED, _BEYOND_DOUBT = 4.0, 5.0


def drop_unweighted(source: Source) -> None:
    name = source.spec.sample_weight
    if name is None:
        return
    weight = source.numbers(name)
    if rows := (weight < 0).sum():
        raise _leave_out(source, Filter(name, ">", 0), "sampling.negative_weight", rows=rows)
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
        _refuse_blanks(source, codes, name, "sampling.no_cluster")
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
        evidence = found.labelled_evidence(source.frame)
        source.warn("kept_together", evidence=evidence, column=name, rows=evidence.rows)
    if codes is None:
        return None
    counts, count = groups_per_arm(codes, arm), codes.max() + 1
    about = {"column": name, "arm": arms.labels[counts.argmin()], "fewest": counts.min()}
    if counts.min() < 2:
        raise InputError(Note("sampling.one_cluster", **about))
    if count < FEW_CLUSTERS or counts.min() < FEW_CLUSTERS / 3:
        source.warn("few_clusters", count=count, label=label_of(source.frame, name or ""), **about)
    return codes


def strata(source: Source) -> Ints | None:
    """Codes (n,) of the strata within which arms were assigned."""
    name = source.spec.strata
    if name is None:
        return None
    codes, keys = source.categories(name)
    if len(keys) > capacity.STRATA:
        counts = {"count": len(keys), "most": capacity.STRATA}
        raise InputError(Note("sampling.many_strata", column=name, **counts))
    _refuse_blanks(source, codes, name, "sampling.no_stratum")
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
        raise InputError(Note("sampling.no_whole_stratum", column=name))
    if lacking := tuple(compress(source.categories(name)[1], large)):
        test = Filter(name, "not in", lacking)
        raise _leave_out(source, test, "sampling.strata_lack_arm", strata=lacking)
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
        raise InputError(Note("sampling.one_propensity"))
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
        raise InputError(Note("sampling.propensity_by_arm", arms=arms.values))
    return table


def _probabilities(source: Source, name: str) -> Floats:
    given = source.numbers(name)
    wrong = ~((given > 1e-9) & (given < 1))
    if wrong.any():
        raise InputError(Note("sampling.bad_propensity", column=name, rows=wrong.sum()))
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


def _refuse_blanks(source: Source, codes: Ints, name: str, code: str) -> None:
    if blank := (codes < 0).sum():
        raise _leave_out(source, Filter(name, "present"), code, rows=blank)


def _leave_out(source: Source, test: Filter, code: str, **about: object) -> FilterWouldFix:
    fix = {"filters": (*source.spec.filters, test)}
    return FilterWouldFix(Note(code, column=test.column, fix=fix, **about), test)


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
