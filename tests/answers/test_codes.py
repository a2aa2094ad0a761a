import numpy as np
import pandas as pd
import pytest

from rrpolicy.tables import read_table, suspect_codes


def measures(seed):
    rng = np.random.default_rng(seed)
    return {
        "age": rng.integers(18, 71, 500),
        "old age": rng.integers(60, 100, 500),
        "income": rng.lognormal(7, 1, 500).round(),
        "profit": rng.normal(0, 2000, 500).round(2),
        "owner": rng.integers(0, 2, 500),
        "change": rng.integers(-1, 2, 500),
        "children": rng.poisson(3, 500),
        "per cent": rng.integers(0, 101, 500),
        "id": np.arange(500),
    }


@pytest.mark.parametrize(
    ("name", "codes"),
    [
        ("age", [99]),
        ("age", [-888, -333, 999]),
        ("income", [-99]),
        ("profit", [-999]),
        ("owner", [9]),
        ("children", [-1, 98, 99]),
    ],
)
def test_codes_far_from_the_other_values_are_flagged(name, codes):
    frame = pd.DataFrame({name: np.r_[measures(0)[name], codes * 8]})
    assert suspect_codes(frame) == {name: codes}


def test_ordinary_columns_raise_no_alarm():
    assert [suspect_codes(pd.DataFrame(measures(seed))) for seed in range(20)] == [{}] * 20


def test_labels_mark_codes_too():
    frame = pd.DataFrame({"owner": [1, 2, 3]})
    frame.attrs["value_labels"] = {"owner": {1: "Yes", 3: "Don't know", 4: "Refused"}}
    assert suspect_codes(frame) == {"owner": [3]}


def test_reading_warns_of_codes_and_leaves_them():
    frame = read_table(b"age\n30\n-99\n41\n-99\n")
    assert frame["age"].tolist() == [30, -99, 41, -99]
    (entry,) = frame.attrs["log"]
    assert (entry["column"], entry["rows"], entry["level"]) == ("age", 2, "warning")
