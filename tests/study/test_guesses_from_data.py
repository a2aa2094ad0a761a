"""Roles that the values show where the names do not, and those that follow from answers."""

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.study.discovery.columns import profile_columns
from rrpolicy.study.discovery.guess import guess_roles

ROWS = 1200


def guessed(frame, **said):
    return guess_roles(profile_columns(frame), said)


def trial(seed=0, villages=ROWS):
    """`kx` is the arm, which raises the mark by 0.6."""
    rng = np.random.default_rng(seed)
    place = np.arange(ROWS) % villages
    arm, before = (rng.permutation(villages) % 2)[place], rng.normal(size=ROWS)
    after = 0.7 * before + 0.6 * arm + 0.7 * rng.normal(size=ROWS)
    columns = {"age": rng.integers(18, 70, ROWS), "kx": arm, "mark_pre": before, "mark_post": after}
    return pd.DataFrame(columns | ({"dv": place} if villages < ROWS else {}))


def coin(seed):
    return np.random.default_rng([1, seed]).integers(0, 2, ROWS)


def test_an_arm_under_any_name():
    frame = trial().assign(clever=lambda f: (f["mark_pre"] > 0) * 1, female=coin(0))
    assert (guessed(frame).treatment, guessed(frame).control) == ("kx", 0)
    worded = frame.assign(kx=frame["kx"].map({0: "Rien", 1: "Bourse"}), owns=coin(1))
    assert (guessed(worded).treatment, guessed(worded).control) == ("kx", None)
    clustered = guessed(trial(villages=60).assign(owns=coin(1)))
    assert (clustered.treatment, clustered.cluster) == ("kx", "dv")


def test_no_arm_where_another_column_is_as_plausible():
    frame = trial().assign(qz=coin(0))
    assert guessed(frame).treatment is None
    # Not even if only the rival goes with the outcome, as sex may where a programme did nothing.
    assert guessed(frame.assign(kx=coin(1), qz=frame["kx"])).treatment is None
    baseline_only = frame[["age", "kx"]].assign(income=frame["mark_post"])
    assert guessed(baseline_only).treatment is None


