import os
import signal
import sys

import numpy as np
import openpyxl
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.cli import main
from rrpolicy.export.spreadsheets import ADDED_COLUMNS, arrow_table, workbook
from rrpolicy.registry import batches
from rrpolicy.registry.tally import Tally
from tests.export import rules
from tests.export.rules import INCOME, PLACE


@pytest.fixture
def apply(tmp_path, capsys, monkeypatch):
    """Runs the command in small batches, and gives its exit code and messages."""
    monkeypatch.setattr(batches, "_MOST_ROWS", 150)
    monkeypatch.chdir(tmp_path)

    def apply(frame, *flags, rule=None, source="in.csv", output="out.csv", **writing):
        rr.save_rule(rule or rules.rule_of("default"), "rule.json")
        if source.endswith(".csv"):
            frame.to_csv(source, index=False, **writing)
        elif source.endswith(".parquet"):
            frame.to_parquet(source)
        else:
            (tmp_path / source).write_bytes(workbook(arrow_table(frame)))
        code = main(["apply", "rule.json", source, "--output", output, *flags])
        return code, capsys.readouterr().err

    return apply


def as_text(path, **options):
    return pd.read_csv(path, dtype=str, keep_default_na=False, **options)


def plain_households(rows=400):
    frame = rules.households(rows, seed=4)
    return frame[frame[PLACE] != "=1+1"].reset_index(drop=True)


@pytest.mark.parametrize("source", ["in.csv", "in.parquet", "in.xlsx"])
@pytest.mark.parametrize("output", ["out.parquet", "out.xlsx"])
def test_arms_match_predict_and_ids_are_kept(apply, source, output, times_said):
    frame = plain_households().iloc[:, ::-1]
    code, messages = apply(frame, source=source, output=output)
    result = pd.read_parquet(output) if "parquet" in output else rr.read_table(output)
    assert (code, times_said(messages, "terminal.warning")) == (0, 0), messages
    assert result["assigned_arm"].tolist() == rules.predict(rules.rule_of("default"), frame)
    assert result["id"].tolist() == frame["id"].tolist()


def test_csv_cells_are_kept_exactly_unless_they_are_formulas(apply, times_said):
    frame = plain_households().assign(long="12345678901234567", note='1.50, "NA"\n', debt="-1.0")
    frame.loc[3, "note"] = "@SUM(A1)"
    _, messages = apply(frame)
    before, after = as_text("in.csv"), as_text("out.csv")
    before.loc[3, "note"] = "'@SUM(A1)"
    assert list(after) == [f"'{n}" if n == PLACE else n for n in before] + [*ADDED_COLUMNS]
    assert (after.iloc[:, :-3].to_numpy() == before.to_numpy()).all()
    assert times_said(messages, "list.apostrophes")


def test_excel_gets_numbers_as_numbers_and_codes_as_text(apply):
    frame = plain_households(20).assign(id="7", debt=-1.5, zip="007", long="12345678901234567")
    apply(frame, "--reviewed", output="out.xlsx")
    header, first, *_ = openpyxl.load_workbook("out.xlsx").active.values
    row = dict(zip(header, first, strict=True))
    assert [row[n] for n in ("id", "debt", "zip", "long")] == [
        "7",
        -1.5,
        "007",
        "12345678901234567",
    ]


def test_parquet_keeps_its_types(apply):
    frame = plain_households().assign(when=pd.Timestamp("2020-01-01"), long=2**62 + 1)
    apply(frame, source="in.parquet", output="out.parquet")
    pd.testing.assert_frame_equal(pd.read_parquet("out.parquet").iloc[:, :-3], frame)


def test_reading_flags_and_a_code_in_words_late_in_the_file(apply):
    frame = plain_households()
    frame.loc[300, "mood"] = "Refused"
    writing = {"sep": ";", "decimal": ",", "encoding": "cp1252"}
    apply(frame, "--decimal", ",", "--encoding", "cp1252", output="out.parquet", **writing)
    given = pd.read_parquet("out.parquet")["assigned_arm"].tolist()
    assert given == rules.predict(rules.rule_of("default"), frame)


