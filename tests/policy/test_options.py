"""Every option keeps every limit, as its own `predict` and plain pandas show."""

from functools import cache

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.cli import main
from rrpolicy.policy.decision import PointsTree
from rrpolicy.policy.lots import WORTH_LOTS
from rrpolicy.report.summary import short_answer
from rrpolicy.settings.methods import LEARNERS
from tests.policy.test_aims import same_everywhere
from tests.policy.test_rules_limits import chances
from tests.said import found, refused, warnings_given
from tests.trials import COVARIATES, OUTCOMES, WEIGHTS, codes, make_trial, study_of

pytestmark = pytest.mark.usefixtures("one_split")

ROWS, FAMILIES = 480, 160
# Arms, the average effect, how much effects differ, and whether there are survey weights.
WORLDS = [(2, 0.6, 0.8, False), (3, 0.3, 0.8, True), (2, 0.5, 0.0, True), (3, -0.4, 0.0, False)]
ELIGIBLE = {
    "all": ([], lambda f: f["id"] > 0),
    "poor": ([("poor", "==", "yes")], lambda f: f["poor"] == "yes"),
    "ages": ([("age", ">=", 6), ("age", "<", 50)], lambda f: f["age"].between(6, 49)),
    "asked": ([("wealth", "present", None)], lambda f: f["wealth"].notna()),
}


@cache
def world(arms, average, slope, weighted, seed=0):
    frame, rng = make_trial(ROWS, seed, arms, average, slope), np.random.default_rng(seed + 1)
    family = rng.integers(FAMILIES, size=ROWS)
    # Gains differ by region, so that floors and equal rates bind.
    lean = frame["x0"].groupby(family).transform("mean") + rng.normal(0, 0.3, FAMILIES)[family]
    frame = frame.assign(
        id=1 + rng.permutation(ROWS),
        family=family,
        region=np.array(["low", "mid", "top"])[np.digitize(lean, [-0.3, 0.3])],
        w=rng.uniform(0.5, 2, FAMILIES)[family] if weighted else 1.0,
        price=rng.integers(1, 10, ROWS) / 10,
        age=pd.Series(rng.integers(70, size=ROWS)).mask(rng.random(ROWS) < 0.1),
        wealth=np.exp(frame["x1"] + lean).mask(rng.random(ROWS) < 0.2),
        poor=np.where(frame["x1"] + rng.normal(size=ROWS) < 0.3, "yes", "no"),
        score=(lean + rng.normal(0, 0.5, ROWS)).round(1),
        enrolled=(lean + rng.normal(0, 0.5, ROWS) > 0.2).astype(int),
        female=(frame["x0"] + rng.normal(size=ROWS) > 0).astype(int),
    )
    roles = {"covariates": [*COVARIATES, "female"], "protected": ["female"], "id": "id"}
    return frame, study_of(frame, sample_weight="w", **roles).fit()


def random_settings(rng, arms):
    def pick(*choices):
        return choices[rng.integers(len(choices))]

    by_arm = {1: 0.6, 2: pick(0.2, "price")} if arms == 3 else 0.4
    total = rr.Budget(pick(60, 110), pick(0.5, "price", by_arm), ROWS)
    floors = [{"group": "region", "floor": floor} for floor in (0.15, {"low": 0.4})]
    priority, blank = pick(0, 0, 0.5, 1), pick("lots", "first", "last")
    needs = rr.Need("wealth", priority, blank=blank), rr.Need("poor", priority, True)
    return {
        "learner": pick(*LEARNERS),
        "budget": pick(None, 0.2, 0.45, total, total),
        "cost": pick(None, None, 0.15, "price", by_arm),
        "eligible": pick("all", *ELIGIBLE),
        "level": pick("row", "row", "family"),
        "need": pick(None, None, *needs, rr.Need(None, priority)),
        **pick({}, {}, *floors, {"group": "region", "equal_rates": True}),
        **pick({}, {}, {"present": "score"}, {"present": "enrolled", "highest_first": True}),
    }


