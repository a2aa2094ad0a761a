"""Versions of a method are shown once exactly where their estimates are the same."""

from itertools import groupby, product

import numpy as np
import pytest

from rrpolicy.cli import main
from rrpolicy.report.brief import estimators
from rrpolicy.report.study_charts import estimates_in_figures
from rrpolicy.results.comparison import distinct_estimates
from rrpolicy.settings.methods import CV_BASES, CV_COEFFICIENTS, ESTIMATORS, VariateSettings
from tests.trials import OUTCOMES, make_trial, quiet_fit

FRAME = make_trial(601, arms=3).assign(
    block=lambda f: f.index % 4, pair=lambda f: f.index // 20, size=lambda f: 1 + f.index % 5
)
DESIGNS = [
    {},
    {"outcomes": ["y0"]},
    {"covariates": []},
    {"strata": "block"},
    {"strata": "pair"},
    {"sample_weight": "size", "standardize": False},
    {"design": "observational"},
]


def equal_in(table):
    for _, keys in groupby(ESTIMATORS, lambda key: ESTIMATORS[key].method):
        rows = table.loc[list(keys)]
        gaps = (abs(rows - row).max(axis=1) for _, row in rows.iterrows())
        yield from (tuple(gap.index[gap < 1e-7]) for gap in gaps)


@pytest.mark.parametrize("design", DESIGNS, ids=str)
def test_the_versions_joined_are_those_whose_estimates_and_intervals_are_equal(design):
    fitted = quiet_fit(FRAME, **design)
    lottery = fitted.recommend(budget=0.3).rule_for("lottery")
    policies = [1, lottery, lambda rows: 2 * (rows["x0"] > 0), fitted.learn()]
    variates = [*product(CV_COEFFICIENTS, CV_BASES)][: 1 if design else None]
    for rank, policy, pair in product(("auto", fitted.analysis.max_rank), policies, variates):
        if pair != ("printed", "mean"):
            fit = fitted.with_rank(rank)
            table = fit.evaluate(policy, baseline=0, cv_coefficient=pair[0], cv_basis=pair[1])
            both = [fit.analysis.policy_of(getattr(each, "data", each)) for each in (policy, 0)]
            found = distinct_estimates(fit.analysis, both, VariateSettings(*pair))
            assert {each.keys for each in found} == set(equal_in(table)), (rank, policy, pair)


def test_the_chart_the_tables_and_the_terminal_have_six_rows_at_full_rank(tmp_path, capsys):
    found = quiet_fit(frame := make_trial()).with_rank(3).recommend().recommendation
    say, comparison = found.setup.wording, found.against_control(found.described)
    _, chart, table, _ = estimators(found, say)
    for block in (chart, table, estimates_in_figures(comparison, say)):
        assert len(block.rows) == 6
    assert table.marked == 3 and np.isclose(chart.rows[3].value, comparison.headline.value)
    frame.to_csv(path := tmp_path / "trial.csv", index=False)
    roles = ["--treatment=arm", "--control=0", f"--outcomes={','.join(OUTCOMES)}"]
    main(["analyze", str(path), *roles, "--covariates=x0,x1,x2,x3", "--rank=3"])
    printed = capsys.readouterr().out
    assert "\ndr = rr_dr " in printed and "\nrr_" not in printed
