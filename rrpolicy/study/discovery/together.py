"""Rows that are not separate draws: one unit repeated, or a cluster that was assigned whole.

Both show as groups within which the arm does not vary, though chance would have mixed them.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import combinations, pairwise
from math import prod

import numpy as np
import pandas as pd
from scipy.special import bdtrc, gammaln

from rrpolicy import capacity
from rrpolicy.arrays import Ints
from rrpolicy.notes import Note
from rrpolicy.study.discovery import names
from rrpolicy.study.discovery.columns import Profile, Roles
from rrpolicy.study.discovery.groups import (
    by_arm,
    constant_within,
    crossed,
    filled,
    first_rows,
    groups_per_arm,
    joined,
    tells_arm,
)
from rrpolicy.study.selection import label_of

# Leaves room for a few mistyped arms or ids, in a group and among the groups.
_NEARLY_ALL = 0.9
# Within a place, some may have been left out of its arm, as the ineligible are.
_MOST = 0.7
# Minus the log of the chance of so many one-armed groups: about 1e-8, as many columns are tried.
_EVIDENCE = 18.0
# All pairs and triples among this many columns are tried, and other pairs if they are neighbours.
_PAIRED, _TRIPLED = 12, 5
_SAMPLE = 20_000
_FEW_NUMBERS = 30


@dataclass(frozen=True, eq=False)
class Together:
    """`units` (n,) are the sets of rows to keep whole. The widest are told by `columns`, or by the
    rows' answers if there are none. They are `repeated` if their outcomes are the same too.
    `is_named` says that the columns are an id which every row has, fit to be the cluster."""

    columns: tuple[str, ...]
    units: Ints
    repeated: bool = False
    is_named: bool = False
    changes_arm: bool = False

    @property
    def evidence(self) -> Note:
        sizes = np.bincount(self.units)
        kind = "answers" if not self.columns else "repeated" if self.repeated else "clusters"
        kind = "phased" if self.changes_arm else kind
        counts = {"rows": int(sizes[sizes > 1].sum()), "sets": int((sizes > 1).sum())}
        return Note(f"evidence.{kind}", names=self.columns, **counts)

    def labelled_evidence(self, frame: pd.DataFrame) -> Note:
        evidence, labels = self.evidence, [label_of(frame, name) for name in self.columns]
        return Note(evidence.code, **evidence.values | {"names": labels})


def find_together(
    columns: Mapping[str, Profile], arm: Ints, roles: Roles, units: Ints | None
) -> Together | None:
    """What must be kept together beyond `units`, the sets that are known already."""
    found, units = None, np.arange(len(arm)) if units is None else units
    usable = [
        column
        for column in columns.values()
        if column.name not in (roles.treatment, roles.sample_weight) and not column.named_after_arm
    ]
    # The clearest sign is taken first. A later one counts only if it joins those sets in turn.
    for named, groups, is_place in _candidates(usable, arm, roles, columns):
        fewest, least_share = (2, _MOST) if is_place else (4, _NEARLY_ALL)
        if (whole := _one_armed(groups, arm, units, fewest, least_share)) is not None:
            wider = joined(units, whole)
            if groups_per_arm(wider, arm).min() >= fewest:
                found, units = Together(named, wider), wider
    if found is None:
        return None
    # A village that changes arms from one period to the next is still one village.
    lasting = [columns[name] for name in found.columns if not columns[name].is_period]
    if lasting and len(lasting) < len(found.columns):
        units = joined(units, reduce(crossed, (column.codes for column in lasting)))
        found = Together(tuple(column.name for column in lasting), units, changes_arm=True)
    outcomes = [columns[name] for name in roles.outcomes]
    same = bool(outcomes) and all(constant_within(c.codes, units) for c in outcomes)
    parts = [columns[name] for name in found.columns]
    is_named = bool(parts) and not any(_is_measure(part, roles) or part.missing for part in parts)
    return replace(found, repeated=same or not parts, is_named=is_named)


def assigned_units(columns: Iterable[Profile], arm: Ints) -> Ints | None:
    """The widest groups with one arm each: a quick stand-in for clusters, to judge a gap by."""
    ids = [c for c in columns if c.is_code and capacity.ARMS < c.levels <= len(arm) / 2]
    for column in sorted(ids, key=lambda column: column.levels):
        if by_arm(column.codes, arm).max(axis=1).sum() >= 0.95 * (arm >= 0).sum():
            return filled(column.codes)
    return None


def numbered_within(
    columns: Mapping[str, Profile], arm: Ints, cluster: Profile, roles: Roles
) -> Profile | None:
    """A wider place in each of which the clusters' numbers start again: a number holds several
    arms, but just one in any one place."""
    if constant_within(arm, cluster.codes):
        return None
    places = [c for c in columns.values() if c is not cluster and _may_be_place(c, cluster)]
    for place in sorted(places, key=lambda column: column.levels):
        cells = crossed(cluster.codes, place.codes)
        across = cells.max() + 1 > 1.5 * max(place.levels, cluster.levels)
        # Each place had its own lottery. Periods begin or end with all in one arm, or are strata.
        mixed = place.name != roles.strata and by_arm(place.codes, arm).all(axis=1).mean() > 0.8
        is_wider = (mixed or place.is_called(names.PLACE)) and _width(place) >= _width(cluster)
        if across and is_wider and cells.min() >= 0:
            whole = _one_armed(cells, arm, np.arange(len(arm)), 2, _NEARLY_ALL)
            if whole is not None:
                return place
    return None


def _may_be_place(column: Profile, cluster: Profile) -> bool:
    """Under any name, where the clusters are so few that their numbers may well restart."""
    unnamed = cluster.levels <= _FEW_NUMBERS and 1 < column.levels <= len(column.values) / 10
    other = column.is_period or column.is_date or column.named_after_arm or not column.is_code
    return column.is_called(names.PLACE) or (unnamed and not other)


def _width(place: Profile) -> int:
    """By its name, since classes that were assigned leave a school a sound cluster."""
    return 2 if place.is_called(names.REGION) else int(not re.match("class|grade", place.words))


def _candidates(
    usable: list[Profile], arm: Ints, roles: Roles, columns: Mapping[str, Profile]
) -> Iterator[tuple[tuple[str, ...], Ints, bool]]:
    """Groupings, with their columns and whether those are named as a group."""
    # Strata may have very uneven odds, and be half of an id, but are no clusters themselves.
    grouping = [c for c in usable if c.levels > 3 and not c.unique and c.name != roles.strata]
    grouping.sort(key=lambda column: column.levels)
    for column in sorted(grouping, key=lambda c: not c.names_a_group):
        if not _is_measure(column, roles):
            yield (column.name,), column.codes, column.names_a_group
    for parts in _compound_ids([c for c in usable if not _is_measure(c, roles)], arm):
        yield tuple(c.name for c in parts), reduce(crossed, (c.codes for c in parts)), False
    outcomes = [columns[name] for name in roles.outcomes]
    covariates = [columns[name] for name in roles.covariates]
    for answers in _answer_sets(outcomes, covariates, arm):
        yield (), _rare_ties(answers, arm), False
    for column in grouping:
        if _is_measure(column, roles) and _interleaves(column, arm):
            yield (column.name,), column.codes, False


def _is_measure(column: Profile, roles: Roles) -> bool:
    """Whether it holds answers, and not the names of groups."""
    used = column.name in roles.outcomes or column.name in roles.covariates
    worded = names.RESULT.search(column.words) or names.TRAIT.search(column.words)
    return not column.names_a_group and bool(used or worded or column.later or not column.is_code)


def _one_armed(
    groups: Ints, arm: Ints, units: Ints, fewest: int, least_share: float
) -> Ints | None:
    """The groups to keep whole, if they have one arm each far beyond chance."""
    table = by_arm(groups, arm)
    rows = table.sum(axis=1)
    pure = table.max(axis=1, initial=0) >= least_share * rows
    if pure[rows > 1].sum() < max(2 * fewest, _NEARLY_ALL * (rows > 1).sum()):
        return None
    first = first_rows(crossed(np.where(arm < 0, -1, groups), units))
    members = np.bincount(groups[first], minlength=len(rows))
    shared = members > 1
    whole, totals = pure & shared, table.sum(axis=0)
    main_arm = table[whole].argmax(axis=1)
    counts = np.bincount(main_arm, minlength=len(totals))
    # A trainer or a dose leaves control as one lump, or without any value.
    lumped = table[whole].max(axis=0, initial=0) > 0.75 * totals
    if whole.sum() < _NEARLY_ALL * shared.sum() or counts.min() < fewest or lumped.any():
        return None
    # The chance that as many of a group's other members would have the arm of its first.
    agreeing = np.round(members[whole] * table[whole].max(axis=1) / rows[whole]).astype(int)
    chance = bdtrc(agreeing - 2, members[whole] - 1, totals[main_arm] / totals.sum())
    ways = gammaln(shared.sum() + 1) - gammaln([whole.sum() + 1, (shared & ~pure).sum() + 1]).sum()
    if -np.log(np.maximum(chance, 1e-300)).sum() - ways < _EVIDENCE:
        return None
    # A large mixed group is a heap, such as of zeros or of a code for "unknown".
    kept = np.append(pure | (rows <= rows[whole].max()), False)
    return np.where(kept[groups], groups, -1)


def _compound_ids(columns: list[Profile], arm: Ints) -> Iterator[tuple[Profile, ...]]:
    """Columns that may make one id, as a district and a village's number within it do."""
    parts = [c for c in columns if c.levels > 1 and not c.unique and not tells_arm(c.codes, arm)]
    likeliest = sorted(parts, key=lambda c: (not c.names_a_group, c.levels == 2))
    pairs = [*combinations(likeliest[:_PAIRED], 2), *pairwise(parts)]
    tried: list[tuple[Profile, ...]] = [*pairs, *combinations(likeliest[:_TRIPLED], 3)]
    rows = np.random.default_rng(0).permutation(len(arm))[:_SAMPLE]
    codes, sampled = {column: column.codes[rows] for column in parts}, arm[rows]
    for chosen in {frozenset(each): each for each in tried}.values():
        if any(map(_may_be_id, chosen)) and prod(column.levels for column in chosen) >= 8:
            table = by_arm(reduce(crossed, map(codes.__getitem__, chosen)), sampled)
            table = table[table.sum(axis=1) > 1]
            pure = table.max(axis=1, initial=0) >= _NEARLY_ALL * table.sum(axis=1)
            if pure.sum() > 0.8 * len(pure):
                yield chosen


