"""An answer spelt another way gets its arm or none, but never another. All data are synthetic."""

import unicodedata
from dataclasses import replace

import pandas as pd
import pytest

from rrpolicy.export.sql import rule_to_sql
from rrpolicy.policy.decision import Condition, PointsTree
from rrpolicy.policy.learners import Branch, Leaf, PolicyTree
from tests.engines.cases import (
    arms_of,
    assert_agrees,
    assert_never_differs,
    bands,
    categories,
    column,
)
from tests.export import rules

ANSWERS = {
    "latin": ["Bogotá", "San José del Guaviare", "Tromsø", "Thừa Thiên Huế"],
    "nearly alike": ["Peña", "Pena", "1. Other", "2. Other"],
    "other scripts": ["Ростов-на-Дону", "Орёл", "Αθήνα", "서울", "কুষ্টিয়া", "أسوان"],
}
ODD_SPELLINGS = [
    *(
        "Bogotà",
        "bogotǎ",
        "Ｂｏｇｏｔａ",
        "2\xa0-\xa0Bogotá",
        "2\u202f: Bogotá",
        "Bo\u0323gota\u0301",
    ),
    *("San\u2003José del Guaviare", "San José\ndel Guaviare", "Thư\u0300a Thiên Huê\u0301"),
    *("Péna", "3. Other", "Other", "1", "2.0", "Орел", "ΑΘΗΝΑ", "Άθηνα", "اسوان", "أَسوان"),
    *("কুষ্টি\u09dfা", "\u202f", "\u3000", "\n"),
]


def apart(text):
    return unicodedata.normalize("NFD", text)


def spaced(text):
    return f"\xa0{text.replace(' ', '      ').replace(' ', chr(0xA0), 1)}\t"


@pytest.mark.parametrize("script", ANSWERS)
def test_accents_and_spaces_typed_another_way(database, script):
    answers = ANSWERS[script]
    usual = [change(text) for text in answers for change in (str, str.lower, apart, spaced)]
    usual += ["", "\xa0", None, "Cali", "北京", "Юг"]
    odd = [*ODD_SPELLINGS, *(f"7. {text}" for text in answers), *map(str.upper, answers)]
    rule = categories(*answers)
    assert len(set(arms_of(rule, column(usual)))) == len(answers) + 2
    assert_never_differs(database, rule, column(usual + odd), {"x": "LAX"}, len(usual))


def test_a_column_whose_answers_the_rule_does_not_list(database):
    """As where a list of ids says who is eligible."""
    rule = categories("hh 1", "José")
    rule = rules.altered(rule, training=replace(rule.data.training, categories={}))
    usual = ["HH 1", "hh\xa0 1", apart("josé"), "\xa0", "hh 2"]
    assert_never_differs(database, rule, column([*usual, "Jose", "1. hh 1"]), sure=len(usual))


@pytest.mark.parametrize("study", [("Yes", "No"), ("1. Yes", "2. No"), (True, False), "numbers"])
def test_yes_and_no_however_they_are_written(database, study):
    if study == "numbers":
        rule = bands(0.5)
        halves = replace(rule.data.training, mean=(0, 0.5), spread=(0, 0.5))
        rule = rules.altered(rule, training=halves)
    else:
        rule = categories(*study)
    usual = ["Oui", "NON", "Y", "n", "si", "true", "1", "1.0", "0", "2", None]
    assert len(set(arms_of(rule, column(usual[:4])))) == 2
    odd = ["Sí", "NÃO", "1. Yes", "(2) Non"]
    assert_never_differs(database, rule, column(usual + odd), sure=len(usual))
    database.load(column(odd))
    whole = rule_to_sql(rule.data, database.dialect, "people", "n")
    assert database.stored(whole) == arms_of(rule, column(odd))


def test_the_deepest_expression_can_be_parsed(database):
    """SQLite before 3.46 takes only so many nested calls."""
    rule, node = categories("San José", "Santa Fé", "Peña Alta"), Leaf(0)
    for feature in (1, 2, 3):
        node = Branch(feature, 0.5, node, node)
    tree = PointsTree(PolicyTree(node, 4), tuple((0, n % 3, 1, 0, n % 2) for n in range(8)))
    eligible = (Condition((1, 2), ">", 0.5),)
    decision = replace(rule.data.decision, model=tree, eligible=eligible)
    decision = replace(decision, costs=replace(decision.costs, pooled=True))
    rule = rules.altered(rule, decision=decision, cluster_columns=("village",))
    frame = pd.DataFrame({"x": ["San José", "Santa Fé", "Peña Alta"], "village": [1, 2, 3]})
    assert_agrees(database, rule, frame)
