"""Files of each released format version, from synthetic data. Add new ones; never change these."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.cli import main
from rrpolicy.export.sql import rule_to_sql
from rrpolicy.settings.methods import Compared, ComparedPolicy, RuleSettings, VariateSettings
from rrpolicy.settings.money import Money
from rrpolicy.settings.study_file import study_from_toml
from tests.export.test_sql import on_sqlite
from tests.settings.setups import saved_setup
from tests.trials import make_trial

FROZEN = Path(__file__).parent
UNITS = {"version_1": "household", "version_2": "pupil"}
AS_BEFORE = ("--one-at-a-time", "--reviewed")


def as_before(rule, frame):
    """Up to version 6, a rule judged each row by the study's cut-off, and took blanks unasked."""
    return rule.predict(frame, one_at_a_time=True, reviewed=True).tolist()


@pytest.mark.parametrize("version", UNITS)
@pytest.mark.parametrize("kind", ["formula", "tree", "scorecard"])
def test_a_rule_file_gives_the_arms_that_it_always_did(version, kind, tmp_path):
    rule, households = (
        FROZEN / version / f"{kind}.json",
        FROZEN / "version_1" / "households_synthetic.csv",
    )
    expected = pd.read_csv(FROZEN / version / "arms.csv")[kind].tolist()
    assert rr.load_rule(rule).data.spec.unit == UNITS[version]
    output = tmp_path / "out.parquet"
    assert main(["apply", str(rule), str(households), "--output", str(output), *AS_BEFORE]) == 0
    assert pd.read_parquet(output)["assigned_arm"].tolist() == expected
    assert (
        on_sqlite(rule_to_sql(rr.load_rule(rule).data.one_at_a_time()), pd.read_csv(households))
        == expected
    )


@pytest.mark.parametrize("version", UNITS)
def test_a_study_file_means_what_it_always_did(version, tmp_path):
    loaded, expected = (
        study_from_toml((FROZEN / version / "study.toml").read_bytes()),
        saved_setup(tmp_path),
    )
    files = {
        slot: replace(getattr(expected, slot), digest=getattr(loaded, slot).digest)
        for slot in ("data", "joined")
    }
    assert loaded == replace(expected, **files, spec=replace(expected.spec, unit=UNITS[version]))
    assert loaded.priorities.weights()["y0"] == pytest.approx(70 / 82.5)


def test_the_design_keys_of_version_2():
    study = rr.load_study(FROZEN / "version_2" / "design.toml")
    spec = study.setup.spec
    assert (spec.rounds, spec.baseline, spec.follow_up) == ("wave", "before", "after")
    assert (spec.keep_together, spec.reviewed) == (False, ("balance",))
    assert (len(study.prepared.arm), study.prepared.arms.values) == (90, ("none", "cash", "food"))
    rule = rr.load_rule(FROZEN / "version_2" / "reshaped.json")
    assert rule.columns == ["y0_baseline"] and not rule.data.spec.keep_together


@pytest.mark.parametrize("kind", ["formula", "tree", "scorecard"])
def test_a_rule_learned_from_widened_floats_gives_the_arms_that_it_did(kind, tmp_path):
    folder = FROZEN / "version_1"
    frame = rr.read_table(folder / "floats_synthetic.dta")
    expected = np.array([0.1, 0.2])[pd.read_csv(folder / "floats_arms.csv")[kind]]
    stored = json.loads((folder / f"floats_{kind}.json").read_text())
    assert np.array_equal(rr.load_rule(folder / f"floats_{kind}.json").predict(frame), expected)
    # A median of 0.5 or 2 shows nothing of the floats.
    for feature in stored["features"]:
        feature["fill"] = 0.5 if feature["column"] == "hectares" else round(feature["fill"])
    (tmp_path / "rule.json").write_text(json.dumps(stored))
    answered = frame["score"] < 99
    found = rr.load_rule(tmp_path / "rule.json").predict(frame[answered])
    assert np.array_equal(found, expected[answered])


