"""Present values, returns and years to break even, against cases worked by hand."""

import json
import math

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.cli import main
from rrpolicy.results.assumptions import variants
from rrpolicy.results.weights import counted_twice
from rrpolicy.settings.money import Money
from rrpolicy.text.wording import say
from tests.said import refused, warned
from tests.trials import make_trial, study_of

VALUES = {"food": 1, "goats": 50}
TERMS = {
    "periods": {"food": "month"},
    "per_person": ["food"],
    "household_size": 7,
    "years": 3,
    "fade": 0.2,
    "discount": 0.05,
}
BUDGET = rr.Budget(3_000_000, households=10_000)


def trial(noise=1e-3, rows=400):
    """Food rises by 10 a month for each person, goats by 2, and sick days fall by a half."""
    rng = np.random.default_rng(0)
    frame = pd.DataFrame({"arm": np.arange(rows) % 2, "x": rng.normal(size=rows)})
    frame["people"] = 2 + 8 * (np.arange(rows) // 2 % 2)
    for name, effect in {"food": 10, "goats": 2, "sick": -0.5}.items():
        frame[name] = 100 + frame["x"] + effect * (frame["arm"] + noise * rng.normal(size=rows))
    return frame


def fitted(frame, covariates=("x",)):
    return rr.Study(frame, "arm", 0, ["food", "goats", "sick"], covariates, ["sick"]).fit()


@pytest.fixture(scope="module")
def fit():
    return fitted(trial())


@pytest.fixture(scope="module")
def noisy():
    return fitted(trial(noise=3))


def test_a_case_worked_by_hand(fit):
    # 10 x 12 x 7 = 840 a year: 840/1.05 + 672/1.05² + 537.6/1.05³ = 1,873.92, and 100 in goats.
    advice = fit.with_money("USD", VALUES, **TERMS).recommend(budget=BUDGET, cost=900)
    row = advice.options().loc["lottery"]
    assert (row["places"], row["total_cost"]) == (3333, pytest.approx(3e6))
    assert row["present_value"] == pytest.approx(3e6 / 900 * 1973.92, rel=1e-3)
    assert row["gain_per_cost"] == pytest.approx(1973.92 / 900, rel=1e-3)
    # The first year's 800 and the goats' 100 just repay the 900.
    assert row["break_even_years"] == pytest.approx(1, rel=1e-3)
    assert advice.options().at["nobody", "total_cost"] == 0
    priced = advice.cost_effectiveness()
    assert priced.index.tolist() == ["sick"]
    assert priced.at["sick", "cost_per_unit"] == pytest.approx(1800, rel=1e-3)


@pytest.mark.parametrize(("fade", "discount"), [(0, 0), (0, 0.1), (0.3, 0.05), (1, 0.05)])
def test_present_years_are_the_sum_of_the_years(fade, discount):
    money = Money("USD", {}, years=4, fade=fade, discount=discount)
    by_hand = sum((1 - fade) ** (t - 1) / (1 + discount) ** t for t in (1, 2, 3, 4))
    assert money.present_years == pytest.approx(by_hand)
    assert money.years_worth(by_hand * (1 - 1e-12)) == pytest.approx(1 if fade == 1 else 4)
    assert money.years_worth(200) == (math.inf if discount else 200)


@pytest.mark.parametrize(
    ("years", "figure"), [("", "value"), ("_ci_low", "ci_high"), ("_ci_high", "ci_low")]
)
def test_at_the_years_to_break_even_the_net_benefit_is_nothing(noisy, years, figure):
    def lottery(**changes):
        priced = noisy.with_money("USD", VALUES, **TERMS | changes)
        return priced.recommend(budget=BUDGET, cost=600).options().loc["lottery"]

    then = lottery(years=float(lottery()[f"break_even_years{years}"]))
    assert then[figure] == pytest.approx(0, abs=1e-6)


def test_a_gain_that_fades_too_fast_never_breaks_even(fit):
    # For ever, it is worth 840 / 0.25 + 100 = 3,460.
    advice = fit.with_money("USD", VALUES, **TERMS).recommend(budget=BUDGET, cost=3500)
    assert advice.options().at["lottery", "break_even_years"] == math.inf
    assert (
        advice.recommended_rule.kind == "nobody"
        and say("appraisal.surely_never") in advice.to_html()
    )


def test_a_recurring_loss_has_no_years_to_break_even(fit):
    priced = fit.with_money("USD", {"food": -1, "goats": 500}, **TERMS)
    row = priced.recommend(budget=BUDGET, cost=600).options().loc["lottery"]
    assert row["gain_per_cost"] < 0 and math.isnan(row["break_even_years"])


def test_a_row_of_the_table_adds_up_though_held_out_rules_treat_other_numbers():
    priced = study_of(make_trial(average=0.5, slope=0.3)).fit().with_money("USD", {"y0": 100})
    advice = priced.recommend(cost=50, learner="scorecard")
    row, policy = advice.options().loc["learned"], advice.recommendation.choice.learned.policy
    assert abs(policy.share()[1] - row["treated"]) > 0.005
    assert row["total_cost"] == pytest.approx(50 * row["places"])
    assert row["present_value"] - row["total_cost"] == pytest.approx(600 * row["value"])
    assert row["present_value"] / row["total_cost"] == pytest.approx(row["gain_per_cost"])


def test_terms_with_nothing_to_apply_to_are_warned_of(fit):
    with warned("money.unused", name="years", needs="periods"):
        fit.with_money("USD", VALUES, years=5)


def test_a_column_of_sizes_counts_each_household_by_its_own():
    frame = trial()
    frame["food"] += 5 * frame["arm"] * (frame["people"] == 10)
    terms = {"per_person": ["food"], "household_size": "people"}
    priced = fitted(frame, ["x", "people"]).with_money("USD", {"food": 1}, **terms)
    # Half gain 2 x 10 and half 10 x 15, where the mean size times the mean gain is 75.
    assert priced.evaluate(1, baseline=0).at["rr_dr", "value"] == pytest.approx(85, rel=0.01)
    assert priced.effects().at[0, "adjusted_estimate"] == pytest.approx(12.5, rel=0.01)
    chosen = priced.recommend(cost=50).recommended_rule.predict(frame)
    assert np.array_equal(chosen, frame["people"] == 10)


@pytest.mark.parametrize(
    ("terms", "code", "values"),
    [
        ({"per_person": ["food"]}, "bad_setting.no_household_size", {}),
        ({"periods": {"fod": "month"}}, "did_you_mean", {"name": "food"}),
        ({"periods": {"food": "fortnight"}}, "bad_setting.must_be", {"place": "periods.food"}),
        ({"discount": 5}, "expected.share", {}),
        ({"per_person": ["food"], "household_size": "x"}, "study.empty_household", {"column": "x"}),
        ({"per_person": ["food"], "household_size": "goats"}, "late.surely", {"role": "outcome"}),
    ],
)
def test_bad_terms_are_refused(fit, terms, code, values):
    with refused(code, **values):
        fit.with_money("USD", VALUES, **terms)


def test_the_assumptions_that_reverse_the_choice_are_those_that_do(fit):
    advice = fit.with_money("USD", VALUES, **TERMS).recommend(budget=BUDGET, cost=1500)
    found = variants(advice.recommendation)
    reversing = {v.assumption.code for v in found if v.instead == advice.recommendation.nobody.name}
    # Of 1,974, half the years leave 1,226, half the value 1,037 and fewer people 1,599.
    assert reversing == {"assumption.years", "assumption.value"}
    dearer = next(v for v in found if v.assumption.code == "assumption.dearer")
    assert dearer.net_benefit == pytest.approx(2000 * (1973.92 - 1875), rel=0.02)


@pytest.mark.parametrize(
    ("names", "warns"),
    [
        (["income", "consumption"], True),
        (["ventas", "ganancias"], True),
        (["whole", "part"], True),
        (["consumption", "savings"], False),
        (["income", "visits"], False),
    ],
)
def test_values_that_may_count_one_gain_twice(names, warns):
    frame = pd.DataFrame(np.random.default_rng(0).random((60, 2)), columns=names)
    frame[names[0]] += frame.get("part", 0)
    study = rr.Study(
        frame.assign(arm=np.arange(60) % 2, x=np.arange(60) % 7), "arm", 0, names, ["x"]
    )
    priced = study.fit().with_money("USD", dict.fromkeys(names, 1))
    assert bool(counted_twice(priced.analysis)) == warns


def test_the_terminal_gives_the_same_appraisal(fit, tmp_path, capsys):
    trial().to_csv(path := tmp_path / "trial.csv", index=False)
    flags = """--treatment arm --control 0 --outcomes food,goats,sick --covariates x --json
        --lower-is-better sick --money USD food=1,goats=50 --periods food=month --per-person food
        --household-size 7 --years 3 --fade 0.2 --budget 3000000 --cost 900 --households 10000"""
    assert main(["analyze", str(path), *flags.split()]) == 0
    options = json.loads(capsys.readouterr().out)["options"]
    lottery = next(row for row in options if row["option"] == "lottery")
    assert lottery["present_value"] == pytest.approx(3e6 / 900 * 1973.92, rel=1e-3)
