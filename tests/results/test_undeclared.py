"""Strata, rounds and empty regions become problems with a fix, and hold back the advice."""

import html
import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.api.study import open_study
from rrpolicy.cli import main
from rrpolicy.notes import Note
from rrpolicy.report.summary import short_answer
from rrpolicy.settings.study_file import study_from_toml, study_to_toml
from rrpolicy.text.audience import BRIEF, addressing
from rrpolicy.text.wording import say
from tests.results.test_checks import checked
from tests.said import warnings_given
from tests.study import hidden
from tests.trials import COVARIATES, OUTCOMES, WEIGHTS, codes, make_trial, study_of

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.errors.DataWarning")


@pytest.fixture(params=range(2))
def rng(request):
    return np.random.default_rng(request.param)


def mended(frame, **settings):
    """The checks, and the effect on y0, once the design's first fix is applied."""
    fix = checked(frame, **settings)["design"].doubts[0].fix
    effect = study_of(frame, **settings | fix).fit().effects().iloc[0]
    assert abs(effect.adjusted_estimate - hidden.EFFECT) < 3 * effect.adjusted_std_error
    return checked(frame, **settings | fix)


def test_what_the_programme_changed_is_no_design(rng):
    frame = hidden.plain(rng).drop(columns="mood")
    assert checked(frame)["design"].status == "ok"


@pytest.mark.parametrize(
    "name",
    ["district", "Site ID", "batch", "estrato", "q12", "sex", "distid", "round", "strata_final"],
)
def test_unequal_lotteries_are_a_problem_until_named(rng, name):
    frame, site = hidden.lotteries(rng)
    frame[name] = site
    found = checked(frame)["design"]
    assert found.status == "problem" and found.doubts[0].fix["strata"] == name
    assert mended(frame)["design"].status != "problem"


def test_they_are_a_caution_where_the_answer_does_not_depend_on_them(rng):
    draws = [hidden.lotteries(rng, levels=0) for _ in range(10)]
    found = [checked(frame.assign(site=site))["design"].findings for frame, site in draws]
    assert codes(found).count("odds.harmless") >= 8
    frame, site = hidden.lotteries(rng)
    found = checked(frame.assign(site=site), covariates=[*COVARIATES, "site"])["design"]
    assert found.status == "caution"


def test_or_where_the_column_may_be_an_answer(rng):
    frame, site = hidden.lotteries(rng)
    found = checked(frame.drop(columns="mood").assign(trust=site))["design"]
    assert found.status == "caution" and "odds.unknown" in codes(found.findings)


def test_a_second_column_is_crossed_with_the_strata_and_one_armed_groups_left_out(rng):
    frame, site = hidden.lotteries(rng)
    frame = frame.assign(site=site)[(site != 0) | (frame["arm"] == 0)]
    fix = checked(frame, strata="province")["design"].doubts[0].fix
    assert fix["strata"] == "province + site"
    assert len(study_of(frame, **fix).prepared.arm) == (frame["site"] != 0).sum()


def test_villages_count_once_in_judging_the_odds(rng):
    frame, village = hidden.villages(rng, rows=4000)
    frame = frame.drop(columns="mood").assign(village=village, district=village % 5)
    assert checked(frame)["design"].status == "ok"


def test_one_place_for_each_arm_cannot_be_mended(rng):
    frame = hidden.plain(rng)
    found = checked(frame.assign(village=np.where(frame["arm"], "North", "South")))["design"]
    assert (found.status, codes(found.findings)) == ("problem", ["design.confounded"])


@pytest.mark.parametrize(
    ("name", "rounds"), [("wave", (0, 1)), ("q9", (0, 1)), ("when", ("pre", "mid", "post"))]
)
def test_stacked_rounds_are_a_problem_until_reshaped(rng, name, rounds):
    frame = (
        hidden.stacked(rng, rounds).rename(columns={"wave": name}).sample(frac=0.9, random_state=0)
    )
    assert checked(frame)["design"].status == "problem"
    assert mended(frame)["design"].status != "problem"


def test_rounds_are_found_behind_an_id_in_two_columns(rng):
    frame = hidden.stacked(rng, (1, 2))
    frame[["village", "hhno"]] = np.column_stack(np.divmod(frame.pop("person"), 50))
    frame[COVARIATES] = frame[COVARIATES].round()
    found = checked(frame)["design"]
    assert found.status == "problem" and found.doubts[0].fix["id"] == "village + hhno"


def test_two_follow_ups_with_one_effect_are_a_caution():
    frame = hidden.stacked(np.random.default_rng(0), (0, 1, 2), rows=2000)
    assert checked(frame[frame["wave"] > 0])["design"].status == "caution"


def test_rounds_in_mixed_units_are_put_in_order(rng):
    frame = hidden.stacked(rng, ("enrolment", "6 weeks", "3 months")).iloc[::-1]
    assert study_of(frame).prepared.signs.rounds.values == ("enrolment", "6 weeks", "3 months")


def test_rounds_without_ids_are_filtered(rng):
    frame = pd.concat([hidden.plain(rng).assign(survey=name) for name in ("baseline", "endline")])
    assert checked(frame)["design"].doubts[0].fix == {"filters": (("survey", "==", "endline"),)}


