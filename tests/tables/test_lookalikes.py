"""Lists and codes that look like numbers, dashes that are zero, and the decimal mark."""

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from rrpolicy.tables import AmbiguousInputError, delimited, iter_table, read_table
from tests.said import refused
from tests.tables.writers import logged, warned


def csv(sep=",", **columns):
    frame = pd.DataFrame(columns)
    return frame.assign(id=range(len(frame))).to_csv(index=False, sep=sep).encode()


def read(data, **options):
    """The table, which must be the same when it is read a row at a time."""
    frame = read_table(data, **options)
    chunks = [chunk.frame(list(frame)) for chunk in iter_table(data, chunk_rows=1, **options)]
    assert_frame_equal(pd.concat(chunks), frame, check_dtype=False)
    return frame


@pytest.mark.parametrize("sep", [",", ";"])
@pytest.mark.parametrize(
    "cells",
    [
        ["1", "2", "3", "1,2", "1,3"],
        ["1,2", "1,3", "2,3"],
        ["1", "2", "3", "3,1", "2,1"],
        ["1", "10", "11", "1,10", "1,11", "10,11"],
        [*map(str, range(1, 12)), "1,2", "2,3", "1,2,3", "other"],
        ["101", "102", "101 102", "101 102 103"],
        ["101 102", "103 104", "105"],
        ["101", "205", "101,205", "205,999"],
        ["1101", "1102", "1101,1102"],
        ["1", "2", "1 2 5", "2 5"],
        ["1.1", "1.2", "1.10", "2.1"],
        ["01.1", "01.10", "02.3"],
        ["1.2", "1.2.3", "1.10"],
        ["1E5", "2E3", "123"],
        ["12D3", "1E5", "123"],
        ["+254712345678", "+254798765432"],
        ["+254 712 345 678", "712345678"],
        ["123 456 789 012 345 678", "123 456 789 012 345 679"],
    ],
)
def test_lists_and_codes_stay_text_and_are_reported(cells, sep):
    frame = read(csv(sep, x=cells))
    assert frame["x"].tolist() == cells
    assert [entry["column"] for entry in frame.attrs["log"]] == ["x"]


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["1", "1,5", "2", "2,5", "5"], [1, 1.5, 2, 2.5, 5]),
        (["1,2", "2,2", "1", "2"], [1.2, 2.2, 1, 2]),
        (["0,3", "1,3", "1", "3"], [0.3, 1.3, 1, 3]),
        (["1", "200", "1 200", "1 500"], [1, 200, 1200, 1500]),
        (["120 500", "340 750", "500"], [120500, 340750, 500]),
        (["2.5", "2.50", "3.75"], [2.5, 2.5, 3.75]),
        (["1.10", "1.20", "2.30"], [1.1, 1.2, 2.3]),
        (["1.10", "1.1", "2.25", "3"], [1.1, 1.1, 2.25, 3]),
        (["1E+05", "1e5", "3"], [1e5, 1e5, 3]),
        (["1E5", "2.5"], [1e5, 2.5]),
    ],
)
def test_numbers_of_a_like_form_are_still_numbers(cells, values):
    frame = read(csv(";", x=cells))
    assert frame["x"].tolist() == values and not warned(frame)


@pytest.mark.parametrize("name", ["item_price", "discount", "risk_aversion", "item", "icd9"])
def test_only_the_name_of_a_code_makes_amounts_codes(name):
    frame = read(csv(**{name: ["0.5", "0.50", "2.75"]}))
    assert (frame[name].dtype == "str") == (name in ("item", "icd9"))


def test_points_between_thousands_are_not_called_commas():
    frame = read(csv(x=["3.275.695", "128.461"]))
    assert frame["x"].tolist() == [3275695, 128461] and not warned(frame)


