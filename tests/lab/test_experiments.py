"""The paper's experiments, in the library and on the command line."""

import json

import numpy as np
import pandas as pd
import pytest

from rrpolicy.cli import main
from rrpolicy.errors import InputError
from rrpolicy.lab import simulate
from rrpolicy.lab.experiments import EXPERIMENTS
from rrpolicy.lab.findings import experiment_figure, findings

SMALL = {"worlds": 1, "draws": 5}


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_every_experiment_gives_finite_figures_words_and_charts(name):
    experiment, shares = EXPERIMENTS[name], []
    steps = {experiment.varies: experiment.grid[:2]}
    table = simulate(name, progress=lambda share, _: shares.append(share), **SMALL, **steps)
    assert np.isfinite(table.select_dtypes("number")).all(axis=None)
    assert table["mse"].to_numpy() == pytest.approx(table["bias"] ** 2 + table["variance"] * 4 / 5)
    assert shares == [0, 0.5, 1]
    assert all(sentence.endswith(".") for sentence in findings(name, table))
    for column in experiment.charts:
        traces = json.loads(experiment_figure(name, table, column).to_json())["data"]
        assert {len(trace["y"]) for trace in traces} == {2}


def test_the_seed_alone_decides_the_result():
    options = {"rows": [60, 80], "worlds": 2, "draws": 21}
    alone = simulate("bound", **options)
    pd.testing.assert_frame_equal(alone, simulate("bound", workers=2, **options), check_exact=True)
    one_step = simulate("bound", **options | {"rows": 60})
    pd.testing.assert_frame_equal(alone.head(len(one_step)), one_step, check_exact=True)
    assert not one_step.equals(simulate("bound", seed=1, **options | {"rows": 60}))


def test_refitting_covers_where_the_spread_of_scores_does_not():
    table = simulate("oracle-policy", rows=300, noise=4, draws=40).set_index("method")
    assert table["coverage"].between(0.9, 0.99).all()
    assert (table.loc[["rr_dm", "rr_cv"], "spread_coverage"] < 0.8).all()
    assert abs(table.loc["ipw", "bias"]) < 3 * table.loc["ipw", "bias_se"]


def test_the_printed_coefficient_does_not_remove_variance():
    table = simulate("control-variates", rows=400, selection=0).set_index("method")
    assert table.loc["cv_factors", "mse_ratio"] < 0.6 < 0.9 < table.loc["cv_printed", "mse_ratio"]


def test_learned_rules_approach_the_oracle_from_below():
    table = simulate("learned-policies", rows=[100, 1000], worlds=2, draws=5)
    shortfall = -table.pivot(index="rows", columns="method", values="bias")
    assert (shortfall.loc[100] > shortfall.loc[1000]).all()
    assert (shortfall > 0).all(axis=None)


@pytest.mark.parametrize(
    ("experiment", "options", "says"),
    [
        ("nois", {}, "Did you mean 'noise'"),
        ("noise", {"row": 100}, "Did you mean 'rows'"),
        ("noise", {"rows": [100, 200]}, "rows must be one whole number"),
        ("noise", {"rows": 10}, "from 50"),
        ("noise", {"noise": float("nan")}, "noise must be"),
        ("noise", {"noise": []}, "at least one value"),
        ("noise", {"factors": 6}, "at least as many outcomes"),
        ("noise", {"seed": -1}, "seed must be"),
        ("noise", {"workers": True}, "workers must be"),
        ("noise", {"draws": 100_000}, "fewer worlds or draws"),
    ],
)
def test_bad_settings_are_refused(experiment, options, says):
    with pytest.raises(InputError, match=says):
        simulate(experiment, **options)


def test_command_prints_and_saves_what_the_library_gives(tmp_path, capsys):
    expected = simulate("noise", noise=[1, 2], rows=60, **SMALL)
    words = ["simulate", "noise", "--noise", "1", "2", "--rows=60", "--worlds=1", "--draws=5"]
    assert main([*words, "--json", "--output", str(tmp_path / "out.csv")]) == 0
    pd.testing.assert_frame_equal(pd.DataFrame(json.loads(capsys.readouterr().out)), expected)
    pd.testing.assert_frame_equal(pd.read_csv(tmp_path / "out.csv"), expected)
    assert main(words) == 0
    assert f"{expected['mse'][0]:.3g} (" in capsys.readouterr().out
    assert main([*words, "--output", str(tmp_path / "nowhere" / "out.csv")]) == 2
    assert "folder does not exist" in capsys.readouterr().err
