"""A table may hold a labelled column as the study's codes or as words. All data are synthetic."""

from dataclasses import replace

import pandas as pd
import pytest

from tests.engines.cases import arms_of, assert_agrees, assert_gives, bands, categories, column
from tests.export import rules
from tests.export.test_labels import HEALTH, north, rule_for

DISTRICTS = ["East", "North", "West", "Refused", "Coast", "NA", "", None, "2", "2.0", "02", "7"]
DISTRICTS += [" NORTH ", "Nórth", "\xa0north\t", "2. North", "(7) north", "5 - North", "-1=North"]
DISTRICTS += ["2 North", "2.5 North", "North 2", "Northern", "99", "refusÉd", "true", "false"]


def labelled(rule, labels):
    labels = {"x": {str(code): label for code, label in labels.items()}}
    return rules.altered(rule, training=replace(rule.data.training, value_labels=labels))


def each_of(*labels):
    """Codes 1, 2 and so on get arms 2, 3 and so on."""
    codes = range(1, len(labels) + 1)
    return labelled(categories(*codes, numeric=True), dict(zip(codes, labels, strict=True)))


@pytest.mark.parametrize("learner", ["default", "tree", "scorecard"])
def test_words_are_matched_and_other_text_is_a_new_category(database, learner):
    assert_agrees(database, north(learner), pd.DataFrame({"answer": DISTRICTS}), standard=False)
    assert_agrees(database, north(learner), pd.DataFrame({"answer": DISTRICTS[:13]}))


def test_every_spelling_finds_its_own_arm(database):
    rule = labelled(categories(1, 2, 3, numeric=True, codes=(99,)), north().data.codings[0].labels)
    cells = [cell for cell in DISTRICTS if cell != "\xa0north\t"]
    assert set(arms_of(rule, column(cells))) == {0, 1, 2, 3, 4}
    assert_agrees(database, rule, column(cells))


@pytest.mark.parametrize("kind", ["BIGINT", "DOUBLE", "DECIMAL(10,2)", "TEXT"])
def test_bare_codes_are_the_studys(database, kind):
    frame = pd.DataFrame({"answer": pd.array([1, 2, 3, 99, 7, None], "Int64")})
    assert_agrees(database, north("default"), frame, {"answer": kind})


@pytest.mark.parametrize("kind", ["TEXT", "LAX"])
@pytest.mark.parametrize(
    "labels",
    [
        ["Côte d'Or", "1. São  Tomé", "1.5 ha", "5 ha"],
        ["back\\slash", "50% (or more)", "${x}", "[a]"],
        ["Ярославская область", "ΟΔΌΣ", "北京", "서울"],
        ["İzmir", "Straße", "½ acre", "Đắk Lắk"],
        ["Peña", "Pena", "1. Other", "2. Other"],
    ],
    ids=["latin", "signs", "other scripts", "odd letters", "nearly alike"],
)
def test_labels_in_any_script_and_case(database, labels, kind):
    cells = [change(label) for label in labels for change in (str, str.upper, str.lower)]
    if "5 ha" in labels:
        cells += ["COTE D'OR", "sao tome", "3) Sao   Tome", "2.5 ha"]
    assert_agrees(database, each_of(*labels), column(cells), {"x": kind})


def test_a_label_of_several_codes_gets_no_arm(database):
    database.load(column(["Other", "Town", "3", "1. Rest", "2. Rest", "Rest"]))
    rule = each_of("Other", "Town", "Other", "1. Rest", "2. Rest")
    assert_gives(database, rule, [None, 3, 4, 5, 6, None])


def test_labels_that_are_numerals_are_told_from_codes_by_the_rest_of_the_column(database):
    rule = each_of("0", "1", "2 or more")
    for cells, expected in ((["0", "1", "2 or more"], [2, 3, 4]), ([1, 2, 3], [2, 3, 4])):
        assert arms_of(rule, column(cells)) == expected
        assert_agrees(database, rule, column(cells))


def test_a_scale_in_words(database):
    jumbled = dict(enumerate(sorted(HEALTH.values()), 1))
    for labels in (HEALTH, jumbled):
        good = [code for code, label in labels.items() if "good" in label.lower()]
        frame = pd.DataFrame({"answer": [*HEALTH.values(), "VERY  GOOD", "4", "2.0", None]})
        rule = rule_for([*labels], good, labels)
        assert rules.predict(rule, frame)[:6] == [0, 0, 0, 1, 1, 1]
        assert_agrees(database, rule, frame)


def test_yes_and_no_in_other_languages(database):
    rule = rule_for([1, 2], [1], {1: "Yes", 2: "No"})
    cells = ["Oui", "Non", "SÍ", "Não", "yes", "true", "FALSE", "1", "2"]
    assert_agrees(database, rule, pd.DataFrame({"answer": cells}))
    if database.dialect in ("duckdb", "postgresql", "spark"):  # The others store 1 and 0.
        assert_agrees(database, rule, pd.DataFrame({"answer": [True, False]}))


def test_among_amounts_a_label_is_its_code_and_other_text_gets_no_arm(database):
    rule = labelled(bands(0.3, 50, codes=(999,)), {999: "Refused", 95: "95 or more", 0: "None"})
    database.load(column(["refused", "95 or more", "none", "40", "999", "", "96 or more"]))
    assert_gives(database, rule, [1, 2, 0, 3, 1, 1, None])
