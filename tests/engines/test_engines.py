"""Rules, numbers and categories on every database. All data are synthetic."""

from functools import cache
from itertools import product

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.export.sql import rule_to_sql
from rrpolicy.export.sql_dialects import DIALECTS
from rrpolicy.model.effects import Piece, Term
from rrpolicy.policy.decision import Formula
from rrpolicy.study.features import Feature
from rrpolicy.tables.values import as_number, as_typed
from tests.engines.cases import (
    STANDARD_RUNS_ON,
    arms_of,
    assert_agrees,
    assert_gives,
    assert_never_differs,
    bands,
    categories,
    column,
    rule_with,
)
from tests.export import rules
from tests.export.rules import INCOME, PLACE

OTHER_TEXT = [
    *("ten", "1,200", "1.200.000", "10+", "10-20", "1e", "e5", "e", "+-1", "--1", "1-", "1+1", "-"),
    *(
        "+",
        "..",
        "+.",
        ".e5",
        "1e+",
        "1e--5",
        "1e5e5",
        "1e1.5",
        "1e999",
        "-1e999",
        "1e101",
        "2e100",
    ),
    *("1e99999999999999999999", "9" * 400, "0x10", "0x1p3", "1d", "1f", "1L", "Infinity", "-inf"),
    *("1 200", "- 1", "12%", "$40", "1/2", "2020-01-31", "1\n2", "yes", "t", "½", "−1", "nä"),
]


@cache
def learned_with(*arms):
    fit = rules.fit_of(rules.trial(arms=arms), control=arms[0], covariates=["owns", "ward"])
    return fit.learn(rules.WEIGHTS, 0.5)


def registry():
    """The trial's own rows, which sit on every threshold, and new ones spelt in other ways."""
    new = rules.households(400, seed=7)
    new.loc[::3, PLACE] = " " + new[PLACE].str.upper()
    new.loc[1::6, PLACE] = new[PLACE].str.lower()
    new.loc[::17, [PLACE, "mood"]] = ["Atlantis", "REFUSED"]
    new.loc[::19, [PLACE, "mood"]] = ["", "Perhaps"]
    new.loc[::23, "ward"], new["id"] = 9, "new" + new["id"]
    new.loc[::29, [INCOME, "ward"]] = [1e12, np.nan]
    return pd.concat([rules.trial()[new.columns], new], ignore_index=True)


@pytest.mark.parametrize("name", rules.REQUESTS)
def test_every_kind_of_rule_picks_the_same_arms_as_predict(database, name):
    rule = rules.rule_of(name)
    assert len(set(rules.predict(rule, registry()))) > 1 or name in ("blind", "nothing")
    assert_agrees(database, rule, registry())
    if rule.data.limits.binding:
        blank_costs = registry().assign(
            cost=lambda frame: frame["cost"].mask(frame.index % 23 == 0)
        )
        assert_agrees(database, rr.Rule(rule.data.one_at_a_time()), blank_costs)


def test_the_storage_of_numbers_changes_no_arm(database):
    frame, rule = registry().query("not ward.isna()"), rules.rule_of("costs")
    narrow = {INCOME: "FLOAT", "cost": "DECIMAL(10,2)", "ward": "DECIMAL(10,2)", PLACE: "CHAR(30)"}
    assert_agrees(database, rule, frame, narrow)
    text = frame.astype({"owns": int}).astype(str).fillna("")
    text.loc[text[INCOME] == "", INCOME] = " NA"
    database.load(text)
    assert_gives(database, rule, rules.predict(rule, frame))


@pytest.mark.parametrize("arms", [[False, True], [0.5, -1.0], list(range(6))])
def test_any_number_and_type_of_arms(database, arms):
    assert_agrees(database, learned_with(*arms), rules.households(300))


def test_other_text_gets_no_arm_and_stops_nothing(database):
    database.load(column([*OTHER_TEXT, "7"]))
    formula = Formula(
        (Term((Piece(0, "clip", 0, 10),)),), np.array([0, -5.0]), np.array([[0, 1.0]])
    )
    for rule, last in (
        (bands(0.3, codes=(99.9,)), 2),
        (categories(7, numeric=True), 2),
        (rule_with([Feature("x", "number", "x")], formula, 2), 1),
    ):
        assert_gives(database, rule, [None] * len(OTHER_TEXT) + [last])


def test_every_short_text_is_a_number_only_if_python_reads_it(database):
    cells = ["".join(letters) for size in range(1, 6) for letters in product("1.e+-", repeat=size)]
    numbers = map(as_number, cells)
    expected = [None if not abs(x) <= 1e100 else 2 if x > 1 else 3 if x > 0 else 0 for x in numbers]
    expected[cells.index(".")] = 1
    database.load(column(cells))
    assert_gives(database, bands(0, 1), expected)


def test_numbers_in_text(database):
    cells = [" 7 ", "+7", "7.", ".5", "-.5e1", "007", "7E0", "70e-001", "1e+005", "1e100", "1e-120"]
    cells += ["-0", "0.30000001192092896", "0.3000001", "-99", "refused", "REFUSED ", "", " ", None]
    rule = bands(-1, 0, 0.3, 6.9, 7, codes=(-99, "Refused"))
    assert_agrees(database, rule, column(cells))
    assert_agrees(database, rule, column(["7\r", "7\r\n", "\t7"]), standard=False)
    database.load(column([".", "NA", "n/a", "NaN", "null", "true", "1_000"]))
    assert_gives(database, rule, [1] * 5 + [None] * 2, standard=False)


