import sqlite3
from contextlib import closing

import pandas as pd
import pytest

from rrpolicy.tables import fold_text, word_scale


@pytest.mark.parametrize(
    ("answers", "scale"),
    [
        (["Yes", " no", "YES", None], {"no": 0, "yes": 1}),
        (["Sí", "Não", "oui"], {"não": 0, "oui": 1, "sí": 1}),
        ([True, False, None], {"false": 0, "true": 1}),
        (
            ["Agree", "strongly_disagree", "Neutral"],
            {"strongly_disagree": 1, "neutral": 3, "agree": 4},
        ),
        (["Always", "never", "Often"], {"never": 1, "often": 2, "always": 3}),
        (["Very  good", "Poor", "Fair"], {"poor": 1, "fair": 2, "very  good": 3}),
        (["Satisfied", "Very dissatisfied"], {"very dissatisfied": 1, "satisfied": 3}),
        (["Easy", "Very difficult"], {"very difficult": 1, "easy": 3}),
        (["10+", "2", "0"], {"0": 0, "2": 2, "10+": 10}),
    ],
)
def test_word_scales(answers, scale):
    assert list(word_scale(pd.Series(answers)).items()) == list(scale.items())


@pytest.mark.parametrize(
    "answers", [["yes", "maybe"], ["F", "M"], ["F"], ["agree", "often"], ["007", "008"], [1, 2], []]
)
def test_other_columns_have_no_scale(answers):
    assert word_scale(pd.Series(answers)) is None


@pytest.mark.parametrize("text", [" Control ", "A  B", "\tTab\n", ""])
def test_folding_is_what_sql_does(text):
    with closing(sqlite3.connect(":memory:")) as database:
        assert database.execute("SELECT LOWER(TRIM(?))", [text]).fetchone() == (fold_text(text),)