@pytest.mark.parametrize("name", ["member", "q9"])
def test_members_are_no_rounds(rng, name):
    frame, household = hidden.members(rng)
    frame = frame.assign(hhid=household, y2=rng.normal(size=len(frame)))
    assert (
        study_of(frame.assign(**{name: frame.groupby("hhid").cumcount()})).prepared.signs.rounds
        is None
    )


@pytest.mark.parametrize("design", ["trial", "observational"])
@pytest.mark.parametrize(
    ("barred", "named"),
    [
        (lambda f: f["age"] > 55, {"region.over": {"low": 55}}),
        (lambda f: f["age"].between(30, 44), {"region.between": {"low": 29, "high": 45}}),
        (lambda f: f["zone"] == "c", {"region.among": {"label": "zone: c"}}),
        (
            lambda f: (f["age"] < 40) & (f["female"] == 1),
            {"region.under": {"high": 40}, "region.exactly": {"label": "female", "value": 1}},
        ),
    ],
)
def test_a_region_without_an_arm_is_named(design, barred, named):
    rng = np.random.default_rng(0)
    frame = make_trial(2000).assign(
        age=rng.integers(18, 70, 2000),
        female=rng.integers(0, 2, 2000),
        zone=rng.choice(list("abcd"), 2000),
    )
    frame.loc[barred(frame), "arm"] = 0
    found = checked(frame, covariates=[*COVARIATES, "age", "female", "zone"], design=design)
    first = found["overlap"].findings[0]
    assert (found["overlap"].status, first.values["size"]) == ("problem", barred(frame).sum())
    where = {note.code: note.values for note in first.values["where"]}
    assert where.keys() == named.keys()
    assert all(named[code].items() <= where[code].items() for code in named)


def test_no_region_is_found_in_fair_lotteries():
    for seed in range(15):
        frame, village = hidden.villages(rng := np.random.default_rng(seed), 20)
        frame[["x2", "x3"]] = rng.normal(size=(20, 2))[village]
        for table in (frame, hidden.plain(rng)):
            assert "overlap.never" not in codes(checked(table)["overlap"].findings)


@pytest.fixture(scope="module")
def worth_targeting():
    """But with lotteries that are not declared."""
    frame, site = hidden.lotteries(np.random.default_rng(0))
    frame[OUTCOMES] = frame[OUTCOMES].add(frame["arm"] * frame["x0"], axis=0)
    return frame.assign(site=site)


def test_nothing_is_recommended_over_an_open_problem(worth_targeting):
    fit = study_of(worth_targeting).fit()
    advice = fit.recommend(WEIGHTS)
    assert (advice.verdict, advice.rule.verdict) == ("blanket", "blanket")
    assert advice.open_problems == ["design"] and advice.gain.ci_low > 0
    said = short_answer(advice.recommendation)
    assert said.headline.code == "headline.withheld"
    assert codes(said.parts[0][1])[:2] == ["evidence.odds", "odds.matter"]
    assert (advice.evidence, advice.recommended_rule) == ("none", None)
    assert set(fit.frontier("y0", "y1")["verdict"]) == {"blanket"}
    brief = advice.to_html()
    assert (
        brief.index("No recommendation yet") < brief.index("as the strata") < brief.index("gains")
    )
    assert study_of(worth_targeting, strata="site").fit().recommend(WEIGHTS).verdict == "target"


def test_a_review_is_stored_and_printed(worth_targeting):
    setup = study_of(worth_targeting).setup
    setup = replace(setup, spec=replace(setup.spec, reviewed=["design"]))
    fit = open_study(worth_targeting, study_from_toml(study_to_toml(setup))).fit()
    advice = fit.recommend(WEIGHTS)
    assert (advice.verdict, advice.open_problems) == ("target", [])
    assert codes(advice.recommendation.alerts) == ["reviewed_problem"]
    with addressing(medium=BRIEF):
        assert say(advice.recommendation.alerts) in html.unescape(advice.to_html())
    assert "problem" in fit.checks()["status"].tolist()
    with warnings_given() as notes:
        other = study_of(worth_targeting, reviewed="balance").fit().recommend()
    assert other.open_problems == ["design"] and "unused_review" in notes


def test_the_terminal_leads_with_the_problem(worth_targeting, tmp_path, capsys):
    worth_targeting.to_csv(tmp_path / "trial.csv", index=False)
    command = ["analyze", str(tmp_path / "trial.csv"), "--treatment", "arm", "--control", "0"]
    command += ["--outcomes", ",".join(OUTCOMES), "--covariates", ",".join(COVARIATES)]
    assert main(command) == 3
    printed = capsys.readouterr().out
    assert (
        printed.startswith(say("headline.withheld", topics=[Note("check_topic.design")]))
        and "rr_dr" in printed
    )
    for more in (["--reviewed", "design"], ["--strata", "site,province"]):
        assert main([*command, *more, "--json"]) == 0
        result = json.loads(capsys.readouterr().out)
        assert (result["verdict"], result["open_problems"]) == ("target", [])


def test_a_check_that_does_not_exist_cannot_be_reviewed():
    with pytest.raises(rr.InputError, match="everything"):
        study_of(make_trial(), reviewed=["everything"])
