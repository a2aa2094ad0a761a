import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from rrpolicy import InputError
from rrpolicy.tables import join_tables, read_table


def test_matches_a_left_merge_and_counts_the_unmatched():
    rng = np.random.default_rng(0)
    left = pd.DataFrame({"id": rng.permutation(50), "x": rng.normal(size=50)}, index=range(7, 57))
    right = pd.DataFrame({"id": rng.permutation(np.arange(10, 55)), "y": rng.normal(size=45)})
    joined = join_tables(left, right, "id")
    assert_frame_equal(joined, left.merge(right, on="id", how="left"))
    assert [entry["rows"] for entry in joined.attrs["log"]] == [40, 10, 5]


def test_text_ids_match_numbers_and_missing_ids_match_nothing():
    left = read_table(b"id,x\n007,1\n010,2\n,3\n0,4\n")
    joined = join_tables(left, read_table(b"id,y\n10,20\n,30\n7,10\n,31\n0,40\n"), "id")
    assert joined["id"].dropna().tolist() == ["007", "010", "0"]
    assert joined["y"].fillna(0).tolist() == [10, 20, 0, 40]


def test_long_ids_are_compared_exactly():
    left = pd.DataFrame({"id": [12345678901234567, 12345678901234568]})
    right = read_table(b"id,y\n12345678901234568,2\n12345678901234567,1\n")
    assert join_tables(left, right, "id")["y"].tolist() == [1, 2]


def test_shared_columns_and_attrs():
    left, right = (
        read_table(b"id,arm,pay\n1,a,5\n2,b,6\n"),
        read_table(b"id,arm,pay\n2,b,8\n1,a,7\n"),
    )
    left.attrs["labels"], right.attrs["labels"] = {"pay": "Before"}, {"pay": "After"}
    joined = join_tables(left, right, "id")
    assert joined.to_dict("list") == {
        "id": [1, 2],
        "arm": ["a", "b"],
        "pay": [5, 6],
        "pay_2": [7, 8],
    }
    assert joined.attrs["labels"] == {"pay": "Before", "pay_2": "After"}
    assert joined.attrs["digest"] not in (left.attrs["digest"], right.attrs["digest"])


@pytest.mark.parametrize(
    ("right", "message"),
    [
        ({"id": [1, 1]}, "second file, 'id' repeats '1'"),
        ({"key": [1]}, "second file has no column 'id'"),
        ({"id": [8]}, "No value of 'id' is in both"),
    ],
)
def test_refusals(right, message):
    with pytest.raises(InputError, match=message):
        join_tables(pd.DataFrame({"id": [1, 2]}), pd.DataFrame(right), "id")
