import numpy as np
import pandas as pd
import pytest

from rrpolicy import suggest_roles
from rrpolicy.design.discovery.roles import Roles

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
