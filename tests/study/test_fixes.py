"""A fix is data. In Python it is printed as arguments, which settle the matter when pasted."""

import ast

import numpy as np
import pandas as pd
import pytest
from babel import Locale

import rrpolicy as rr
from rrpolicy.notes import Note
from rrpolicy.results.checks import problems
from rrpolicy.settings.spec import Filter
from rrpolicy.text.audience import APP, BRIEF, PYTHON, addressing
from rrpolicy.text.wording import say
from tests.said import found
from tests.study.surveys import two_rounds
from tests.trials import COVARIATES, make_trial, problems_of, quiet_fit

ROW = np.arange(600)
SITE = ROW % 3
NOISE = np.random.default_rng(3).normal(size=600)
LUCK = np.random.default_rng(4).random(600)


def pasted(fix):
    call = ast.parse(f"Study({PYTHON.write_fix(fix)})", mode="eval").body
    return {each.arg: ast.literal_eval(each.value) for each in call.keywords}


def unequal_odds(frame):
    arm = (np.array([0.2, 0.8, 1])[SITE] > LUCK) * 1
    return frame.assign(site=SITE, arm=arm, y0=frame["y0"] + 5 * SITE)


def stacked(frame):
    before = frame.assign(id=ROW, wave=0, y0=NOISE)
    return pd.concat([before, before.assign(wave=1, y0=LUCK + frame["arm"])], ignore_index=True)


def skipped(frame):
    profit = pd.Series(np.exp(NOISE)).where(SITE > 0)
    return frame.assign(has_business=(SITE > 0) * 1, profit=profit)


def lost(frame):
    status = np.where(ROW < 250, "Not found", "Done")
    return frame.assign(interview_status=status, y0=(50 + frame["y0"]) * (ROW >= 250))


def joined(frame):
    return frame.assign(attended=(0.3 + 0.6 * frame["arm"] > LUCK) * 1)


CASES = {
    "codes_left": (lambda f: f.assign(y0=f["y0"].mask(ROW < 30, -99)), {}),
    "two_codes": (lambda f: f.assign(y0=1 + (f["y0"] > 0)), {}),
    "wild.other": (lambda f: f.assign(x0=f["x0"].mask(ROW < 1, 123456.5)), {}),
    "units.log": (lambda f: f.assign(country=SITE, y0=np.exp(NOISE / 3) * 100.0**SITE), {}),
    "skips.found": (skipped, {"outcomes": ["profit"]}),
    "zeros.marked": (lost, {}),
    "evidence.odds": (unequal_odds, {"filters": [("x0", ">", np.float32(-9))]}),
    "design.stacked": (stacked, {}),
    "design.outcome_is_arm": (lambda f: f.assign(y1=f["arm"]), {"outcomes": ["y0", "y1"]}),
    "timing.late": (
        lambda f: f.assign(x_endline=f["y0"] + NOISE),
        {"covariates": [*COVARIATES, "x_endline"]},
    ),
    "timing.filter": (joined, {"filters": [("x0", "present"), ("attended", "==", 1)]}),
}


@pytest.mark.parametrize("code", CASES)
def test_a_problem_opens_with_its_cause_and_says_its_fix_once(code):
    spoil, settings = CASES[code]
    frame, settings = spoil(make_trial(600)), {"outcomes": ["y0"]} | settings
    fit = quiet_fit(frame, **settings)
    doubts = (doubt for check in problems(fit.analysis) for doubt in check.problems)
    (doubt,) = (doubt for doubt in doubts if doubt.findings[0].code == code)
    (fix,) = filter(None, (note.values.get("fix") for note in doubt.findings))
    typed = PYTHON.write_fix(fix)
    assert " ".join(fit.checks()["verdict"]).count(typed) == 1
    assert code not in problems_of(quiet_fit(frame, **settings | pasted(fix)))

    for medium in (APP, BRIEF):
        with addressing(medium=medium):
            assert typed not in say(doubt.findings)
            assert len(say(doubt.findings[0]).split()) <= 50
    for language in ("fr", "es"):
        with addressing(Locale(language)):
            assert typed in say(doubt.findings) and say(doubt.action)


@pytest.mark.parametrize(
    ("code", "role", "cells"),
    [
        ("sampling.negative_weight", "sample_weight", np.where(ROW < 5, -1, 1 + LUCK)),
        ("sampling.no_cluster", "cluster", np.where(ROW < 5, np.nan, ROW)),
        ("sampling.no_stratum", "strata", np.where(ROW < 5, None, SITE)),
    ],
)
def test_a_refusal_gives_its_filter_beside_those_already_there(code, role, cells):
    frame, own = make_trial(600).assign(z=cells), ("x0", ">", -1)
    with pytest.raises(rr.InputError) as caught:
        quiet_fit(frame, filters=[own], **{role: "z"})
    (note,) = found(caught.value, code, column="z")
    fit = quiet_fit(frame, **{role: "z"}, **pasted(note.values["fix"]))
    assert len(fit.analysis.study.rows) == ((frame["x0"] > -1) & (ROW >= 5)).sum()


def test_filters_and_numpy_scalars_are_printed_as_literals():
    cells = (np.int64(3), np.float64(0.5), np.True_, np.str_("l'été"))
    fix = {"filters": (Filter("site", "in", cells),), "arms": None}
    assert pasted(fix) == {"filters": [["site", "in", [3, 0.5, True, "l'été"]]], "arms": None}


def test_a_finding_names_a_column_by_its_label():
    frame = make_trial(600)
    frame["y0"] = frame["y0"].mask(ROW < 30, -99)
    (check,) = problems(quiet_fit(frame, labels={"y0": "Harvest"}).analysis)
    with addressing(medium=BRIEF):
        assert "Harvest" in say(check.findings) and "y0" not in say(check.findings)


def test_a_guess_names_its_round_in_the_readers_language():
    before, after = two_rounds()
    roles = rr.suggest_roles(before.assign(income_endline=after["income"]))
    with addressing(Locale("fr")):
        assert say(Note("wave.endline")) in roles.reasons["income_endline"]
