"""Exchange rates and money values, against sums worked out by hand on a synthetic trial."""

from dataclasses import replace

import numpy as np
import pytest

from rrpolicy.api.study import open_study
from rrpolicy.report.brief import weights as weight_blocks
from rrpolicy.results.weights import equivalent, exchange_rate
from rrpolicy.settings.spec import Filter
from rrpolicy.settings.study_file import study_from_toml, study_to_toml
from rrpolicy.tables.numerals import typed_number
from rrpolicy.text.wording import say
from rrpolicy.ui.data.carry import with_spec
from rrpolicy.ui.elements import md
from tests.browser.test_tradeoffs import Page, workspace_of
from tests.said import refused, warned
from tests.trials import OUTCOMES, make_trial, study_of, with_targeting

VALUES = {"y0": 0.1, "y1": 1234567.89, "y2": -3.0}


@pytest.fixture(scope="module")
def frame():
    trial = make_trial()
    return trial.assign(y0=300 * trial["y0"], y2=np.exp(trial["y2"] / 2))


@pytest.fixture(scope="module")
def fit(frame):
    return study_of(frame, lower_is_better=["y1"]).fit()


def test_rates_follow_the_weights_the_sds_and_the_direction(fit, frame):
    sd = frame[OUTCOMES].std(ddof=0)
    rates = fit.exchange_rates({"y0": 2, "y1": 1})
    expected = [100, -100 * 2 * sd["y1"] / sd["y0"], np.nan]
    assert [*rates["change"]] == pytest.approx(expected, nan_ok=True)
    assert fit.exchange_rates({"y0": -2, "y1": -1})["change"].equals(-rates["change"])
    own = study_of(frame, standardize=False).fit().exchange_rates({"y0": 2, "y1": 1})
    assert [*own["per_unit"]] == pytest.approx([2, 1, 0])
    assert exchange_rate(fit._asked({"y0": 1})) is None


@pytest.mark.parametrize(("transform", "shift"), [("log", 0), ("log", -1), ("asinh", 0)])
def test_on_a_log_scale_the_rate_is_the_slope_at_the_average(frame, transform, shift):
    amounts = (frame["y2"] + shift).clip(0)
    fit = study_of(frame.assign(y2=amounts), transforms={"y2": transform}).fit()
    rate, y = fit.exchange_rates({"y2": 1}).loc["y2"], fit.analysis.study.outcomes.y[:, 2]
    near = np.argsort(abs(amounts - amounts.mean()).to_numpy())[:4]
    assert rate["at"] == pytest.approx(amounts.mean())
    slope = np.polyfit(amounts[near], y[near] / y.std(), 1)[0]
    assert rate["per_unit"] == pytest.approx(slope, rel=0.03)
    assert exchange_rate(fit._asked({"y0": 1, "y2": 1})).code == "exchange.local"
    assert equivalent(fit._asked({"y2": 1}), 1.0) is None


def test_money_values_suspend_the_logs_and_other_weights_bring_them_back(fit, frame):
    logged = study_of(frame, lower_is_better=["y1"], transforms={"y2": "log"}).fit()
    priced = logged.with_money("pesos", VALUES)
    expected = fit.with_money("pesos", VALUES).evaluate(1, baseline=0)
    assert priced.evaluate(1, baseline=0).equals(expected)
    reopened = open_study(frame, study_from_toml(study_to_toml(priced.setup))).fit()
    assert reopened.evaluate(1, baseline=0).equals(expected)
    assert priced.evaluate(1, {"y2": 1}).equals(logged.evaluate(1, {"y2": 1}))
    assert reopened.recommend({"y2": 1}).summary == logged.recommend({"y2": 1}).summary


def test_a_policy_keeps_its_rows_on_the_other_scale(frame):
    # With one yes/no covariate the outcomes' ranks order the rows, and two tie once logged.
    tied = frame.assign(x0=frame["x0"] > 0)
    tied.loc[:1, "y2"] = [30.0, np.nextafter(30.0, 31)]
    logged = study_of(tied, covariates=["x0"], transforms={"y2": "log"}).fit()
    before, now = logged.analysis, logged.with_money("pesos", VALUES).analysis
    assert not np.array_equal(before.sample.split.order, now.sample.split.order)
    arms = (frame["x1"] > 0).to_numpy(int)
    assert np.array_equal(
        now.adopted(before.fixed_policy(arms)).chances, now.fixed_policy(arms).chances
    )


def test_an_amount_of_the_index_in_an_outcomes_units(fit, frame):
    note = equivalent(fit._asked({"y0": 0.2, "y1": 0.3, "y2": -0.5}), 0.6)
    assert (note.code, note.values["label"]) == ("equivalent.less", "y1")
    assert note.values["size"] == pytest.approx(2 * frame["y1"].std(ddof=0))
    assert equivalent(fit.with_money("pesos", VALUES).analysis, 1.0) is None