def arms_of(rule, frame, **options):
    with warnings_given():
        return pd.Series(rule.predict(frame, **options), frame.index)


def planned_spend(rule, frame, budget):
    """Per row, and its limit, by the study's cut-offs and weights."""
    by_arm = enumerate(chances(rule, frame))
    own = [(chance, pd.Series(t, frame.index)) for t, chance in by_arm]
    spent = [spend_and_limit(frame, arm, budget, chance) for chance, arm in own]
    return sum(spend for spend, _ in spent), spent[0][1]


def spend_and_limit(frame, arm, budget, chance=1):
    """Per row."""
    if not isinstance(budget, rr.Budget):
        return np.average((arm > 0) * chance, weights=frame["w"]), 1 if budget is None else budget
    costs = budget.cost if isinstance(budget.cost, dict) else dict.fromkeys((1, 2), budget.cost)
    paid = sum((arm == t) * frame.get(cost, cost) for t, cost in costs.items())
    return np.average(paid * chance, weights=frame["w"]), budget.total / len(frame)


def broken(frame, arm, settings):
    """The limits that these arms miss. A rate may miss by the one row or family at its cut-off,
    and equal rates also by a tied set that is too small to be worth lots."""
    spend, limit = spend_and_limit(frame, arm, settings["budget"])
    eligible = ELIGIBLE[settings["eligible"]][1](frame)
    rows = frame.assign(arm=arm, served=frame["w"] * (arm > 0))[eligible]
    units = rows.groupby(["region", "id" if settings["level"] == "row" else "family"])
    sizes = rows.groupby("region")["w"].sum()
    rates = rows.groupby("region")["served"].sum() / sizes
    step = units["w"].sum().groupby("region").max() / sizes
    floors = pd.Series(settings.get("floor", 0), rates.index).fillna(0)
    gap = (rates - step).max() - (rates + step).min()
    found = {
        "budget": spend > limit * (1 + 1e-9),
        "eligible": arm[~eligible].any(),
        "level": units["arm"].nunique().max() > 1,
        "floor": (rates < floors - step - 1e-9).any(),
        "equal rates": settings.get("equal_rates") and gap > WORTH_LOTS * rates.max(),
    }
    return [name for name, missed in found.items() if missed]


def advice_for(fit, settings):
    return fit.recommend(WEIGHTS, **settings | {"eligible": ELIGIBLE[settings["eligible"]][0]})


def check_limits(frame, advice, settings):
    table = advice.options()
    for name, row in table.iterrows():
        rule = advice.rule_for(name)
        arm = arms_of(rule, frame)
        assert rule.kind == name.removesuffix("_within_limits") and "female" not in rule.columns
        assert planned_spend(rule, frame, None)[0] == pytest.approx(row["treated"])
        if frame["w"].nunique() == 1:
            assert (arm > 0).mean() == pytest.approx(row["treated"], abs=0.02)
        if name == "present" and row["breaks"]:
            assert "present_within_limits" in table.index and not row["recommended"]
        else:
            spend, limit = planned_spend(rule, frame, settings["budget"])
            assert spend <= limit * (1 + 1e-9) and not row["breaks"], name
            # On a list, each row counts once.
            assert not broken(frame.assign(w=1), arm, settings), name


def check_lottery(frame, advice, settings):
    """Where the programme clearly gains and nothing is charged, no money is left over."""
    budget = settings["budget"]
    if frame["arm"].max() == 1 and settings["cost"] is None:
        eligible = ELIGIBLE[settings["eligible"]][1](frame)
        for_all, limit = spend_and_limit(frame, eligible * 1, budget)
        spend = planned_spend(advice.rule_for("lottery"), frame, budget)[0]
        assert spend > 0.9 * min(for_all, limit)


