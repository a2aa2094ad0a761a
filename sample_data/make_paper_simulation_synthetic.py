"""One synthetic data set from the paper's simulation: 8 covariates, 2 factors, 5 outcomes."""

from pathlib import Path

import numpy as np
import pandas as pd

from rrpolicy.lab.worlds import paper_world
from rrpolicy.settings.priorities import from_weights
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import StudySpec
from sample_data.writing import FOLDER, Entry, write_sample, write_table

NAME, SEED, ROWS = "paper_simulation_synthetic", 0, 500
CREDIT = (
    "Synthetic data from the model of the paper's simulation, with the paper's weights. Outcomes 3 "
    "and 5 have negative weights there, so they are marked lower-is-better."
)


def make(folder: Path = FOLDER) -> None:
    rng = np.random.default_rng(SEED)
    world = paper_world(rng)
    draw = world.draw(rng, ROWS)
    frame = draw.frame().round(4).assign(id=range(1, ROWS + 1))
    weights = {f"y{j + 1}": float(weight) for j, weight in enumerate(world.weights)}
    covariates = tuple(f"x{j + 1}" for j in range(draw.x.shape[1]))
    codebook = {
        "id": Entry("Row id"),
        "treated": Entry("Treatment", "Depends on the covariates.", {0: "Control", 1: "Treated"}),
        "propensity": Entry("Chance of treatment", "The true one: logistic in the covariates."),
        **{y: Entry(f"Outcome {y[1:]}", "Two hidden factors, plus noise.") for y in weights},
        **{x: Entry(f"Covariate {x[1:]}", "Normal, with variance 1.") for x in covariates},
    }
    spec = StudySpec(
        treatment="treated",
        control=0,
        outcomes=tuple(weights),
        covariates=covariates,
        lower_is_better=tuple(name for name, weight in weights.items() if weight < 0),
        id="id",
        design="observational",
        propensity="propensity",
        standardize=False,
        unit="individual",
    )
    sliders = from_weights({name: abs(weight) for name, weight in weights.items()})
    setup = Setup(
        DataFile(f"{NAME}.csv"),
        spec,
        sliders,
        scenarios={"The paper's weights": sliders, "Equal weights": sliders.equal()},
        title="The paper's simulation (synthetic)",
        credit=CREDIT,
        synthetic=True,
    )
    write_sample(folder, frame, codebook, setup)
    control, treated = world.means(draw.x)
    truth = pd.DataFrame(treated - control, frame["id"], list(weights)).round(4)
    write_table(truth.reset_index(), folder / f"{NAME}_truth.csv")


if __name__ == "__main__":
    make()
