import numpy as np
import pandas as pd
import pytest

from rrpolicy import Study, suggest_roles
from rrpolicy.study.discovery.columns import Roles
from tests.study import hidden

ROWS = 400


def survey(names, **columns):
    rng = np.random.default_rng(0)
    noise = {name: rng.normal(size=ROWS) for name in names.split()}
    return pd.DataFrame({"arm": rng.integers(0, 2, ROWS)} | columns | noise)


def test_generic_names():
    xs, ys = [f"x{n}" for n in range(25)], [f"y{n}" for n in range(7)]
    roles = suggest_roles(survey(" ".join(ys + xs)))
    assert roles == Roles("arm", 0, tuple(ys), tuple(xs))


@pytest.mark.parametrize(
    ("before", "after"),
    [("_bsl", "_end"), ("_pre", "_post"), ("_0", "_1"), ("Baseline", "FollowUp"), ("_t0", "_t2")],
)
def test_waves(before, after):
    roles = suggest_roles(survey(f"food{after} food{before} age{after} pay{before} pay{after}"))
    assert roles.covariates == (f"food{before}", f"pay{before}")
    assert roles.outcomes == (f"food{after}", f"pay{after}")


def test_unmarked_measures_are_never_covariates():
    roles = suggest_roles(survey("age consumption education_spending hh_size"))
    assert roles.covariates == ("age", "hh_size")
    assert roles.outcomes == ("consumption", "education_spending")


def test_one_wave_and_a_manageable_number():
    names = " ".join(f"{a}{b}_{wave}" for a in "klmn" for b in "aeiou" for wave in ("end", "fup"))
    outcomes = suggest_roles(survey(names)).outcomes
    assert len(outcomes) == 12 and all(name.endswith("_end") for name in outcomes)


def test_design_columns():
    village = np.arange(ROWS) // 10
    frame = survey(
        "y1 x1",
        hhid=np.arange(ROWS),
        village=village,
        arm=np.where(village % 2, "Cash", "Control"),
        stratum=village // 10,
        pweight=np.linspace(50, 90, ROWS),
        weight=np.linspace(50, 90, ROWS),
    )
    expected = Roles("arm", "Control", ("y1",), ("x1",), "hhid", "village", "pweight", "stratum")
    assert suggest_roles(frame) == expected
    frame["arm"] = np.tile(["Cash", "Control"], ROWS // 2)
    roles = suggest_roles(frame.drop(columns="pweight"))
    assert roles.cluster is None and roles.sample_weight is None


def test_control_by_label_and_none_when_unsure():
    frame = survey("y1", arm=np.tile([1, 2], ROWS // 2))
    assert suggest_roles(frame).control is None
    frame.attrs["value_labels"] = {"arm": {1: "Cash", 2: "Control group"}}
    assert suggest_roles(frame).control == 2
    assert suggest_roles(pd.DataFrame()) == Roles()


def test_columns_that_reveal_the_arm_are_not_covariates():
    frame = survey("x1 y1")
    frame["x2"] = frame["arm"] * (frame["x1"] > 0)
    frame["x3"] = frame["x1"].where(frame["arm"] == 1)
    frame["x4"] = frame["x1"].abs() * frame["arm"]
    assert suggest_roles(frame).covariates == ("x1",)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("0", "1"),
        ("_0716", "_0717"),
        ("_1216", "_0617"),
        ("2014", "2018"),
        ("_w1", "_w2"),
        ("_b", "_e"),
    ],
)
def test_rounds_are_paired(before, after):
    early, late = ([f"{stem}{end}" for stem in ("asset", "food", "pay")] for end in (before, after))
    frame = survey(" ".join([*late, "age37_49", *early]))
    roles = suggest_roles(frame)
    assert (roles.covariates, roles.outcomes) == (("age37_49", *early), tuple(late))

    def timing(covariates):
        checks = Study(frame, "arm", 0, late[:1], covariates).fit().checks()
        return checks.set_index("check").at["Covariate timing", "status"]

    assert (timing(roles.covariates), timing(late[1:])) == ("ok", "caution")


def test_a_column_asked_only_later_is_no_covariate():
    roles = suggest_roles(survey("b_age children1 cons0 cons1 asset0 asset1 education1"))
    assert roles.covariates == ("b_age", "cons0", "asset0")


def test_a_role_without_evidence_stays_empty():
    rng = np.random.default_rng(0)
    flags = {name: rng.integers(0, 2, ROWS) for name in ("flag", "took_part", "water_treatment")}
    frame = survey(
        "q1 q2 star1 star2 ladder1 ladder2 weight", city=rng.integers(1, 4, ROWS), **flags
    )
    frame["weight"] += 60
    frame.attrs["labels"] = {"city": "Number assigned to the city"}
    assert suggest_roles(frame.drop(columns="arm")) == Roles()


def test_one_dummy_of_several_is_not_the_strata():
    block = np.arange(ROWS) % 4
    dummies = {f"town{k}_block": (block == k) * 1 for k in range(4)}
    assert suggest_roles(survey("y", **dummies)).strata is None


def test_every_guess_has_its_reason():
    frame, site = hidden.lotteries(np.random.default_rng(0))
    roles = suggest_roles(frame.assign(site=site, hhid=frame.index))
    assert (roles.strata, roles.id, roles.cluster) == ("site", "hhid", None)
    assert roles.reasons.keys() == {"arm", "site", "hhid", *roles.outcomes, *roles.covariates}


def test_stacked_rounds_are_sorted_by_what_changes():
    frame = hidden.stacked(np.random.default_rng(0))[["person", "wave", "arm", "x0", "y0"]]
    roles = suggest_roles(frame.rename(columns={"x0": "land", "y0": "maize"}))
    assert roles == Roles("arm", 0, ("maize",), ("land",), "person")


@pytest.mark.parametrize(
    "name",
    ["female_works", "height_for_age", "concrete_block_wall", "prob_repay", "pre_tax_pay", "urban"],
)
def test_what_the_programme_changed_is_neither_covariate_nor_strata(name):
    frame = survey("food_bl food_el")
    frame[name] = (np.random.default_rng(1).random(ROWS) < 0.2 + 0.4 * frame["arm"]) * 1
    roles = suggest_roles(frame)
    assert (roles.covariates, roles.strata) == (("food_bl",), None)
    assert not Study(frame, **roles).fit().recommend().open_problems


def test_arms_in_nullable_booleans():
    arm = np.arange(ROWS) % 3
    marks = {f"treat{t}": pd.array(arm == t, dtype="boolean") for t in (1, 2)}
    marks["treat1"][0] = pd.NA
    assert suggest_roles(survey("y", **marks).drop(columns="arm")).treatment == "treat1 + treat2"


@pytest.mark.parametrize(
    ("arms", "control"),
    [(["Group A", "Group B", "Group C"], None), (["1_drug", "0_placebo"], "0_placebo")],
)
def test_a_prefix_is_passed_over_and_the_third_letter_is_no_control(arms, control):
    assert suggest_roles(survey("y1", arm=np.resize(arms, ROWS))).control == control
