"""Year 1 of the RAND Health Insurance Experiment: free care against 25% coinsurance."""

from importlib.resources import files
from pathlib import Path

import pandas as pd

from rrpolicy.settings.priorities import sliders_for
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import StudySpec
from sample_data.writing import FOLDER, NO_YES, Entry, write_sample

CREDIT = (
    "RAND Health Insurance Experiment, year 1: public domain, from the extract of Cameron and "
    "Trivedi (2005) in statsmodels. Whole families were assigned together but the extract has no "
    "family id, so the intervals shown are somewhat too narrow."
)
ACCESS = {
    "mdvis": Entry("Visits to a doctor", "Face to face, in the year."),
    "notmdvis": Entry("Visits to other providers", "Face to face, in the year."),
    "mentvis": Entry("Psychotherapy visits", "In the year."),
}
COST = {
    "outpdol": Entry("Outpatient spending ($)", "In the year, without psychotherapy."),
    "drugdol": Entry("Drug spending ($)", "Outpatient drugs in the year."),
    "suppdol": Entry("Supplies spending ($)", "Outpatient supplies in the year."),
    "mentdol": Entry("Psychotherapy spending ($)", "Outpatient, in the year."),
    "inpdol": Entry("Hospital spending ($)", "Inpatient facilities and doctors in the year."),
}
HEALTH = {1: "Excellent", 2: "Good", 3: "Fair", 4: "Poor"}
# Income is left out: it comes from annual reports, so it may postdate enrolment.
COVARIATES = {
    "xage": Entry("Age", "In years."),
    "female": Entry("Female", "", NO_YES),
    "child": Entry("Child", "", NO_YES),
    "num": Entry("Family size", "People in the family."),
    "educdec": Entry("Family head's years of education", "Of the family's decision maker."),
    "disea": Entry("Chronic disease index", "At baseline. Some values were imputed at source."),
    "physlm": Entry("Physical limitation", "At baseline. Fractions were imputed at source."),
    "mhi": Entry("Mental health index", "At baseline, 0 to 100; higher is healthier."),
    "ghindx": Entry("General health index", "At baseline, 0 to 100; empty where not recorded."),
    "health": Entry("Self-rated health", "From the source's hlthg, hlthf and hlthp.", HEALTH),
}
DESIGN = {
    "zper": Entry("Person id"),
    "site": Entry(
        "Site", "Plans are compared within sites.", {s: f"Site {s}" for s in range(1, 7)}
    ),
    "free_care": Entry(
        "Insurance plan",
        "1 where the source has plan 11, 0 where it has coins 25.",
        {0: "25% coinsurance", 1: "Free care"},
    ),
}


def make(folder: Path = FOLDER) -> None:
    source = files("statsmodels") / "datasets" / "randhie" / "src" / "randhie.csv"
    with source.open("rb") as stream:
        frame = pd.read_csv(stream)
    frame = frame.query("year == 1 and (plan == 11 or coins == 25)").round(2)
    frame["free_care"] = (frame["plan"] == 11).astype(int)
    frame["health"] = 1 + frame["hlthg"] + 2 * frame["hlthf"] + 3 * frame["hlthp"]
    spec = StudySpec(
        treatment="free_care",
        control=0,
        outcomes=(*ACCESS, *COST),
        covariates=tuple(COVARIATES),
        lower_is_better=tuple(COST),
        id="zper",
        strata="site",
        unit="person",
    )
    sliders = sliders_for(spec.outcomes, {"Access": list(ACCESS), "Cost": list(COST)})
    setup = Setup(
        DataFile("rand_hie.csv"),
        spec,
        sliders,
        scenarios={"Access first": sliders.at([100, 20]), "Cost first": sliders.at([20, 100])},
        title="RAND Health Insurance Experiment",
        credit=CREDIT,
    )
    write_sample(folder, frame.convert_dtypes(), DESIGN | ACCESS | COST | COVARIATES, setup)


if __name__ == "__main__":
    make()
