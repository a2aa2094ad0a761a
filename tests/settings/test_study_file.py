import runpy
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.notes import Note
from rrpolicy.report.script import python_script
from rrpolicy.settings.methods import RuleSettings
from rrpolicy.settings.study_file import (
    SAMPLE_FOLDER,
    SAMPLES,
    VERSION,
    read_data,
    study_from_toml,
    study_to_toml,
)
from tests.browser.driver import ROOT
from tests.said import refused
from tests.settings.setups import quick_setup, saved_setup

LIMITS = Path(__file__).parents[1] / "frozen" / "version_4" / "study.toml"


def test_every_setting_survives_a_round_trip(tmp_path):
    for setup in (saved_setup(tmp_path), study_from_toml(LIMITS.read_text())):
        assert study_from_toml(study_to_toml(setup)) == setup


def test_numpy_values_and_arms_as_keys_are_stored_plainly(tmp_path):
    setup = saved_setup(tmp_path)
    setup = replace(
        setup,
        spec=replace(setup.spec, control=np.int64(0), missing_codes={"cost": [np.inf]}),
        targeting=RuleSettings(budget=rr.Budget(np.float64(5), {1.0: 2}), use=()),
    )
    loaded = study_from_toml(study_to_toml(setup))
    assert (loaded.spec.control, loaded.spec.missing_codes) == (0, {"cost": ("inf",)})
    assert loaded.targeting == RuleSettings(budget=rr.Budget(5), cost={"1": 2}, use=())


def test_a_changed_data_file_is_noticed(tmp_path):
    setup = saved_setup(tmp_path)
    with (tmp_path / "end.csv").open("a") as file:
        file.write("99999;1.0\n")
    with refused("saved.data_changed", name="end.csv"):
        read_data(setup, tmp_path)
    assert len(read_data(replace(setup, joined=replace(setup.joined, digest="")), tmp_path)) == 900


@pytest.mark.parametrize(
    ("old", "new", "code", "values"),
    [
        (f"version = {VERSION}", f"version = {VERSION + 1}", "saved.newer", {"newest": VERSION}),
        ("seed = 3", "sede = 3", "saved.unknown", {"place": "fit.sede"}),
        ("seed = 3", "seed = -3", "saved.invalid", {"place": "fit.seed"}),
        ('treatment = "arm"', "", "saved.missing", {"place": "study.treatment"}),
        ("y0 = 1.0", "y9 = 1.0", "no_such.outcome", {"name": "y9"}),
        ('max_bins = "all"', 'learner = "oracle"', "saved.invalid", {"place": "targeting.learner"}),
        ('max_bins = "all"', 'learner = "oracle"', "expected.one_of", {}),
        ("version =", "version", "saved.unreadable", {"syntax": "TOML", "line": 2}),
    ],
)
def test_mistakes_are_named(tmp_path, old, new, code, values):
    with refused(code, **values):
        study_from_toml(study_to_toml(saved_setup(tmp_path)).replace(old, new))


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
@pytest.mark.parametrize("name", [None, "limits", *(sample.name for sample in SAMPLES)])
def test_the_python_script_gives_the_apps_numbers(name, tmp_path, monkeypatch, capsys):
    path = {None: tmp_path / "study.toml", "limits": LIMITS}.get(
        name, SAMPLE_FOLDER / f"{name}.toml"
    )
    (tmp_path / "study.toml").write_text(study_to_toml(quick_setup(tmp_path)), "utf-8")
    fit = rr.load_study(path).fit()
    setup, advice = fit.setup, fit.recommend()
    (tmp_path / "script.py").write_text(python_script(setup), "utf-8")
    monkeypatch.chdir(path.parent)
    ran = runpy.run_path(str(tmp_path / "script.py"))
    assert ran["advice"].rule.data.request == advice.rule.data.request
    assert ran["study"].setup.spec == setup.spec
    assert advice.summary.split("“")[0] in capsys.readouterr().out
    pd.testing.assert_frame_equal(
        ran["fit"].evaluate(ran["advice"].rule, ran["weights"]),
        fit.evaluate(advice.rule),
    )


def test_the_manuals_example_opens():
    manual = (Path(__file__).parents[2] / "docs" / "files.md").read_text("utf-8")
    setup = study_from_toml(manual.split("```toml")[1].split("```")[0])
    assert (setup.request.weights, setup.request.budget) == ({"income": 0.5, "debt": 0.5}, 0.3)


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
def test_a_loaded_study_keeps_the_files_settings_until_told_otherwise(tmp_path):
    setup = quick_setup(tmp_path)
    (tmp_path / "study.toml").write_text(study_to_toml(setup), "utf-8")
    study = rr.load_study(tmp_path / "study.toml")
    assert (study.fit().setup, study.fit(seed=0).setup.fitting.rank) == (setup, 1)
    fit = study.fit("auto")
    saved = fit.learn().data.request
    other = fit.learn({"y0": 1}, None, floor=None).data.request
    assert (saved.weights, saved.budget) == (setup.priorities.weights(), setup.costed.budget)
    assert (other.weights, other.budget, other.floor, other.rank) == ({"y0": 1}, None, None, None)
    assert fit.recommend({"y0": 1}).rule.data.request.budget == saved.budget


@pytest.mark.parametrize(("version", "highest_first"), [(3, False), (4, None)])
def test_an_older_present_rule_keeps_its_order(version, highest_first):
    text = (ROOT / "tests" / "frozen" / "version_3" / "study.toml").read_text("utf-8")
    text = text.replace("highest_first = true\n", "", 1).replace(
        "version = 3", f"version = {version}"
    )
    assert study_from_toml(text).targeting.highest_first is highest_first


def test_ids_with_two_names_are_saved_and_scripted(tmp_path):
    setup = replace(saved_setup(tmp_path), join_on=("id", "HHID"), title="", synthetic=False)
    assert study_from_toml(study_to_toml(setup)) == setup
    assert "on=['id', 'HHID']" in python_script(setup)
    assert setup.wording(setup.display_title) == f"{setup.data.name} + end.csv"
    assert replace(setup, join_on=("id", "id")).join_on == "id"
    with refused("saved.invalid", place="join.on", expected=[Note("expected.join")]):
        study_from_toml(study_to_toml(setup).replace('"HHID",', '"HHID", "more",'))