def check_choice(advice, settings):
    table, floored = advice.options(), "floor" in settings
    (best,) = table[table["recommended"]].itertuples()
    assert advice.recommended_rule is advice.rule_for(best.Index)
    assert ("nobody" in table.index) != floored
    if not (settings["need"] and settings["need"].priority == 1):
        assert best.over_default >= -1e-9
        assert best.value >= -1e-9 or floored


@pytest.mark.parametrize("seed", [*range(24), 62, 91, 186, 276, 284])
def test_every_option_keeps_every_limit(seed):
    kind = WORLDS[seed % len(WORLDS)]
    (frame, fit), settings = world(*kind), random_settings(np.random.default_rng(seed), kind[0])
    advice = advice_for(fit, settings)
    check_limits(frame, advice, settings)
    check_lottery(frame, advice, settings)
    check_choice(advice, settings)


@pytest.mark.parametrize("limits", [{}, {"group": "region", "floor": {"low": 0.5}}])
def test_a_lottery_gives_dear_and_cheap_rows_the_same_chance(limits):
    frame, fit = world(*WORLDS[0])
    advice = fit.recommend(WEIGHTS, rr.Budget(90, "price"), **limits)
    cheap, dear = (
        arms_of(advice.rule_for("lottery"), frame.assign(price=p), one_at_a_time=True)
        for p in (0.1, 0.9)
    )
    assert cheap.equals(dear) and 0.3 < cheap.mean() < 0.45
    held = arms_of(advice.rule_for("lottery"), frame).groupby(frame["price"] > 0.5).mean()
    assert abs(held.diff().iloc[-1]) < 0.1


@pytest.mark.parametrize("limit", [{"floor": {"low": 0.4}}, {"equal_rates": True}])
def test_the_neediest_of_each_group_come_first_though_they_are_dear_to_reach(limit):
    frame, fit = world(*WORLDS[0])
    need = rr.Need("x2", 1)
    advice = fit.recommend(WEIGHTS, rr.Budget(70, "price"), group="region", need=need, **limit)
    arm = arms_of(advice.rule_for("neediest"), frame)
    last, next_up = (frame["x2"][arm == served].groupby(frame["region"]) for served in (1, 0))
    assert (last.max() < next_up.min()).all() and 68 < frame["price"] @ arm <= 70


def test_floors_that_take_all_the_money_are_met_as_nearly_as_it_allows():
    _, fit = world(*WORLDS[1], seed=11)
    limits = {"budget": rr.Budget(75, "price", ROWS), "group": "region", "floor": 0.3}
    advice = fit.recommend(WEIGHTS, present="enrolled", highest_first=True, **limits)
    row = advice.options().loc["present_within_limits"]
    assert row.filter(like="treated (region").min() > 0.29 and row["spend"] <= 75


def test_no_family_stands_on_a_cut_off(tmp_path):
    frame, fit = world(*WORLDS[3], seed=20)
    limits = {"level": "family", "group": "region", "floor": 0.3, "need": rr.Need(None, 1)}
    cost = {1: 0.6, 2: "price"}
    rule = fit.learn(WEIGHTS, rr.Budget(65, "price"), cost=cost, learner="scorecard", **limits)
    assert frame["price"] @ (same_everywhere(rule, frame, tmp_path) > 0) <= 65


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        (("age", "<=", 17), lambda age: age <= 17),
        (("age", ">", 17), lambda age: age > 17),
        (("age", "missing", None), pd.isna),
    ],
)
def test_a_blank_is_not_shown_to_be_eligible(condition, expected):
    frame, fit = world(*WORLDS[0])
    advice = fit.recommend(WEIGHTS, eligible=[condition])
    assert np.array_equal(arms_of(advice.rule_for("lottery"), frame), expected(frame["age"]))


