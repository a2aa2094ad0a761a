"""Money, need, whole clusters and take-up from the command line. All data are synthetic."""

from dataclasses import asdict

import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.cli import main
from tests.cli.test_analyze import ROLES, analyze
from tests.results.test_take_up import offered
from tests.trials import study_of

DESIGN = ["--cluster", "village", "--take-up", "joined"]


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("questions") / "trial.csv"
    offered(900, villages=90).to_csv(path, index=False)
    return str(path)


@pytest.fixture(scope="module")
def fit(path):
    return study_of(rr.read_table(path), cluster="village", take_up="joined").fit()


@pytest.mark.parametrize(
    ("flags", "options"),
    [
        ("--cost 30 --cost-per joiner", {"cost": 30, "cost_per": "joiner"}),
        ("--cost w --level cluster", {"cost": "w", "level": "cluster"}),
        ("--need x1 --present x2", {"need": "x1", "present": "x2"}),
        ("--need-highest x1 --need-priority 0.5", {"need": rr.Need("x1", 0.5, True)}),
        (
            "--eligible x2 > -1 --level village --need x1 --need-blank first",
            {
                "eligible": [("x2", ">", -1)],
                "level": "village",
                "need": rr.Need("x1", blank="first"),
            },
        ),
        ("--need-predicted", {"need": rr.Need()}),
    ],
)
def test_flags_give_the_librarys_answers(path, fit, capsys, flags, options):
    money = ["--money", "pesos", "y0=100,y1=20", "--budget", "0.4"]
    result = analyze(capsys, path, *ROLES, *DESIGN, *money, *flags.split())
    advice = fit.with_money("pesos", {"y0": 100, "y1": 20}).recommend(budget=0.4, **options)
    assert result["summary"] == advice.summary and "pesos" in advice.summary + advice.details
    assert result["net_benefit"] == pytest.approx(asdict(advice.net_benefit))
    assert (result["gain_over_present"] is None) == ("present" not in options)
    assert (result["need_curve"] is None) == ("need" not in options)
    assert len(result["who_gains"]) == 5
    found = pd.DataFrame(result["effects"])["complier_estimate"]
    assert found.tolist() == pytest.approx(fit.effects()["complier_estimate"].tolist())


def test_the_terminal_shows_what_the_brief_does(path, capsys, times_said):
    assert main(["analyze", path, *ROLES, *DESIGN, "--cost", "0.1"]) == 0
    shown = capsys.readouterr().out
    assert times_said(shown, "worth.caption") and times_said(shown, "take_up.lead")


def test_a_priority_with_no_measure_of_need_is_refused(path, capsys, times_said):
    assert main(["analyze", path, *ROLES, "--need-priority", "1"]) == 2
    assert times_said(capsys.readouterr().err, "flag.needs_need")