def test_pairs_of_villages_are_kept_together():
    frame = trial().assign(arm=np.arange(ROWS) // 20 % 2, pair=np.arange(ROWS) // 40)
    assert guessed(frame).cluster == "pair"
    assert guessed(frame.assign(arm=frame.index % 2, pair=frame.index // 2)).cluster is None


def unmarked():
    rng, frame = np.random.default_rng(2), trial().rename(columns={"kx": "arm"})
    lost = rng.random(ROWS) < 0.1
    later = {"maize": frame["mark_post"].mask(lost), "mood": np.where(lost, np.nan, coin(3))}
    return frame[["age", "arm"]].assign(land=frame["mark_pre"], radio=coin(2), **later)


def test_unmarked_measures_are_sorted_by_their_gaps_and_blanks():
    roles = guessed(unmarked())
    assert (roles.covariates, roles.outcomes) == (("age", "land", "radio"), ("maize", "mood"))
    assert roles.evidence["land"].code == "why.balanced"
    assert guessed(unmarked().sample(frac=1, random_state=0)) == roles


def test_a_balanced_measure_among_the_outcomes_gets_no_role():
    frame = unmarked().assign(sleep=np.random.default_rng(5).normal(size=ROWS))
    assert "sleep" not in guessed(frame).reasons


def test_outcomes_repeat_neither_the_arm_nor_each_other():
    frame = trial().rename(columns={"kx": "arm"})
    frame["percent_post"] = 10 * frame["mark_post"] + 50
    frame["kit_post"] = (2 - frame["arm"]).where(coin(0) == 1)
    frame["enrolled_post"] = np.maximum(frame["arm"], coin(1)) * coin(2)
    roles = guessed(frame)
    assert (roles.outcomes, roles.take_up) == (("mark_post", "enrolled_post"), None)


def test_guesses_follow_the_answers():
    frame = trial(villages=60).rename(columns={"kx": "arm"}).assign(other=coin(0), hhid=range(ROWS))
    frame["other"] = frame["other"].map({0: "Left", 1: "Right"})
    first = guessed(frame)
    assert (first.treatment, first.id, first.cluster) == ("arm", "hhid", "dv")
    assert guessed(frame, treatment="arm", control=0, id="hhid", cluster="dv") == first
    changed = guessed(frame, treatment="other", control="Right", id=None, strata="age")
    assert (changed.treatment, changed.control, changed.strata) == ("other", "Right", "age")
    assert (changed.id, changed.cluster) == (None, None)
    assert not {"arm", "other"} & {*changed.outcomes, *changed.covariates}
    assert guessed(frame, treatment=None).treatment is None
    assert guessed(frame, sample_weight="mark_post").outcomes == ()


def panel(effects=(0, 0.6, 0.6)):
    """Pairs of children in three years. `D` and take-up are blank in the first."""
    rng, people = np.random.default_rng(3), trial(villages=60)
    base = pd.DataFrame({"iid": range(ROWS), "home": np.arange(ROWS) % 600, "dv": people["dv"]})
    base = base.assign(sex=coin(0), drawn=people["kx"])
    years = []
    for year, effect in zip((2004, 2005, 2006), effects, strict=True):
        mark = people["mark_pre"] + effect * people["kx"] + 0.5 * rng.normal(size=ROWS)
        tag = ~base.sample(frac=1, random_state=year)["home"].duplicated()
        arm = people["kx"] if year > 2004 else np.nan
        years.append(base.assign(year=year, mark=mark, D=arm, one=tag * 1))
    return pd.concat(years, ignore_index=True)


def test_a_baseline_is_known_by_what_had_not_begun():
    whole = {"rounds": "year", "baseline": 2004, "follow_up": 2006}
    roles = guessed(panel())
    assert (roles.treatment, roles.outcomes, roles.reshaping) == ("drawn", ("mark",), whole)
    blank = guessed(panel((0, 0, 0)), treatment="D")
    assert blank.reshaping == whole and "drawn" not in (*blank.covariates, *blank.outcomes)
    for treatment in ("D", "drawn"):
        roles = guessed(panel(), treatment=treatment)
        effect = rr.Study(panel(), **roles, **roles.reshaping).fit().effects().iloc[0]
        assert effect["adjusted_estimate"] == pytest.approx(0.6, abs=0.1)


@pytest.mark.parametrize("effects", [(0, 0, 0), (0.6, 0.6, 0.6)])
def test_an_unknown_baseline_is_left_to_the_user(effects):
    frame = panel(effects).drop(columns="D").rename(columns={"drawn": "arm"})
    assert guessed(frame).reshaping == {}
    assert guessed(frame, rounds="year").reshaping["baseline"] is None
    assert guessed(frame, baseline=2005).reshaping["baseline"] == 2005
    assert guessed(panel(), rounds=None).reshaping == {}


def test_a_phased_roll_out_is_not_reshaped():
    frame = panel().drop(columns=["D", "drawn"])
    assert guessed(frame.assign(arm=(frame["year"] > 2004 + frame["dv"] % 2) * 1)).reshaping == {}


def files():
    frame = trial().assign(hhid=range(ROWS)).rename(columns={"kx": "arm"})
    first = frame[["hhid", "arm", "age"]].assign(maize=frame["mark_pre"], radio=coin(0))
    second = frame[["hhid"]].assign(age=frame["age"] + 2, maize=frame["mark_post"], mood=coin(1))
    return first, second.assign(arm=frame["arm"].map({0: "no", 1: "yes"}))


def test_the_first_file_gives_covariates_and_the_second_outcomes():
    first, second = files()
    roles = rr.suggest_roles(rr.join_tables(first, second, "hhid"))
    assert (roles.treatment, roles.covariates) == ("arm", ("age", "maize", "radio"))
    assert roles.outcomes == ("maize_2", "mood")
    roles = rr.suggest_roles(rr.join_tables(first, second[["hhid", "mood"]], "hhid"))
    assert (roles.covariates, roles.outcomes) == (("age", "maize", "radio"), ("mood",))


def test_a_list_of_assignments_is_no_round():
    frame = unmarked().assign(hhid=range(ROWS))
    parts = frame.drop(columns="arm"), frame[["hhid", "arm"]]
    for pair in (parts, parts[::-1]):
        assert rr.suggest_roles(rr.join_tables(*pair, "hhid")) == rr.suggest_roles(frame)
    recoded = frame[["hhid"]].assign(arm=frame["arm"] + 1)
    assert rr.suggest_roles(rr.join_tables(frame, recoded, "hhid")) == rr.suggest_roles(frame)


def test_an_ordinary_answer_in_words_is_not_taken_for_the_arm():
    frame = trial().assign(pump=np.where(coin(0), "own", "none"))
    frame["mark_post"] += coin(0)
    assert guessed(frame).treatment is None
    assert guessed(frame.assign(kx=np.where(coin(1), "seed", "nothing"))).treatment is None
    assert guessed(frame.assign(kx=np.where(frame["kx"], "T", "C"))).control == "C"
    beside_a_crop = trial().assign(crop=np.where(coin(0), "maize", "beans"))
    roles = guessed(beside_a_crop.assign(kx=np.where(frame["kx"], "seed", "none")))
    assert (roles.treatment, roles.control) == ("kx", None)


@pytest.mark.parametrize(
    "rounds",
    [
        ("Q4 2018", "Q2 2019", "Q1 2020"),
        ("15/11/2018", "10/06/2019", "03/02/2020"),
        ("Nov 2018", "Mar 2019", "Oct 2019"),
        ("avant", "suivi", "après"),
    ],
)
def test_rounds_are_put_in_order_of_time(rounds):
    frame = panel().replace({"year": dict(zip((2004, 2005, 2006), rounds, strict=True))})
    assert [*guessed(frame[::-1]).reshaping.values()] == ["year", rounds[0], rounds[-1]]


def test_the_files_names_outweigh_their_order():
    first, second = files()
    first.attrs["name"], second.attrs["name"] = "baseline.csv", "endline.csv"
    roles = rr.suggest_roles(rr.join_tables(second, first.drop(columns="arm"), "hhid"))
    assert roles.outcomes == ("maize", "mood")
    assert {"maize_2", "radio"} <= {*roles.covariates}
