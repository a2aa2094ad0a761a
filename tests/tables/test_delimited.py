import hashlib
import io
import json

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from rrpolicy import capacity
from rrpolicy.tables import AmbiguousInputError, delimited, read_table
from rrpolicy.tables.log import stored_notes
from tests.said import found, refused
from tests.tables.writers import logged, warned

HEADER = "id,arm,income,town"
ROWS = ["1,control,10.5,Thiès", "2,cash,,Ségou", "3,control,7.25,Thiès", "4,cash,1200.75,Gao"]
TEXT = "\n".join([HEADER, *ROWS, ""])
CLEAN = pd.DataFrame(
    {
        "id": [1, 2, 3, 4],
        "arm": ["control", "cash"] * 2,
        "income": [10.5, np.nan, 7.25, 1200.75],
        "town": ["Thiès", "Ségou", "Thiès", "Gao"],
    }
)


def read(text, **options):
    return read_table(text.encode(), **options)


def column(*cells, name="x", **options):
    rows = "".join(f'{number},"{cell}"\n' for number, cell in enumerate(cells))
    return read(f"id,{name}\n{rows}", **options)


@pytest.mark.parametrize("delimiter", [",", ";", "\t", "|", " "])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_separators_line_ends_and_encodings(delimiter, line_end, encoding):
    data = TEXT.replace(",", delimiter).replace("\n", line_end).encode(encoding)
    assert_frame_equal(read_table(data), CLEAN)


def test_paths_bytes_and_uploads_agree(tmp_path):
    path = tmp_path / "survey.csv"
    path.write_bytes(TEXT.encode())
    upload = io.BytesIO(TEXT.encode())
    upload.read()
    for frame in (read_table(path), read_table(str(path)), read_table(upload, name="survey.csv")):
        assert_frame_equal(frame, CLEAN)
        assert json.loads(json.dumps(frame.attrs)) == {
            "labels": {},
            "value_labels": {},
            "log": [],
            "name": "survey.csv",
            "digest": hashlib.sha256(TEXT.encode()).hexdigest(),
        }
    assert not upload.closed


def test_the_frame_can_be_changed():
    frame = read(TEXT.replace("10.5", "$10.5"))
    frame.loc[0, ["id", "income"]] = 9
    assert frame.loc[0, "income"] == 9


@pytest.mark.parametrize(
    "text",
    [
        '  a    b  c\n  1  2.5  "x  y"\n 10   NA  z  \n',
        'a, b, c\n1, 2.5, "x  y"\n10, NA, z\n',
        "sep=;\na;b;c\n1;2,5;x  y\n10;;z\n",
        "a,b,c\n1,2.5,x  y,\n10,,z,,\n",
        '"a" "b" "c"\n"1" 1 2.5 "x  y"\n"2" 10 NA "z"\n',
    ],
)
def test_padding_declared_separators_and_row_names(text):
    expected = pd.DataFrame({"a": [1, 10], "b": [2.5, np.nan], "c": ["x  y", "z"]})
    assert_frame_equal(read(text)[["a", "b", "c"]], expected)


def test_one_column():
    assert read("income\n1,5\n2,25\n3\n")["income"].tolist() == [1.5, 2.25, 3]


def test_a_code_page_is_shown_and_can_be_chosen():
    data = "id,town\n1,Łódź\n".encode("cp1250")
    assert warned(read_table(data))["assumed_encoding"]["values"]["encoding"] == "cp1252"
    assert read_table(data, encoding="cp1250")["town"][0] == "Łódź"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("rows", [1, 1500])
def test_one_accent_is_enough_however_late(encoding, rows):
    for word in ("Thiès", "maïs", "à", "5 €", "niño", "¿Sí?", "NÃO", "Goiânia"):
        text = "id;town\r\n" + "1000;Gao\r\n" * rows + f"2;{word}\r\n"
        assert read_table(text.encode(encoding))["town"].iloc[-1] == word


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        *[("1 234,5", 1234.5), ("1\u202f234,5", 1234.5), ("1,234.5", 1234.5), ("1.234,5", 1234.5)],
        *[("1'234.5", 1234.5), ("1,234,567", 1234567), ("12,34,567", 1234567), ("0,125", 0.125)],
        *[("12%", 12), ("12,5 %", 12.5), ("$40", 40), ("-$40", -40), ("40 €", 40), ("($40)", -40)],
        *[
            ("−3", -3),
            (" 7 ", 7),
            ("+2", 2),
            ("1E-3", 0.001),
            (".5", 0.5),
            ("Rs. 90", 90),
            ("1.50-", -1.5),
            ("１２", 12),
            ("٣٫٥", 3.5),
        ],
    ],
)
def test_written_numbers(cell, value):
    assert column(cell, "5")["x"].tolist() == [value, 5]


@pytest.mark.parametrize(
    "cell", ["0x1F", "1,2,3", "1 2", "2020-01-05", "1.2.3", "5-", "(5", "None"]
)
def test_what_is_not_a_number_stays_text_and_is_reported(cell):
    frame = column(cell, "5", "6")
    assert frame["x"].tolist() == [cell, "5", "6"]
    assert cell in " ".join(entry["message"] for entry in logged(frame).values())


