"""Files that are easy to misread give the right values, a refusal, or a grave note."""

import unicodedata

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.tables import iter_table, join_tables, read_table
from rrpolicy.tables.values import categories, numbers
from tests.said import refused
from tests.tables.test_lookalikes import csv, read
from tests.tables.writers import parquet, warned
from tests.trials import make_trial

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")

AMOUNTS = [849, 1231, 4190, 500, 12000, 731, 2250, 640, 1500, 975, 3025]
DOTTED = [f"{amount:,}".replace(",", ".") for amount in AMOUNTS]
IDS = 450_000_000_000 + 70_001 * np.arange(200)


def grave(frame):
    return {entry["code"] for entry in frame.attrs["log"] if entry.get("grave")}


def grave_in(study):
    return {note.code for note in study.prepared.notes if note.is_grave}


@pytest.mark.parametrize("sep", [",", ";", "\t"])
@pytest.mark.parametrize("form", ["{}", "$ {}", "{} F CFA", "S/ {}", "COP {}"])
@pytest.mark.parametrize("mark", [".", ","])
def test_bare_hundreds_show_that_a_mark_parts_thousands(sep, form, mark):
    cells = [form.format(cell.replace(".", mark)) for cell in DOTTED]
    frame = read_table(csv(sep, x=cells, land=["0.25"] * len(cells)))
    assert frame["x"].tolist() == AMOUNTS and not warned(frame)


def test_thousands_among_words():
    frame = read_table(csv(x=["500", "750", "1.250", "refused"]))
    assert numbers(frame["x"], ["refused"])[:3].tolist() == [500, 750, 1250]


@pytest.mark.parametrize(
    ("columns", "code"),
    [
        ({"x": ["1.250", "3.400", "0"]}, "doubtful_mark"),
        ({"x": ["500", "1.251"], "land": ["0.25", "1"]}, "doubtful_mark"),
        ({"x": [f"{float(cell):g}" for cell in DOTTED]}, "lost_thousands"),
        ({"x": ["1,3", "2,4", "7"]}, "may_be_lists"),
        ({"x": ["51%", "0.51", "40"]}, "mixed_percentages"),
        ({"x": ["0.5%", "0.7%", "0.6"]}, "mixed_percentages"),
        ({"x": ["120", "-", "30"]}, "dash_may_be_zero"),
        ({"x": ["1.250", "3.400", "999", "888"], "land": ["0.25"] * 4}, None),
        ({"x": ["1.234", "5.678"]}, None),
        ({"x": [1.5, 2.25, 3.5, 12.5, 7.1, 999, 888, 998]}, None),
        ({"x": ["51%", "40", "1", "0"]}, None),
    ],
)
def test_doubts_are_grave_in_a_table_and_in_a_list(columns, code):
    data = csv(**columns)
    assert grave(read(data)) == {code} - {None}
    (chunk,) = iter_table(data)
    chunk.frame(["x"])
    assert {note.code for note in chunk.log if note.is_grave} == {code} - {None}


def test_thousands_that_were_lost_before_the_file_was_saved():
    assert grave(read_table(parquet({"x": [*map(float, DOTTED)]}))) == {"lost_thousands"}
    skewed = np.random.default_rng(0).lognormal(4, 1.2, 500)
    assert not grave(read_table(parquet({"x": [float(f"{x:.3g}") for x in skewed + 1]})))


def test_grave_notes_keep_their_columns():
    frame = read_table(csv(**{f"x{j}": ["5", "-"] for j in range(12)}))
    assert [e["column"] for e in frame.attrs["log"] if e.get("grave")] == list(frame)[:12]


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["51%", "0.57", "0", "1", "7 %"], [51, 57, 0, 100, 7]),
        (["20", "50", "1.500", "12.000"], [20, 50, 1500, 12000]),
        (["51,5 %", "0,25"], [51.5, 25]),
        (["1 200 F CFA", "300 FCFA", "40 F", "5\xa0000  fcfa"], [1200, 300, 40, 5000]),
        ([".30000001", ".69999999", "23.299999", "2"], [0.3, 0.7, 23.3, 2]),
        (["0.300000012", "0.100000001490116", "-1.10000002384"], [0.3, 0.1, -1.1]),
        (["36.821899", "36.821946", "36.812345"], [36.821899, 36.821946, 36.812345]),
        (["654321.19", "12.5"], [654321.19, 12.5]),
    ],
)
def test_values_are_what_was_meant(cells, values):
    frame = read(data := csv(";", x=cells))
    assert frame["x"].tolist() == values and not warned(frame)
    assert numbers(next(iter_table(data)).frame(["x"], ["x"], ["x"])["x"]).tolist() == values