@pytest.mark.parametrize("kind", ["lots_tree", "lots_groups"])
def test_the_lots_and_labels_of_version_2(kind):
    rule, listed = (
        rr.load_rule(FROZEN / "version_2" / f"{kind}.json"),
        FROZEN / "version_2" / "lots_synthetic.csv",
    )
    frame = pd.read_csv(listed)
    assert rule.data.decision.draws and rule.data.training.value_labels["district"]["2"] == "North"
    assert as_before(rule, frame) == frame[kind].tolist()


def test_the_simple_rule_of_version_2():
    rule = rr.load_rule(FROZEN / "version_2" / "lottery.json")
    assert (rule.kind, rule.evidence, rule.data.doubt) == ("lottery", "none", None)
    ids = pd.DataFrame({"id": range(1, 21)})
    assert ids["id"][np.equal(as_before(rule, ids), 1)].tolist() == [1, 3, 8, 14, 16]


@pytest.mark.parametrize("kind", ["clusters", "cost", "neediest", "scorecard"])
def test_the_rules_of_version_3(kind, tmp_path):
    folder = FROZEN / "version_3"
    path, listed = folder / f"{kind}.json", folder / "villages_synthetic.csv"
    expected, rule = pd.read_csv(folder / "arms.csv")[kind].tolist(), rr.load_rule(path)
    assert as_before(rule, pd.read_csv(listed)) == expected
    assert bool(rule.data.cluster_columns) == (kind == "clusters")
    assert rule.kind == ("neediest" if kind == "neediest" else "learned")
    assert (
        main(["apply", str(path), str(listed), "--output", str(tmp_path / "out.csv"), *AS_BEFORE])
        == 0
    )
    assert pd.read_csv(tmp_path / "out.csv")["assigned_arm"].tolist() == expected


def test_version_3_knows_which_answers_are_whole_numbers():
    rule = rr.load_rule(FROZEN / "version_3" / "scorecard.json")
    assert {f.column: f.whole for f in rule.data.features} == {"x0": False, "price": True}


def test_the_study_keys_of_version_3():
    setup = rr.load_study(FROZEN / "version_3" / "study.toml").fit().setup
    assert setup.targeting == RuleSettings(
        budget=0.3,
        cost="price",
        cost_per="joiner",
        level="cluster",
        need=rr.Need("wealth", 0.25, highest_first=True),
        present="x1",
        highest_first=True,
        present_arm=1,
    )
    assert (setup.money.currency, setup.money.values) == ("pesos", {"y0": 40, "y1": 10})
    assert setup.spec.take_up == "joined"


FAMILIES = FROZEN / "version_4" / "families_synthetic.csv"


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("version_3/everyone", "lottery"),
        ("version_3/nobody", "nobody"),
        ("version_3/lottery_in_groups", "lottery"),
        ("version_3/neediest_with_blanks", "neediest"),
        ("version_3/neediest_predicted", "neediest"),
        ("version_4/learned", "learned"),
        ("version_4/present", "present"),
        ("version_4/present_within_limits", "present"),
        ("version_4/neediest", "neediest"),
        ("version_4/lottery", "lottery"),
    ],
)
def test_each_kind_of_option_gives_the_arms_that_it_did(name, kind, tmp_path):
    rule, frame = rr.load_rule(FROZEN / f"{name}.json"), pd.read_csv(FAMILIES)
    expected = pd.read_csv(FAMILIES.with_name("arms.csv"))[name].tolist()
    assert rule.kind == kind and "treat" in str(rule).lower()
    assert (
        as_before(rule, frame)
        == on_sqlite(rule_to_sql(rule.data.one_at_a_time()), frame)
        == expected
    )
    rr.save_rule(rule, tmp_path / "rule.json")
    again = rr.load_rule(tmp_path / "rule.json")
    assert (again.kind, as_before(again, frame)) == (kind, expected)


def test_the_rule_keys_of_version_4():
    tree, queue = (
        rr.load_rule(FROZEN / "version_4" / f"{name}.json").data for name in ("learned", "neediest")
    )
    assert tree.decision.model.by_leaf and len(tree.decision.eligible) == 2
    assert (queue.features[queue.lot_feature].column, queue.recommended) == ("wealth", False)


