"""One bad cell or label neither blocks a file nor spoils the rest of it."""

import datetime
import io

import numpy as np
import pandas as pd
import pyarrow as pa
import pyreadstat
import pytest
import xlsxwriter
from pandas.testing import assert_frame_equal

from rrpolicy.tables import AmbiguousInputError, iter_table, read_table
from rrpolicy.tables.source import ENCODINGS
from tests.said import refused
from tests.tables.writers import cells_of, logged, ods, parquet, warned, xls, xlsx

DAY = datetime.date(2021, 8, 8)
SAS_DAYS = (DAY - datetime.date(1960, 1, 1)).days
SPSS_SECONDS = (DAY - datetime.date(1582, 10, 14)).total_seconds()
EXCEL_DAYS = (DAY - datetime.date(1899, 12, 30)).days
CODE_PAGES = ENCODINGS[2:]
WORDS = {
    "cp1250": "Łódź",
    "cp1251": "Томск",
    "cp1253": "Αθήνα",
    "cp1254": "Muş",
    "cp1255": "חיפה",
    "cp1256": "مصر",
    "cp1257": "Rīga",
    "cp874": "ไทย",
    "cp932": "表示",
    "gb18030": "北京",
    "cp949": "서울",
    "big5": "許功",
}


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
    assert warned(read)["impossible_times"]["values"]["row"] == 2


@pytest.mark.parametrize(
    ("write", "groups"),
    [
        (
            pyreadstat.write_dta,
            {
                "%tdnn/dd/CCYY %-td %dD_m_Y %tdMon_YY %tdDayname": (SAS_DAYS, "2021-08-08"),
                "%tcnn/dd/ccYY_hh:MM %-tc %tCDDmonCCYY": (SAS_DAYS * 864e5, "2021-08-08 00:00:00"),
                "%tcHH:MM %tchh:MM_am %tcHH:MM:SS.sss": (9e6, "02:30:00"),
                "%tw": (61 * 52 + 9, "2021-03-05"),
                "%tm %tmMon_CCYY": (61 * 12 + 7, "2021-08-01"),
                "%tq %-tqCCYY!qq": (-1, "1959-10-01"),
                "%th": (61 * 2 + 1, "2021-07-01"),
                "%ty %tg %9.0g %-12.0fc": (2021, 2021),
            },
        ),
        (
            pyreadstat.write_sav,
            {
                "QYR8 MOYR8 WKYR10 JDATE7 EDATE10": (SPSS_SECONDS, "2021-08-08"),
                "DATETIME23.2 YMDHMS19": (SPSS_SECONDS + 60, "2021-08-08 00:01:00"),
                "MTIME8 DTIME11": (90, "00:01:30"),
                "WKDAY3 MONTH3 DOLLAR8": (3, 3),
            },
        ),
        (
            pyreadstat.write_xport,
            {
                "MONYY7. WORDDATE18. YYQ6. YYMMD7. NLDATE20. EURDFDE9.": (SAS_DAYS, "2021-08-08"),
                "DTMONYY7. NLDATM30. E8601DZ25.": (SAS_DAYS * 86400, "2021-08-08 00:00:00"),
                "MMSS5. HOUR2. NLTIME8.": (90, "00:01:30"),
                "BEST12. DAYS. YEARFMT. DOLLAR8.2": (3, 3),
            },
        ),
    ],
)
def test_every_display_format_of_a_date(tmp_path, write, groups):
    cases = {shown: case for group, case in groups.items() for shown in group.split()}
    formats = {f"x{n}": shown for n, shown in enumerate(cases)}
    frame = pd.DataFrame({name: [float(cases[shown][0])] for name, shown in formats.items()})
    read = read_table(written(tmp_path, write, frame, variable_format=formats)).rename(
        columns=formats
    )
    assert read.iloc[0].to_dict() == {shown: text for shown, (_, text) in cases.items()}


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
    }
    rows = zip(*([(value, shown) for value in v] for shown, v in columns.items()), strict=True)
    frame = read_table(write({"Data": [["x", "long", "clock"], *rows]}))
    assert cells(frame) == [*["2021-08-08"] * 3, "", "-99", "999"]
    spans = ["26:00:00", "12:00:00", "00:00:00", "06:00:00", "-99", "06:00:00"]
    assert cells(frame, "long") == cells(frame, "clock") == spans
    assert warned(frame)["impossible_cells"]["values"]["cell"] == "A5"


