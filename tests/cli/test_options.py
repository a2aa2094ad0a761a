"""The terminal follows the recommended option. All data are synthetic."""

import json
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.cli import main
from tests.cli.test_analyze import ROLES
from tests.export.test_options import people
from tests.export.test_sql import on_sqlite
from tests.trials import make_trial

ANALYZE = ["analyze", "trial.csv", *ROLES, "--id", "id", "--budget", "0.3"]


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("name", "world", "flags"),
    [
        ("learned", {"slope": 2}, "--present age"),
        ("present", {"slope": 2}, "--present x0 --highest-first --use x1"),
        ("present_within_limits", {"slope": 0}, "--present x2 --eligible age >= 30 --level family"),
        ("neediest", {"slope": 0}, "--need wealth --need-blank first"),
        ("lottery", {"slope": 0}, "--protected x0,x1,x2,x3"),
        ("nobody", {"slope": 0, "average": -1}, ""),
    ],
)
def test_the_json_the_rule_the_list_and_the_sql_are_of_one_option(
    capsys, name, world, flags, times_said
):
    (frame := people(**world)).to_csv("trial.csv", index=False)
    saving = ["--save-recommended", "rule.json", "--save-rule", "learned.json"]
    assert main([*ANALYZE, *flags.split(), *saving, "--json"]) == 0
    printed = capsys.readouterr()
    result = json.loads(printed.out)
    (row,) = (row for row in result["options"] if row["recommended"])
    assert result["recommended"] == row["option"] == name
    assert result["net_benefit"]["value"] == row["value"]
    assert times_said(printed.err, "terminal.saved_other") == (name != "learned")
    assert (rr.load_rule("rule.json").kind, rr.load_rule("learned.json").kind) == (
        name.removesuffix("_within_limits"),
        "learned",
    )
    assert main(["apply", "rule.json", "trial.csv", "--output", "out.csv"]) == 0
    assert (
        main(["sql", "rule.json", "--dialect", "sqlite", "--table", "people", "--keep", "n"]) == 0
    )
    printed, arm = capsys.readouterr(), pd.read_csv("out.csv")["assigned_arm"]
    assert arm.mean() == pytest.approx(row["treated"], abs=0.005)
    assert "recommend" not in printed.err and "over budget" not in printed.err
    assert on_sqlite(printed.out, frame) == arm.tolist()


def test_the_tables_describe_the_recommended_option(capsys, times_said):
    people(slope=0).to_csv("trial.csv", index=False)
    words = [*ANALYZE, "--need", "wealth", "--learner", "scorecard"]
    assert main([*words, "--json"]) == 0
    gains = {row["option"]: row["value"] for row in json.loads(capsys.readouterr().out)["options"]}
    assert main(words) == 0
    shown = capsys.readouterr().out
    headline = float(shown.partition("\nrr_dr")[2].split()[0])
    assert times_said(shown.partition("\n\n")[0].lower(), "do.neediest")
    assert headline == pytest.approx(gains["neediest"], abs=1e-3)
    assert headline != pytest.approx(gains["learned"], abs=1e-3)


def test_flags_override_a_study_files_limits_and_keep_the_rest():
    study = Path(__file__).parents[1] / "frozen" / "version_4" / "study.toml"
    flags = "--eligible age > 30 --need-blank last --level row --save-rule rule.json --json"
    assert main(["analyze", str(study), *flags.split()]) == 0
    rule = rr.load_rule("rule.json").data
    assert [*map(str, rule.request.eligible)] == ["age > 30"] and not rule.cluster_columns
    assert (rule.request.need, rule.spec.protected) == (rr.Need("wealth", blank="last"), ("x3",))


@pytest.mark.parametrize(
    ("flags", "code", "values"),
    [
        ("--eligible age", "flag.filter", {"given": "age", "count": 1}),
        ("--eligible age<60", "flag.filter", {"given": "'age<60'", "count": 1}),
        ("--filter age==60", "flag.filter", {"flag": "--filter"}),
        ("--eligible zone not in East", "flag.filter", {"flag": "--eligible", "count": 4}),
        ("--eligible zone == Moon", "stated_limit.never", {"column": "zone"}),
        ("--level nowhere", "no_such.column", {"name": "nowhere"}),
        ("--protected y0", "bad_setting.protected_role", {"column": "y0"}),
        ("--need-blank first", "flag.needs_need", {}),
    ],
)
def test_bad_limits_are_refused(capsys, flags, code, values, times_said):
    people(300).to_csv("trial.csv", index=False)
    assert main([*ANALYZE, *flags.split()]) == 2
    assert times_said(capsys.readouterr().err, code, **values)


def test_the_scale_that_would_mend_an_outcome_can_be_pasted(tmp_path, capsys):
    frame = make_trial().assign(employed=lambda table: np.where(table["y0"] > 0, 1, 2))
    frame.to_csv(path := tmp_path / "trial.csv", index=False)
    words = ["analyze", str(path), "--treatment", "arm", "--control", "0", "--outcomes", "employed"]
    assert main(words) == 3
    printed = " ".join(capsys.readouterr().out.split())
    scale = re.search(r"--scale employed \S+ \S+", printed)[0]
    assert main([*words, *scale.split()]) == 0
