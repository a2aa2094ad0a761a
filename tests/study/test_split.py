import numpy as np
import pandas as pd
import pytest

from rrpolicy.study.split import make_split


def spans(labels, parts):
    return pd.Series(parts).groupby(labels).nunique().max()


@pytest.mark.parametrize("clusters", [4, 30, 400])
def test_clusters_stay_whole_and_every_training_set_has_every_arm(clusters):
    cluster = np.random.default_rng(0).permutation(2000) % clusters
    arm = cluster % 2
    split = make_split(np.arange(2000), arm, cluster, None, 100, seed=0)
    assert sorted(split.order) == list(range(2000))
    assert spans(cluster[split.order], split.group) == 1
    assert split.groups == min(clusters, 100)
    for fold in range(split.folds):
        training = np.delete(split.order, split.fold_rows(fold))
        assert set(arm[training]) == {0, 1}
        assert not set(cluster[training]) & set(cluster[split.order[split.fold_rows(fold)]])


def test_matched_pairs_stay_whole_and_large_strata_are_spread_evenly():
    arm = np.arange(1000) % 2
    pair, site = np.arange(1000) // 2, np.arange(1000) // 250
    paired = make_split(np.arange(1000), arm, None, pair, 100, seed=0)
    assert spans(pair[paired.order], paired.group) == 1
    split = make_split(np.arange(1000), arm, None, site, 100, seed=0)
    cells = pd.crosstab((2 * site + arm)[split.order], split.fold_of_group[split.group])
    assert (cells == 25).all(axis=None)


def test_the_seed_sets_the_folds():
    def order(seed):
        return make_split(np.arange(200), np.arange(200) % 2, None, None, 100, seed).order.tolist()

    assert order(1) == order(1) != order(2)


def test_further_folds_of_pairs_owe_nothing_to_the_seed():
    def folds(seed):
        split = make_split(np.arange(200), np.arange(200) % 2, None, np.arange(200) // 2, 100, seed)
        return [set(split.order[rows]) for rows in split.other_folds(split.order % 2, 1)]

    assert folds(1) == folds(2)