@pytest.mark.parametrize("form", ["{}", "{:06d}", "HH-{}"])
def test_a_rule_for_listed_ids_holds_no_others(form, tmp_path):
    frame = make_trial(200, average=2).assign(id=[*map(form.format, range(7001, 7201))])
    rule = (
        study_of(frame, id="id").fit().learn(use=[], eligible=[("id", "in", [*frame["id"][:40]])])
    )
    rule_file, given, out = (str(tmp_path / name) for name in ("rule.json", "in.csv", "out.csv"))
    rr.save_rule(rule, rule_file)
    assert f'"{frame.at[99, "id"].lower()}"' not in (tmp_path / "rule.json").read_text().lower()
    frame.to_csv(given, index=False)
    assert main(["apply", rule_file, given, "--output", out]) == 0
    for arms in (same_everywhere(rule, frame, tmp_path), pd.read_csv(out)["assigned_arm"]):
        assert np.array_equal(arms, frame.index < 40)


@pytest.mark.parametrize(("blank", "served"), [("lots", 0.3), ("first", 1), ("last", 0)])
def test_a_blank_need_stands_where_the_user_says(blank, served):
    frame, fit = world(*WORLDS[0])
    advice = fit.recommend(WEIGHTS, 0.3, need=rr.Need("wealth", 1, blank=blank))
    arm, wealth = arms_of(advice.recommended_rule, frame), frame["wealth"]
    assert arm.sum() == 0.3 * ROWS and wealth[arm == 1].max() < wealth[arm == 0].min()
    assert arm[wealth.isna()].mean() == pytest.approx(served, abs=0.08 if blank == "lots" else 0)


@pytest.mark.parametrize("limit", [{"group": "region", "floor": 0.25}, {"level": "family"}])
def test_a_tree_gives_points_under_floors_or_a_level_and_still_finds_who_gains(limit):
    frame, fit = world(*WORLDS[0])
    rule = fit.learn(WEIGHTS, 0.4, learner="tree", **limit)
    arm, settings = arms_of(rule, frame), {"budget": 0.4, "eligible": "all", "level": "row"}
    assert isinstance(rule.data.decision.model, PointsTree)
    assert not broken(frame, arm, settings | limit) and arm.mean() > 0.37
    assert frame["x0"][arm == 1].mean() > 0.3


def with_columns(**columns):
    frame = world(*WORLDS[2])[0].assign(**columns)
    roles = {"covariates": [*COVARIATES, "female"], "protected": ["female"], "id": "id"}
    return frame, study_of(frame, sample_weight="w", **roles).fit()


@pytest.mark.parametrize(
    "coded",
    [
        lambda served: served,
        lambda served: served > 0,
        lambda served: served.map({1: "Yes", 0: "no"}),
    ],
    ids=["numbers", "true or false", "words"],
)
def test_a_yes_no_present_rule_serves_the_yes(coded):
    frame, fit = with_columns(card=lambda f: coded(f["enrolled"]))
    rule = fit.recommend(WEIGHTS, 0.6, present="card").rule_for("present")
    assert arms_of(rule, frame).equals(frame["enrolled"])
    rule = fit.recommend(WEIGHTS, present="card", highest_first=False).rule_for("present")
    assert arms_of(rule, frame).equals(1 - frame["enrolled"])


def test_labels_name_a_yes_and_a_group(tmp_path):
    frame = world(*WORLDS[2])[0]
    frame = frame.assign(card=2 - frame["enrolled"], zone=1 + (frame["region"] == "low"))
    labels = {"card": {1: "Yes", 2: "No"}, "zone": {1: "Coast", 2: "Hills"}}
    frame.to_stata(tmp_path / "trial.dta", write_index=False, value_labels=labels)
    table = rr.read_table(tmp_path / "trial.dta")
    limits = {"present": "card", "group": "zone", "floor": {"Hills": 0.8}}
    advice = study_of(table, id="id").fit().recommend(WEIGHTS, 0.6, **limits)
    assert arms_of(advice.rule_for("present"), table).equals(frame["enrolled"])
    assert arms_of(advice.recommended_rule, table)[frame["zone"] == 2].mean() > 0.79


