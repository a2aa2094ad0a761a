import json
import shutil
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.cli import main
from rrpolicy.settings.study_file import SAMPLE_FOLDER
from rrpolicy.text.wording import say
from tests.report.test_brief import Brief
from tests.trials import WEIGHTS, make_trial, study_of

ROLES = [
    "--treatment",
    "arm",
    "--control",
    "0",
    "--outcomes",
    "y0,y1,y2",
    "--covariates",
    "x0,x1,x2,x3",
]


@pytest.fixture
def trial(tmp_path):
    frame = make_trial(900, slope=2, villages=90).assign(weight=lambda f: 1 + (f["x2"] > 0))
    frame.to_csv(tmp_path / "trial.csv", index=False)
    return frame, str(tmp_path / "trial.csv")


def analyze(capsys, *words):
    assert main(["analyze", *words, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_a_group_column_adds_its_effects(trial, capsys, times_said):
    frame, path = trial
    words = [path, *ROLES, "--cluster", "village", "--group", "weight"]
    found = pd.DataFrame(analyze(capsys, *words)["effects_by_group"])
    expected = study_of(frame, cluster="village").fit().effects(by="weight")
    pd.testing.assert_frame_equal(found, expected)
    assert main(["analyze", *words]) == 0
    assert times_said(capsys.readouterr().out, "by_group.alike")


def test_json_gives_the_librarys_numbers(trial, capsys):
    frame, path = trial
    frame.loc[:9, "arm"] = np.nan
    frame.to_csv(path, index=False)
    flags = "--cluster village --sample-weight weight --lower-is-better y2 --rank 2 --budget 0.3"
    result = analyze(capsys, path, *ROLES, *flags.split(), "--weights", "y0=2,y2=-1")

    fit = study_of(frame, cluster="village", sample_weight="weight", lower_is_better=["y2"]).fit(2)
    weights = {"y0": 2, "y2": -1}
    advice = fit.recommend(weights, budget=0.3)
    assert (result["rows_read"], result["rows_used"], result["rank"]) == (900, 890, 2)
    assert (result["verdict"], result["summary"]) == (advice.verdict, advice.summary)
    pd.testing.assert_frame_equal(pd.DataFrame(result["effects"]), fit.effects())
    estimates = pd.DataFrame(result["estimates"]).set_index("estimator")
    pd.testing.assert_frame_equal(estimates, fit.evaluate(advice.rule, weights, baseline=0))


def test_preparation_flags_reach_the_study(trial, capsys, tmp_path):
    frame, path = trial
    frame = frame.assign(id=frame.index, site=frame["village"] % 3, y0=np.exp(frame["y0"]))
    frame.loc[:19, "y1"] = -99
    frame.drop(columns="x3").to_csv(path, index=False, sep=";", decimal=",")
    frame[["id", "x3"]][::-1].to_csv(tmp_path / "baseline.csv", index=False)
    flags = (
        "--strata site --filter site in 0 1 --filter x0 < 2 --transform y0=log --no-standardize "
        "--missing-codes y1=-99 --missing-outcomes complete --weights y0=0.5,y1=0.3,y2=0.2 --seed 3"
    )
    result = analyze(
        capsys, path, *ROLES, *flags.split(), "--join", str(tmp_path / "baseline.csv"), "id"
    )
    kept = frame.query("site < 2 and x0 < 2 and y1 != -99")
    fit = study_of(kept, strata="site", transforms={"y0": "log"}, standardize=False).fit(seed=3)
    assert result["rows_used"] == len(kept)
    assert result["gain"] == pytest.approx(vars(fit.recommend(WEIGHTS).gain))


def test_the_readable_output_leads_with_the_verdict_and_the_files_are_written(
    trial, capsys, tmp_path, times_said
):
    frame, path = trial
    rule, brief = tmp_path / "rule.json", tmp_path / "brief.html"
    assert main(["analyze", path, *ROLES, "--save-rule", str(rule), "--report", str(brief)]) == 0
    printed = capsys.readouterr().out
    assert (
        printed.index(say("terminal.verdict", verdict="target", evidence="clear"))
        < printed.index("rr_dr")
        < printed.index(say("terminal.effects", control=say("label.control")))
    )
    expected = study_of(frame).fit().learn(dict.fromkeys(WEIGHTS, 1 / 3)).predict(frame)
    assert (rr.load_rule(rule).predict(frame) == expected).all()
    assert times_said(Brief(brief.read_text("utf-8")).text, "evidence.clear")


def test_a_changed_data_file_is_noticed(capsys, tmp_path, times_said):
    for path in SAMPLE_FOLDER.glob("paper_simulation_synthetic.*"):
        shutil.copy(path, tmp_path)
    study, data = (tmp_path / f"paper_simulation_synthetic.{end}" for end in ("toml", "csv"))
    assert analyze(capsys, str(study))["synthetic"] is True
    data.write_text("".join(data.read_text().splitlines(keepends=True)[:-1]))
    assert main(["analyze", str(study), "--json"]) == 2
    printed = capsys.readouterr()
    assert not printed.out and times_said(printed.err, "saved.data_changed")


@pytest.mark.parametrize(
    ("flags", "code", "values"),
    [
        ("--outcomes y9", "no_such.column", {"name": "y9"}),
        ("--control 7", "study.no_such_arm", {"name": "7"}),
        ("--weights y0", "flag.pairs", {"given": "y0"}),
        ("--weights y0=lots", "flag.weight", {"given": "lots"}),
        ("--weights y0=nan", "expected.number", {}),
        ("--rank 9", "rank.out_of_range", {"least": 1, "most": 3}),
        ("--rank two", "expected.rank", {}),
        ("--budget 30", "expected.budget", {}),
        ("--seed -1", "bad_setting.must_be", {"place": "seed"}),
        ("--filter x0 ~ 1", "bad_setting.comparison", {}),
        ("--save-rule {path}", "file.is_input", {}),
        ("--report {path}/brief.html", "file.unwritable", {}),
    ],
)
def test_bad_input_exits_2_with_a_plain_message(trial, capsys, flags, code, values, times_said):
    path = trial[1]
    assert main(["analyze", path, *ROLES, *(word.format(path=path) for word in flags.split())]) == 2
    printed = capsys.readouterr()
    assert times_said(printed.err, code, **values), printed.err
    assert not printed.out and "Traceback" not in printed.err


@pytest.mark.parametrize("name", ["absent.csv", "absent.toml"])
def test_a_missing_file_is_named(name, capsys):
    assert main(["analyze", name, *(ROLES if name.endswith("csv") else [])]) == 2
    assert name in capsys.readouterr().err


def test_importing_the_package_loads_no_interface():
    code = "import sys, rrpolicy; print(*(m for m in ('streamlit', 'plotly') if m in sys.modules))"
    assert (
        subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout.strip()
        == b""
    )


@pytest.mark.parametrize(
    ("words", "scores"),
    [
        (["Tin", "Gold, pure", "Opal"], [1, 2, 3]),
        (['Tin,"Gold, pure",Opal'], [1, 2, 3]),
        (["Opal=10", "Tin=-1", "Gold, pure=0.5"], [-1, 0.5, 10]),
    ],
)
def test_a_scale_is_set_by_order_or_by_scores(trial, capsys, words, scores):
    frame, path = trial
    step = pd.qcut(frame["y0"], 3, labels=False)
    frame.assign(y0=np.array(["Tin", "Gold, pure", "Opal"])[step]).to_csv(path, index=False)
    assert main(["analyze", path, *ROLES]) == 2
    assert "--scale y0" in capsys.readouterr().err
    result = analyze(capsys, path, *ROLES, "--scale", "y0", *words)
    expected = study_of(frame.assign(y0=np.array(scores)[step])).fit().effects()
    pd.testing.assert_frame_equal(pd.DataFrame(result["effects"]), expected)


@pytest.mark.parametrize("words", ["y0", "y0 a a", "y0 a=1 b", "y0 a b --scale y0 c d"])
def test_a_scale_that_is_unclear_is_refused(trial, capsys, words):
    assert main(["analyze", trial[1], *ROLES, "--scale", *words.split()]) == 2
    assert "--scale" in capsys.readouterr().err
