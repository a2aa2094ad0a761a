"""Guesses of what only a user knows. Where a name could mislead, there must be none."""

import numpy as np
import pandas as pd
import pytest

from rrpolicy.study.discovery.columns import Roles, profile_columns
from rrpolicy.study.discovery.meaning import earlier_file, guess_lower_is_better, guess_unit


def table(*names, values=range(40), **attrs):
    frame = pd.DataFrame({name: np.resize(values, 40) for name in names})
    frame.attrs = attrs
    return frame


def lower_is_better(frame):
    return guess_lower_is_better(*profile_columns(frame).values())


@pytest.mark.parametrize(
    ("expected", "names"),
    [
        (True, "sickdays_0717 depression_score food_insecurity unemployed alcohol_spending debt"),
        (False, "income_end cfood_pcmonth test.score enrolled_endline savings_2"),
        (None, "y1 q7 days_without_food quit_smoking never_ill sick_pay debt_to_income food_share"),
        (None, "score gad_score hospital_spending health_expenditure food_price drinking_water"),
        (None, "mental_health_phq9 repeated_grade undernutrition unvaccinated harvest_losses"),
        (None, "above_poverty_line malaria_net_use debt_repaid problem_solving_score nonsmoker"),
        (None, "poorhealth soldassets earnloss asset_sales child_employed energy_expenditure"),
        (None, "quitsmk neversmoke safedrink paiddebt arrestfree"),
    ],
)
def test_direction_by_name(expected, names):
    assert {name: lower_is_better(table(name)) for name in names.split()} == dict.fromkeys(
        names.split(), expected
    )


def test_a_label_counts_and_a_rating_is_asked_about():
    assert lower_is_better(table("q7", labels={"q7": "Days of illness"})) is True
    assert lower_is_better(table("q7", labels={"q7": "Consumption of the poor"})) is None
    assert lower_is_better(table("attendance", labels={"attendance": "Days missed"})) is None
    assert lower_is_better(table("income", labels={"income": "Has no income"})) is None
    assert lower_is_better(table("health", values=[1, 2, 3, 4, -99])) is None
    assert lower_is_better(table("health", values=[0, 1])) is False


@pytest.mark.parametrize(
    ("expected", "own_id", "others"),
    [
        ("household", "id_hh", "y age"),
        ("person", "hh_member_id", "y"),
        ("patient", "PatientID", "y"),
        ("pupil", "id", "math_score age"),
        ("person", "id", "earnings female"),
        ("household", "id", "consumption head_age"),
        (None, "id", "consumption age"),
        (None, "id", "y"),
    ],
)
def test_unit(expected, own_id, others):
    columns = profile_columns(table(own_id, *others.split()))
    assert guess_unit(columns, Roles(id=own_id, outcomes=(others.split()[0],))) == expected


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("baseline.dta", "Endline.dta"),
        ("survey.csv", "follow-up.csv"),
        ("hh_2018.csv", "hh_2020.csv"),
        ("wave1.csv", "wave2.csv"),
        ("baseline_final.csv", "endline_final.csv"),
    ],
)
def test_the_earlier_file_by_name(first, second):
    first, second = table("y", name=first), table("y", name=second)
    assert (earlier_file(first, second), earlier_file(second, first)) == (0, 1)


@pytest.mark.parametrize("names", [("a.csv", "b.csv"), ("data.csv", "data_final.csv")])
def test_files_whose_order_does_not_show(names):
    assert earlier_file(*(table("y", name=name) for name in names)) is None