def test_families_keep_the_budget_where_the_dear_rows_weigh_more():
    frame, fit = with_columns(w=lambda f: 1 + 3 * (f["price"] > 0.5))
    budget = rr.Budget(80, "price", ROWS)
    advice = fit.recommend(WEIGHTS, budget, level="family", need="wealth")
    for name in ("learned", "neediest", "lottery"):
        spend, limit = planned_spend(advice.rule_for(name), frame, budget)
        assert 0.8 * limit < spend <= limit * (1 + 1e-9), name


@pytest.mark.parametrize(
    ("settings", "code", "values"),
    [
        ({"budget": rr.Budget(50, "spent", ROWS)}, "stated_cost.is_spending", {"column": "spent"}),
        ({"cost": "spent"}, "stated_cost.is_spending", {"column": "spent"}),
        ({"level": "y0"}, "late.surely", {"column": "y0", "role": "outcome"}),
        ({"level": "female"}, "stated_limit.protected_level", {"column": "female"}),
        ({"level": "region", "budget": 0.1}, "stated_limit.dear_clusters", {"names": ("region",)}),
    ],
)
def test_costs_and_levels_that_cannot_decide_are_refused(settings, code, values):
    _, fit = with_columns(spent=lambda f: f["arm"] * np.exp(-f["y0"]))
    with refused(code, **values):
        fit.recommend(WEIGHTS, **settings)


def test_blanks_that_only_a_list_has_draw_lots():
    frame, fit = world(*WORLDS[0])
    rule = fit.recommend(WEIGHTS, 0.2, need=rr.Need("x1", 1)).recommended_rule
    assert arms_of(rule, frame.assign(x1=np.nan), reviewed=True).mean() == pytest.approx(
        0.2, abs=0.03
    )


def test_a_recoding_of_a_protected_trait_decides_nothing():
    frame = world(*WORLDS[0])[0].assign(male=lambda f: 1 - f["female"])
    with warnings_given():
        fit = study_of(frame, covariates=["male", "female", "x2"], protected=["female"]).fit()
    assert set(fit.learn(WEIGHTS, 0.3).data.answer_columns) <= {"x2"}


@pytest.mark.parametrize(
    ("settings", "code"),
    [
        ({"eligible": [("region", "not in", ["low", "mdi"])]}, "never_seen"),
        ({"level": "region", "use": []}, "large_clusters"),
    ],
)
def test_what_a_list_may_do_unexpectedly_is_said(settings, code):
    advice = world(*WORLDS[0])[1].recommend(WEIGHTS, 0.5, **settings)
    assert code in codes(advice.recommendation.alerts)


def test_a_present_rule_stands_where_floors_make_every_option_lose():
    limits = {"cost": 2, "group": "region", "floor": 0.3, "need": "wealth", "present": "x3"}
    table = world(*WORLDS[0])[1].recommend(WEIGHTS, learner="scorecard", use=[], **limits).options()
    assert (table["value"] < 0).all() and table["recommended"].equals(table["default"])


def test_the_headline_names_both_arms_of_a_queue():
    frame = make_trial(ROWS, arms=3, slope=0)
    frame[OUTCOMES] += frame[["arm"]].replace({1: 1.0, 2: 2.0}).to_numpy()
    budget = rr.Budget(1.5 * ROWS, {1: 1, 2: 3})
    fit = study_of(frame).fit()
    said = short_answer(fit.recommend(WEIGHTS, budget, need=rr.Need("x1", 1)).recommendation)
    _, cheap, dear = fit.analysis.study.arms.labels
    assert found(said.headline, "do.neediest_arm", arm=dear, share=pytest.approx(0.25, abs=0.005))
    assert found(said.headline, "do.and_the_rest", arm=cheap)
    assert found(said.notes, "left_out.nobody")
