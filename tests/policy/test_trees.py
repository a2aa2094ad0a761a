from functools import cache

import numpy as np
import pandas as pd
import pytest

from rrpolicy import InputError, policy_tree
from rrpolicy.policy.learners import Branch, Leaf, histograms, search, search_seconds
from tests.said import codes_in, refused


def brute_force(x, rewards, depth, min_leaf):
    """The best total reward, and minus the fewest leaves that earn it, by trying every tree."""

    @cache
    def best(rows, depth):
        rows = np.array(rows)
        options = [(rewards[rows].sum(axis=0).max(), -1)]
        for column in x[rows].T if depth else ():
            for threshold in np.unique(column)[:-1]:
                sides = rows[column <= threshold], rows[column > threshold]
                if min(map(len, sides)) >= min_leaf:
                    left, right = (best(tuple(side), depth - 1) for side in sides)
                    options.append((left[0] + right[0], left[1] + right[1]))
        return max(options)

    return best(tuple(range(len(x))), depth)


def earned(tree, x, rewards):
    return rewards[np.arange(len(x)), tree.predict(x)].sum()


def splits(node):
    return [] if isinstance(node, Leaf) else [node, *splits(node.left), *splits(node.right)]


@pytest.fixture(params=["products", "histograms", "bisection"])
def method(request, monkeypatch):
    """Send small problems down each of the paths that large ones take."""
    monkeypatch.setattr(search, "_FEW_CUTS", 1000 if request.param == "products" else 0)
    if request.param == "bisection":
        monkeypatch.setattr(search, "_TRIPLE_CELLS", 0)
        monkeypatch.setattr(search, "_PAIR_CELLS", 50)
        monkeypatch.setattr(search, "_FIRST_CUTS", 2)
        monkeypatch.setattr(search, "_cuts_at_once", lambda rows, cuts: 2)
        monkeypatch.setattr(histograms, "_BLOCK", 200)


@pytest.mark.parametrize("depth", [1, 2, 3])
@pytest.mark.parametrize("seed", range(12))
def test_small_cases_match_brute_force(seed, depth, method):
    rng = np.random.default_rng(seed)
    rows, arms, min_leaf = 30, 2 + seed % 3, (1, 1, 3, 6)[seed % 4]
    x = rng.integers(0, [2, 1, 4, 8 if depth == 3 else 100], (rows, 4))
    whole = seed % 2 == 0
    rewards = rng.integers(-2, 3, (rows, arms)) if whole else rng.standard_t(2, (rows, arms))
    weight = rng.integers(0, 4, rows) if seed < 6 else np.ones(rows)
    tree = policy_tree(x, rewards, depth, None, min_leaf=min_leaf, sample_weight=weight)
    value, leaves = brute_force(x, rewards * weight[:, None], depth, min_leaf)
    assert earned(tree, x, rewards * weight[:, None]) == pytest.approx(value)
    assert np.bincount(tree.leaf_of(x), minlength=len(tree.leaves)).min() >= min_leaf
    assert not whole or len(tree.leaves) == -leaves


@pytest.mark.parametrize("min_leaf", [1, 25])
@pytest.mark.parametrize(("depth", "rows", "values"), [(2, 600, 600), (3, 200, 30)])
def test_bounds_discard_nothing_that_a_full_search_would_keep(
    depth, rows, values, min_leaf, monkeypatch
):
    rng = np.random.default_rng(depth)
    x, rewards = rng.integers(0, values, (rows, 3)), rng.standard_t(3, (rows, 3))
    found = []
    for cuts_at_once, triple_cells in ((10**6, 10**9), (3, 0)):
        monkeypatch.setattr(search, "_cuts_at_once", lambda *_, cuts=cuts_at_once: cuts)
        monkeypatch.setattr(search, "_TRIPLE_CELLS", triple_cells)
        found.append(earned(policy_tree(x, rewards, depth, None, min_leaf=min_leaf), x, rewards))
    assert found[0] == pytest.approx(found[1])


def test_differences_too_small_for_the_quick_screen_still_count(method):
    rng = np.random.default_rng(0)
    x, rewards = rng.integers(0, 5, (40, 3)), rng.normal(size=(40, 2))
    rewards[0] = 0, 1e10
    best, _ = brute_force(x, rewards, 3, 1)
    assert earned(policy_tree(x, rewards, 3), x, rewards) == pytest.approx(best, abs=1e-3)


def test_a_planted_tree_is_recovered_from_noise():
    rng = np.random.default_rng(0)
    x = rng.integers(0, 10, (4000, 6))
    arm = np.where(x[:, 2] <= 4, np.where(x[:, 0] <= 6, 0, 1), np.where(x[:, 5] <= 2, 2, 0))
    rewards = 2 * np.eye(3)[arm] + rng.normal(size=(4000, 3))
    planted = Branch(2, 4, Branch(0, 6, Leaf(0), Leaf(1)), Branch(5, 2, Leaf(2), Leaf(0)))
    assert policy_tree(x, rewards).root == planted
    assert policy_tree(x, np.eye(3)[arm], depth=3).root == planted