def test_currencies_are_not_mixed():
    frame = column("$5", "€5")
    assert frame["x"].dtype == "str" and "mixed_units" in logged(frame)


def test_a_lone_comma_is_asked_about():
    with refused("read.which_mark", column="x", text="1,234") as raised:
        column("1,234", "5")
    assert (raised.value.option, raised.value.choices) == ("decimal", (".", ","))
    assert column("1,234", "5", decimal=".")["x"][0] == 1234
    assert column("1,234", "5", decimal=",")["x"][0] == 1.234
    with pytest.raises(AmbiguousInputError):
        read("a;b\n1.234;2\n")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ('a,b\n"1,234",2.5\n', 1234),
        ("a;b\n1,234;2,5\n", 1.234),
        ("a;b\n1.234;2,5\n", 1234),
        ("a;b\n1,234;2\n0,5;3\n", 1.234),
        ("a,b\n1.234,2\n", 1.234),
    ],
)
def test_the_rest_of_the_file_settles_the_decimal_mark(text, value):
    assert read(text)["a"][0] == value


@pytest.mark.parametrize("form", [{}, {"sep": ";", "decimal": ","}, {"float_format": " %.17g"}])
def test_floats_round_trip_exactly(form):
    rng = np.random.default_rng(0)
    frame = pd.DataFrame(rng.normal(size=(300, 2)) * 10.0 ** rng.integers(-30, 30, (300, 2)))
    frame.columns = ["a", "b"]
    assert_frame_equal(read(frame.to_csv(index=False, **form)), frame, check_exact=True)


@pytest.mark.parametrize(
    ("before", "after", "note"),
    [
        ("Household survey\n\n", "", ("header_lower", 2)),
        ("Survey, round 2, 2020\n", "", ("header_lower", 1)),
        ("Survey,,,\nDate,2020,,\n,,,\n", "", ("header_lower", 3)),
        ("Who,,What,Where\n", "", ("header_lower", 1)),
        ("```\n", "```\n", ("footer", 1)),
        ("", "\n,,,\n", ("blank_rows", 2)),
        ("", "Total,,1218.5,\n", ("footer", 1)),
        ("", ",TOTAL,1218.5,\n\nSource: the 2020 survey\n", ("footer", 1)),
        ("", "10,,1218.5,\n", ("sums_row", 1)),
    ],
)
def test_what_surrounds_the_table_is_left_out_and_reported(before, after, note):
    frame = read(before + TEXT + after)
    assert_frame_equal(frame, CLEAN)
    assert logged(frame)[note[0]]["rows"] == note[1] and "short_rows" not in logged(frame)


def test_a_line_of_dashes_under_the_header():
    assert_frame_equal(read("\n".join([HEADER, "--,,-,---", *ROWS])), CLEAN)


def test_subtotals_are_warned_about():
    frame = read("town,pay\nGao,1\nHo,2\nTotal,1.5\nWa,4\n")
    assert len(frame) == 4 and logged(frame)["subtotals"]["rows"] == 1


def test_blank_columns():
    frame = read("".join(f",{line},\n" for line in TEXT.splitlines()))
    assert_frame_equal(frame, CLEAN)
    assert "blank_columns" in logged(frame)


@pytest.mark.parametrize(
    "text",
    [
        "rating,age\ngood,30\npoor,40\naverage,50\n",
        "name,age,size\nAma Mensah,30,2\nKofi Addo,40,3\nYaw Osei,,\n",
        "a,b\nrefused,refused\n1,2\n3,4\n",
        "a,b\nx,y\nz,\nw,v\n",
        "id,2019,2020\n1,5,6\n2,7,8\n3,9,10\n",
    ],
)
def test_data_is_not_mistaken_for_titles_wording_or_totals(text):
    assert len(read(text)) == 3


@pytest.mark.parametrize("imports", ["", ",".join(['"{""ImportId"":""QID1""}"'] * 4) + "\n"])
def test_question_wording_becomes_labels(imports):
    wording = 'Response ID,Arm,"What did you earn,\nlast week?",Town\n'
    frame = read(f"{HEADER}\n{wording}{imports}" + "\n".join(ROWS))
    assert_frame_equal(frame, CLEAN)
    assert frame.attrs["labels"]["income"] == "What did you earn,\nlast week?"


def test_a_missing_header_is_asked_about():
    with refused("read.no_header", row=1) as raised:
        read("\n".join(ROWS))
    assert raised.value.option == "header_row" and 0 in raised.value.choices
    assert read("\n".join(ROWS), header_row=0)["column_1"].tolist() == [1, 2, 3, 4]
    assert_frame_equal(read("a,b,c,d\n" + TEXT, header_row=2), CLEAN)