def test_the_study_keys_of_version_4():
    setup = rr.load_study(FROZEN / "version_4" / "study.toml").setup
    assert setup.targeting == RuleSettings(
        learner="tree",
        depth=1,
        budget=0.3,
        group="ward",
        floor={"2": 0.5},
        need=rr.Need("wealth", blank="first"),
        eligible=[("age", ">=", 25), ("zone", "not in", ["Coast"])],
        level="family",
        present="x2",
    )
    assert (setup.spec.protected, setup.spec.reviewed) == (("x3",), ("timing",))


def test_the_study_keys_of_version_5():
    study = rr.load_study(FROZEN / "version_5" / "study.toml")
    given = pd.read_csv(FROZEN / "version_5" / "shops_synthetic.csv")
    expected = given["profit"].fillna(0).mask(given["q1"] == 0)
    assert np.array_equal(study.prepared.outcomes.raw[:, 0], expected, equal_nan=True)
    assert study.setup.spec.reviewed == ("values",)


def test_a_rule_of_version_5_knows_an_answer_by_its_digest():
    path, listed = FROZEN / "version_5" / "digest.json", FROZEN / "version_5" / "work_synthetic.csv"
    frame = pd.read_csv(listed)
    assert "remark" not in path.read_text() and frame["work"].str.contains("remark").any()
    assert rr.load_rule(path).predict(frame).tolist() == frame["arm"].tolist()


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
@pytest.mark.parametrize("version", [3, 4, 5])
@pytest.mark.parametrize(
    ("targeting", "option", "column", "last_code"),
    [
        ('need.column = "poor"', "neediest", "poor", 2),
        ('present = "poor", highest_first = false', "present", "poor", 2),
        ('present = "health"', "present", "health", 4),
    ],
)
def test_what_reversed_codes_once_meant_is_not_changed_in_silence(
    version, targeting, option, column, last_code, tmp_path
):
    frame = make_trial().assign(health=np.arange(600) % 4 + 1)
    frame[["sick", "poor"]] = 1 + (frame[["y0", "x3"]] > 0)
    labels = {name: {1: "Yes", 2: "No"} for name in ("sick", "poor")}
    labels["health"] = dict(enumerate(["Very good", "Good", "Bad", "Very bad"], 1))
    frame.to_stata(tmp_path / "t.dta", value_labels=labels)
    (tmp_path / "study.toml").write_text(
        f'format = "rrpolicy-study"\nversion = {version}\ndata.file = "t.dta"\n'
        'study = { treatment = "arm", control = 0, outcomes = ["sick"], covariates = ["x0"] }\n'
        f"targeting = {{ budget = 0.2, {targeting} }}"
    )
    study = rr.load_study(tmp_path / "study.toml")
    advice = study.fit().recommend()
    served = set(frame[column][advice.rule_for(option).predict(study.frame) == 1])
    assert (advice.open_problems, served) == (
        (["values"], {1}) if version < 5 else ([], {last_code})
    )


def test_the_study_keys_of_version_6():
    setup = rr.load_study(FROZEN / "version_6" / "study.toml").fit().setup
    assert setup.request.weights == pytest.approx({"y0": 1.5, "y1": -0.5, "wealth": 2})
    assert setup.priorities.groups == {"Pair": ("y0", "y1")} and len(setup.priorities.dials) == 3
    assert setup.scenarios["Finance"].money.values == {"y0": 40}
    assert setup.compared == Compared(
        ComparedPolicy("threshold", feature="x0:number", cut=0.5, above=True),
        ComparedPolicy(1),
        VariateSettings("printed"),
    )


def test_a_scale_or_an_uneven_group_in_an_earlier_study_file_keeps_its_weights():
    setup = study_from_toml(
        """format = "rrpolicy-study"
        version = 3
        data.file = "t.csv"
        study = { treatment = "arm", control = 0, outcomes = ["a", "b", "c"] }
        sliders = [
            { name = "G", kind = "group", mix = { a = 3.0, b = -1.0 }, position = 75 },
            { name = "c", kind = "outcome", mix = { c = 4.0 }, position = 25 },
        ]"""
    )
    assert setup.request.weights == pytest.approx({"a": 2.25, "b": -0.75, "c": 1})
    assert (setup.priorities.total, setup.priorities.groups) == (4, {"G": ("a", "b")})


