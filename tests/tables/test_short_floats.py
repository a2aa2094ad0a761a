"""A number stored in four bytes, or fewer, is what was typed."""

import struct

import numpy as np
import pandas as pd
import pyreadstat
import pytest

import rrpolicy as rr
from rrpolicy.tables import iter_table
from rrpolicy.tables.values import as_typed, categories, numbers
from tests.trials import make_trial

TYPED = [0.1, 0.3, 0.7, 99.9, -1234.56, 7]


def widened(number):
    return float(np.float32(number))


def test_short_floats_are_what_was_typed():
    rng = np.random.default_rng(0)
    digits, places = rng.integers(-999_999, 999_999, 5000), rng.integers(1, 12, 5000)
    typed = np.array([float(f"{d}e-{p}") for d, p in zip(digits, places, strict=True)])
    assert (as_typed(typed.astype("float32")) == typed).all()
    assert as_typed(np.float32([[999999.9], [0.3]])).tolist() == [[999999.9], [0.3]]
    assert as_typed(np.float16([0.3, 99.9, 2048])).tolist() == [0.3, 99.9, 2048]


@pytest.mark.parametrize("typed", [0.3, -99.9, 1234.56, 12345.67, 123456.7, 1e-7])
def test_a_widened_float_is_what_was_typed(typed):
    assert as_typed([float(np.float32(typed)), 1 / 3]).tolist() == [typed, 1 / 3]


def test_other_doubles_never_change():
    kept = [1000000.25, 1000000.125, 2.0**40, 123456792.0, 0.1 + 0.2, 1e308, np.inf, np.nan, 0.0]
    doubles = np.r_[kept, np.random.default_rng(0).normal(size=1000)]
    np.testing.assert_array_equal(as_typed(doubles), doubles)


@pytest.mark.parametrize(
    "write",
    [
        lambda frame, path: frame.to_stata(path, write_index=False),
        lambda frame, path: frame.to_parquet(path),
        lambda frame, path: frame.astype(float).to_parquet(path),
        lambda frame, path: frame.astype(float).to_csv(path, index=False),
        lambda frame, path: pyreadstat.write_sav(frame.astype(float), path),
    ],
)
def test_every_reader_gives_what_was_typed(tmp_path, write):
    write(pd.DataFrame({"x": TYPED}, dtype="float32"), path := tmp_path / "survey")
    assert rr.read_table(path)["x"].tolist() == TYPED
    assert next(iter_table(path)).frame(["x"])["x"].tolist() == TYPED
    as_text = next(iter_table(path)).frame(["x"], ["x"])["x"]
    assert numbers(as_text).tolist() == TYPED


def test_half_floats_and_labels_in_parquet():
    frame = pd.DataFrame({"half": np.float16([0.3, 99.9]), "dose": np.float32([0.1, 0.2])})
    frame.attrs["value_labels"] = {"dose": {widened(0.1): "Low"}}
    read = rr.read_table(frame.to_parquet())
    assert read["half"].tolist() == [0.3, 99.9]
    assert read.attrs["value_labels"] == {"dose": {0.1: "Low"}}


@pytest.mark.parametrize(("size", "typed"), [(3, [0.3, 99.9, -2.7, 8]), (4, TYPED), (6, TYPED)])
def test_short_sas_numbers(tmp_path, size, typed):
    path = tmp_path / "a.xpt"
    pyreadstat.write_xport(pd.DataFrame({"x": typed * 20}), path, file_format_version=5)
    data = bytearray(path.read_bytes())
    struct.pack_into(">h", data, data.index(b"NAMESTR HEADER") + 64, size)
    start = data.index(b"OBS     HEADER") + 60
    rows = b"".join(data[at : at + size] for at in range(start, start + 160 * len(typed), 8))
    assert rr.read_table(data[:start] + rows + b" " * (-len(rows) % 80))["x"].tolist() == typed * 20


@pytest.mark.parametrize("dtype", ["float32", "Float32", "float32[pyarrow]", "category", float])
@pytest.mark.parametrize("named", [float, widened, np.float32, lambda n: str(widened(n))])
def test_settings_match_a_users_own_frame(dtype, named):
    """Study files saved from Stata data name the widened numbers."""
    frame = make_trial(200).assign(plot=[0.1, 0.3, 0.7, 0.9] * 50, rung=[0.1, 0.7] * 100)
    frame["arm"] = np.where(frame["arm"] == 0, 0.7, 0.1)
    frame.loc[:7, "y0"] = 99.9
    stored = frame.round(3).astype("float32").astype(dict.fromkeys(["arm", "plot", "y0"], dtype))
    study = rr.Study(
        stored,
        "arm",
        named(0.7),
        ["y0", "rung"],
        [],
        filters=[("plot", "<=", named(0.3)), ("y0", "present")],
        missing_codes={"y0": [named(99.9)]},
        scales={"rung": {str(widened(0.1)): 1, "0.7": 2}},
    )
    assert study.prepared.arms.values == (0.7, 0.1)
    assert study.prepared.rows.tolist() == frame.query("plot <= 0.3 and y0 != 99.9").index.tolist()


def test_a_large_code_is_named_as_typed_or_as_stored():
    column = pd.Series(np.float32([5, 999999.9]))
    for code in (999999.9, 999999.875):
        assert np.isnan(numbers(column, [code])).tolist() == [False, True]
    assert categories(pd.Series([999999.875, 999999.9]), [999999.875])[1] == ["999999.9"]


def test_ids_join_across_widths():
    left = pd.DataFrame({"id": [1.1, 1.2], "size": [0.3, 0.7]})
    joined = rr.join_tables(left, left[::-1].assign(y=[2, 1]).astype("float32"), "id")
    assert joined.to_dict("list") == {"id": [1.1, 1.2], "size": [0.3, 0.7], "y": [1, 2]}
