"""One bad cell or label neither blocks a file nor spoils the rest of it."""

import datetime
import io

import numpy as np
import pandas as pd
import pyarrow as pa
import pyreadstat
import pytest
from pandas.testing import assert_frame_equal

from rrpolicy.tables import AmbiguousInputError, iter_table, read_table
from rrpolicy.tables.encoding import CODE_PAGES
from tests.tables.writers import cells_of, logged, ods, parquet, warned, xls, xlsx

DAY = datetime.date(2021, 8, 8)
SAS_DAYS = (DAY - datetime.date(1960, 1, 1)).days
SPSS_SECONDS = (DAY - datetime.date(1582, 10, 14)).total_seconds()
EXCEL_DAYS = (DAY - datetime.date(1899, 12, 30)).days
WORDS = dict(
    zip(
        CODE_PAGES,
        [
            "Thiès",
            "Łódź",
            "Томск",
            "Αθήνα",
            "Muş",
            "חיפה",
            "مصر",
            "Rīga",
            "ไทย",
            "Thiès",
            "Thiès",
            "表示",
            "北京",
            "서울",
            "許功",
        ],
        strict=True,
    )
)


def cells(frame, name="x"):
    return frame[name].fillna("").tolist()


def written(tmp_path, write, frame, **settings):
    write(frame, tmp_path / "file", **settings)
    return (tmp_path / "file").read_bytes()


def stata(frame, **settings):
    data = io.BytesIO()
    frame.to_stata(data, write_index=False, **settings)
    return data.getvalue()


@pytest.mark.parametrize(
    ("write", "shown", "count", "text"),
    [
        (pyreadstat.write_dta, "%td", SAS_DAYS, "2021-08-08"),
        (pyreadstat.write_dta, "%tc", SAS_DAYS * 864e5 + 1000, "2021-08-08 00:00:01"),
        (pyreadstat.write_sav, "DATE11", SPSS_SECONDS, "2021-08-08"),
        (pyreadstat.write_xport, "DATE9.", SAS_DAYS, "2021-08-08"),
    ],
)
def test_impossible_and_coded_dates(tmp_path, write, shown, count, text):
    frame = pd.DataFrame({"x": [count, -1e15, -99, np.nan], "y": [1, 2, 3, 4]})
    read = read_table(written(tmp_path, write, frame, variable_format={"x": shown}))
    assert cells(read) == [text, "", "-99", ""] and cells(read, "y") == [1, 2, 3, 4]
    assert set(warned(read)) == {"impossible_times", "coded_times"}
    assert "row 2" in warned(read)["impossible_times"]["message"]


def test_a_birthday_is_not_taken_for_a_code(tmp_path):
    frame = pd.DataFrame({"x": [-3000, -99, 9999, 12000]})
    data = written(tmp_path, pyreadstat.write_dta, frame, variable_format={"x": "%td"})
    assert cells(read_table(data)) == cells(pyreadstat.read_dta(tmp_path / "file")[0].astype(str))


@pytest.mark.parametrize(
    ("write", "shown", "step"),
    [
        (pyreadstat.write_sav, "TIME8", 1),
        (pyreadstat.write_xport, "TIME8.", 1),
        (pyreadstat.write_dta, "%tcHH:MM:SS", 1000),
    ],
)
def test_durations_keep_their_size(tmp_path, write, shown, step):
    frame = pd.DataFrame({"x": [26 * 3600 * step, 7260 * step, -99]})
    read = read_table(written(tmp_path, write, frame, variable_format={"x": shown}))
    assert cells(read) == ["26:00:00", "02:01:00", "-99"]


def test_declared_and_labelled_codes_among_dates(tmp_path):
    frame = pd.DataFrame({"x": [SPSS_SECONDS, -1, 5]})
    settings = {"missing_ranges": {"x": [-1]}, "variable_value_labels": {"x": {5: "Not yet"}}}
    data = written(tmp_path, pyreadstat.write_sav, frame, variable_format={"x": "DATE"}, **settings)
    read = read_table(data)
    assert cells(read) == ["2021-08-08", "", "5"] and logged(read)["declared_missing"]["rows"] == 1
    assert read.attrs["value_labels"] == {"x": {"5": "Not yet"}}


@pytest.mark.parametrize("write", [xlsx, xls])
def test_dates_and_durations_in_a_sheet(write):
    columns = {
        "yyyy-mm-dd": [*[EXCEL_DAYS] * 3, 12345678, -99, 999],
        "[h]:mm": [26 / 24, 0.5, 0, 0.25, -99, 0.25],
        "h:mm": [26 / 24, 0.5, 0, 0.25, -99, 0.25],
        "[h]:mm:ss": [0.5, 0.5, 0.5, 0.5, 0.5, 9999999999],
    }
    rows = zip(*([(value, shown) for value in v] for shown, v in columns.items()), strict=True)
    frame = read_table(write({"Data": [["x", "long", "clock", "huge"], *rows]}))
    assert cells(frame) == [*["2021-08-08"] * 3, "", "-99", "999"]
    spans = ["26:00:00", "12:00:00", "00:00:00", "06:00:00", "-99", "06:00:00"]
    assert cells(frame, "long") == cells(frame, "clock") == spans
    assert cells(frame, "huge")[-2:] == ["12:00:00", "9999999999"]
    assert "cell A5" in warned(frame)["impossible_cells"]["message"]


