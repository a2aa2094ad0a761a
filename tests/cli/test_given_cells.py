"""A scored list keeps every cell as it was, from each format to each. All data are synthetic."""

import csv
import io
from copy import deepcopy
from datetime import date, datetime
from functools import cache
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pyreadstat
import pytest

import rrpolicy as rr
from rrpolicy.cli import main
from rrpolicy.export.spreadsheets import csv_bytes
from rrpolicy.registry.assignment import Assignment
from rrpolicy.registry.batches import ListFile
from rrpolicy.registry.lists import LABEL_COLUMN, ScoredList
from rrpolicy.tables import binary
from rrpolicy.text.wording import say
from tests.said import refused
from tests.tables.writers import ods, parquet, xls, xlsx

ARMS = [1, 0, 1, 0]
NUMBERS = {
    "age": [20, 70, 30, 60],
    "phone": [254712345678, None, 254700000001, 7],
    "land": [0.1, -2.5, 1234567.25, None],
}
TEXTS = {
    "id": ["007", "12345678901234567", "8", "Nan"],
    "name": ["Nan", "Na", "None", "NA"],
    "paid": ["1.250", "750", "12.125", "300"],
    "either": ["1,250", "2,500", "3", "4"],
    "ward": ["1.1", "1.10", "1.2", "2.10"],
    "rate": ["12%", "5%", "-", "n/a"],
    "note": ["=1+1", " two  spaces", 'Thiès; "a", b', None],
    "said": ["TRUE", "false", "01/02/2024", "12E3"],
}
DIGITS = {"box": ["12", "7", "300", "41"]}
DATES = {"born": [date(1990, 1, 2), date(2021, 8, 8), None, date(1955, 12, 31)]}
TRUTHS = {"owns": [True, False, None, True]}
TYPED = NUMBERS | TEXTS | DIGITS | DATES


@pytest.fixture(scope="module")
def rule():
    rng = np.random.default_rng(0)
    frame = pd.DataFrame({"id": range(300), "t": [0, 1] * 150, "age": rng.integers(18, 80, 300)})
    frame["y"] = frame.t * np.where(frame.age <= 45, 2, -2) + rng.normal(size=300)
    return rr.Study(frame, "t", 0, ["y"], ["age"], id="id").fit().learn(learner="tree", depth=1)


def uploaded(data, rule, reviewed=False, **reading):
    assignment = Assignment(rule.data, ListFile(data, reading), reviewed)
    assignment.refuse_problems("list.pass_reviewed")
    return assignment


def without_reasons(columns):
    assert [said.split(".")[0] for said in columns.pop("assigned_reason")] == ["In", "Out"] * 2
    assert not any(columns.pop("outside_study"))
    return columns


def without_labels(columns):
    """Only the page adds them."""
    assert columns.pop(LABEL_COLUMN) == [say("label.programme"), say("label.control")] * 2
    return columns


def as_text(columns):
    def text(cell):
        return "" if cell is None else str(cell).upper() if isinstance(cell, bool) else str(cell)

    return {name: [*map(text, cells)] for name, cells in columns.items()}


def rows_of(columns):
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


def delimited(delimiter, columns, encoding="utf-8"):
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(rows_of(columns))
    return text.getvalue().encode(encoding)


def sheet(write, columns, **options):
    def cell(value):
        if write is ods and isinstance(value, date | bool):
            return str(value).lower(), "date" if isinstance(value, date) else "boolean"
        return (value, "dd/mm/yyyy") if isinstance(value, date) else "" if value is None else value

    return write({"List": [[*map(cell, row)] for row in rows_of(columns)]}, **options)


def statistical(write, columns, **settings):
    write(pd.DataFrame(columns), "written", **settings)
    return Path("written").read_bytes()


def indexed(index):
    return pd.DataFrame({"age": NUMBERS["age"]}, index).to_parquet()