def test_doubles_that_are_no_ordinary_numbers(database):
    database.load(column([1e-300, 1e100, 1.1e100, -1e300, 8e307]))
    assert_gives(database, bands(0, 0.3, codes=(8e307,)), [3, 2, None, None, 1], standard=False)
    if database.dialect in ("duckdb", "postgresql", "spark"):  # The others cannot hold these.
        database.load(column(["NaN", "Infinity", "-Infinity", "2"]), {"x": "DOUBLE"})
        assert_gives(database, bands(0.3), [1, None, None, 2])
        assert_gives(database, categories("2", "other"), [1, 0, 0, 2])


@pytest.mark.parametrize("kind", ["DECIMAL(12,2)", "DOUBLE", "FLOAT"])
@pytest.mark.parametrize("numeric", [False, True])
def test_a_category_matches_whatever_number_stores_it(database, kind, numeric):
    rule = categories(2, 12_000_000, 0, -1.5, 0.3, 0.0001, numeric=numeric, codes=(-99, 99.9))
    cells = [2, 12_000_000, 0, -1.5, 0.3, 20, -99, 99.9, None]
    database.load(column(cells), {"x": kind})
    assert_gives(database, rule, [2, 3, 4, 5, 6, 0, 1, 1, 1])


def test_numerals_in_text_are_not_merged(database):
    rule = categories("2", "2.0", "02", "3", "true", "other")
    assert_agrees(database, rule, column(["2", "2.0", "02", "2.00", "3.0", "nan"]), standard=False)
    assert_agrees(database, rule, column([2.0, 3.0]), standard=False)
    assert_agrees(database, rule, column(["2", "2.0", "02", "03"]))


def test_booleans(database):
    frame = column([True, False, None], "boolean")
    for rule in (categories(True, False), categories(1, 0, numeric=True), bands(0.3)):
        assert_agrees(database, rule, frame)
    database.load(column([1, 0]), {"x": "DECIMAL(3,2)"})
    assert_gives(database, categories(True, False), [2, 3])


@pytest.mark.parametrize("kind", ["TEXT", "CHAR(40)", "LAX"])
def test_case_and_spaces_are_as_in_python(database, kind):
    """LAX is text whose collation ignores case and accents."""
    places = [
        "İzmir",
        "Izmir",
        "Kırıkkale",
        "ΟΔΟΣ",
        "οδοσ",
        "Ярославль",
        "北京",
        "Straße",
        "strasse",
    ]
    places += [
        "a\nb",
        "Côte",
        "Cote",
        "\xa0x\xa0",
        "x",
        "x\t",
        "a\\",
        "it's",
        "${x}",
        "😀",
        "😁",
        "%",
    ]
    changes = (str, str.upper, str.lower, str.title, " {}  ".format)
    for some in (places[:12], places[12:]):
        cells = [change(place) for place in some for change in changes] + ["STRAẞE", "\xa0", " "]
        assert_agrees(database, categories(*some), column(cells), {"x": kind})
        others = column([*places, *map("{}s".format, places)])
        assert_never_differs(database, categories(*some), others, {"x": kind})
        whole = rule_to_sql(categories(*some).data, database.dialect, "people", "n")
        assert database.stored(whole) == arms_of(categories(*some), others)


@pytest.mark.parametrize("kind", ["FLOAT", "DOUBLE"])
def test_a_four_byte_float_is_what_was_typed(database, kind):
    """In a DOUBLE it has been widened, as by a copy from one table to another."""
    cells = np.float32([0.3, 0.30000004, 0.7, 0.70000005, 1234.567, 1234.568, 99.9, 99.8, -0.1])
    database.load(column(cells, float), {"x": kind})
    rule = bands(0.3, 0.7, 1234.567, codes=(99.9,))
    assert_gives(database, rule, [0, 4, 4, 3, 3, 2, 1, 3, 0])
    assert_gives(database, categories(0.3, -0.1, numeric=True), [2, *[0] * 7, 3])


@pytest.mark.parametrize("kind", ["FLOAT", "DOUBLE"])
def test_any_number_is_read_to_the_last_digit_as_python_reads_it(database, kind):
    rng = np.random.default_rng(0)
    sizes = rng.choice([-1, 1], 3000) * 10 ** rng.uniform(-4, 10, 3000)
    digits = rng.integers(1, 10, 3000)
    cells = np.float32([f"{x:.{n}g}" for x, n in zip(sizes, digits, strict=True)])
    if kind == "DOUBLE" or database.dialect == "sqlite":
        cells = np.concatenate([cells, sizes[:200], sizes[:200].round(2)])
    database.load(column(cells, float), {"x": kind})
    for dialect in {database.dialect, "standard" if database.dialect in STANDARD_RUNS_ON else None}:
        if sql := DIALECTS.get(dialect):
            query = f"SELECT n, {sql.as_typed('x', sql.as_number('x'))} AS x FROM people"
            read = np.array(database.stored(query))
            wrong = read != as_typed(cells)
            if dialect == "standard" and cells.dtype == np.float32:
                # It cannot ask whether 416712.875 is a FLOAT. That holds only 7 digits for sure.
                wrong &= digits <= 7
            assert cells[wrong].tolist() == [], dialect


def test_a_row_on_the_cut_off_of_a_formula_stays_there_in_four_bytes(database):
    typed = [0.1, 0.3, 0.7, 0.8]
    line = Term((Piece(0, "clip", 0, 1),))
    slopes = np.array([[0, 1.0, 2, 3, 4]])
    formula = Formula(
        (line,), -np.cumsum([0, *np.add(typed, [1e-12, 1e-12, -1e-12, 1e-12])]), slopes
    )
    database.load(column(np.float32(typed), float), {"x": "FLOAT"})
    assert_gives(database, rule_with([Feature("x", "number", "x")], formula, 5), [0, 1, 3, 3])
