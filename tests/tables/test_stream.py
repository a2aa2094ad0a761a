import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from rrpolicy import capacity
from rrpolicy.tables import delimited, iter_table, read_table
from tests.said import refused


@pytest.fixture
def written(tmp_path):
    def write(text):
        path = tmp_path / "registry.csv"
        path.write_text(text, encoding="utf-8")
        return path

    return write


def streamed(path, columns, categories=(), **options):
    frames = [chunk.frame(columns, categories) for chunk in iter_table(path, **options)]
    return pd.concat(frames, ignore_index=True)


@pytest.mark.parametrize("suffix", ["csv", "parquet"])
def test_chunks_add_up_to_the_table_past_the_limits(tmp_path, monkeypatch, suffix):
    rng = np.random.default_rng(0)
    frame = pd.DataFrame(
        {
            "id": [f"{n:05}" for n in range(1000)],
            "income": np.where(rng.random(1000) < 0.1, np.nan, rng.normal(size=1000)),
            "town": rng.choice(["Gao", "Thiès", None], 1000),
        }
    )
    path = tmp_path / f"registry.{suffix}"
    getattr(frame, f"to_{suffix}")(path, index=False)
    monkeypatch.setattr(delimited, "BLOCK_BYTES", 5000)
    monkeypatch.setattr(capacity, "ROWS", 10)
    monkeypatch.setattr(capacity, "FILE_BYTES", 10)
    chunks = list(iter_table(path, chunk_rows=64))
    sizes, done = [len(chunk.cells) for chunk in chunks], [chunk.done for chunk in chunks]
    assert max(sizes) == 64 and [chunk.first_row for chunk in chunks] == [0, *np.cumsum(sizes)[:-1]]
    assert done == sorted(set(done)) and done[-1] == 1
    assert_frame_equal(streamed(path, list(frame), chunk_rows=64), frame, check_exact=True)


def test_cells_are_untouched_and_omissions_logged(written):
    path = written('Registry\nid;pay\n007; 1 234,50 \n8;NA\n9;""\nTotal;1234,5\n')
    (chunk,) = iter_table(path)
    assert chunk.cells.to_pydict() == {"id": ["007", "8", "9"], "pay": [" 1 234,50 ", "NA", ""]}
    assert_frame_equal(chunk.frame(["pay", "id"]), read_table(path)[["pay", "id"]])
    assert [note.rows for note in chunk.log] == [1, 1]


def test_later_chunks_are_read_like_earlier_ones(written, monkeypatch):
    monkeypatch.setattr(delimited, "BLOCK_BYTES", 26)
    path = written("pay;kids;area\n2,5;10+;EU\n1,234;2;NA\n1.234;NA;Asia\n")
    frame = streamed(path, ["pay", "kids", "area"], chunk_rows=1).fillna("?")
    assert frame.to_numpy().tolist() == [
        [2.5, "10+", "EU"],
        [1.234, "2", "NA"],
        [1234, "?", "Asia"],
    ]


def test_other_columns_settle_the_decimal_mark(written):
    assert streamed(written("a;b\n1.234;2,5\n"), ["a"])["a"][0] == 1234


def test_a_decimal_mark_that_proves_wrong_is_refused(written, monkeypatch):
    monkeypatch.setattr(delimited, "BLOCK_BYTES", 12)
    with refused("read.mark_changes"):
        streamed(written("a|b\n1.234|1\n2,5|2\n"), ["a"], chunk_rows=1)


def test_late_words_among_numbers_are_refused_unless_expected(written, monkeypatch):
    monkeypatch.setattr(delimited, "BLOCK_BYTES", 18)
    path = written("id,kids\n1,2\n2,n/a\n3,10+\n")
    with refused("read.words_later", column="kids", row=3, words=["10+"]):
        streamed(path, ["kids"], chunk_rows=1)
    kids = streamed(path, ["kids"], categories=["kids"], chunk_rows=1)["kids"]
    assert kids.fillna("?").tolist() == ["2", "?", "10+"]
    with refused("read.absent_columns", names=["age"]):
        streamed(path, ["age"])


def test_other_formats_give_one_chunk(tmp_path):
    frame = pd.DataFrame({"id": ["01", "02"], "pay": [1.5, np.nan]})
    frame.to_stata(tmp_path / "a.dta", write_index=False)
    (chunk,) = iter_table(tmp_path / "a.dta")
    assert_frame_equal(chunk.frame(["id", "pay"]), frame)


@pytest.mark.parametrize("suffix", ["dta", "parquet"])
def test_chunks_carry_value_labels_and_row_numbers(tmp_path, suffix):
    frame = pd.DataFrame({"area": [1, 2, 1], "sex": [0, 1, 1], "town": ["Gao", "Mopti", "Gao"]})
    labels = {"area": {1: "North", 2: "East"}, "sex": {0: "Man", 1: "Woman"}}
    path = tmp_path / f"a.{suffix}"
    if suffix == "dta":
        frame.to_stata(path, write_index=False, value_labels=labels)
    else:
        frame.attrs["value_labels"] = labels
        frame.to_parquet(path)
    chunks = list(iter_table(path, chunk_rows=2))
    parts = [chunk.frame(["area", "town"]) for chunk in chunks]
    assert all(chunk.value_labels == labels for chunk in chunks)
    assert all(part.attrs == {"value_labels": {"area": labels["area"]}} for part in parts)
    assert_frame_equal(pd.concat(parts), frame[["area", "town"]], check_dtype=False)