AGE = {"age": NUMBERS["age"]}
COMMAS = NUMBERS | TEXTS | {"land": ["0,1", "-2,5", "1.234.567,25", None]}
SPACED = {"spaced": ["a ", " ", "\tb", "c\nd"]}
MIXED = {"owed": [1.5, "refused", 300, "#N/A"]}
LETTERED, CODED = {"owed": [1, "a", 300, None]}, {"owed": [1, -9, 300, 4], "why": list("abXc")}
# How to write a list, and the columns that it holds.
LISTS = {
    "commas": (
        lambda: delimited(",", NUMBERS | TEXTS | MIXED | SPACED),
        NUMBERS | TEXTS | MIXED | SPACED,
    ),
    "semicolons": (lambda: delimited(";", COMMAS, "cp1252"), COMMAS),
    "tabs": (lambda: delimited("\t", COMMAS, "utf-16"), COMMAS),
    "xlsx": (
        lambda: sheet(xlsx, TYPED | TRUTHS | SPACED, strings_to_formulas=False),
        TYPED | TRUTHS | SPACED,
    ),
    "xls": (lambda: sheet(xls, TYPED | TRUTHS), TYPED | TRUTHS),
    "ods": (lambda: sheet(ods, TYPED | TRUTHS), TYPED | TRUTHS),
    "errors": (
        lambda: sheet(xlsx, AGE | {"owed": [*MIXED["owed"][:3], ("#N/A", "error")]}),
        AGE | MIXED,
    ),
    "dta": (lambda: statistical(pyreadstat.write_dta, TYPED), TYPED),
    "letters": (
        lambda: statistical(
            pyreadstat.write_dta, AGE | LETTERED, missing_user_values={"owed": ["a"]}
        ),
        AGE | {"owed": [1, ".a", 300, None]},
    ),
    "sav": (
        lambda: statistical(
            pyreadstat.write_sav, TYPED | CODED, missing_ranges={"owed": [-9], "why": ["X"]}
        ),
        TYPED | CODED,
    ),
    "parquet": (lambda: parquet(TYPED | TRUTHS | SPACED), TYPED | TRUTHS | SPACED),
    "floats": (
        lambda: parquet(NUMBERS | {"phone": pa.array(NUMBERS["phone"], pa.float64())}),
        NUMBERS,
    ),
    "range": (lambda: indexed(pd.RangeIndex(51, 55, name="hh")), AGE | {"hh": [51, 52, 53, 54]}),
    "row numbers": (lambda: indexed(None), AGE),
    "named": (lambda: indexed(pd.Index(TEXTS["id"], name="id")), AGE | {"id": TEXTS["id"]}),
    "multi": (
        lambda: indexed(pd.MultiIndex.from_product([["01", "02"], [1, 2]], names=["ea", "hh"])),
        AGE | {"ea": ["01", "01", "02", "02"], "hh": [1, 2, 1, 2]},
    ),
}
# Parquet has one type to a column, so numbers beside words are text.
TEXT_ONLY = {"errors": ["owed"], "letters": ["owed"]}


def copied(reply):
    return deepcopy(reply | {"data": bytes(reply["data"])})


def columns_of(rows):
    return {name: cells for name, *cells in zip(*rows, strict=True)}


def from_csv(data, delimiter=","):
    return columns_of(csv.reader(io.StringIO(data.decode("utf-8-sig")), delimiter=delimiter))


def from_excel(data):
    def value(cell):
        assert cell.data_type != "f"
        return cell.value.date() if isinstance(cell.value, datetime) else cell.value

    return columns_of(map(value, row) for row in openpyxl.load_workbook(io.BytesIO(data)).active)