def test_blanks_and_errors_in_other_languages():
    anywhere = ["#VALEUR!", "#¡DIV/0!", "#¿NOMBRE?", "#NÚM!", "#N/D", "n/d", "S/O"]
    cells = ["2,5", *anywhere, "ND", "(vide)", "Sin dato", "em branco"]
    assert read(csv(";", x=cells))["x"].dropna().tolist() == [2.5]
    assert read(csv(x=["Oui", "ND", *anywhere]))["x"].dropna().tolist() == ["Oui", "ND"]


@pytest.mark.parametrize(
    "cells",
    [
        ["1", "2", "5", "1,5", "2,5"],
        ["1.2", "1.10", "2.1"],
        ["COP12", "COP13"],
        ["3F", "4F"],
        ["500 XOF", "500 GNF"],
    ],
)
def test_lists_codes_and_mixed_currencies_stay_text(cells):
    assert read(csv(x=cells))["x"].tolist() == cells


@pytest.mark.parametrize(
    ("rows", "labels"),
    [
        (",,years,kg", {"age": "age (years)", "crop": "crop (kg)"}),
        ("no.,,,", {"id": "id (no.)"}),
        ("-,-,-,(%)", {"crop": "crop (%)"}),
        ("Id,Arm,Age?,Maize\n,,,kg", {"id": "Id", "t": "Arm", "age": "Age?", "crop": "Maize (kg)"}),
    ],
)
def test_a_row_of_units_is_no_household(rows, labels):
    frame = read(f"id,t,age,crop\n{rows}\n1,0,30,2.5\n2,1,40,3\n3,0,50,4\n".encode())
    assert frame["crop"].tolist() == [2.5, 3, 4] and frame.attrs["labels"] == labels


@pytest.mark.parametrize("first", ["Ama,,unsure", ",refused,", ",10+,"])
def test_a_household_with_few_answers_is_no_row_of_units(first):
    assert len(read_table(f"name,age,size\n{first}\nKofi,40,3\nYaw,50,4\n".encode())) == 3


@pytest.mark.parametrize("sep", [",", ";", "\t"])
@pytest.mark.parametrize("notes", [{2: '"left', 9: 'pipe 2"'}, {4: '"', 5: '"'}])
def test_stray_quotation_marks_are_refused(sep, notes):
    rows = [sep.join([str(n), notes.get(n, "fine"), "20"]) for n in range(12)]
    with refused("read.swallowed_rows", column="note"):
        read_table("\n".join([sep.join(["id", "note", "pay"]), *rows]).encode())


def test_a_note_may_have_several_lines_and_commas():
    notes = ["goats, hens, pigs\nmaize, beans, yams", "none"]
    assert read(csv(note=notes))["note"].tolist() == notes


@pytest.mark.parametrize(
    ("rows", "codes"),
    [
        ("1,a,5\n2,7\n3,b,6\n4,a,8", {"short_rows"}),
        ("1,a,5\n2,b\n3,b\n4,a,8", set()),
        ("1,a,5\n2,b\n3,b\n4,a,", {"short_rows"}),
        ("1,a,5\n2,a,6\n,Total a,11\n3,b,2\n4,b,2\n,Sous-total,4\n5,c,1", {"summing_rows"}),
        ("1,none,5\n2,some,6\n4,total,2\n5,total,9\n6,none,1", set()),
    ],
)
def test_rows_that_may_be_wrong_are_grave(rows, codes):
    assert grave(read_table(f"id,kind,pay\n{rows}\n".encode())) == codes


def test_accents_and_spaces_typed_two_ways_are_one_category():
    spellings = [
        "Aide monétaire",
        "Aide mone\u0301taire",
        "aide\xa0monétaire",
        "Aide  monétaire\u202f",
    ]
    assert categories(pd.Series([*spellings, "Aide monetaire"]))[0].tolist() == [1, 1, 1, 1, 0]


@pytest.fixture(scope="module")
def wards():
    """A trial in which only ward 1.10 gains, and its rule."""
    frame = make_trial(400).assign(**{"n° de région": ["1.1", "1.1", "1.10", "1.10"] * 100})
    frame["y0"] += 9 * frame["arm"] * np.where(frame["n° de région"] == "1.10", 1, -1)
    study = rr.Study(frame, "arm", 0, ["y0"], ["n° de région"])
    return frame, study.fit().learn(learner="tree", depth=1)


def test_a_code_that_became_a_number_is_refused(wards):
    data = csv(**{"n° de région": ["1.10", "1.10"]})
    with pytest.raises(rr.InputError, match=r"région.*'1\.10'.*text_columns"):
        wards[1].predict(read_table(data))
    assert wards[1].predict(read_table(data, text_columns=["n° de région"])).tolist() == [1, 1]


