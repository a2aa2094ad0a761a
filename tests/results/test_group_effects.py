"""Adjusted effects, for everyone and by named group. All data are synthetic."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from scipy.stats import f, ttest_ind
from statsmodels.stats.multitest import multipletests

import rrpolicy as rr
from rrpolicy.estimators.adjusted import p_of_equal, spread_of_units
from rrpolicy.report.blocks import RowChart, Table, blocks_html
from rrpolicy.report.group_effects import group_effect_blocks
from rrpolicy.text.wording import say
from tests.said import refused, warned
from tests.trials import COVARIATES, OUTCOMES, make_trial, quiet_fit, study_of


def with_sex(frame, extra=0.0):
    """Women start higher, and gain `extra` more in y0."""
    woman = np.random.default_rng(1).random(len(frame)) < 0.5
    frame["y0"] += woman * (2 + extra * (frame["arm"] == 1))
    return frame.assign(sex=np.where(woman, "woman", "man"))


def by_hand(frame):
    """Each sex's mean prediction plus mean residual (arms, sexes)."""
    x, y, w = np.c_[np.ones(len(frame)), frame[COVARIATES]], frame["y0"].values, frame["w"].values
    means = np.zeros((2, 2))
    for arm in (0, 1):
        given, root = frame["arm"].values == arm, np.sqrt(w)
        fitted = x @ np.linalg.lstsq((x * root[:, None])[given], (y * root)[given])[0]
        for g, inside in enumerate(frame["sex"].values == sex for sex in ("man", "woman")):
            residual = np.average(y - fitted, weights=w * inside * given)
            means[arm, g] = np.average(fitted, weights=w * inside) + residual
    return means


@pytest.mark.parametrize("villages", [120, 60, 14])
def test_errors_are_those_of_refitting_without_each_cluster(villages):
    frame = with_sex(make_trial(120, villages=villages)).assign(w=lambda f: np.exp(0.3 * f["x2"]))
    fit = quiet_fit(frame, outcomes=["y0"], cluster="village", sample_weight="w")
    table, whole = fit.effects(by="sex").set_index("group").loc[["man", "woman"]], by_hand(frame)
    moves = np.array([by_hand(frame[frame["village"] != v]) - whole for v in range(villages)])
    assert [*table["adjusted_estimate"]] == pytest.approx(whole[1] - whole[0])
    cells = frame.pivot_table("w", "village", ["arm", "sex"], "sum", fill_value=0)
    moves *= np.sqrt(1 - cells / cells.sum()).to_numpy().reshape(moves.shape)
    errors = np.linalg.norm(moves[:, 1] - moves[:, 0], axis=0)
    assert [*table["adjusted_std_error"]] == pytest.approx(errors, rel=1e-4)


def test_a_reduced_rank_error_is_that_of_refitting_without_each_row():
    frame = make_trial(160).assign(x0=lambda f: np.exp(f["x0"]))

    def effect(rows):
        fits = (
            rr.ReducedRankRegression(rank=1).fit(own[:, :4], own[:, 4:7])
            for own in (rows[rows[:, 7] == arm] for arm in (1, 0))
        )
        return np.subtract(*(fit.predict(rows[:, :4]).mean(axis=0) for fit in fits))

    rows = frame[[*COVARIATES, *OUTCOMES, "arm"]].to_numpy()
    moves = np.array([effect(np.delete(rows, i, axis=0)) for i in range(160)]) - effect(rows)
    found = study_of(frame).fit(rank=1).effects()["adjusted_std_error"]
    assert [*found] == pytest.approx(np.linalg.norm(moves, axis=0), rel=0.03)


