import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linprog

from rrpolicy.policy.allocation import allocate, allocate_by_group, upgrade_path
from tests.said import refused


def problem(seed, rows=400):
    """Seeds cycle through 2-4 arms, shared or own costs, free arms, weights and heavy ties."""
    rng = np.random.default_rng(seed)
    arms = 2 + seed % 3
    group = rng.choice(3, rows, p=[0.5, 0.3, 0.2])
    gains = rng.normal(0.6 - 0.7 * group[:, None], 1, (rows, arms))
    costs = rng.uniform(0.5, 3, (rows, arms) if seed % 2 else arms)
    if seed % 5 < 2:
        gains, costs = gains.round(), costs.round()
    if seed % 7 == 6:
        costs[..., -1] = 0
    gains[:, 0] = costs[..., 0] = 0
    weight = rng.uniform(0.5, 2, rows) if seed % 4 < 2 else np.ones(rows)
    return gains, np.broadcast_to(costs, gains.shape), weight, rng.random(rows), group


def mean_of(values, arm, weight):
    return np.average(values[np.arange(len(arm)), arm], weights=weight)


def rates(arm, weight, group):
    return np.bincount(group, weight * (arm > 0)) / np.bincount(group, weight)


def lp_value(gains, costs, budget, weight, group=None, floors=None):
    rows, arms = gains.shape
    share = weight[:, None] / weight.sum()
    upper = [sparse.kron(sparse.eye(rows), np.ones((1, arms - 1)))]
    upper.append(sparse.csr_matrix((share * costs[:, 1:]).ravel()))
    limits, equal = [*np.ones(rows), 1e6 if budget is None else budget], {}
    if group is not None:
        member = (group == np.arange(3)[:, None]) * weight
        rate = np.repeat(member / member.sum(axis=1, keepdims=True), arms - 1, axis=1)
        if floors is None:
            equal = {"A_eq": rate[1:] - rate[0], "b_eq": np.zeros(2)}
        else:
            upper.append(sparse.csr_matrix(-rate))
            limits.extend(-floors)
    return -linprog(-(share * gains[:, 1:]).ravel(), sparse.vstack(upper), limits, **equal).fun


def one_row(gains, weight):
    return (weight[:, None] * np.abs(gains)).max() / weight.sum()


@pytest.mark.parametrize("seed", range(30))
def test_allocation_is_within_one_row_of_the_linear_programme(seed):
    gains, costs, weight, tiebreak, _ = problem(seed)
    for budget in (0, 0.2, 0.6, 10):
        result = allocate(gains, costs, budget, weight, tiebreak)
        shortfall = lp_value(gains, costs, budget, weight) - mean_of(gains, result.arm, weight)
        assert -1e-9 < shortfall <= one_row(gains, weight)
        assert mean_of(costs, result.arm, weight) <= budget + 1e-12
        rows, net = np.arange(len(gains)), gains - result.price * costs
        assert np.allclose(net[rows, result.arm], net.max(axis=1))
        assert (gains[rows, result.arm][result.arm > 0] > 0).all()
    assert result.price == 0


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.parametrize("floors", [None, np.array([0.1, 0.3, 0.5])])
def test_group_constraints_hold_and_match_the_linear_programme(seed, floors):
    gains, costs, weight, tiebreak, group = problem(seed)
    for budget in (None, 0.8, 0.2 if floors is None else 1.0):
        arm = allocate_by_group(
            gains, costs, budget, weight, tiebreak, group, floors, floors is None
        ).arm
        best = lp_value(gains, costs, budget, weight, group, floors)
        assert abs(best - mean_of(gains, arm, weight)) <= 2 * one_row(gains, weight)
        assert budget is None or mean_of(costs, arm, weight) <= budget + 1e-12
        if floors is None:
            assert np.ptp(rates(arm, weight, group)) <= 2 / np.bincount(group, weight).min()
        else:
            assert (rates(arm, weight, group) >= floors - 1e-12).all()


def test_a_floor_is_met_by_a_blend_of_cheap_and_dear_rows_when_they_tie():
    gains, costs = np.tile([[0, -3.0], [0, -1]], (50, 1)), np.tile([[0, 1.0], [0, 3]], (50, 1))
    arm = allocate_by_group(gains, costs, 1, np.ones(100), np.arange(100), np.zeros(100, int), 0.5)
    assert (arm.arm[::2].sum(), arm.arm[1::2].sum()) == (25, 25)


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("constraint", [{}, {"floors": 0.2}, {"equal_rates": True}])
def test_row_order_and_the_scale_of_weights_change_nothing(seed, constraint):
    gains, costs, weight, tiebreak, group = problem(seed)
    tiebreak = tiebreak.round(2)
    order = np.random.default_rng(seed).permutation(len(gains))
    first = allocate_by_group(gains, costs, 0.7, weight, tiebreak, group, **constraint)
    second = allocate_by_group(
        gains[order], costs[order], 0.7, 7 * weight[order], tiebreak[order], group[order],
        **constraint,
    )  # fmt: skip
    assert (first.arm[order] == second.arm).all()


@pytest.mark.parametrize("rows", [10, 100, 700])
def test_a_share_cap_is_met_exactly(rows):
    gains = np.tile([0, 1.0], (rows, 1))
    for tenths in range(11):
        arm = allocate(gains, [0, 1], tenths / 10, np.full(rows, 0.1), np.arange(rows)).arm
        assert (arm == (np.arange(rows) < tenths * rows // 10)).all()


def test_indistinguishable_rows_are_served_all_or_none():
    gains, tiebreak = np.tile([0, 1.0], (4, 1)), np.array([1, 0, 1, 1])
    assert allocate(gains, [0, 1], 0.75, np.ones(4), tiebreak).arm.tolist() == [0, 1, 0, 0]


@pytest.mark.parametrize("seed", range(8))
def test_the_path_adds_up_to_the_allocation_at_each_spend(seed):
    gains, costs, weight, tiebreak, _ = problem(seed)
    path = upgrade_path(gains, costs, tiebreak)
    share = weight[path.row] / weight.sum()
    spend, gain = np.cumsum(share * path.cost), np.cumsum(share * path.gain)
    for step in (len(spend) - 20, len(spend) - 1):
        arm = allocate(gains, costs, spend[step], weight, tiebreak).arm
        assert mean_of(gains, arm, weight) == pytest.approx(gain[spend <= spend[step]][-1])
    arm = np.zeros(len(gains), int)
    for row, after, step in zip(path.row, path.to_arm, path.gain, strict=True):
        assert gains[row, after] - gains[row, arm[row]] == pytest.approx(step)
        arm[row] = after


def test_nobody_is_treated_when_nobody_gains():
    gains, ones = np.tile([0, -1.0, 0], (4, 1)), np.ones(4)
    assert not allocate(gains, [0, 1, 0], 1, ones, ones).arm.any()
    assert not allocate_by_group(
        gains, [0, 1, 0], 1, ones, ones, np.arange(4), None, True
    ).arm.any()


@pytest.mark.parametrize(
    ("gain", "floor", "code"), [(1, 0.9, "stated_limit.floors_cost"), (np.nan, 0.1, "cannot.rank")]
)
def test_what_cannot_be_allocated_is_refused(gain, floor, code):
    gains, both = np.array([[0, gain], [0, 2.0]]), np.arange(2)
    with refused(code):
        allocate_by_group(gains, both * 1.0, 0.5, np.ones(2), both, both, floor)
