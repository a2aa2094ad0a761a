import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from rrpolicy.tables import join_tables, matching_ids, read_table
from rrpolicy.tables.values import renamed
from tests.said import codes_in, refused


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
    ("right", "codes", "values"),
    [
        ({"id": [1, 1]}, ["join.repeats"], {"which": "second", "ids": ["1"]}),
        ({"key": [1]}, ["join.no_column", "join.likely_ids"], {"first": "id", "second": "key"}),
        ({"id": [8]}, ["join.no_match", "join.no_ids"], {}),
    ],
)
def test_refusals(right, codes, values):
    with refused(codes[-1], **values) as raised:
        join_tables(pd.DataFrame({"id": [1, 2]}), pd.DataFrame(right), "id")
    assert codes_in(raised.value) == codes


def test_ids_with_two_names_keep_the_first():
    left = read_table(b"id_hh,pay\n7,1\n8,2\n9,3\n")
    right = read_table(b"id_hh,HHID,pay\n1,009,30\n2,007,10\n")
    joined = join_tables(left, right, ("id_hh", "HHID")).fillna(0)
    expected = {"id_hh": [7, 8, 9], "pay": [1, 2, 3], "id_hh_2": [2, 0, 1], "pay_2": [10, 0, 30]}
    assert joined.to_dict("list") == expected
    with refused("join.bad_on"):
        join_tables(left, right, ["id_hh", "HHID", "pay"])


def test_later_columns_are_remembered_through_joins_and_renaming():
    a, b, c = (pd.DataFrame({"id": [1, 2], "pay": [i, 9], f"own{i}": 0}) for i in range(3))
    for joined in (
        join_tables(join_tables(a, b, "id"), c, "id"),
        join_tables(a, join_tables(b, c, "id"), "id"),
    ):
        later = renamed(joined, {"pay": "wage", "own1": "new"}).attrs["second_file"]
        assert later == {"pay_2": "wage", "pay_3": "wage", "new": "", "own2": ""}


@pytest.mark.parametrize("ids", [np.arange(1, 1001), np.arange(40, 1040), 7 * np.arange(500, 1500)])
@pytest.mark.parametrize("kept", [1000, 700])
@pytest.mark.parametrize("written", ["{}", "{:06}"])
def test_the_real_id_outranks_row_counters_and_measures(ids, kept, written):
    rng = np.random.default_rng(0)
    left = pd.DataFrame({"id_hh": ids, "height": rng.normal(size=1000), "age": ids % 60})
    right = left.sample(kept, random_state=0).rename(columns={"id_hh": "HHID"})
    right["HHID"] = right["HHID"].map(written.format)
    left, right = (
        read_table(
            f.reset_index(drop=True).rename(lambda i: i + 1).to_csv(index_label="n").encode()
        )
        for f in (left, right)
    )
    found = matching_ids(left, right)
    assert found[0] == ("id_hh", "HHID") and "n" not in {*sum(found, ())}
    assert not {"height", "age"} & {name for pair in found for name in pair}
    assert matching_ids(right, left)[0] == ("HHID", "id_hh")


def test_an_id_with_a_repeat_still_outranks_a_counter():
    left = pd.DataFrame({"id": range(50), "key": [f"H{i}" for i in range(50)]})
    right = left.assign(key=[f"h{i} " for i in [3, *range(49)]])
    assert matching_ids(left, right) == [("key", "key"), ("id", "id")]