def test_a_name_typed_two_ways_is_one_column(wards):
    (frame, rule), name = wards, unicodedata.normalize("NFD", "n°\xa0de  région")
    other = frame.rename(columns={"n° de région": name})
    assert rule.predict(other).tolist() == [0, 0, 1, 1] * 100
    assert "n° de région" in rr.Study(other, "arm", 0, ["y0"], ["n° de région"]).frame
    chunk = next(iter_table(csv(**{name: ["a"]})))
    assert chunk.frame(["n° de région"]).to_dict("list") == {"n° de région": ["a"]}


def test_ids_join_however_they_are_typed():
    left = pd.DataFrame({"hh id": ["Thiès 1", "GAO 2"]})
    right = pd.DataFrame({"hh\xa0id": ["gao  2", "Thie\u0300s\xa01"], "y": [2, 1]})
    assert join_tables(left, right, "hh id")["y"].tolist() == [1, 2]


@pytest.mark.parametrize(
    "ids",
    [
        [f"{n:.5E}" for n in IDS],
        [f"{n:.5E}".replace(".", ",") for n in IDS],
        [f"{n}123000" for n in IDS // 2 * 2],
        (IDS // 10**4).astype("float32").astype(int),
    ],
)
def test_rounded_ids_are_not_taken_for_repeats(ids):
    frame = make_trial(200).assign(key=read_table(csv(";", key=ids))["key"])
    study = rr.Study(frame, "arm", 0, ["y0"], [], id="key")
    assert grave_in(study) == {"rounded_ids"} and study.prepared.cluster is None
    assert "rounded_ids" in grave_in(rr.Study(frame, "arm", 0, ["y0"], [], cluster="key"))
    with refused("rounded_ids"):
        join_tables(frame, frame, "key")


@pytest.mark.parametrize(
    "ids", [IDS, IDS * 10**5 + np.arange(200), 10**7 * 2 + 100 * np.arange(200)]
)
def test_long_ids_are_not_called_rounded(ids):
    assert not grave_in(rr.Study(make_trial(200).assign(key=ids), "arm", 0, ["y0"], [], id="key"))


def test_the_first_of_two_namesakes_is_a_doubtful_outcome():
    frame = make_trial(200).assign(key=range(200))
    joined = join_tables(frame, frame[["key"]].assign(y0=frame["y1"]), "key")
    assert rr.Study(joined, "arm", 0, ["y0"], []).fit().recommend().open_problems == ["timing"]
    assert not grave_in(rr.Study(joined, "arm", 0, ["y0_2"], ["y0"]))


@pytest.mark.parametrize(
    ("encoding", "towns"),
    [
        ("cp1251", ["Новосибирск", "Екатеринбург", "Нижний Новгород"]),
        ("cp1253", ["Θεσσαλονίκη", "Ηράκλειο", "Αλεξανδρούπολη"]),
        ("cp1256", ["الدار البيضاء", "القاهرة", "الإسكندرية"]),
    ],
)
def test_a_code_page_of_another_script_is_read(encoding, towns):
    text = "id,town\n" + "".join(f"{i},{towns[i % 3]}\n" for i in range(30))
    assert read_table(text.encode(encoding))["town"].tolist() == towns * 10


def test_ditto_marks_swallow_no_row():
    with refused("read.swallowed_rows"):
        read_table(b'id,y,note\n1,10,fine\n2,20,"\n3,30,"\n4,40,fine\n')


def test_round_thousands_are_doubted_beside_a_real_decimal():
    rows = "".join(f"{i}.{i % 9}00,{i / 4}\n" for i in range(11, 40))
    assert warned(read_table(f"income,land\n{rows}".encode()))["doubtful_mark"]["grave"]


@pytest.mark.parametrize(("values", "written"), [([0.1, 0.6], "{:.0%}"), ([1250, 6500], "{:_}")])
def test_predict_refuses_a_list_in_other_units_or_misread(values, written):
    frame = make_trial().assign(x=lambda table: np.where(table["x0"] > 0, *values))
    frame["x"] *= 1 + frame.index % 3
    rule = rr.Study(frame, "arm", 0, ["y0"], ["x"]).fit().learn(learner="tree", depth=1)
    cells = "\n".join(written.format(value).replace("_", ".") + ",a" for value in frame["x"])
    listed = read_table(f"x,note\n{cells}".encode())
    with pytest.raises(rr.InputError, match="'x'"):
        rule.predict(listed)
    assert len(rule.predict(listed, reviewed=True)) == len(frame)