@pytest.mark.parametrize("word", ["NA", ".", "n/a", "#N/A", "", " "])
def test_missing_values(word):
    assert column("1", word, "3")["x"].fillna(-1).tolist() == [1, -1, 3]
    assert column("cash", word, "control")["x"].isna().tolist() == [False, True, False]
    assert column("YES", word, "NO")["x"].isna().tolist() == [False, True, False]


def test_none_and_a_region_called_na_stay_text():
    assert column("None", "Primary")["x"].tolist() == ["None", "Primary"]
    assert column("NA", "EU", "LATAM")["x"].tolist() == ["NA", "EU", "LATAM"]
    assert column("NA", "Europe", name="region")["region"].tolist() == ["NA", "Europe"]
    assert column("NA", "1", text_columns=["x"])["x"].tolist() == ["NA", "1"]


def test_an_open_ended_count_is_reported():
    frame = column("1", "10+", "3", "NA")
    assert frame["x"].fillna("?").tolist() == ["1", "10+", "3", "?"]
    assert "10+" in logged(frame)["open_ended_counts"]["values"]["words"]


@pytest.mark.parametrize("ids", [["007", "12"], ["12345678901234567", "12345678901234568"]])
@pytest.mark.parametrize("hole", [[], [""], ["NA"]])
def test_ids_are_kept_exactly(ids, hole):
    assert column(*ids, *hole)["x"].dropna().tolist() == ids


def test_names_are_kept_and_made_distinct():
    frame = read("hh/size,âge,收入,x,x,x_2,\n1,2,3,4,5,6,7\n")
    assert list(frame) == ["hh/size", "âge", "收入", "x", "x_3", "x_2", "column_7"]
    assert frame.iloc[0].tolist() == [1, 2, 3, 4, 5, 6, 7]


def test_short_rows_are_reported():
    frame = read(TEXT + "5,cash\n" + "6,cash,1.5,Gao\n")
    assert len(frame) == 6 and logged(frame)["short_rows"]["values"]["first"] == 6


def test_the_log_stays_small():
    frame = read(
        ",".join(f"x{n}" for n in range(300)) + "\n" + "NA," * 299 + "NA\n" + "1," * 299 + "1"
    )
    assert len(frame.attrs["log"]) == 11 and frame.attrs["log"][-1]["code"].startswith("folded.")
    assert found(stored_notes(frame.attrs["log"]), "folded", count=289)


def test_blocks_do_not_change_the_result(monkeypatch):
    rows = [f'{n},"line\r\n""{n}"", more",{n},5" pipe' for n in range(2000)]
    text = "\r\n".join(["id,note,late,size", *rows, "007,é,2.5,x", "Total,,5,"])
    whole = read(text)
    monkeypatch.setattr(delimited, "BLOCK_BYTES", 1001)
    assert_frame_equal(read(text), whole)
    assert whole.iloc[-1].tolist() == ["007", "é", 2.5, "x"]
    assert whole.iloc[3].tolist() == ["3", 'line\r\n"3", more', 3, '5" pipe']


@pytest.mark.parametrize(
    ("data", "options", "code", "values"),
    [
        (b"", {}, "read.empty", {}),
        (b"\n\n", {}, "read.no_data", {}),
        (b"a,b\n", {}, "read.no_rows", {}),
        (b"a,b\n1,2\n3,4,5\n6,7\n", {}, "read.ragged", {"row": 3, "count": 3}),
        (b'a,b\n1,"x\n2,y\n', {}, "read.open_quote", {}),
        (b'a,b\n1,"x\n2,"y\n3,z\n', {}, "read.open_quote", {}),
        (b"%PDF-1.7", {}, "read.not_a_table", {"what": "pdf"}),
        (b"\x01\x00\x00\x02", {"name": "a.dta"}, "read.other_format", {"suffix": ".dta"}),
        (b"a\n1\n", {"encoding": "rot13"}, "read.bad_encoding", {}),
        (b"a\n\xe9\n", {"encoding": "utf-8"}, "read.other_encoding", {}),
        (b"a\n1\n", {"delimiter": "ab"}, "read.bad_delimiter", {}),
        (b"a\n1\n", {"decimal": "x"}, "read.bad_decimal", {}),
        (b"a\n1\n", {"header_row": 9}, "read.empty_header", {"row": 9}),
        ("no/such/file.csv", {}, "file.unopened", {}),
        (io.StringIO("a\n1\n"), {}, "read.not_binary", {}),
    ],
)
def test_refusals_name_the_cause(data, options, code, values):
    with refused(code, **values):
        read_table(data, **options)


@pytest.mark.parametrize("limit", ["FILE_BYTES", "ROWS", "COLUMNS", "CELLS"])
def test_limits(monkeypatch, limit):
    monkeypatch.setattr(capacity, limit, 3)
    with refused("read.too_large" if limit == "FILE_BYTES" else "read.too_many"):
        read(TEXT)


def test_a_table_at_the_limits_is_read(monkeypatch):
    for limit, size in {"ROWS": 4, "COLUMNS": 4, "CELLS": 16}.items():
        monkeypatch.setattr(capacity, limit, size)
    assert_frame_equal(read(TEXT), CLEAN)
