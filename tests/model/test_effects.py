"""The default learner recovers planted effects, and finds none where there are none."""

import numpy as np
import pytest

from rrpolicy.model.effects import fit_effect_model
from tests.said import refused

LOADINGS = np.array([1.0, 0.8, -0.6, 0.5])


def study(effect, *, seed=0, n=3000, p=6, shares=(0.5, 0.5)):
    """Arguments of `fit_effect_model`. Arm a's effect is `a * effect(x)` times the loadings."""
    rng = np.random.default_rng(seed)
    x = rng.normal(size=(n, p))
    arm = rng.choice(len(shares), n, p=shares)
    y = np.outer(0.5 * x.sum(1) / np.sqrt(p) + arm * effect(x), LOADINGS) + rng.normal(size=(n, 4))
    propensity = np.tile(shares, (n, 1))
    return {
        "x": x,
        "arm": arm,
        "y": y,
        "propensity": propensity,
        "weight": np.ones(n),
        "cluster": None,
    }


def fresh(p=6):
    return np.random.default_rng(99).normal(size=(4000, p))


def error(model, effect, arm=1):
    """Squared error as a share of the true effects' variance."""
    truth = np.outer(arm * effect(fresh()), LOADINGS)
    return np.mean((model.predict(fresh())[:, arm] - truth) ** 2) / truth.var(0).mean()


def nothing(x):
    return np.zeros(len(x))


def line(x):
    return 0.5 * x[:, 0] + 0.3


@pytest.mark.parametrize(
    "effect",
    [
        line,
        lambda x: 1.2 * (x[:, 1] > 0.8),
        lambda x: np.maximum(x[:, 2], 0),
        lambda x: 0.4 * x[:, 3] ** 2,
        lambda x: 0.5 * x[:, 0] * x[:, 4],
        lambda x: 2.0 * ((x[:, 0] > 0) & (x[:, 1] < 0.5)),
        lambda x: 1.5 * (np.abs(x[:, 5]) < 0.7),
    ],
    ids=["line", "threshold", "hinge", "square", "product", "both", "band"],
)
def test_planted_shapes_come_back(effect):
    assert error(fit_effect_model(**study(effect)), effect) < 0.15


def test_unequal_arms_each_get_their_effect():
    model = fit_effect_model(**study(line, n=5000, shares=(0.6, 0.25, 0.15)))
    assert not model.predict(fresh())[:, 0].any()
    assert max(error(model, line, arm) for arm in (1, 2)) < 0.06


def test_a_constant_effect_stays_nearly_constant():
    models = [fit_effect_model(**study(lambda x: nothing(x) + 0.4, seed=s)) for s in range(8)]
    effects = np.array([model.predict(fresh())[:, 1] for model in models])
    least_squares_spread = np.sqrt(6 * 4 / 3000)
    assert effects.std(1).mean() < least_squares_spread / 3
    np.testing.assert_allclose(effects.mean((0, 1)), 0.4 * LOADINGS, atol=0.04)


def test_weak_effects_are_calibrated():
    products = []
    for seed in range(30):
        slopes = np.random.default_rng([1, seed]).normal(size=6) * 0.06
        model = fit_effect_model(**study(lambda x, b=slopes: x @ b, seed=seed, n=1000))
        predicted = model.predict(fresh())[:, 1]
        products.append(
            [np.vdot(predicted, v) for v in (np.outer(fresh() @ slopes, LOADINGS), predicted)]
        )
    with_truth, with_itself = np.sum(products, axis=0)
    assert with_truth / with_itself == pytest.approx(1, abs=0.2)