@pytest.mark.parametrize("seed", range(10))
def test_random_lists_and_amounts_are_told_apart(seed):
    rng = np.random.default_rng(seed)
    options, sep = np.arange(1, rng.integers(4, 13)) + rng.choice([0, 100]), rng.choice([",", " "])
    ticked = [sorted(rng.choice(options, rng.integers(1, 3), replace=False)) for _ in range(60)]
    lists = [sep.join(map(str, cell)) for cell in ticked]
    whole, tenths = rng.integers(1, 10 ** rng.integers(4, 7), 60), rng.integers(10, 99, 60) / 10
    spaced, commas = [f"{n:,}".replace(",", " ") for n in whole], [f"{n:g}" for n in tenths]
    data = csv(";", lists=lists, whole=spaced, tenths=[n.replace(".", ",") for n in commas])
    expected = pd.DataFrame({"lists": lists, "whole": whole, "tenths": tenths})
    assert_frame_equal(read_table(data).drop(columns="id"), expected)


def test_the_user_can_call_lists_decimals():
    frame = read(csv(";", x=["1", "2", "1,2"]), decimal=",")
    assert frame["x"].tolist() == [1, 2, 1.2] and "may_be_lists" in warned(frame)


@pytest.mark.parametrize("sep", [",", "\t"])
@pytest.mark.parametrize(
    "other", [["1", "3", "1,3"], ["1,3", "2,4", "7"], ["12.345.678", "1", "2"]]
)
def test_weak_evidence_never_sets_the_mark(other, sep):
    data = csv(sep, income=["1,220", "950", "1,400"], other=other)
    for reader in (read_table, lambda data: next(iter_table(data)).frame(["income"])):
        with refused("read.which_mark", column="income"):
            reader(data)
    assert read(data, decimal=".")["income"].tolist() == [1220, 950, 1400]


@pytest.mark.parametrize(
    ("sep", "other", "value", "doubted"),
    [
        *[(";", "2,4", 1.22, False), (",", "0,25", 1.22, True), (";", "0,25", 1.22, False)],
        *[(",", "1.1", 1220, False), (",", "0.25", 1220, False)],
    ],
)
def test_a_mark_in_doubt_is_warned_of(sep, other, value, doubted):
    data = csv(sep, income=["1,220"], other=[other])
    frame = read(data)
    assert frame["income"][0] == value and ("doubtful_mark" in warned(frame)) == doubted
    (chunk,) = iter_table(data)
    chunk.frame(["income"])
    assert ("doubtful_mark" in [note.code for note in chunk.log]) == doubted


def test_one_slip_does_not_rescale_its_column():
    data = csv(income=["12,50", *(f"1,{n}" for n in range(200, 300))])
    with pytest.raises(AmbiguousInputError):
        read_table(data)
    assert read(data, decimal=".")["income"].tolist() == [12.5, *range(1200, 1300)]


def test_lists_that_start_late_are_refused_in_chunks(monkeypatch):
    monkeypatch.setattr(delimited, "BLOCK_BYTES", 200)
    data = csv(x=["1", "2", "3"] * 30 + ["1,2", "1", "2", "3", "1,3"])
    with refused("read.words_later", row=91, words=["1,2", "1,3"]):
        [chunk.frame(["x"]) for chunk in iter_table(data)]


@pytest.mark.parametrize(
    "cells",
    [
        [" 1,200.50 ", " -   ", " (30.00)"],
        [" $1,200.50 ", " $-   ", " $(30.00)"],
        ["$1,200.50", "$ -", "-$30"],
        [" 1 200,50 € ", " -   € ", "-30,00 € "],
        [" 1,200.5 ", " - ", " (30.0)"],
        ["1200.5", " -   ", "-30"],
    ],
)
def test_an_accounting_dash_is_zero(cells):
    frame = read(csv(x=cells))
    assert frame["x"].tolist() == [1200.5, 0, -30]
    assert logged(frame)["zero_dashes"]["rows"] == 1 and not warned(frame)


@pytest.mark.parametrize(
    ("cells", "doubted"),
    [
        (["120", "-", "30"], True),
        (["120", "-", "0"], False),
        ([" 120  ", " -    ", " 3    "], True),
    ],
)
def test_any_other_dash_is_missing(cells, doubted):
    frame = read(csv(x=cells))
    assert frame["x"].isna().tolist() == [False, True, False]
    assert ("dash_may_be_zero" in warned(frame)) == doubted