def test_durations_in_other_workbooks():
    mac = xlsx({"Data": [["x"], [(26 / 24, "h:mm")], [(0.5, "h:mm")]]}, date_1904=True)
    free = ods({"Data": [["x"], [("PT26H00M00S", "time")], [("PT12H00M00S", "time")]]})
    assert cells(read_table(mac)) == cells(read_table(free)) == ["26:00:00", "12:00:00"]


def test_bad_cells_in_parquet():
    columns = {
        "day": pa.array([18847, -999999999], pa.int32()).view(pa.date32()),
        "moment": pa.array([0, 2**62]).view(pa.timestamp("us")),
        "time": pa.array([26 * 36 * 10**8, None]).view(pa.time64("us")),
        "span": pa.array([26 * 3600, -99]).view(pa.duration("s")),
        "town": pa.array(["Thiès".encode(), b"Thi\xc3"]).view(pa.string()),
    }
    frame = read_table(data := parquet(columns))
    assert frame.iloc[0].tolist()[::2] == ["2021-08-08", "26:00:00", "Thiès"]
    assert frame.iloc[1].fillna("").tolist() == ["", "", "", -99, "Thi\ufffd"]
    assert set(warned(frame)) == {"impossible_times", "lost_letters", "suspect_codes"}
    assert_frame_equal(next(iter_table(data)).frame(list(frame)), frame, check_dtype=False)


@pytest.mark.parametrize(
    ("write", "row", "column", "address"),
    [
        (xlsx, 1_048_575, 0, "A1048576"),
        (xlsx, 1_048_575, 16_383, "XFD1048576"),
        (xlsx, 0, 16_383, "XFD1"),
        (xlsx, 99, 1, "B100"),
        (xls, 4_095, 255, "IV4096"),
        (ods, 1_048_575, 16_383, "XFD1048576"),
        (ods, 3, 1023, "AMJ4"),
    ],
)
def test_a_stray_cell_is_left_out_and_named(write, row, column, address):
    table = pd.DataFrame(np.arange(150).reshape(30, 5) % 7, columns=list("abcde"))
    sheet = cells_of([list(table), *table.to_numpy().tolist()]) | {(row, column): "x"}
    frame = read_table(write({"Empty": {(0, 0): "a", (row, column): " "}, "R&amp;D": sheet}))
    assert_frame_equal(frame, table)
    assert f" {address}." in warned(frame)["stray_cells"]["message"]


def test_rows_after_a_gap_are_kept():
    sheet = cells_of([["a", "b", "c"], [1, 2, 3], [4, 5, 6]]) | {(9**5, j): 7 for j in range(3)}
    assert cells(read_table(xlsx({"Data": sheet})), "a") == [1, 4, 7]


@pytest.mark.parametrize("write", [pyreadstat.write_dta, pyreadstat.write_sav])
@pytest.mark.parametrize("cut", ["label", "value label", "cell"])
def test_a_cut_letter_spoils_nothing_else(tmp_path, write, cut):
    frame = pd.DataFrame({"x": ["Région", "Sénégal", "cellXX"], "y": [1, 2, 1]})
    labels = {"column_labels": {"y": "labelXX"}, "variable_value_labels": {"y": {1: "value XX"}}}
    old = {"label": b"labelXX", "value label": b"value XX", "cell": b"cellXX"}[cut]
    read = read_table(written(tmp_path, write, frame, **labels).replace(old, old[:-1] + b"\xc3"))
    assert cells(read)[:2] == ["Région", "Sénégal"]
    (entry,) = warned(read).values()
    assert f"{old[:-1].decode()}\ufffd" in entry["message"]


def test_a_bad_byte_in_a_long_stata_string():
    frame = pd.DataFrame({"x": ["Région", "Sénégal", "cellXX"], "y": [1, 2, 3]})
    data = stata(frame, version=118, convert_strl=["x"], value_labels={"y": {1: "Été"}})
    read = read_table(data.replace(b"cellXX", b"cellX\xc3"))
    assert cells(read) == ["Région", "Sénégal", "cellX\ufffd"]
    assert read.attrs["value_labels"] == {"y": {1: "Été"}}


@pytest.mark.parametrize("town", ["Thiès", "Gao"])
@pytest.mark.parametrize("options", [{}, {"encoding": "utf-8"}])
def test_a_bad_byte_in_a_csv_file(town, options):
    data = f"y,x\n1,{town}\n2,".encode() + b"Mop\x81ti\n"
    if options and town.isascii():  # Nothing shows that this file is UTF-8.
        with pytest.raises(AmbiguousInputError):
            read_table(data, **options)
        return
    frame = read_table(data, **options)
    assert cells(frame) == [town, "Mop\ufffdti"]
    assert "row 2" in warned(frame)["lost_letters"]["message"]


@pytest.mark.parametrize("encoding", ["utf-8", *CODE_PAGES])
def test_every_encoding_works_in_every_format(tmp_path, encoding):
    word = WORDS.get(encoding, "Thiès")
    stand_in = "Q" * len(raw := word.encode(encoding))
    frame = pd.DataFrame({"x": [stand_in, "Gao"]})
    files = [
        frame.to_csv(index=False).encode(),
        stata(frame, version=114),
        written(tmp_path, pyreadstat.write_sav, frame),
        written(tmp_path, pyreadstat.write_xport, frame),
    ]
    for data in files:
        read = read_table(data.replace(stand_in.encode(), raw), encoding=encoding)
        assert cells(read) == [word, "Gao"] and not warned(read)
