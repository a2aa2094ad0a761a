import datetime
import decimal
import io

import numpy as np
import pandas as pd
import pyreadstat
import pytest
import xlsxwriter
from pandas.testing import assert_frame_equal

from rrpolicy import InputError, capacity
from rrpolicy.tables import read_table
from tests.said import codes_in, refused
from tests.tables.writers import ods, parquet, xls, xlsx, zipped

CLEAN = pd.DataFrame(
    {
        "id": ["007", "12345678901234567", "9"],
        "arm": [0, 1, 2],
        "income": [1.234, np.nan, 1 / 8],
        "town": ["Thiès", None, "Gao"],
    }
)
ROWS = [list(CLEAN), *CLEAN.astype(object).where(CLEAN.notna(), "").to_numpy().tolist()]
SHEETS = {
    "Sheet1": [["name", "meaning"], *[[f"v{n}", "A question"] for n in range(9)]],
    "Sheet2": [["Household survey"], [], *ROWS, ["Total", "", 1.359]],
}


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_the_data_sheet_is_chosen_and_can_be_changed(write):
    frame = read_table(write(SHEETS))
    assert_frame_equal(frame, CLEAN, check_exact=True)
    assert (frame.attrs["sheets"], frame.attrs["sheet"]) == (["Sheet1", "Sheet2"], "Sheet2")
    assert list(read_table(write(SHEETS), sheet="Sheet1")) == ["name", "meaning"]


def test_an_unknown_sheet_offers_the_others():
    with refused("read.absent_sheet") as raised:
        read_table(xlsx(SHEETS), sheet="Data")
    assert (raised.value.option, raised.value.choices) == ("sheet", ("Sheet1", "Sheet2"))


def test_stored_numbers_are_not_reread_under_a_decimal_comma():
    rows = [["a", "b", "c"], [1.234, "2,5", 0.5], [2.345, 1.125, "unsure"]]
    frame = read_table(xlsx({"Data": rows}))
    assert frame.to_numpy().tolist() == [[1.234, 2.5, "0.5"], [2.345, 1.125, "unsure"]]


def test_a_zip_bomb_is_refused_unopened(monkeypatch):
    monkeypatch.setattr(capacity, "UNPACKED_WORKBOOK_BYTES", 2**20)
    with refused("read.too_large", what="workbook"):
        read_table(zipped({"xl/worksheets/sheet1.xml": " " * 2**21}))


def test_a_tiny_workbook_that_spans_every_cell_is_refused():
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for step in range(200):
            sheet.write(100 * step, 80 * step, 1)
    with pytest.raises(InputError) as raised:
        read_table(data.getvalue())
    assert {"unreadable.crashed", "read.too_many"} & {*codes_in(raised.value)}


@pytest.mark.parametrize(
    ("write", "settings"),
    [
        (pyreadstat.write_dta, {}),
        (pyreadstat.write_sav, {}),
        (pyreadstat.write_sav, {"compress": True}),
    ],
)
def test_values_and_labels(tmp_path, write, settings):
    value_labels = {"arm": {1: "Café", 2: "Café"}}  # One label twice, and one value with none.
    labels = {"income": "Revenu (€)"}
    path = tmp_path / "survey"
    write(CLEAN, path, column_labels=labels, variable_value_labels=value_labels, **settings)
    frame = read_table(path.read_bytes())
    assert_frame_equal(frame, CLEAN, check_exact=True)
    assert (frame.attrs["labels"], frame.attrs["value_labels"]) == (labels, value_labels)
    assert {type(code) for code in frame.attrs["value_labels"]["arm"]} == {int}


@pytest.mark.parametrize("version", [5, 8])
def test_sas_transport(tmp_path, version):
    path = tmp_path / "a.xpt"
    pyreadstat.write_xport(
        CLEAN, path, column_labels={"income": "Income"}, file_format_version=version
    )
    frame = read_table(path)
    assert_frame_equal(frame, CLEAN)
    assert frame.attrs["labels"] == {"income": "Income"}


def test_stata_missing_codes_dates_and_integers_with_holes(tmp_path):
    day = datetime.date(2020, 1, 5)
    data = pd.DataFrame({"n": [1, "a", None, "z"], "day": [day, None, day, day]}, dtype=object)
    pyreadstat.write_dta(
        data,
        tmp_path / "a.dta",
        missing_user_values={"n": ["a", "z"]},
        variable_value_labels={"n": {1: "One", "a": "Refused"}},
    )
    frame = read_table(tmp_path / "a.dta")
    assert_frame_equal(frame[["n"]], pd.DataFrame({"n": [1, np.nan, np.nan, np.nan]}))
    assert frame["day"].fillna("").tolist()[:2] == ["2020-01-05", ""]
    assert frame.attrs["value_labels"] == {"n": {1: "One"}}
    assert [(entry["column"], entry["rows"]) for entry in frame.attrs["log"]] == [("n", 2)]


