"""Numbers of the wrong size: a few absurd values in a column, or other units at some sites."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from rrpolicy.arrays import Floats, Ints
from rrpolicy.notes import Note
from rrpolicy.settings.spec import parts_of
from rrpolicy.study.covariates import Covariates
from rrpolicy.study.discovery import names
from rrpolicy.study.discovery.columns import Profile
from rrpolicy.study.miscoding import marking_missing
from rrpolicy.study.outcomes import Outcomes
from rrpolicy.study.selection import Source, label_of
from rrpolicy.tables.codes import CEILINGS
from rrpolicy.tables.values import plain

_MOST_WILD, _TAIL = 0.05, 20
# How many times farther out than all the others a wild value lies, for a thin tail and a thick one.
_LEAST_LEAP, _SURE_LEAP = 5.0, 100.0
# Minus the log of the chance that a tail as thick as the others' makes such a leap.
_RARITY = 9.0
_LEAST_VARIANCE = 0.2
# Short of ten, so that centimetres beside millimetres count whatever the noise.
_OTHER_UNIT = 8.0
# For groups that are not named as sites, such as sizes of firm.
_OTHER_UNIT_ANYWHERE = 20.0
_FEWEST_AT_SITE, _FEW_SITES, _MOST_SITES = 20, 8, 200


def wild_values(source: Source, outcomes: Outcomes, covariates: Covariates) -> Iterator[Note]:
    """An outcome is judged as transformed, since a log may tame what is real."""
    spec = source.spec
    used = dict(zip(outcomes.names, outcomes.y.T, strict=True))
    pairs = zip(covariates.features, covariates.x.T, strict=True)
    used |= {feature.column: x for feature, x in pairs if feature.kind == "number"}
    if spec.sample_weight is not None:
        used[spec.sample_weight] = source.numbers(spec.sample_weight)
    doubted = {note.column for note in source.notes if note.is_grave}
    for name, cells in used.items():
        if name not in doubted and name not in spec.scales and len(rows := wild_rows(cells)):
            is_outcome = name in outcomes.names
            raw = outcomes.raw[:, outcomes.names.index(name)] if is_outcome else cells
            codes, others = [*map(plain, np.unique(raw[rows]))], np.delete(raw, rows)
            if _is_real_heap(codes, len(rows), is_outcome):
                continue
            fix = marking_missing(source, name, codes)
            about = {
                "label": label_of(source.frame, name),
                "codes": [*map(str, codes)],
                "low": np.nanmin(others),
                "high": np.nanmax(others),
            }
            code = "wild.outcome" if is_outcome else "wild.other"
            yield Note(code, "warning", column=name, rows=len(rows), fix=fix, grave=True, **about)


def _is_real_heap(codes: list[Any], rows: int, is_outcome: bool) -> bool:
    """Such as every day of the month, or a covariate that is the one city's in all its rows."""
    shared = len(codes) == 1 and rows >= _FEWEST_AT_SITE and codes[0] > 0 and not is_outcome
    return shared or {*codes} <= {*CEILINGS}


def wild_rows(cells: Floats) -> Ints:
    """The rows beyond a leap in distance from the median, if no real tail leaps so."""
    none, known = np.arange(0), cells[~np.isnan(cells)]
    # Most columns have no rows far enough out to matter, and are spared a sort.
    squares = (known - known.mean()) ** 2
    if squares[squares > 9 * squares.mean()].sum() <= _LEAST_VARIANCE / 2 * squares.sum():
        return none
    distance = np.abs(cells - np.median(known))
    far = np.sort(distance[distance > 0])[::-1]
    most = min(max(3, int(_MOST_WILD * len(known))), len(far) // 3)
    leaps = far[:most] / far[1 : most + 1]
    # From the innermost, since one wild value can dwarf another.
    for count in np.flatnonzero(leaps >= _LEAST_LEAP)[::-1] + 1:
        tail = far[count : count + min(_TAIL, len(far) // 2)]
        thickness = np.log(tail / tail[-1]).mean() if len(tail) >= _TAIL / 2 else np.inf  # Hill's.
        is_rare = np.log(leaps[count - 1]) >= min(_RARITY * thickness, np.log(_SURE_LEAP))
        shares = (far / far[0]) ** 2
        if is_rare and shares[:count].sum() >= _LEAST_VARIANCE * shares.sum():
            return np.flatnonzero(distance > far[count])
    return none


def mixed_units(
    source: Source, outcomes: Outcomes, columns: Mapping[str, Profile]
) -> Iterator[Note]:
    """Amounts that are tenfold in some groups of a site, a stratum or a covariate."""
    spec = source.spec
    strata = parts_of(spec.strata or "", columns)
    sites = [
        column
        for column in columns.values()
        if column.name in (*strata, *spec.covariates) or column.is_site or column.says(names.UNIT)
        if column.name not in outcomes.names and 1 < column.levels <= _MOST_SITES
    ]
    for name, raw in zip(outcomes.names, outcomes.raw.T, strict=True):
        # With zeros, even a log depends on the unit.
        given, has_log = np.abs(raw) > 0, np.nanmin(raw) > 0
        if has_log and spec.transforms.get(name) == "log":
            continue
        logs = np.log(np.abs(raw[given]))
        for site in sites if columns[name].is_amount else ():
            if found := _other_unit(logs, site.codes[given], site):
                ratio, small, large = found
                label, where = label_of(source.frame, name), label_of(source.frame, site.name)
                groups = {"site": where, "small": site.shown(small), "large": site.shown(large)}
                cause = Note("units.found", label=label, ratio=ratio, **groups)
                code, about = "units.convert", {"column": name, "cause": cause, "grave": True}
                if has_log:
                    code, about["fix"] = "units.log", {"transforms": {name: "log"}}
                    about["action"] = Note("fix.log", label=label)
                yield Note(code, "warning", **about)
                break


def _other_unit(logs: Floats, groups: Ints, site: Profile) -> tuple[float, int, int] | None:
    """A ratio of sizes, with the codes of the smaller group and the larger. Real differences
    between many places leave no gap, but a few countries may each have a currency."""
    rows, sums, squares = (
        np.bincount(groups + 1, each, site.levels + 1)[1:] for each in (None, logs, logs**2)
    )
    if len(usable := np.flatnonzero(rows >= _FEWEST_AT_SITE)) < 2:
        return None
    size = sums / np.maximum(rows, 1)
    scatter = np.sqrt(np.maximum(squares / np.maximum(rows, 1) - size**2, 0))
    order = usable[np.argsort(size[usable])]
    at = np.diff(size[order]).argmax()
    pair = order[[at, at + 1]]
    if len(order) <= _FEW_SITES and (site.is_called(names.REGION) or site.says(names.UNIT)):
        pair = order[[0, -1]]
    gap, noise = np.ptp(size[pair]), np.linalg.norm(scatter[pair] / np.sqrt(rows[pair]))
    least = np.log(_OTHER_UNIT if site.is_site or site.says(names.UNIT) else _OTHER_UNIT_ANYWHERE)
    # Another unit stretches the values, where a real difference may only shift them.
    stretched = scatter[pair].max() < 3 * scatter[pair].min()
    sure = gap > least and gap - 3 * noise > least - np.log(2)
    return (float(np.exp(gap)), int(pair[0]), int(pair[1])) if stretched and sure else None