def _may_be_id(column: Profile) -> bool:
    coded = names.OPAQUE.fullmatch(column.words) or names.CODE.match(column.words)
    return column.names_a_group or bool(coded)


def _answer_sets(
    outcomes: list[Profile], covariates: list[Profile], arm: Ints
) -> Iterator[list[Profile]]:
    """The outcomes; then with the covariates that go with them, for outcomes of few values."""
    if not outcomes or any(column.unique and not column.missing for column in outcomes):
        return
    ties = _ties(outcomes)
    order = np.argsort(np.where(arm < 0, -1, ties * (arm.max() + 1) + arm), kind="stable")
    tied = (ties[order[1:]] == ties[order[:-1]]) & (ties[order[1:]] >= 0)
    if not tied.any():
        return

    def goes_along(column: Profile) -> bool:
        chance = (column.sizes**2).sum() / len(arm) ** 2 + column.missing**2
        agree = np.diff(column.codes[order])[tied] == 0
        return bool(agree.mean() - chance > 0.3 * (1 - chance))

    for more in dict.fromkeys([(), tuple(filter(goes_along, covariates)), tuple(covariates)]):
        yield [*outcomes, *more]


def _ties(answers: Sequence[Profile]) -> Ints:
    """Rows with the same answers, a blank being one. All blanks make no group."""
    ties = reduce(crossed, (column.codes + 1 for column in answers))
    return np.where(reduce(np.maximum, (column.codes for column in answers)) < 0, -1, ties)


