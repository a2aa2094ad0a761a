"""Arithmetic on groupings of rows. A grouping is codes (n,) from 0, with -1 for no group."""

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from rrpolicy import capacity
from rrpolicy.arrays import Bools, Floats, Ints


def crossed(first: Ints, second: Ints) -> Ints:
    """A group for each pair of values that occurs."""
    known, codes = (first >= 0) & (second >= 0), np.full(len(first), -1)
    codes[known] = pd.factorize((first * (second.max() + 1) + second)[known])[0]
    return codes


def filled(codes: Ints) -> Ints:
    """With a group of its own for each row that has none."""
    alone, codes = codes < 0, codes.copy()
    codes[alone] = codes.max() + 1 + np.arange(alone.sum())
    return codes


def joined(units: Ints, groups: Ints) -> Ints:
    """Units, which cover every row, made one wherever a group has rows in several."""
    linked, offset = groups >= 0, units.max() + 1
    size = offset + groups.max() + 1
    links = (np.ones(linked.sum()), (units[linked], offset + groups[linked]))
    _, component = connected_components(sparse.coo_array(links, shape=(size, size)), directed=False)
    return np.unique(component[units], return_inverse=True)[1]


def by_arm(groups: Ints, arm: Ints, weight: Floats | None = None) -> Floats:
    """Rows, or their total weight, by group and arm (groups, arms)."""
    arms, known = arm.max() + 1, (groups >= 0) & (arm >= 0)
    cells, size = (groups * arms + arm)[known], (groups.max() + 1) * arms
    return np.bincount(cells, None if weight is None else weight[known], size).reshape(-1, arms)


def first_rows(groups: Ints) -> Bools:
    return ~pd.Series(groups).duplicated().to_numpy() & (groups >= 0)


def constant_within(values: Ints, groups: Ints) -> bool:
    """Whether no group holds two values, missing ones aside."""
    both = crossed(groups, values)
    return both.max() + 1 == np.count_nonzero(np.bincount(groups[both >= 0]))


def one_sided(groups: Ints, arm: Ints) -> bool:
    """Whether an arm has one value, or none, which many in other arms lack: as take-up has."""
    table = by_arm(groups + 1, arm)
    table = table[:, table.any(axis=0)]
    shares = table / table.sum(axis=0)
    return bool(((shares.max(axis=1) > 0.98) & (shares.min(axis=1) < 0.8)).any())


def restates_arm(groups: Ints, arm: Ints) -> bool:
    """Whether the groups are the arms, merged or split, wherever both are known, but for slips."""
    if groups.max(initial=0) >= capacity.ARMS:
        return False
    table = by_arm(groups, arm)
    table = table[table.any(axis=1)][:, table.any(axis=0)]
    if not 1 < len(table) <= table.sum() / 5:
        return False
    return any(
        np.ptp(each.argmax(axis=0)) > 0 and each.max(axis=0).sum() >= 0.99 * each.sum()
        for each in (table, table.T)
    )


def differs(
    values: Floats, arm: Ints, units: Ints | None = None, score: float = 3.0, gap: float = 0.1
) -> bool:
    """Whether an arm's mean is `score` standard errors, and `gap` standard deviations, from the
    others'. `units` were assigned whole."""
    known = np.isfinite(values) & (arm >= 0)
    if not known.any() or not (spread := values[known].std()):
        return False
    scaled, arm = (values[known] - values[known].mean()) / spread, arm[known]
    for t, share in enumerate(np.bincount(arm) / len(arm)):
        parts, even = scaled * ((arm == t) - share), len(arm) * share * (1 - share)
        noise = even if units is None else max(even, (np.bincount(units[known], parts) ** 2).sum())
        if even and abs(parts.sum()) > max(gap * even, score * np.sqrt(noise)):
            return True
    return False


def nearly_one_armed(groups: Ints, arm: Ints) -> bool:
    """Whether a row's group all but gives its arm away."""
    table = by_arm(groups, arm)
    wrong_guesses = table.sum() - table.max(axis=1, initial=0).sum()
    return bool(wrong_guesses < 0.25 * (table.sum() - table.sum(axis=0).max()))


def tells_arm(groups: Ints, arm: Ints) -> bool:
    return nearly_one_armed(groups, arm) or one_sided(groups, arm)


def groups_per_arm(groups: Ints, arm: Ints) -> Ints:
    """How many groups (arms,) have a row in each arm."""
    return np.count_nonzero(by_arm(groups, arm), axis=0)
