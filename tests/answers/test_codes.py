import numpy as np
import pandas as pd
import pytest

from rrpolicy.tables import read_table
from rrpolicy.tables.codes import suspect_codes
from tests.answers.columns import honest


@pytest.mark.parametrize(
    ("name", "codes"),
    [
        ("age", [99]),
        ("age", [-888, -333, 999]),
        ("income", [-99]),
        ("profit", [-999]),
        ("owner", [9]),
        ("children", [-1, 98, 99]),
        ("children", [-3]),
        ("age", [500]),
        ("heaped age", [99]),
        ("birth year", [99, 9998]),
        ("income", [-5555, -100, -77]),
        ("income with zeros", [-3, -2, -1]),
        ("rounded income", [999]),
        ("top-coded income", [9998, 9999, 123456]),
        ("rating", [8, 9]),
        ("rating", [-2, 88]),
        ("rating about zero", [-9]),
        ("z-score", [-99]),
    ],
)
def test_codes_far_from_the_other_values_are_flagged(name, codes):
    frame = pd.DataFrame({name: np.r_[honest(0)[name], codes * 8]})
    assert suspect_codes(frame) == {name: codes}


@pytest.mark.parametrize("rows", [100, 500, 3000])
def test_ordinary_columns_raise_no_alarm(rows):
    assert [suspect_codes(pd.DataFrame(honest(seed, rows))) for seed in range(20)] == [{}] * 20


def test_labels_mark_codes_too():
    frame = pd.DataFrame({"owner": [1, 2, 3]})
    frame.attrs["value_labels"] = {"owner": {1: "Yes", 3: "Don't know", 4: "Refused"}}
    assert suspect_codes(frame) == {"owner": [3]}


def test_reading_warns_of_codes_and_leaves_them():
    frame = read_table(b"age\n30\n-99\n41\n-99\n")
    assert frame["age"].tolist() == [30, -99, 41, -99]
    (entry,) = frame.attrs["log"]
    assert (entry["column"], entry["rows"], entry["level"]) == ("age", 2, "warning")


@pytest.mark.parametrize(("answers", "code"), [([1, 2], -1), ([1, 5], 8), ([0, 1] * 6, -1)])
def test_a_code_beside_a_bare_yes_and_no(answers, code):
    assert suspect_codes(pd.DataFrame({"saves": [*answers, code] * 20})) == {"saves": [code]}
