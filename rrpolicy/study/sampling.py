"""How rows were sampled and assigned: survey weights, clusters, strata and known propensities."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from rrpolicy import capacity
from rrpolicy.arrays import Floats, Ints
from rrpolicy.errors import InputError, listing
from rrpolicy.settings.spec import Filter, FilterWouldFix, joined_name
from rrpolicy.study.arms import Arms, arms_in
from rrpolicy.study.discovery.groups import by_arm, filled, groups_per_arm
from rrpolicy.study.discovery.together import Together
from rrpolicy.study.selection import Source
from rrpolicy.tables import values

FEW_CLUSTERS = 30
_MISCALIBRATED = 4.0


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
    weight = source.numbers(source.spec.sample_weight)
    return weight / weight.mean()


def declared_clusters(source: Source) -> Ints | None:
    """Codes (n,) of the clusters, or else of repeated ids."""
    name, codes = source.spec.cluster, None
    if name is not None:
        codes = _exact_codes(source, name)
        _refuse_blanks(codes, name, "cluster", "clusters")
        if respelt := codes.max() + 1 - len(source.categories(name)[1]):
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


def strata(source: Source, arm: Ints, arms: Arms) -> Ints | None:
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
    lacking = [keys[s] for s in np.flatnonzero(~by_arm(codes, arm).all(axis=1))]
    if lacking and source.spec.design == "trial" and source.spec.propensity is None:
        raise FilterWouldFix(
            f"In '{name}', not every arm occurs in stratum {listing(lacking)}, so arms cannot be "
            "compared there. Leave out those rows, or merge each with a similar stratum.",
            Filter(name, "not in", tuple(lacking)) if len(lacking) < len(keys) else None,
        )
    return codes


def known_propensity(source: Source, arm: Ints, arms: Arms, cluster: Ints | None) -> Floats | None:
    """The declared probability (n,) of the arm that each row received."""
    declared = source.spec.propensity
    if declared is None:
        return None
    unit = np.arange(len(arm)) if cluster is None else cluster

    def miscalibrated(received: Floats) -> bool:
        return _miscalibration(received, arm, unit) > _MISCALIBRATED

    if isinstance(declared, Mapping):
        received = _from_column_per_arm(source, declared, arm, arms)
    elif source.arms_left_out:
        raise InputError(
            "With a subset of the arms, one propensity column is not enough. Give a column "
            "for each arm, or name the strata instead."
        )
    else:
        received = _probabilities(source, declared)
        of_treatment = np.where(arm == 1, received, 1 - received)
        # With two arms the column is the chance of treatment, unless the arms clearly say not.
        clearly_received = miscalibrated(of_treatment) and not miscalibrated(received)
        if len(arms) == 2 and not clearly_received:
            received = of_treatment
            source.note("chance_of_arm", column=declared, arm=arms.labels[1], rows=len(arm))
        else:
            source.note("chance_of_received", column=declared, rows=len(arm))
    if miscalibrated(received):
        source.warn("miscalibrated")
    return received


def _from_column_per_arm(
    source: Source, declared: Mapping[object, str], arm: Ints, arms: Arms
) -> Floats:
    table = np.full((len(arm), len(arms)), np.nan)
    in_file = arms_in(replace(source, rows=np.arange(len(source.frame))))
    compared = [values.category_key(value) for value in arms.values]
    for value, name in declared.items():
        key = values.category_key(in_file.values[in_file.index(value)])
        if key in compared:
            table[:, compared.index(key)] = _probabilities(source, name)
    if np.isnan(table).any():
        raise InputError(f"Give a propensity column for each arm: {listing(arms.values)}.")
    return table[np.arange(len(arm)), arm] / table.sum(axis=1)


def _probabilities(source: Source, name: str) -> Floats:
    given = source.numbers(name)
    wrong = ~((given > 1e-9) & (given < 1))
    if wrong.any():
        raise InputError(
            f"The propensity '{name}' is 0, 1, missing or outside that range in {wrong.sum():,} "
            "rows. Those rows could not have had another arm: correct them or filter them out."
        )
    return given


def _miscalibration(received: Floats, arm: Ints, unit: Ints) -> float:
    """The largest z-score, over arms, of the mean inverse weight against its true value of 1."""
    scores = []
    for t in range(arm.max() + 1):
        inverse = (arm == t) / received
        spread = np.linalg.norm(np.bincount(unit, inverse - inverse.mean())) / len(arm)
        # Clusters that each hold every arm in the same shares leave almost no spread.
        scores.append(abs(inverse.mean() - 1) / max(spread, inverse.std() / np.sqrt(len(arm))))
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
    codes = filled(_exact_codes(source, name))
    repeats = len(codes) - (codes.max() + 1)
    if not repeats:
        return None
    code = "repeated_ids" if source.spec.cluster else "ids_as_clusters"
    source.warn(code, rows=repeats, column=name)
    return codes