def test_the_study_keys_of_version_7():
    setup = rr.load_study(FROZEN / "version_7" / "study.toml").fit().setup
    terms = {"periods": {"y0": "month"}, "per_person": ["y0"], "household_size": "price"}
    assert setup.money == Money("pesos", {"y0": 40}, **terms, years=3, fade=0.1, discount=0.08)
    costs = {"cost": "price", "cost_per": "joiner"}
    assert setup.targeting == RuleSettings(
        budget=rr.Budget(900, None, 500), **costs, use_blanks=True
    )


def test_a_rule_of_version_6_has_terms_of_three_pieces():
    rule, listed = (
        rr.load_rule(FROZEN / "version_6" / "joiners.json"),
        FROZEN / "version_6" / "offers_synthetic.csv",
    )
    frame = pd.read_csv(listed)
    assert max(len(term.pieces) for term in rule.data.decision.model.terms) == 3
    assert (
        as_before(rule, frame)
        == on_sqlite(rule.to_sql(one_at_a_time=True), frame)
        == frame["arm"].tolist()
    )
    assert not rule.data.request.use_blanks and rule.data.spec.times_column == {"y": "people"}
    assert rr.load_rule(FROZEN / "version_5" / "digest.json").data.request.use_blanks


def test_two_costs_in_an_earlier_study_file_both_keep_their_jobs():
    text = """format = "rrpolicy-study"
        version = 3
        data.file = "t.csv"
        study = { treatment = "arm", control = 0, outcomes = ["a"] }
        targeting = { cost = 0.1, budget = { total = 900, cost = 30 } }"""
    request = study_from_toml(text).request
    assert (request.cost, request.budget) == (0.1, rr.Budget(900, 30))


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
def test_a_rule_of_version_6_holds_its_limits_on_a_list():
    frame = pd.read_csv(FAMILIES)[:150]
    frame = frame.assign(x0=frame["x0"] + 1, x2=frame["x2"] - 1)

    def arms(name):
        return pd.Series(rr.load_rule(FROZEN / "version_6" / f"{name}.json").predict(frame))

    second = frame["ward"] == 2
    assert (
        arms("floors_only").sum()
        == arms("floors_only")[second].sum()
        == np.ceil(0.4 * second.sum())
    )
    assert arms("floor_and_more").sum() == 45 and arms("floor_and_more")[second].mean() >= 0.5
    assert arms("total").sum() == (900 - 150) / 10
    queue = arms("queue_by_places")
    last, next_up = (frame["x2"][queue == n].groupby(frame["ward"]) for n in (1, 0))
    assert 1900 < queue @ frame["age"] <= 2000 and (last.max() < next_up.min()).all()
    assert np.ptp(queue.groupby(frame["ward"]).mean()) < 0.03


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
def test_a_rule_of_version_7_has_limits_and_matches():
    rule = rr.load_rule(FROZEN / "version_7" / "matched.json")
    frame = pd.read_csv(FROZEN / "version_7" / "registry_synthetic.csv")
    query = rule.to_sql(table="people", keep="n")
    assert rule.predict(frame).tolist() == on_sqlite(query, frame) == frame["arm"].tolist()
    assert as_before(rule, frame) == frame["alone"].tolist() != frame["arm"].tolist()
    assert rule.data.decision.bar is not None and rule.data.training.reach


def test_the_names_of_version_8():
    study = rr.load_study(FROZEN / "version_8" / "study.toml")
    assert study.setup.title == "Ward grants"
    assert study.prepared.arms.labels == ("Control", "Grant")
    assert study.prepared.outcomes.labels == ("Food spending", "y1")
    rule, frame = rr.load_rule(FROZEN / "version_8" / "named.json"), pd.read_csv(FAMILIES)
    assert rule.data.arms.labels == ("Control", "Grant")
    assert "Land held" in str(rule) and "Zone of residence" in str(rule) and "Seaside" in str(rule)
    expected = pd.read_csv(FROZEN / "version_8" / "arms.csv")["arm"].tolist()
    assert as_before(rule, frame) == expected