@pytest.mark.parametrize("standardize", [True, False])
def test_a_gain_in_money_is_each_effect_times_its_value(frame, standardize):
    fit = study_of(frame, lower_is_better=["y1"], standardize=standardize).fit()
    priced = fit.with_money("pesos", {"y0": 0.1, "y1": 20, "y2": -3})
    by_hand = fit.effects()["adjusted_estimate"] @ [0.1, -20, -3]
    assert priced.evaluate(1, baseline=0).at["rr_dr", "value"] == pytest.approx(by_hand)


def test_the_brief_gives_the_values_as_typed(fit):
    advice = fit.with_money("pesos", VALUES).recommend().recommendation
    table = weight_blocks(advice, advice.setup.wording)[0]
    assert "pesos" in table.header[-2]
    assert [row[-2] for row in table.rows] == ["0.1", "1,234,567.89", "−3"]


@pytest.mark.parametrize(
    ("currency", "values", "code", "said"),
    [
        ("", VALUES, "bad_setting.must_be", {"place": "currency"}),
        ("<b>", VALUES, "bad_setting.must_be", {"place": "currency"}),
        ("pesos", {"y0": 0}, "money.all_zero", {}),
        ("pesos", {"y0": np.nan}, "bad_setting.must_be", {"place": "values.y0"}),
        ("pesos", {"y9": 1}, "no_such.outcome", {"name": "y9"}),
        ("pesos", 3, "bad_setting.must_be", {"place": "values"}),
    ],
)
def test_bad_money_is_refused(fit, currency, values, code, said):
    with refused(code, **said):
        fit.with_money(currency, values)


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
def test_values_and_cost_survive_the_study_file_and_other_roles(fit, frame):
    priced = fit.with_money("pesos", VALUES).setup.with_targeting(cost=3)
    setup = study_from_toml(study_to_toml(priced))

    def reopened(**roles):
        changed = with_spec(setup, replace(setup.spec, **roles), frame)
        return open_study(frame, changed).fit()

    fewer = reopened(transforms={"y2": "log"}, filters=(Filter("x1", ">", 0),))
    assert [*fewer.exchange_rates()["per_unit"].abs()] == pytest.approx([0.1, 1234567.89, 3])
    assert fewer.setup.targeting.cost == 3
    unpriced = reopened(outcomes=("x3",), covariates=("x0",), lower_is_better=()).setup
    assert unpriced.money is None and unpriced.units != setup.units


def test_a_cost_is_never_read_in_other_units(fit):
    priced = fit.with_money("pesos", VALUES)
    priced = with_targeting(priced, cost=500)
    assert priced.recommend().recommendation.request.cost == 500
    assert priced.recommend({"y0": 1}, cost=0.1).recommendation.request.cost == 0.1
    with warned("money.cost_dropped"):
        assert priced.recommend({"y0": 1}).recommendation.request.cost is None
    with warned("money.cost_dropped"):
        with_targeting(fit, cost=0.1).with_money("pesos", VALUES)


def test_money_is_typed_on_priorities_and_the_frontier_keeps_its_total():
    workspace = workspace_of()
    page = Page("priorities", workspace)
    page.run("Money values")
    page.app.text_input[0].set_value("*R$*")
    assert md(say("money.all_zero")) in page.run("Money values", "Use these money values")[0]
    page.app.text_input[1].set_value("1,500").run()
    doubt = say("typed.in_doubt", text="1,500", readings=["1.5", "1500"])
    assert md(doubt) in page.app.toast[0].value
    page.app.text_input[1].set_value("0,3")
    unsaid = md(say("money_box.say_period", labels=["y0"]))
    assert unsaid in page.run("Money values", "Use these money values")[0]
    next(menu for menu in page.app.selectbox if "often" in menu.label).select_index(0)
    assert not page.run("Money values", "Use these money values") and not page.app.slider
    page.app.text_input[2].set_value("7").run()
    assert workspace.setup.money.values == {"y0": 0.3}
    assert md(say("money_box.waiting", question="")) in page.app.warning[0].value
    [menu for menu in page.app.selectbox if "often" in menu.label][1].select_index(0).run()
    typed = workspace.setup.priorities
    assert typed.money.values == {"y0": 0.3, "y1": 7.0}

    page = Page("tradeoffs", workspace)
    assert not page.run("Frontier")
    assert "improvement in *R$*" in page.app.get("plotly_chart")[0].proto.spec
    page.run("Frontier", "Set the money values")
    assert workspace.setup.priorities.shares() == pytest.approx([0.5, 0.5, 0], abs=1e-5)
    assert workspace.setup.priorities.total == pytest.approx(typed.total, rel=1e-5)
    page.run("Frontier", "Undo")
    assert workspace.setup.priorities == typed


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("0,5", 0.5),
        (" 1.234 ", 1.234),
        ("3,000,000", 3e6),
        ("1 200,5", 1200.5),
        ("1e-05", 1e-5),
        ("−2", -2),
        ("", None),
    ],
)
def test_a_number_is_read_as_it_was_meant(text, number):
    assert typed_number(text) == number


@pytest.mark.parametrize("text", ["1,500", "3.000", "five", "5%", "inf", "1,2,3"])
def test_a_number_in_doubt_is_refused(text):
    with refused("typed.in_doubt" if text in ("1,500", "3.000") else "typed.no_number", text=text):
        typed_number(text)
