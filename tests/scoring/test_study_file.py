import runpy
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.analysis import estimates_table
from rrpolicy.report.script import python_script
from rrpolicy.results.verdict import advise
from rrpolicy.settings.samples import SAMPLE_FOLDER, SAMPLES, load_sample
from rrpolicy.settings.study_file import read_data, study_from_toml, study_to_toml
from tests.scoring.setups import saved_setup


def test_every_setting_survives_a_round_trip(tmp_path):
    setup = saved_setup(tmp_path)
    assert study_from_toml(study_to_toml(setup)) == setup


def test_numpy_values_and_arms_as_keys_are_stored_plainly(tmp_path):
    setup = saved_setup(tmp_path)
    setup = replace(
        setup,
        spec=replace(setup.spec, control=np.int64(0), missing_codes={"cost": [np.inf]}),
        targeting={"budget": rr.Budget(np.float64(5), {1.0: 2}), "use": (), "floor": None},
    )
    loaded = study_from_toml(study_to_toml(setup))
    assert (loaded.spec.control, loaded.spec.missing_codes) == (0, {"cost": ("inf",)})
    assert loaded.targeting == {"budget": rr.Budget(5, {"1": 2}), "use": ()}


def test_a_changed_data_file_is_noticed(tmp_path):
    setup = saved_setup(tmp_path)
    with (tmp_path / "end.csv").open("a") as file:
        file.write("99999;1.0\n")
    with pytest.raises(rr.InputError, match=r"'end\.csv' has changed"):
        read_data(setup, tmp_path)
    assert len(read_data(replace(setup, joined=replace(setup.joined, digest="")), tmp_path)) == 900


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("version = 1", "version = 2", "Upgrade rrpolicy"),
        ("seed = 3", "sede = 3", "unknown setting in 'fit': 'sede'"),
        ("seed = 3", "seed = -3", "'fit.seed' is not valid"),
        ('treatment = "arm"', "", "'study.treatment' is missing"),
        ("y0 = 1.0", "y9 = 1.0", "no outcome named 'y9'"),
        ('max_bins = "all"', 'learner = "oracle"', "learner must be one of"),
        ("[fit]", "[fit", "not valid TOML"),
    ],
)
def test_mistakes_are_named(tmp_path, old, new, message):
    with pytest.raises(rr.InputError, match=message):
        study_from_toml(study_to_toml(saved_setup(tmp_path)).replace(old, new))


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
@pytest.mark.parametrize("name", [None, *(sample.name for sample in SAMPLES)])
def test_the_python_script_gives_the_apps_numbers(name, tmp_path, monkeypatch, capsys):
    if name is None:
        frame = read_data(setup := saved_setup(tmp_path), tmp_path)
    else:
        frame, setup = load_sample(name)
    analysis = setup.fit(frame)
    advice = advise(analysis, analysis.learn(setup.request()))
    (tmp_path / "script.py").write_text(python_script(setup), "utf-8")
    monkeypatch.chdir(SAMPLE_FOLDER if name else tmp_path)
    ran = runpy.run_path(str(tmp_path / "script.py"))
    assert advice.summary.split("“")[0] in capsys.readouterr().out
    pd.testing.assert_frame_equal(
        ran["fit"].evaluate(ran["advice"].rule, ran["weights"]),
        estimates_table(analysis.estimates(advice.rule, setup.priorities.weights())),
    )


def test_the_manuals_example_opens():
    manual = (Path(__file__).parents[2] / "docs" / "files.md").read_text("utf-8")
    setup = study_from_toml(manual.split("```toml")[1].split("```")[0])
    assert (setup.request().weights, setup.request().budget) == ({"income": 0.5, "debt": 0.5}, 0.3)