def test_spss_user_missing_codes(tmp_path):
    data = pd.DataFrame({"n": [1, -9, 97, 5], "s": ["a", "X", "b", "c"]})
    ranges = {"n": [-9, {"lo": 90, "hi": 99}], "s": ["X"]}
    pyreadstat.write_sav(data, tmp_path / "a.sav", missing_ranges=ranges)
    assert read_table(tmp_path / "a.sav").isna().sum().to_dict() == {"n": 2, "s": 1}


def test_legacy_stata_encodings():
    data = io.BytesIO()
    CLEAN.fillna({"town": ""}).to_stata(data, version=114, write_index=False)
    frame = read_table(data.getvalue())
    assert_frame_equal(frame, CLEAN)
    first = frame.attrs["log"][0]
    assert first["code"] == "assumed_encoding" and "Thiès" in first["values"]["examples"]
    russian = data.getvalue().replace("Thiès".encode("cp1252"), "Томск".encode("cp1251"))
    assert read_table(russian, encoding="cp1251")["town"][0] == "Томск"


def test_a_modern_stata_file_with_legacy_text():
    data = io.BytesIO()
    pd.DataFrame({"town": ["Thi?s"]}).to_stata(data, version=118, write_index=False)
    assert read_table(data.getvalue().replace(b"Thi?s", b"Thi\xe8s"))["town"][0] == "Thiès"


def test_parquet_with_labels():
    saved = CLEAN.astype({"town": "category", "arm": "Int8"})
    saved.attrs = {"labels": {"arm": "Arm"}, "value_labels": {"arm": {0: "Control"}}}
    frame = read_table(saved.to_parquet())
    assert_frame_equal(frame, CLEAN, check_exact=True)
    assert {key: frame.attrs[key] for key in saved.attrs} == saved.attrs


def test_parquet_types():
    columns = {
        "id": [12345678901234567, None],
        "owner": [True, None],
        "cost": [decimal.Decimal("1.234"), None],
        "day": [datetime.date(2020, 1, 5), None],
        "crops": [[1, 2], []],
    }
    frame = read_table(parquet(columns))
    assert frame.iloc[0].tolist() == ["12345678901234567", 1, 1.234, "2020-01-05"]
    assert frame.iloc[1].isna().all()
    assert ("lists", "crops") in [(entry["code"], entry["column"]) for entry in frame.attrs["log"]]


def test_repeated_text_cannot_swell_past_the_parquet_limit(monkeypatch):
    monkeypatch.setattr(capacity, "UNPACKED_PARQUET_BYTES", 2**20)
    with refused("read.too_large", what="parquet"):
        read_table(parquet({"note": ["x" * 1000] * 5000}))
    with refused("read.too_large", what="parquet"):
        read_table(pd.DataFrame({"note": ["x" * 1000] * 5000}, dtype="category").to_parquet())


def test_row_limits(monkeypatch, tmp_path):
    monkeypatch.setattr(capacity, "ROWS", 2)
    pyreadstat.write_dta(CLEAN, tmp_path / "a.dta")
    for source in (tmp_path / "a.dta", CLEAN.to_parquet(), xlsx({"Data": ROWS})):
        with refused("read.too_many", size=3, limit=2):
            read_table(source)


def test_damaged_files_give_a_table_or_an_input_error(tmp_path):
    rng = np.random.default_rng(0)
    pyreadstat.write_dta(CLEAN, tmp_path / "dta")
    pyreadstat.write_sav(CLEAN, tmp_path / "sav")
    files = [(tmp_path / name).read_bytes() for name in ("dta", "sav")]
    refused = 0
    for data in [*files, xlsx(SHEETS), ods(SHEETS)] * 4 + [CLEAN.to_parquet()] * 100:
        damaged = np.frombuffer(data, np.uint8).copy()
        damaged[rng.integers(8, len(data), 3)] = rng.integers(0, 256, 3)
        end = rng.integers(8, len(data)) if rng.random() < 0.2 else None
        try:
            assert not read_table(damaged[:end].tobytes()).empty
        except InputError:
            refused += 1
    assert refused > 20
