"""The user is told wherever the wrong sheet, column or rows may have been taken."""

import pandas as pd
import pytest

import rrpolicy as rr
from tests.said import found
from tests.tables.writers import logged, warned, xlsx
from tests.trials import make_trial, study_of

MAIN = [["hh", "arm", "income"], *([n, n % 2, 100 + n] for n in range(20))]


def roster(*names):
    return [["age", *names], *([n, *[n // 5] * len(names)] for n in range(100))]


@pytest.mark.parametrize(
    ("name", "rows", "doubted"),
    [
        ("group_1", roster("_index", "_parent_index"), False),
        ("plots", roster("PARENT_KEY", "KEY"), False),
        ("Household roster", roster("hh"), True),
        ("Codebook", [["name", "label"], *([f"q{n}", "Age"] for n in range(100))], False),
        ("Data with labels", roster("hh"), True),
        ("Summary", [["mean", "sd"], [1, 2]], False),
        ("Round 2", MAIN, True),
    ],
)
def test_the_main_sheet_is_read_and_a_rival_is_warned_of(name, rows, doubted):
    data = xlsx({"survey": MAIN, name: rows})
    frame = rr.read_table(data)
    assert frame.attrs["sheet"] == "survey" and ("several_sheets" in warned(frame)) == doubted
    assert not doubted or not warned(rr.read_table(data, sheet="survey"))


@pytest.mark.parametrize(("rows", "grave"), [(MAIN, True), (roster("hh"), False)])
def test_a_rival_with_the_same_columns_must_be_settled(rows, grave):
    entry = warned(rr.read_table(xlsx({"North": MAIN, "South": rows})))["several_sheets"]
    assert entry.get("grave", False) == grave


def warnings_of(frame):
    return study_of(frame).log.query("level == 'warning'")["message"].tolist()


def test_namesakes_used_as_baseline_and_endline_are_only_noted():
    first = make_trial(100).assign(id=range(100))
    joined = rr.join_tables(first, first[["id"]].assign(y0=first["y1"]), "id")
    notes = rr.Study(joined, "arm", 0, ["y0_2"], ["y0"]).prepared.notes
    assert [note.level for note in found(notes, "in_both_files", column="y0")] == ["info"]


def test_a_used_column_whose_name_repeats_is_warned_of():
    frame = make_trial(100)
    data = pd.concat([frame, frame[["y0"]] + 1], axis=1).to_csv(index=False).encode()
    (message,) = warnings_of(rr.read_table(data))
    assert "'y0_2'" in message


@pytest.mark.parametrize(("extra", "told"), [(2, 0), (40, 1)])
def test_many_rows_lost_in_a_join_reach_the_study(extra, told):
    second = pd.DataFrame({"id": range(100 + extra), "z": 1})
    assert (
        len(warnings_of(rr.join_tables(make_trial(100).assign(id=range(100)), second, "id")))
        == told
    )


def test_many_rows_left_out_around_a_table_are_warned_of():
    table = "a,b,c\n" + "1,2,3\n" * 40
    lines = "".join(f"Some words {n}\n" for n in range(8))
    assert set(warned(rr.read_table(f"{lines}{table}".encode()))) == {"header_lower"}
    assert logged(rr.read_table(f"{table}{lines}".encode()))["long_footer"]["rows"] == 8
