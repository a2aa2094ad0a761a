"""From an untidy file, through `analyze` and a saved rule, to `apply`."""

import json

import numpy as np
import pandas as pd
import pyreadstat
import pytest

import rrpolicy as rr
from rrpolicy.cli import main
from tests.trials import make_trial, study_of

ROLES = ["--treatment=arm", "--control=0", "--outcomes=y0,y1,y2", "--covariates=x0,x1,x2,x3"]


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(capsys, file, *flags):
    """The estimates, the arms that the saved rule gives the same file, and `apply`'s warnings."""
    assert main(["analyze", file, *ROLES, *flags, "--json", "--save-rule", "rule.json"]) == 0
    estimates = pd.DataFrame(json.loads(capsys.readouterr().out)["estimates"])
    assert main(["apply", "rule.json", file, "--output", "out.csv"]) == 0
    arms = pd.read_csv("out.csv")["assigned_arm"].tolist()
    return estimates, arms, capsys.readouterr().err


@pytest.mark.parametrize("decimals", [0, 1])
def test_formatted_numbers_among_words_keep_their_values(capsys, decimals):
    frame = make_trial(300, slope=3).round(2)
    frame["x0"] = (1200 + 300 * frame["x0"]).round(decimals).mask(frame.index % 40 == 0)
    frame.to_csv("clean.csv", index=False)
    written = [f"{x:,.{decimals}f}".translate(str.maketrans(",.", ".,")) for x in frame["x0"]]
    untidy = frame.assign(x0=np.where(frame["x0"].isna(), "refused", written))
    untidy.to_csv("untidy.csv", index=False, sep=";", decimal=",")
    estimates, arms, _ = run(capsys, "untidy.csv", "--missing-codes", "x0=refused")
    expected, expected_arms, _ = run(capsys, "clean.csv")
    pd.testing.assert_frame_equal(estimates, expected)
    assert arms == expected_arms


@pytest.mark.parametrize(("comparison", "failing"), [("==", 200), ("!=", 100)])
def test_apply_checks_a_filter_given_by_label(capsys, comparison, failing, times_said):
    frame = make_trial(300, slope=3).assign(zone=np.arange(300) % 3)
    pyreadstat.write_dta(frame, "trial.dta", variable_value_labels={"zone": {2: "West"}})
    *_, warned = run(capsys, "trial.dta", "--filter", "zone", comparison, "West")
    assert times_said(warned, "outside.all", count=failing)


@pytest.mark.parametrize("pattern", ["{:06}", "12345678901234{:03}"])
def test_ids_reach_the_list_exactly_and_never_the_rule(capsys, tmp_path, pattern):
    ids = [pattern.format(i) for i in range(300)]
    make_trial(300, slope=3).assign(hh=ids).to_csv("trial.csv", index=False)
    run(capsys, "trial.csv", "--id", "hh", "--filter", "hh", "!=", ids[123])
    assert rr.read_table("out.csv")["hh"].tolist() == ids
    assert f'"{ids[123]}"' not in (tmp_path / "rule.json").read_text()


def test_an_empty_list_is_none_and_a_repeated_weight_is_refused(capsys, times_said):
    make_trial(100).to_csv("trial.csv", index=False)
    assert main(["analyze", "trial.csv", *ROLES, "--covariates", ""]) == 0
    assert times_said("".join(capsys.readouterr()), "no_covariates") == 1
    assert main(["analyze", "trial.csv", *ROLES, "--weights", "y0=1,y0=2"]) == 2
    assert times_said(capsys.readouterr().err, "flag.weight_twice", name="y0")


@pytest.mark.parametrize("form", [[], ["--json"]])
def test_a_failed_check_is_said_once_and_exits_3(capsys, form, tmp_path):
    frame = make_trial(600)
    frame["x2"] += frame["arm"]
    frame.to_csv("trial.csv", index=False)
    outputs = ["--report=brief.html", "--save-rule=rule.json", "--save-recommended=best.json"]
    assert main(["analyze", "trial.csv", *ROLES, *form, *outputs]) == 3
    assert {path.stem for path in tmp_path.iterdir()} == {"trial", "brief", "rule"}
    printed = " ".join("".join(capsys.readouterr()).split())
    checks = study_of(frame).fit().checks().query("status == 'problem'")
    assert printed.count(checks["verdict"].iloc[0][:60]) == 1
    assert "--reviewed balance" in printed
    assert main(["analyze", "trial.csv", *ROLES, *form]) == (0 if form else 3)
    assert main(["analyze", "trial.csv", *ROLES, *form, *outputs, "--reviewed", "balance"]) == 0
