"""The public names are documented whole, with examples that run, and print readably."""

import doctest
import inspect

import pytest

import rrpolicy as rr
from rrpolicy.cli import main
from rrpolicy.settings.declared import settings_of
from rrpolicy.settings.methods import RuleSettings
from tests.browser.driver import ROOT
from tests.said import warnings_given

CLASSES = (rr.Study, rr.Fit, rr.Advice, rr.Rule, rr.Projection)
PUBLIC = {
    name: getattr(rr, name) for name in rr.__all__ if name not in ("InputError", "DataWarning")
} | {
    f"{kind.__name__}.{name}": member
    for kind in CLASSES
    for name, member in vars(kind).items()
    if inspect.isfunction(member) and not name.startswith("_")
}


@pytest.mark.parametrize("name", PUBLIC)
def test_the_docstring_gives_every_parameter_the_result_and_an_example(name, monkeypatch):
    member, text = PUBLIC[name], inspect.getdoc(PUBLIC[name])
    if member not in CLASSES[1:]:  # Users do not make these themselves.
        signature = inspect.signature(member)
        assert not [p for p in signature.parameters if p != "self" and f"{p}: " not in text]
        assert inspect.isclass(member) or signature.return_annotation is None or "Returns:" in text
    monkeypatch.chdir(ROOT)
    example = doctest.DocTestParser().get_doctest(text, {}, name, None, None)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted and not failed


def test_the_options_of_a_rule_are_explained_where_they_are_taken():
    for method in (rr.Fit.learn, rr.Fit.recommend):
        assert not [name for name in settings_of(RuleSettings) if f"{name}: " not in method.__doc__]


def test_reprs_are_short_and_hold_no_row():
    study = rr.load_sample("rand_hie")
    advice = (fit := study.fit()).recommend()
    for thing in (study, fit, advice, advice.rule):
        text = repr(thing)
        assert text.startswith(f"<{type(thing).__name__}: ") and len(text) < 900
        assert str(study.frame["zper"].iloc[0]) not in text
    assert str(advice.rule) in repr(advice.rule)


def test_to_sql_is_the_commands_sql_and_warns_of_an_unsupported_rule(tmp_path, capsys):
    rule = rr.load_sample("rand_hie").fit().recommend().rule
    with warnings_given() as notes:
        expression = rule.to_sql("duckdb")
    rr.save_rule(rule, tmp_path / "rule.json")
    assert main(["sql", str(tmp_path / "rule.json"), "--dialect", "duckdb"]) == 0
    assert capsys.readouterr().out == expression + "\n"
    assert list(notes) == ["unsupported_rule", "codes_assumed"]


def test_an_unknown_sample_is_refused_with_the_likely_name():
    with pytest.raises(rr.InputError, match="Did you mean 'rand_hie'"):
        rr.load_sample("rand_hi")
