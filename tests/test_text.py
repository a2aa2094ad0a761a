"""Every note has its sentence, every sentence a use, and users' words stay as they are."""

import ast
import re
import string

import pytest

import rrpolicy as rr
from rrpolicy.text.wording import CONTEXT, Wording, templates
from tests.browser.driver import ROOT
from tests.trials import make_trial, study_of

NODES = [
    node
    for path in (*ROOT.glob("rrpolicy/**/*.py"), *ROOT.glob("pages/*.py"))
    for node in ast.walk(ast.parse(path.read_text("utf-8")))
]
MAKERS = ("Note", "say", "source.note", "source.warn", "log.add", "log.warn", "workspace.caption")


def codes_in(node):
    """Those that an expression can give. A part that is worked out stands for any."""
    if isinstance(node, ast.IfExp):
        return codes_in(node.body) | codes_in(node.orelse)
    if isinstance(node, ast.JoinedStr):
        pattern = "".join(
            re.escape(p.value) if isinstance(p, ast.Constant) else ".*" for p in node.values
        )
        return {
            code
            for code in templates()
            if "." in pattern.replace(".*", "") and re.fullmatch(pattern, code)
        }
    return {node.value} if isinstance(node, ast.Constant) and isinstance(node.value, str) else set()


def test_every_note_has_a_template_and_gives_it_its_values():
    calls = [
        n for n in NODES if isinstance(n, ast.Call) and ast.unparse(n.func) in MAKERS and n.args
    ]
    assert len(calls) > 250
    for call in calls:
        given = {*(keyword.arg for keyword in call.keywords), *CONTEXT}
        for code in codes_in(call.args[0]):
            wanted = {name for _, name, _, _ in string.Formatter().parse(templates()[code]) if name}
            if None not in given and not isinstance(call.args[0], ast.JoinedStr):
                assert wanted <= given, code


def test_every_template_is_used():
    used = set().union(*map(codes_in, NODES))
    # These codes are put together from a table's name and an ending.
    built = tuple(code for code in used if code.endswith("."))
    assert not [code for code in templates() if code not in used and not code.startswith(built)]


@pytest.mark.parametrize(
    ("noun", "plural"),
    [
        ("pupil", "pupils"),
        ("person", "people"),
        ("older woman", "older women"),
        ("human", "humans"),
        ("child", "children"),
        ("family", "families"),
        ("boy", "boys"),
        ("business", "businesses"),
        ("mouse/mice", "mice"),
    ],
)
def test_plurals(noun, plural):
    assert Wording(noun)("repr.rule", learner="tree", size=1200).endswith(f"1,200 {plural}>")


def test_a_users_words_are_never_read_as_a_template():
    frame = make_trial(1500).rename(columns={"y2": "{gain:gain} {0}"})
    outcomes = ["y0", "{gain:gain} {0}"]
    study = study_of(frame, outcomes=outcomes, lower_is_better=outcomes[1:], unit="{x}|\\1")
    summary = study.fit().recommend({"y0": 1}).summary
    assert "“{gain:gain} {0}”" in summary and "{x}|\\1s" in summary


@pytest.mark.parametrize("unit", ["", " ", "a/b/c", "/", "two\nlines", "x" * 61, 3])
def test_a_bad_unit_is_refused(unit):
    with pytest.raises(rr.InputError, match="unit must be a noun"):
        study_of(make_trial(), unit=unit)