def test_warnings_count_across_batches(apply, times_said):
    frame = rules.households(600, seed=2).astype({"owns": float})
    frame.loc[::100, PLACE], frame.loc[::60, "owns"], frame.loc[::50, "age"] = "Atlantis", np.nan, 9
    frame[INCOME] += 2
    rule = rules.altered(
        rules.rule_of("share"), verdict="blanket", recommended=False, synthetic=True
    )
    code, messages = apply(frame, rule=rule)
    assert code == 0
    assert times_said(messages, "unseen_values", rows=6, unseen=("atlantis",))
    assert times_said(messages, "unseen_holes", column="owns", rows=10)
    assert times_said(messages, "outside.count", rows=12) and "age >= 18" in messages
    for expected in ("list.unlike", "unsupported_rule", "synthetic_rule"):
        assert times_said(messages, expected)
    held = as_text("out.csv")
    assert (held["assigned_arm"] != "none").sum() == 180
    assert held["outside_study"].str.contains("filter").tolist() == (frame["age"] == 9).tolist()
    apply(frame, "--hold-budget", rule=rule)
    assert as_text("out.csv").equals(held)
    apply(frame, "--one-at-a-time", rule=rule)
    assert (as_text("out.csv")["assigned_arm"] != "none").sum() > 200


def test_a_filter_that_cannot_be_checked_is_named(apply, times_said):
    assert times_said(apply(plain_households().drop(columns="age"))[1], "list.unchecked")


def late_word(frame):
    frame = frame.astype({INCOME: object})
    frame.loc[300, INCOME] = "ten"
    return frame


@pytest.mark.parametrize(
    ("change", "output", "refusal", "values"),
    [
        (late_word, "out.csv", "list.words_from_row", {"row": 301}),
        (lambda frame: frame.drop(columns=INCOME), "out.csv", "match.absent", {}),
        (lambda frame: frame.assign(assigned_arm=1), "out.csv", "list.column_taken", {}),
        (lambda frame: frame[:0], "out.csv", "read.no_rows", {}),
        (lambda frame: frame, "./in.csv", "file.is_input", {}),
        (lambda frame: frame, "out.dta", "spreadsheet.suffix", {}),
        (late_word, "new.parquet", "list.words_from_row", {"row": 301}),
    ],
)
def test_a_failure_changes_no_file(apply, tmp_path, change, output, refusal, values, times_said):
    (tmp_path / "out.csv").write_text("old")
    code, messages = apply(change(plain_households()), output=output)
    assert code == 2 and times_said(messages, refusal, **values), messages
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.csv", "out.csv", "rule.json"]
    assert (tmp_path / "out.csv").read_text() == "old"


@pytest.mark.skipif(sys.platform == "win32", reason="Windows ends a process without asking")
def test_being_told_to_end_leaves_no_partial_file(apply, tmp_path, monkeypatch):
    monkeypatch.setattr(Tally, "add", lambda *_: os.kill(os.getpid(), signal.SIGTERM))
    assert apply(plain_households())[0] == 130
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.csv", "rule.json"]


def test_a_terminal_gets_a_progress_bar(apply, monkeypatch):
    assert "100%" not in apply(plain_households())[1]
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "#] 100%" in apply(plain_households())[1]


def test_a_list_too_long_for_excel_is_refused_before_the_rest_is_read(
    apply, monkeypatch, times_said
):
    monkeypatch.setattr("rrpolicy.export.spreadsheets.EXCEL_ROWS", 200)
    code, messages = apply(plain_households().assign(id=1), output="out.xlsx")
    assert code == 2 and times_said(messages, "spreadsheet.too_large", rows=200)