@pytest.mark.parametrize("name", LISTS)
def test_cells_are_kept(rule, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    decode = cache(binary._run_decoder)  # Each reading would start a process.
    monkeypatch.setattr(binary, "_run_decoder", lambda *a, **k: copied(decode(*a, **k)))
    write, columns = LISTS[name]
    Path("list").write_bytes(data := write())
    rr.save_rule(rule, "rule.json")

    def applied(output):
        assert main(["apply", "rule.json", "list", "--output", output]) == 0
        return Path(output).read_bytes()

    page, given = ScoredList(uploaded(data, rule)), columns | {"assigned_arm": ARMS}
    text = as_text(given)
    guarded = {n: ["'=1+1" if c == "=1+1" else c for c in cells] for n, cells in text.items()}
    written = from_csv(applied("out.tsv"), "\t")
    assert (
        written == without_labels(from_csv(csv_bytes(page.table)))
        and without_reasons(written) == guarded
    )
    written = from_excel(applied("out.xlsx"))
    assert written == without_labels(from_excel(page.excel())) and without_reasons(written) == given

    saved = without_reasons(pq.read_table(pa.BufferReader(applied("out.parquet"))).to_pydict())
    if name in ("commas", "semicolons", "tabs"):
        assert saved == text | {"assigned_arm": ARMS}
    else:
        worded = {n: [c or None for c in text[n]] for n in TEXT_ONLY.get(name, ())}
        assert {n: [None if c == "" else c for c in v] for n, v in saved.items()} == given | worded


def test_a_range_of_ids_is_read_for_a_study_too():
    frame = rr.read_table(indexed(pd.RangeIndex(8, 0, -2, name="hh")))
    assert frame.to_dict("list") == AGE | {"hh": [8, 6, 4, 2]}


def test_a_sheets_row_of_sums_gets_no_arm(rule):
    rows = [["name", "age", "paid"], *([f"n{n}", 20 + n, 5] for n in range(6)), ["", 135, 30]]
    scored = uploaded(xlsx({"List": rows}), rule)
    assert scored.rows == 6 and "sums_row" in [note.code for note in scored.warnings]


def test_a_rules_column_that_comes_twice_is_not_guessed(rule):
    with pytest.raises(rr.InputError, match="age_2"):
        uploaded(b"age,age\n20,70\n", rule)
    assert len(uploaded(b"age,x,x\n20,1,2\n", rule).arm) == 1


def test_a_rules_column_that_comes_twice_is_found_among_many_that_do(rule):
    names = [*(f"q{number}" for number in range(12)), "age"] * 2
    data = f"{','.join(names)}\n{','.join(['20'] * len(names))}\n".encode()
    with pytest.raises(rr.InputError, match="age_2"):
        uploaded(data, rule)


def test_a_list_on_two_sheets_is_not_half_scored(rule):
    data = xlsx(dict.fromkeys(["North", "South"], rows_of(NUMBERS)))
    with refused("several_sheets", others=["South"]):
        uploaded(data, rule)
    assert len(uploaded(data, rule, sheet="South").arm) == 4


@pytest.mark.parametrize(
    ("ages", "code"),
    [
        (12 * np.arange(18, 80), "list.unit"),
        (np.arange(18, 80) / 100, "list.unit"),
        (np.arange(60, 90), None),
        ([*range(18, 80), 123456.5], None),
        (np.arange(40) % 3 + 18, None),
    ],
)
def test_a_list_whose_arms_may_be_wrong_must_be_reviewed(rule, tmp_path, monkeypatch, ages, code):
    monkeypatch.chdir(tmp_path)
    pd.DataFrame({"name": "a", "age": ages}).to_csv("list.csv", index=False)
    rr.save_rule(rule, "rule.json")
    command = ["apply", "rule.json", "list.csv", "--output", "out.csv"]
    assert (main(command), Path("out.csv").exists()) == ((2, False) if code else (0, True))
    assert main([*command, "--reviewed"]) == 0
    warnings = uploaded("list.csv", rule, reviewed=True).warnings
    assert [note.code for note in warnings if note.is_grave] == ([code] if code else [])
