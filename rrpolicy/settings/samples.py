"""The bundled sample studies."""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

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


def sample_file(name: str, digest: str) -> Path | None:
    """The bundled table that a file is a copy of, if it is one."""
    path = SAMPLE_FOLDER / Path(name).name
    if path.name not in [f"{sample.name}.csv" for sample in SAMPLES]:
        return None
    return path if digest == hashlib.sha256(path.read_bytes()).hexdigest() else None


def codebook_labels(table: Path) -> dict[str, Any]:
    """The labels that a bundled table's CSV cannot hold, as `read_table` would store them."""
    codebook = pd.read_csv(table.with_name(f"{table.stem}_codebook.csv"), index_col="column")
    value_labels = {
        column: {int(code): text for code, text in json.loads(labels).items()}
        for column, labels in codebook["value_labels"].dropna().items()
    }
    return {"labels": codebook["label"].to_dict(), "value_labels": value_labels}