def test_what_the_quick_reader_cannot_take():
    sheet = {"Data": [["x", "y"], [(0.5, "[h]:mm"), 1], [(9999999999, "[h]:mm"), 2]]}
    frame = read_table(xlsx(sheet))
    assert cells(frame) == ["12:00:00", ""] and logged(frame)["missing_words"]["rows"] == 1
    with refused("unreadable.duration"):
        read_table(xls(sheet))
    with refused("read.unreadable", kind="workbook"):
        read_table(ods({"Data": {(0, 0): "a", (1, 0): 1, (1_048_575, 16_383): "x"}}))


def test_a_cell_in_the_far_corner_changes_no_other():
    def workbook(stray):
        with xlsxwriter.Workbook(data := io.BytesIO(), {"in_memory": True}) as book:
            sheet, day = book.add_worksheet(), book.add_format({"num_format": "d/m/yy"})
            sheet.write_row("A1", ["village", "day", "x", "owns"])
            for row, count in enumerate([EXCEL_DAYS, -99, EXCEL_DAYS + 0.5, EXCEL_DAYS], 1):
                sheet.write(row, 1, count, day)
                sheet.write_row(row, 2, [row / 8, row > 2])
            sheet.write_formula("C3", "=1/0", None, "#DIV/0!")
            sheet.merge_range("A2:A3", "Gao")
            sheet.merge_range("A4:A5", "Mopti")
            sheet.write("XFD1048576", stray)
        return read_table(data.getvalue())

    assert_frame_equal(frame := workbook("x"), workbook(None))
    assert cells(frame, "village") == ["Gao", "Gao", "Mopti", "Mopti"]
    assert cells(frame, "day")[:2] == ["2021-08-08", "-99"]
    assert frame["x"].fillna(0).tolist() == [0.125, 0, 0.375, 0.5]


@pytest.mark.parametrize(
    ("write", "errors"), [(xlsx, ["#N/A", "#DIV/0!"]), (ods, ["#VALEUR !", "#¡DIV/0!", "Err:502"])]
)
def test_error_cells_are_missing_in_any_language(write, errors):
    rows = [[n, *[(error, "error")] * 3] for n, error in enumerate(errors)]
    dragged = [(errors[0], "error")] * 4
    data = write({"Data": [["n", "x", "town", "id"], [9, 1.5, "Gao", "007"], *rows, dragged]})
    (chunk,) = iter_table(data, text_columns=["id"])
    for frame in (read_table(data, text_columns=["id"]), chunk.frame(["n", "x", "town", "id"])):
        assert frame.iloc[0].tolist() == [9, 1.5, "Gao", "007"] and len(frame) == 1 + len(errors)
        assert frame.iloc[1:, 1:].isna().all(axis=None)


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
        (ods, 99_999, 0, "A100000"),
        (ods, 3, 1023, "AMJ4"),
    ],
)
def test_a_stray_cell_is_left_out_and_named(write, row, column, address):
    table = pd.DataFrame(np.arange(150).reshape(30, 5) % 7, columns=list("abcde"))
    sheet = cells_of([list(table), *table.to_numpy().tolist()]) | {(row, column): "x"}
    frame = read_table(write({"Empty": {(0, 0): "a", (row, column): " "}, "R&amp;D": sheet}))
    assert_frame_equal(frame, table)
    assert warned(frame)["stray_cells"]["values"]["cells"][-1] == address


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
    # A cell is one person's answer, so it is told by its row.
    if cut == "cell":
        assert entry["values"]["row"] == 3
    else:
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
    assert warned(frame)["lost_letters"]["values"]["row"] == 2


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
