import sqlite3
from contextlib import closing

import rrpolicy as rr
from rrpolicy.cli import main
from tests.export import rules
from tests.export.test_sql import on_sqlite


def test_only_the_expression_goes_to_standard_output(tmp_path, capsys, times_said):
    rule = rules.altered(rules.rule_of("tree"), verdict="blanket", recommended=False)
    frame = rules.households(100)
    rr.save_rule(rule, tmp_path / "rule.json")
    for flags in ([], ["--dialect", "sqlite"]):
        assert main(["sql", str(tmp_path / "rule.json"), *flags]) == 0
        printed = capsys.readouterr()
        assert on_sqlite(printed.out, frame) == rules.predict(rule, frame)
        assert times_said(printed.err, "unsupported_rule")


def test_another_kind_of_file_is_refused(tmp_path, capsys, times_said):
    (tmp_path / "rule.json").write_text("{}")
    assert main(["sql", str(tmp_path / "rule.json")]) == 2
    assert times_said(capsys.readouterr().err, "saved.foreign", kind="rule")


def test_a_whole_query_gives_the_columns_asked_for(tmp_path, capsys, times_said):
    rule, frame = rules.rule_of("share"), rules.households(100)
    rr.save_rule(rule, path := tmp_path / "rule.json")
    command = ["sql", str(path), "--dialect", "sqlite", "--keep", "age"]
    assert main(command) == 2
    assert times_said(capsys.readouterr().err, "sql.keep_needs_table")
    assert main([*command, "--table", "main.the list"]) == 0
    with closing(sqlite3.connect(":memory:")) as connection:
        frame.to_sql("the list", connection)
        rows = connection.execute(capsys.readouterr().out).fetchall()
    assert sorted(rows) == sorted(zip(frame["age"], rules.predict(rule, frame), strict=True))