def test_small_strata_give_the_error_of_a_stratified_difference():
    frame = make_trial(1200, slope=0).assign(block=np.arange(1200) // 20)
    frame["arm"] = 1 * (np.arange(1200) % 20 < 6 + frame["block"] % 2 * 6)
    frame["y0"] += 3 * np.sin(frame["block"])
    found = quiet_fit(frame, outcomes=["y0"], covariates=[], strata="block").effects().iloc[0]
    cells = frame.groupby(["block", "arm"])["y0"]
    error = (cells.var() / cells.size()).sum() ** 0.5 / 60
    assert found["adjusted_std_error"] == pytest.approx(error, rel=0.05)


def test_the_test_is_that_of_an_interaction_and_allows_for_the_outcomes():
    frame = with_sex(make_trial(2000, slope=0, villages=200), 0.3)
    table = quiet_fit(frame, covariates=[], cluster="village").effects(by="sex")
    clustered = {"cov_type": "cluster", "cov_kwds": {"groups": frame["village"]}, "use_t": True}
    peers = [smf.ols(f"{y} ~ arm * sex", frame).fit(**clustered) for y in OUTCOMES]
    expected = multipletests([peer.pvalues.iloc[-1] for peer in peers], method="holm")[1]
    assert np.log(table["p_differs"][::2].values) == pytest.approx(np.log(expected), abs=0.2)
    men = table[table["group"] == "man"]
    assert [*men["estimate"]] == pytest.approx([peer.params["arm"] for peer in peers])


def test_two_groups_of_like_spread_get_welchs_test():
    rng, rows = np.random.default_rng(0), np.arange(20)
    samples = [rng.normal(size=size) for size in (6, 14)]
    samples = [(each - each.mean()) / each.std(ddof=1) + g for g, each in enumerate(samples)]
    spread = spread_of_units(1.0 * np.c_[rows < 6, rows >= 6], rows, rows)
    found = p_of_equal(np.arange(2.0), np.diag([1 / 6, 1 / 14]), spread)
    assert found == pytest.approx(ttest_ind(*samples, equal_var=False).pvalue)


def test_groups_that_share_their_clusters_get_hotellings_test():
    rows, values = np.arange(48), np.array([0.0, 1, 3, 2])
    spread = spread_of_units(np.eye(4)[rows % 4], rows // 4, rows)
    statistic = ((values - values.mean()) ** 2).sum() * 9 / (3 * 11)
    assert p_of_equal(values, np.eye(4), spread) == pytest.approx(f.sf(statistic, 3, 9))
    assert np.isnan(p_of_equal(values, np.eye(4), spread[:, :3]))


def test_a_group_that_answers_less_keeps_its_own_effect():
    frame = with_sex(make_trial(4000, slope=0))
    lost = (frame["sex"] == "woman") & (frame["arm"] == 1) & (np.arange(4000) % 3 > 0)
    fit = quiet_fit(frame.assign(y0=frame["y0"].mask(lost)), outcomes=["y0"])
    # This lottery happens to give control 53% women, and the programme 48%.
    with warned("by_group.uneven", column="sex"):
        table = fit.effects(by="sex")
    assert (abs(table["adjusted_estimate"] - 0.2) < 2.5 * table["adjusted_std_error"]).all()


def test_a_group_with_no_events_is_not_certain():
    frame = with_sex(make_trial(400))
    frame["y0"] = 1 * ((frame["sex"] == "woman") & (frame["x3"] > 1.2))
    men = quiet_fit(frame, outcomes=["y0"]).effects(by="sex").set_index("group").loc["man"]
    # With no event among a hundred, the rule of three still allows a rate of 3%.
    assert men["estimate"] == 0 and min(men["ci_high"], men["adjusted_ci_high"]) > 0.03


@pytest.mark.parametrize("design", ["trial", "observational"])
def test_the_seed_moves_no_effect(design):
    frame = make_trial(500).assign(y1=lambda f: f["y1"] + f["x2"] ** 2)
    first, second = (study_of(frame, design=design).fit(seed=seed) for seed in (0, 5))
    assert first.analysis.sample.curves is not None
    pd.testing.assert_frame_equal(first.rank_table(), second.rank_table())
    pd.testing.assert_frame_equal(first.effects(), second.effects())


@pytest.fixture(scope="module")
def fit():
    frame = with_sex(make_trial(900, arms=3, slope=0), 1.5).assign(
        late=lambda f: f["arm"] + f["x3"] > 1
    )
    frame.loc[:5, "sex"], frame.loc[6:99, "sex"] = "<b>rare</b>", None
    return quiet_fit(frame, lower_is_better=["y1"])


def test_a_tiny_group_has_no_figure_and_no_say(fit):
    table = fit.effects(by="sex")
    tiny = table["group"] == "<b>rare</b>"
    assert len(table) == 3 * 2 * 4 and table["p_differs"].notna().all()
    assert table[tiny].filter(regex="estimate|error|ci_|holm").isna().all(axis=None)
    assert table[~tiny].notna().all(axis=None)
    assert (
        table.loc[table["p_differs"] < 0.05, ["outcome", "arm"]].values.tolist() == [["y0", 1]] * 4
    )
    lower = table[~tiny & (table["outcome"] == "y1")]
    assert (abs(lower["adjusted_estimate"] - lower["estimate"]) < 1.5 * lower["std_error"]).all()


@pytest.mark.parametrize(
    ("column", "code", "values"),
    [
        ("arm", "late.surely", {"role": "arm"}),
        ("x0", "stated_limit.group_count", {"most": 20}),
        ("late", "late.maybe", {"column": "late"}),
        ("sx", "no_such.column", {"name": "sx"}),
        (["sex"], "stated_limit.group_name", {}),
    ],
)
def test_unfit_columns_are_refused(fit, column, code, values):
    with refused(code, **values):
        fit.effects(by=column)


def test_the_blocks_name_what_differs_and_can_hide_small_groups(fit):
    advice = fit.recommend().recommendation
    blocks = group_effect_blocks(advice, "sex")
    differs = say("by_group.in_arm", outcome="y0", arm=fit.analysis.study.arms.labels[1])
    assert blocks[0].text == say("by_group.differ", label="sex", names=[differs])
    charts = [block for block in blocks if isinstance(block, RowChart)]
    assert [chart.rows[0].hollow for chart in charts] == [False] + [True] * 5
    assert isinstance(blocks[-1], Table) and "&lt;b&gt;rare" in blocks_html(blocks)
    assert "rare" not in blocks_html(group_effect_blocks(advice, "sex", 10))
    assert say("by_group.refused", why="") in group_effect_blocks(advice, "late")[0].text
