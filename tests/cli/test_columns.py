import json
import shlex

import pytest

import rrpolicy as rr
from rrpolicy.cli import main
from rrpolicy.cli.patterns import expanded
from tests.trials import make_trial

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
ODD = 'head\'s age, in "years" $x'


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def command_in(printed):
    return shlex.split(printed.partition("\nrrpolicy ")[2].replace("\\\n", ""))


def test_the_printed_command_runs_the_guessed_study(capsys, times_said):
    trial = make_trial(300).assign(id_hh=lambda frame: 5000 + 3 * frame.index)
    before = {"arm": "treatment", "x0": "income", "x1": "debt", "x2": ODD, "id_hh": "id_hh"}
    after = {"id_hh": "HHID", "y0": "income", "y1": "debt"}
    trial[[*before]].rename(columns=before).to_csv("the baseline.csv", index=False, sep=";")
    trial[[*after]].rename(columns=after)[::-1].to_csv("end.csv", index=False)
    files = ["the baseline.csv", "--join", "end.csv", "id_hh=HHID", "--delimiter", ";"]
    assert main(["columns", *files]) == 0
    printed = capsys.readouterr().out
    assert times_said(printed, "terminal.guesses") and all(
        f"\n  {name} " in printed for name in before.values()
    )

    assert main([*command_in(printed), "--save-rule", "rule.json", "--json"]) == 0
    effects = json.loads(capsys.readouterr().out)["effects"]
    means = trial.groupby("arm")["y0"].mean()
    assert effects[0]["estimate"] == pytest.approx(means[1] - means[0])
    spec = rr.load_rule("rule.json").data.spec
    assert (spec.outcomes, spec.lower_is_better) == (("income_2", "debt_2"), ("debt_2",))
    assert set(spec.covariates) == {"income", "debt", ODD}


def test_what_is_said_is_kept_and_what_is_unknown_is_asked(capsys, times_said):
    make_trial(100).to_csv("trial.csv", index=False)
    said = ["--outcomes", "y?", "--control", "1", "--missing-codes", "y0=-9", "--no-standardize"]
    assert main(["columns", "trial.csv", *said]) == 0
    printed = capsys.readouterr().out
    assert times_said(printed, "terminal.which_way", names=["y0", "y1", "y2"])
    assert main(command_in(printed)) == 2 and "HARMS" in capsys.readouterr().err
    assert all(f" {word} " in f" {' '.join(command_in(printed))} " for word in said[2:])
    assert main(["columns", "trial.csv", "--treatment", "amr"]) == 2
    assert times_said(capsys.readouterr().err, "did_you_mean", name="arm")
    assert main(["analyze", "trial.csv"]) == 2
    assert "rrpolicy columns trial.csv" in capsys.readouterr().err


COLUMNS = ["b_id", "b_arm", "b_pay", "b_q[1]", "b_ill", "e_pay", "e_ill", "ok?", "oky", "s1", "s2"]
DESIGN = {"treatment": "b_arm", "id": "b_id"}


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        ({"outcomes": ["b_ill"], "covariates": ["b_*"]}, {"covariates": ["b_pay", "b_q[1]"]}),
        ({"outcomes": ["*_pay"], "covariates": ["b_pay"]}, {"outcomes": ["e_pay"]}),
        ({"outcomes": ["e_*"], "lower_is_better": ["*ill"]}, {"lower_is_better": ["e_ill"]}),
        ({"outcomes": ["e_*"], "transforms": {"*pay": "log"}}, {"transforms": {"e_pay": "log"}}),
        ({"outcomes": ["ok?"], "covariates": ["b_q[*"]}, {"outcomes": ["ok?"]}),
        (
            {"outcomes": ["?_*"], "covariates": ["*"], "strata": "s?"},
            {"covariates": ["ok?", "oky"]},
        ),
    ],
)
def test_patterns(given, meant):
    found = expanded(DESIGN | given, COLUMNS)
    assert {name: found[name] for name in meant} == meant


def test_patterns_are_saved_as_names_or_refused(capsys, times_said):
    make_trial(200).to_csv("trial.csv", index=False)
    words = ["analyze", "trial.csv", "--treatment=arm", "--control=0", "--outcomes=y*"]
    assert main([*words, "--covariates=x*", "--use=*1,*2", "--save-rule=rule.json"]) == 0
    rule = rr.load_rule("rule.json").data
    assert (rule.spec.covariates, rule.request.use) == (("x0", "x1", "x2", "x3"), ("x1", "x2"))
    for flag, code in [
        ("--lower-is-better=x*", "flag.no_match"),
        ("--covariates=?0", "bad_setting.two_roles"),
    ]:
        assert main([*words, flag]) == 2
        assert times_said(capsys.readouterr().err, code)
