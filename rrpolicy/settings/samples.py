"""The bundled sample studies."""

import json
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from rrpolicy.settings.setup import Setup
from rrpolicy.settings.study_file import read_data, study_from_toml

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the app and its samples inside the package; a checkout has them beside it.
APP_FOLDER = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
SAMPLE_FOLDER = APP_FOLDER / "sample_data"


@dataclass(frozen=True)
class SampleStudy:
    """`name` is the stem of its files in the sample folder."""

    name: str
    button: str
    blurb: str


SAMPLES = (
    SampleStudy(
        "anti_poverty_synthetic",
        "Anti-poverty trial (synthetic)",
        "4,139 invented households in villages, with seven noisy measures of escaping poverty.",
    ),
    SampleStudy(
        "rand_hie",
        "Health insurance trial (real)",
        "The RAND experiment: free care against paying a quarter. Trade access against cost.",
    ),
    SampleStudy(
        "paper_simulation_synthetic",
        "The paper's simulation (synthetic)",
        "Five outcomes driven by two hidden factors, with treatment that depends on covariates.",
    ),
)


def load_sample(name: str) -> tuple[pd.DataFrame, Setup]:
    """The table, labelled from its codebook, and its set-up."""
    setup = study_from_toml((SAMPLE_FOLDER / f"{name}.toml").read_bytes())
    frame = read_data(setup, SAMPLE_FOLDER)
    codebook = pd.read_csv(SAMPLE_FOLDER / f"{name}_codebook.csv", index_col="column")
    frame.attrs["labels"] = codebook["label"].to_dict()
    frame.attrs["value_labels"] = {
        column: {int(code): text for code, text in json.loads(labels).items()}
        for column, labels in codebook["value_labels"].dropna().items()
    }
    return frame, setup
