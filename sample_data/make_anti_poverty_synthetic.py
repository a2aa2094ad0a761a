"""A synthetic anti-poverty trial, of the size and shape of the paper's Sahel study.

Three hidden factors drive seven outcomes: wage work, security and business. The programme helps
the business of those who can trade, the security of the poorest, and the wages of the young near a
road, and it draws time away from each of the others. So the weights decide who should get it.
"""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import expit

from rrpolicy.arrays import Floats, Ints
from rrpolicy.settings.priorities import sliders_for
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import StudySpec
from sample_data.writing import FOLDER, NO_YES, Entry, write_sample, write_table

NAME, SEED, HOUSEHOLDS, VILLAGES = "anti_poverty_synthetic", 0, 4139, 200
CREDIT = (
    "Synthetic data: every household is invented. Only the size and the list of outcomes follow "
    "the Sahel study in the paper; it says nothing about any real programme."
)
PAPER_WEIGHTS = (8.28, 1.31, 0.21, 0.061, 0.59, 0.01, 1.12)
# Label, median, loadings on (wage work, security, business) and own noise, all on the log scale.
OUTCOMES = {
    "wages": ("Wages (francs a month)", 4_000, (0.75, 0.05, 0.0), 0.55),
    "food": ("Food consumption (francs a day)", 1_500, (0.08, 0.36, 0.03), 0.32),
    "business_health": ("Business health (points)", 30, (0.0, 0.02, 0.26), 0.28),
    "revenue": ("Business revenue (francs a month)", 9_000, (-0.05, 0.05, 0.7), 0.65),
    "assets": ("Business assets (francs)", 25_000, (0.0, 0.15, 0.65), 0.7),
    "investment": ("Investment (francs a year)", 12_000, (0.05, 0.0, 0.7), 0.8),
    "savings": ("Savings (francs)", 6_000, (0.2, 0.65, 0.1), 0.7),
}
DESIGN = {
    "household": Entry("Household id"),
    "village": Entry("Village", "Whole villages were assigned to an arm."),
    "region": Entry(
        "Region",
        "Half of the villages in each region got the programme.",
        {1: "North", 2: "East", 3: "South", 4: "West"},
    ),
    "programme": Entry(
        "Programme", "Coaching, a savings group and a cash grant.", {0: "Control", 1: "Programme"}
    ),
    "cost": Entry("Cost of the programme ($)", "For this household; higher in remote places."),
}


def covariates(
    rng: np.random.Generator, village: Ints, region: Ints
) -> dict[tuple[str, str], Floats]:
    """Baseline answers (n,), by column and label."""

    def by_village() -> Floats:
        return rng.standard_normal(VILLAGES)[village]

    def noise() -> Floats:
        return rng.standard_normal(HOUSEHOLDS)

    def yes(log_odds: Floats | float) -> Floats:
        return 1.0 * (rng.random(HOUSEHOLDS) < expit(log_odds))

    def count(mean: Floats | float) -> Floats:
        return 1.0 * rng.poisson(mean, HOUSEHOLDS)

    def amount(median: float, log_shift: Floats, decimals: int = 0) -> Floats:
        return np.round(median * np.exp(log_shift), decimals)

    def scale(middle: float, shift: Floats, low: int, high: int) -> Floats:
        return np.clip(np.round(middle + shift), low, high)

    remote = 0.9 * by_village() + np.array([0.6, 0.1, -0.5, -0.2])[region - 1]
    wealth = 0.85 * noise() + 0.3 * by_village() - 0.3 * remote
    head_age = scale(46, 13 * noise(), 18, 90)
    age = scale(35, 0.4 * (head_age - 46) + 9 * noise(), 18, 75)
    schooling = yes(-0.3 + 0.5 * wealth - 0.03 * (age - 35)) * (1 + count(4))
    adults, children = 1 + count(2.2), count(3.8)
    business = yes(-0.2 + 0.6 * wealth - 0.3 * remote)
    return {
        ("head_female", "Household head is a woman"): yes(-1.1 - 0.4 * wealth),
        ("head_age", "Head's age"): head_age,
        ("head_schooling", "Head's years of school"): yes(-0.6 + 0.6 * wealth) * (1 + count(4)),
        ("head_lifting", "Head's difficulty lifting 10 kg (1-4)"): scale(
            1.4, 0.025 * (head_age - 46) + 0.7 * noise(), 1, 4
        ),
        ("female", "Recipient is a woman"): yes(2.0),
        ("age", "Recipient's age"): age,
        ("schooling", "Recipient's years of school"): schooling,
        ("literate", "Recipient can read"): yes(-2 + 0.7 * schooling),
        ("married", "Recipient is married"): yes(1.3),
        ("mental_health", "Recipient's mental health (0-30)"): scale(
            19, wealth + 4 * noise(), 0, 30
        ),
        ("adults", "Adults in the household"): adults,
        ("children", "Children in the household"): children,
        ("under_five", "Children under five"): 1.0 * rng.binomial(children.astype(int), 0.35),
        ("rooms", "Rooms in the home"): 1 + count(np.exp(0.2 * wealth + 0.1 * adults)),
        ("metal_roof", "Home has a metal roof"): yes(-1 + wealth),
        ("latrine", "Home has a latrine"): yes(-0.6 + 0.7 * wealth),
        ("solar_lamp", "Owns a solar lamp"): yes(-0.8 + 0.8 * wealth),
        ("phone", "Owns a mobile phone"): yes(0.3 + 0.9 * wealth),
        ("radio", "Owns a radio"): yes(-0.4 + 0.6 * wealth),
        ("cart", "Owns a cart"): yes(-1.2 + 0.8 * wealth),
        ("land", "Land farmed (hectares)"): amount(2, 0.25 * wealth + 0.5 * noise(), 1),
        ("cattle", "Cattle owned"): count(np.exp(-0.4 + 0.5 * wealth)),
        ("goats", "Goats and sheep owned"): count(np.exp(1 + 0.4 * wealth)),
        ("poultry", "Poultry owned"): count(np.exp(1.4 + 0.3 * wealth)),
        ("had_business", "Ran a business at baseline"): business,
        ("had_wage_work", "Did wage work at baseline"): yes(-0.9 - 0.3 * remote),
        ("savings_group", "In a savings group at baseline"): yes(-0.9 + 0.6 * business),
        ("in_debt", "In debt at baseline"): yes(-0.3 - 0.3 * wealth),
        ("remittances", "Receives money from migrants"): yes(-1.2 + 0.2 * wealth),
        ("drought", "Lost a harvest the year before"): yes(-0.7 + 0.7 * by_village()),
        ("hungry_months", "Months short of food at baseline"): scale(
            3.6, -1.2 * wealth + 1.6 * noise(), 0, 12
        ),
        ("poverty_score", "Poverty score (higher is poorer)"): scale(
            55, -12 * wealth + 6 * noise(), 0, 100
        ),
        ("market_minutes", "Minutes to a market"): amount(50, 0.4 * remote + 0.3 * noise()),
        ("road_km", "Kilometres to a paved road"): amount(12, 0.3 * remote + 0.4 * by_village(), 1),
        ("clinic_minutes", "Minutes to a clinic"): amount(40, 0.3 * remote + 0.4 * noise()),
        ("water_minutes", "Minutes to water"): amount(15, 0.15 * remote + 0.6 * noise()),
    }