def _rare_ties(answers: Sequence[Profile], arm: Ints) -> Ints:
    """`_ties` among answers too rare to tie by chance; none if chance explains them after all."""
    ties, arm = _ties(answers), arm + 1
    others = np.maximum(np.bincount(arm)[arm] - 1.0, 1)
    expected = others.copy()  # Matches within a row's own arm, were its answers independent.
    for column in answers:
        cell = crossed(arm, column.codes + 1)
        expected *= (np.bincount(cell)[cell] - 1) / others
    common = np.bincount(ties + 1, expected >= 0.5)[ties + 1] > 0
    ties = np.where(common, -1, ties)
    tied = (np.bincount(ties + 1)[ties + 1] > 1) & (ties >= 0)
    return ties if tied.sum() > 5 * expected[ties >= 0].sum() else np.full(len(arm), -1)


def _interleaves(column: Profile, arm: Ints) -> bool:
    """Whether the arms alternate along a measure. If not, its size goes with the arm, as a large
    effect's or an eligibility score's does, and its ties are one-armed for that reason."""
    if not column.numeric:
        return not column.later
    table = by_arm(column.codes, arm)[np.argsort(column.stored.to_numpy(dtype=float))]
    arms = table[table.any(axis=1)].argmax(axis=1)
    chance = 1 - ((np.bincount(arms) / max(len(arms), 1)) ** 2).sum()
    return bool(np.count_nonzero(np.diff(arms)) > 0.5 * chance * len(arms))