def test_confounding_does_not_leak_through_a_wrong_baseline():
    rng = np.random.default_rng(0)
    x = rng.normal(size=(8000, 6))
    need = np.sin(2 * x[:, 0]) + x[:, 1] * x[:, 2] * x[:, 3] / 2 + x[:, 4]
    chance = 1 / (1 + np.exp(-need))
    arm = (rng.random(8000) < chance).astype(int)
    y = np.outer(need, LOADINGS) + rng.normal(size=(8000, 4))
    model = fit_effect_model(x, arm, y, np.c_[1 - chance, chance], np.ones(8000), None)
    naive = y[arm == 1, 0].mean() - y[arm == 0, 0].mean()
    assert np.sqrt(np.mean(model.predict(fresh())[:, 1, 0] ** 2)) < naive / 10


def intricate(x):
    return 6.0 * ((x[:, 0] > 0.37) & (x[:, 1] < 0.9)) + 2 * x[:, 2] * (x[:, 3] > -0.6)


def test_effects_that_dwarf_the_noise_are_found_more_exactly_by_the_joint_fit(monkeypatch):
    with_joint = error(fit_effect_model(**study(intricate)), intricate)
    monkeypatch.setattr("rrpolicy.model.effects.fit.SUBSTANTIAL", 0.0)
    assert with_joint < error(fit_effect_model(**study(intricate)), intricate) / 3


def test_the_joint_fit_brings_no_forbidden_covariate_into_a_model():
    model = fit_effect_model(**study(intricate), allowed=[0, 2, 3])
    assert {piece.column for term in model.terms for piece in term.pieces} == {0, 2, 3}


def village_effects(seed, slope, villages, p):
    """Fitted effects and the modifier, when arms, covariates and shocks all belong to villages."""
    rng = np.random.default_rng(seed)
    cluster = np.arange(2400) % villages
    x, arm = rng.normal(size=(villages, p))[cluster], cluster % 2
    factor = x.sum(1) / 2 + slope * arm * x[:, 0] + 0.5 * rng.normal(size=villages)[cluster]
    y = np.outer(factor, LOADINGS) + rng.normal(size=(2400, 4))
    model = fit_effect_model(x, arm, y, np.full((2400, 2), 0.5), np.ones(2400), cluster)
    return model.predict(x)[:, 1, 0], x[:, 0]


def test_shocks_to_assigned_clusters_are_not_heterogeneity():
    spreads = [village_effects(seed, 0, 40, 6)[0].std() for seed in range(10)]
    least_squares_spread = 0.5 * np.sqrt(6 * 4 / 40)
    assert np.mean(spreads) < least_squares_spread / 4


def test_many_cluster_covariates_do_not_absorb_a_real_effect():
    slopes = [np.polyfit(*village_effects(seed, 1.5, 200, 40)[::-1], 1)[0] for seed in range(10)]
    assert np.mean(slopes) == pytest.approx(1.5, rel=0.15)


def test_survey_weights_set_the_population():
    data = study(lambda x: 1.0 * (x[:, 0] > 0), n=6000)
    data["weight"] = np.where(data["x"][:, 0] > 0, 4.0, 1.0)
    model = fit_effect_model(**data, allowed=[])
    np.testing.assert_allclose(model.intercept[1], 0.8 * LOADINGS, atol=0.08)


def test_an_effect_carried_by_the_tail_keeps_its_size():
    data = study(nothing, n=20_000)
    lucky = np.random.default_rng(1).random(20_000) < 0.01 + 0.04 * data["arm"] * (
        data["x"][:, 0] > 0
    )
    data["y"][:, 0] += 50 * lucky
    effects = fit_effect_model(**data).predict(fresh())[:, 1, 0]
    above = fresh()[:, 0] > 0
    assert effects[above].mean() == pytest.approx(2, abs=0.4)
    assert effects[~above].mean() == pytest.approx(0, abs=0.4)


def test_wild_noise_does_not_drown_an_effect():
    data = study(line)
    data["y"] += np.random.default_rng(1).standard_t(2, size=data["y"].shape)
    assert error(fit_effect_model(**data), line) < 0.15