def factors(survey: pd.DataFrame) -> tuple[Floats, Floats]:
    """Each factor's expected level without the programme, and the programme's effect: (n, 3)."""
    z = (survey - survey.mean()) / survey.std()
    level = [
        0.4 * z.had_wage_work + 0.25 * z.schooling - 0.2 * z.road_km + 0.15 * z.adults,
        -0.4 * z.poverty_score - 0.25 * z.hungry_months + 0.15 * z.goats + 0.1 * z.remittances,
        0.4 * z.had_business - 0.2 * z.market_minutes + 0.15 * z.phone - 0.15 * z.poverty_score,
    ]
    effect = [
        0.05 - 0.35 * z.age - 0.25 * z.road_km - 0.3 * z.had_business,
        0.15 + 0.35 * z.hungry_months + 0.25 * z.head_female - 0.15 * z.had_business,
        0.12
        + 0.4 * z.had_business
        + 0.3 * z.schooling
        - 0.3 * z.market_minutes
        - 0.25 * z.head_lifting
        - 0.1 * z.hungry_months,
    ]
    return np.column_stack(level), np.column_stack(effect)


def make(folder: Path = FOLDER) -> None:
    rng = np.random.default_rng(SEED)
    village = np.sort(rng.choice(VILLAGES, HOUSEHOLDS, p=rng.dirichlet(np.full(VILLAGES, 15.0))))
    per_region = VILLAGES // 4
    region = 1 + village // per_region
    treated = np.concatenate([rng.permutation(per_region) % 2 for _ in range(4)])[village]
    answers = covariates(rng, village, region)
    survey = pd.DataFrame({column: values for (column, _), values in answers.items()})

    level, effect = factors(survey)
    shocks = 0.2 * rng.standard_normal((VILLAGES, 3))[village] + rng.normal(0, 0.7, level.shape)
    labels, medians, loadings, noise = zip(*OUTCOMES.values(), strict=True)
    logs = (level + treated[:, None] * effect + shocks) @ np.transpose(loadings)
    logs += rng.normal(0, noise, logs.shape)
    ids = 10_001 + np.arange(HOUSEHOLDS)
    frame = survey.assign(
        household=ids,
        village=village + 1,
        region=region,
        programme=treated,
        cost=(380 + 5 * survey.road_km + 0.8 * survey.market_minutes + 15 * survey.adults).round(),
        **dict(zip(OUTCOMES, np.ceil(medians * np.exp(logs)).T, strict=True)),
    )

    codebook = DESIGN | {
        column: Entry(label, "Two years after the programme began.")
        for column, label in zip(OUTCOMES, labels, strict=True)
    }
    for (column, label), values in answers.items():
        codebook[column] = Entry(label, "At baseline.", NO_YES if values.max() == 1 else None)
    write_sample(folder, frame.convert_dtypes(), codebook, set_up(tuple(survey)))
    truth = pd.DataFrame(effect @ np.transpose(loadings), columns=list(OUTCOMES)).round(3)
    truth.insert(0, "household", ids)
    write_table(truth, folder / f"{NAME}_truth.csv")


def set_up(covariate_names: tuple[str, ...]) -> Setup:
    spec = StudySpec(
        treatment="programme",
        control=0,
        outcomes=tuple(OUTCOMES),
        covariates=covariate_names,
        id="household",
        cluster="village",
        strata="region",
        transforms=dict.fromkeys(OUTCOMES, "log"),
    )
    sliders = sliders_for(spec.outcomes)
    scenarios = {
        "The paper's weights": sliders.in_proportion(PAPER_WEIGHTS),
        "Food and savings first": sliders.at([10, 100, 0, 0, 0, 0, 60]),
        "Business first": sliders.at([0, 10, 100, 100, 100, 100, 10]),
    }
    return Setup(
        DataFile(f"{NAME}.csv"),
        spec,
        sliders,
        scenarios=scenarios,
        title="Anti-poverty trial (synthetic)",
        credit=CREDIT,
        synthetic=True,
    )


if __name__ == "__main__":
    make()
