"""The paper's experiments, in the library and on the command line."""

import json

import numpy as np
import pandas as pd
import pytest
from babel import Locale

from rrpolicy.cli import main
from rrpolicy.lab import simulate
from rrpolicy.lab.experiments import EXPERIMENTS
from rrpolicy.lab.findings import experiment_figure, findings, heading
from rrpolicy.text.audience import addressing, language_names
from tests.said import refused

SMALL = {"worlds": 1, "draws": 5}


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_every_experiment_gives_finite_figures_words_and_charts(name):
    experiment, shares = EXPERIMENTS[name], []
    steps = {experiment.varies: experiment.grid[:2]}
    table = simulate(name, progress=lambda share, _: shares.append(share), **SMALL, **steps)
    assert np.isfinite(table.select_dtypes("number")).all(axis=None)
    assert table["mse"].to_numpy() == pytest.approx(table["bias"] ** 2 + table["variance"] * 4 / 5)
    assert shares == [0, 0.5, 1]
    for language in language_names():
        with addressing(Locale(language)):
            assert all(sentence.endswith(".") for sentence in findings(name, table))
            assert len({*map(heading, table)}) == len(table.columns)
            for column in experiment.charts:
                traces = json.loads(experiment_figure(name, table, column).to_json())["data"]
                assert {len(trace["y"]) for trace in traces} == {2}


def test_a_charts_ticks_follow_the_language():
    table = simulate("noise", noise=[0.5, 1], **SMALL)
    with addressing(Locale("fr")):
        layout = experiment_figure("noise", table, "coverage").to_dict()["layout"]
    assert [*layout["xaxis"]["ticktext"]] == ["0,5", "1"]
    assert layout["yaxis"]["labelalias"]["95%"].split() == ["95", "%"]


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
    ("experiment", "options", "code", "values"),
    [
        ("nois", {}, "did_you_mean", {"name": "noise"}),
        ("noise", {"row": 100}, "did_you_mean", {"name": "rows"}),
        ("noise", {"rows": [100, 200]}, "experiment.out_of_range", {"name": "rows", "whole": True}),
        ("noise", {"rows": 10}, "experiment.out_of_range", {"name": "rows", "low": 50}),
        ("noise", {"noise": float("nan")}, "experiment.out_of_range", {"name": "noise"}),
        ("noise", {"noise": []}, "experiment.no_steps", {"name": "noise"}),
        ("noise", {"factors": 6}, "experiment.few_outcomes", {"factors": 6, "outcomes": 5}),
        ("noise", {"seed": -1}, "experiment.out_of_range", {"name": "seed"}),
        ("noise", {"workers": True}, "experiment.out_of_range", {"name": "workers"}),
        ("noise", {"draws": 100_000}, "experiment.too_many", {"total": 2_500_000}),
    ],
)
def test_bad_settings_are_refused(experiment, options, code, values):
    with refused(code, **values):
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
    assert "nowhere" in capsys.readouterr().err
