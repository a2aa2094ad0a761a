"""The terminal in the user's language and words, with fixes as flags. All data are synthetic."""

import json
import shlex
import zipfile
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

import pytest
from babel import Locale

import rrpolicy as rr
from rrpolicy.cli import COMMANDS, TERMINAL, main
from rrpolicy.cli.flags import write_fix
from rrpolicy.settings.setup import DataFile
from rrpolicy.settings.spec import Filter
from rrpolicy.settings.study_file import study_to_toml
from rrpolicy.text.audience import addressing, audience, language_names
from rrpolicy.text.wording import say
from tests.cli.test_analyze import ROLES
from tests.cli.test_columns import command_in
from tests.trials import make_trial, study_of

ANALYZE = ["analyze", "trial.csv", *ROLES]


@pytest.fixture(autouse=True)
def trial(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (frame := make_trial(600, slope=2)).to_csv("trial.csv", index=False)
    return frame


def in_terminal(language, code, **values):
    with addressing(Locale(language), TERMINAL):
        return " ".join(say(code, **values).split())


def printed(capsys):
    return " ".join("".join(capsys.readouterr()).split())


@pytest.mark.parametrize("language", language_names())
@pytest.mark.parametrize("command", COMMANDS)
def test_help_is_in_the_language(capsys, command, language):
    with pytest.raises(SystemExit, match="0"):
        main(["--language", language, command, "--help"])
    assert in_terminal(language, f"command.{command}") in printed(capsys)


def test_errors_are_in_the_language_and_name_flags(capsys):
    assert main([*ANALYZE, "--delimiter", "ab", "--language=es"]) == 2
    shown = printed(capsys)
    assert in_terminal("es", "read.bad_delimiter") in shown and "(--delimiter)" in shown
    assert main([*ANALYZE, "--language", "xx"]) == 2 and "'xx'" in printed(capsys)
    assert (audience().language, audience().medium.name) == ("en", "python")


def test_tables_follow_the_language_and_json_keeps_its_keys_and_numbers(capsys):
    records = []
    for language in ("en", "fr"):
        assert main([*ANALYZE, "--json", "--language", language]) == 0
        records.append(json.loads(capsys.readouterr().out))
    english, french = records
    assert {key for key in english if english[key] != french[key]} - {"caveats", "log"} == {
        "summary"
    }
    assert main([*ANALYZE, "--language", "fr"]) == 0
    row = capsys.readouterr().out.partition("\nrr_dr")[2].split()
    (headline,) = (each for each in french["estimates"] if each["estimator"] == "rr_dr")
    assert float(row[0].replace(",", ".")) == pytest.approx(headline["value"], abs=1e-3)
    assert "," in row[0] and row[4] == in_terminal("fr", "terminal.yes")


def test_the_guessed_command_keeps_the_language(capsys):
    assert main(["columns", "trial.csv", "--language", "es-MX"]) == 0
    assert command_in(capsys.readouterr().out)[-2:] == ["--language", "es-MX"]


@pytest.mark.parametrize("flag", ["--docx", "--report"])
def test_the_brief_is_written_for_word_in_the_users_words(flag):
    names = ["--title", "Cash & care", "--label", "y0=Pay, net (1=yes)"]
    names += ["--value-label", "arm", "0=No grant", "1=A grant"]
    assert main([*ANALYZE, *names, flag, "brief.docx", "--language", "fr"]) == 0
    body = zipfile.ZipFile("brief.docx").read("word/document.xml").decode()
    heading = in_terminal("fr", "section.caveats")
    assert all(t in body for t in ("Cash &amp; care", "Pay, net (1=yes)", "A grant", heading))


@pytest.mark.parametrize(
    ("flags", "named"),
    [
        ("--label y0", "--label"),
        ("--value-label arm", "--value-label"),
        ("--label y9=Pay", "y9"),
        ("--docx trial.csv", "trial.csv"),
    ],
)
def test_bad_names_and_outputs_are_refused(capsys, flags, named):
    assert main([*ANALYZE, *flags.split()]) == 2
    assert named in capsys.readouterr().err


def test_a_study_file_takes_names_and_a_review_but_no_other_fix(trial, capsys):
    trial.assign(x2=trial["x2"] + trial["arm"]).to_csv("trial.csv", index=False)
    frame = rr.read_table("trial.csv")
    setup = replace(study_of(frame).setup, data=DataFile("trial.csv", frame.attrs["digest"]))
    Path("study.toml").write_text(study_to_toml(setup))
    assert main(["analyze", "study.toml"]) == 3
    shown = printed(capsys)
    assert "--reviewed balance" in shown and "--covariates" not in shown
    assert main(["analyze", "study.toml", "--reviewed=balance", "--label=y0=Net pay"]) == 0
    assert "Net pay" in printed(capsys)
    assert main(["analyze", "study.toml", "--covariates=x0"]) == 2


def test_the_likely_fix_can_be_added_to_the_command(trial, capsys):
    trial.loc[:29, "y0"] = trial.loc[30:59, "y1"] = -99
    trial.loc[60:89, "y2"] = -88
    trial.to_csv("trial.csv", index=False)
    command = [*ANALYZE, "--missing-codes", "y2=-88", "--language", "fr"]
    assert main(command) == 3
    last = capsys.readouterr().err.splitlines()[-1]
    assert main([*command, *shlex.split(last[last.index("--") :])]) == 0
    # As each warning gives it, a column at a time.
    assert main([*command, "--missing-codes", "y0=-99", "--missing-codes", "y1=-99"]) == 0


AGE, SITE = Filter("age", "<", 60), Filter("site", "not in", ("a b", 2))


@pytest.mark.parametrize(
    ("fix", "flags"),
    [
        ({"filters": (AGE, SITE)}, "--filter site 'not in' 'a b' 2"),
        ({"lost": (Filter("date", "missing"),)}, "--lost date missing"),
        ({"strata": "the site"}, "--strata 'the site'"),
        ({"filters": (AGE,)}, ""),
        ({"scales": {"mood": {"low": 0, "-1": 1}}}, "--scale mood low=0 ' -1=1'"),
        ({"strata": "site", "no_such_flag": 1}, ""),
    ],
)
def test_a_fix_is_spelt_only_if_adding_flags_makes_it(fix, flags):
    args = Namespace(treatment="arm", strata=None, lost=None, filter=[["age", "<", "60"]])
    assert write_fix(args, fix) == flags