def test_a_split_that_gains_only_rounding_error_is_not_made():
    rewards = [[0, 0.1], [0, 0.2], [0, -0.3], [0, -1]]
    assert policy_tree([[0], [0], [0], [1]], rewards).root == Leaf(0)


@pytest.mark.parametrize("x", [np.ones((3, 2)), np.ones((3, 0)), np.eye(3)])
def test_no_possible_split_gives_the_best_single_arm(x):
    assert policy_tree(x, [[0, 3], [0, -1], [0, -1]], 3, min_leaf=2).root == Leaf(1)


def test_binned_trees_are_the_best_over_the_quantiles():
    rng = np.random.default_rng(1)
    x, rewards = rng.lognormal(size=(200, 3)), rng.normal(size=(200, 2))
    fifths = x.argsort(axis=0).argsort(axis=0) // 40
    tree = policy_tree(x, rewards, max_bins=5)
    assert earned(tree, x, rewards) == pytest.approx(brute_force(fifths, rewards, 2, 1)[0])


def test_a_column_piled_at_its_top_value_can_still_be_cut():
    x = np.minimum(np.arange(1000.0), 10)[:, None]
    tree = policy_tree(x, np.eye(2)[(x[:, 0] == 10).astype(int)], max_bins=4)
    assert tree.root == Branch(0, 9, Leaf(0), Leaf(1))


@pytest.mark.parametrize("depth", [1, 2, 3])
@pytest.mark.parametrize("seed", range(4))
def test_ties_do_not_depend_on_the_order_of_rows_or_columns(seed, depth, method):
    rng = np.random.default_rng(seed)
    frame = pd.DataFrame(rng.integers(0, 4, (40, 4)), columns=list("abcd"))
    frame["opposite"] = -frame["a"]
    rewards, rows = rng.integers(0, 3, (40, 2)) / 10, rng.permutation(40)
    shuffled = frame.iloc[rows, rng.permutation(5)]
    first, second = policy_tree(frame, rewards, depth), policy_tree(shuffled, rewards[rows], depth)
    described = [
        [(tree.columns[split.column], split.threshold) for split in splits(tree.root)]
        for tree in (first, second)
    ]
    assert described[0] == described[1]
    assert (first.predict(frame) == second.predict(frame.assign(name="text"))).all()


@pytest.mark.parametrize("scale", [1e-300, 1e307])
def test_the_scale_of_rewards_and_weights_does_not_matter(scale):
    rng = np.random.default_rng(2)
    x, rewards = rng.normal(size=(100, 3)), rng.normal(size=(100, 3))
    scaled = policy_tree(x, rewards * scale, sample_weight=np.full(100, scale))
    assert scaled == policy_tree(x, rewards)


@pytest.mark.parametrize("depth", [1, 2, 3])
def test_progress_rises_to_one(depth, method):
    rng, shares = np.random.default_rng(3), []
    x, rewards = rng.normal(size=(60, 3)), rng.normal(size=(60, 2))
    policy_tree(x, rewards, depth, 8, progress=lambda share, _: shares.append(share))
    assert shares == sorted(shares)
    assert shares[0] >= 0
    assert shares[-1] == 1


@pytest.mark.filterwarnings("error")
def test_a_slow_search_is_announced_before_it_starts():
    x = np.random.default_rng(0).normal(size=(4000, 36))
    assert search_seconds(x, 2, 2, 32) < search_seconds(x, 2, 3, 32) < search_seconds(x, 2, 3, None)
    with pytest.raises(UserWarning, match="max_bins") as caught:
        policy_tree(x, x[:, :2], depth=3, max_bins=None)
    assert codes_in(caught.value) == ["slow_tree"]


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"X": [[np.nan], [1]]}, "not_finite"),
        ({"X": pd.DataFrame({"a": [1, None]}, dtype="Int64")}, "not_finite"),
        ({"X": [["a"], ["b"]]}, "not_numbers"),
        ({"X": [[1], [1, 2]]}, "not_numbers"),
        ({"X": [0, 1]}, "shape"),
        ({"X": np.ones((0, 1)), "rewards": np.ones((0, 2))}, "no_rows"),
        ({"X": pd.DataFrame(np.eye(2), columns=["a", "a"])}, "same_name"),
        ({"rewards": [[0, np.inf], [0, 1]]}, "not_finite"),
        ({"rewards": [[0, 1]]}, "rewards"),
        ({"rewards": [[0], [1]]}, "rewards"),
        ({"depth": 4}, "depth"),
        ({"max_bins": 1}, "max_bins"),
        ({"min_leaf": 0.5}, "min_leaf"),
        ({"sample_weight": [1, -1]}, "weights"),
    ],
)
def test_bad_input_is_refused(change, code):
    with refused(f"tree_input.{code}"):
        policy_tree(**{"X": [[0], [1]], "rewards": np.eye(2)} | change)


@pytest.mark.parametrize("new", [pd.DataFrame({"b": [1]}), [[1, 2]], [[np.nan]]])
def test_prediction_refuses_rows_unlike_those_fitted(new):
    with pytest.raises(InputError):
        policy_tree(pd.DataFrame({"a": [0, 1]}), np.eye(2)).predict(new)