def test_only_allowed_columns_appear_but_all_adjust():
    data = study(lambda x: line(x) + 0.3 * x[:, 1] * x[:, 2])
    data["y"] += 30 * data["x"][:, [3]]
    model = fit_effect_model(**data, allowed=[0, 1])
    assert {piece.column for term in model.terms for piece in term.pieces} <= {0, 1}
    assert error(model, line) < 0.06


@pytest.mark.parametrize("shares", [(0.5, 0.5), (0.5, 0.3, 0.2)])
def test_order_and_units_change_nothing(shares):
    data = study(lambda x: 0.4 * (x[:, 0] > 0.5) + 0.2 * x[:, 1] * x[:, 2], n=1500, shares=shares)
    rng = np.random.default_rng(1)
    data["x"][:, 4] = data["x"][:, 4] > 1
    data["x"][:, 5] = data["x"][:, 0]
    data["y"][:, 0] = np.exp(data["y"][:, 0])
    data |= {"weight": rng.uniform(1, 3, 1500), "cluster": rng.integers(60, size=1500)}
    rows, columns, outcomes = rng.permutation(1500), rng.permutation(6), rng.permutation(4)
    x_unit, y_unit = 10.0 ** rng.integers(-6, 7, 6), 10.0 ** rng.integers(-6, 7, 4)
    other = {name: values[rows] for name, values in data.items()}
    other["x"] = (other["x"][:, columns] + 1000) * x_unit
    other["y"] = (other["y"][:, outcomes] - 50) * y_unit
    other |= {"weight": other["weight"] * 1e7, "cluster": 500 - 7 * other["cluster"]}
    expected = fit_effect_model(**data).predict(data["x"])[rows][:, :, outcomes]
    np.testing.assert_allclose(
        fit_effect_model(**other).predict(other["x"]) / y_unit, expected, atol=1e-5
    )


def test_an_outcome_without_noise_gets_its_exact_effect():
    data = study(line)
    data["y"][:, 0], data["y"][:, 1] = 7.1, 3.0 * data["arm"]
    data["y"][:, 3] = 2 * data["y"][:, 2]
    effects = fit_effect_model(**data).predict(fresh())[:, 1]
    np.testing.assert_allclose(effects[:, :2], np.tile([0, 3], (4000, 1)), atol=1e-8)
    np.testing.assert_allclose(effects[:, 3], 2 * effects[:, 2], atol=1e-8)


def awkward_study(seed):
    rng = np.random.default_rng(seed)
    n, p, k = (rng.choice(sizes) for sizes in ([6, 15, 60, 300], [0, 1, 2, 9, 70], [1, 2, 7, 30]))

    def columns(count):
        base = rng.normal(size=(n, 1))
        values = rng.normal(size=(n, count))
        kinds = [
            values,
            values > 0,
            values > 2.3,
            np.exp(3 * values),
            base + 0 * values,
            0.1 + 0 * values,
        ]
        return np.choose(rng.integers(6, size=count), kinds) * 10.0 ** rng.integers(-8, 9, count)

    arms = rng.integers(2, 5)
    cluster = rng.integers(rng.choice([1, 3, n]), size=n) if rng.random() < 0.5 else None
    propensity = rng.dirichlet(np.full(arms, 3), n)
    return columns(p), np.arange(n) % arms, columns(k), propensity, rng.lognormal(size=n), cluster


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(60))
def test_awkward_data_gives_a_small_finite_model(seed):
    x, arm, y, propensity, weight, cluster = awkward_study(seed)
    model = fit_effect_model(x, arm, y, propensity, weight, cluster)
    assert len(model.terms) <= 150
    assert model.coefficients.shape == (len(model.terms), propensity.shape[1], y.shape[1])
    assert (np.abs(model.predict(x)) <= 20 * np.ptp(y, axis=0)).all()


def test_an_empty_arm_is_refused():
    with refused("cannot.empty_arm"):
        fit_effect_model(**study(nothing) | {"arm": np.zeros(3000, dtype=int)})
