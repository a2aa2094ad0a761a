"""Write a sample's table, codebook and study file."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from rrpolicy.settings.setup import Setup
from rrpolicy.settings.study_file import study_to_toml

FOLDER = Path(__file__).resolve().parent
NO_YES = {0: "No", 1: "Yes"}


@dataclass(frozen=True)
class Entry:
    """One line of a codebook."""

    label: str
    description: str = ""
    value_labels: Mapping[int, str] | None = None


def write_table(frame: pd.DataFrame, path: Path) -> None:
    frame.to_csv(path, index=False, lineterminator="\n")


def write_sample(
    folder: Path, frame: pd.DataFrame, codebook: Mapping[str, Entry], setup: Setup
) -> None:
    """Write the codebook's columns of `frame` to the file that `setup` names, and the rest."""
    path = folder / setup.data.name
    write_table(frame[list(codebook)], path)
    lines = [
        {
            "column": column,
            "label": entry.label,
            "value_labels": json.dumps(entry.value_labels) if entry.value_labels else "",
            "description": entry.description,
        }
        for column, entry in codebook.items()
    ]
    write_table(pd.DataFrame(lines), folder / f"{path.stem}_codebook.csv")
    data = replace(setup.data, digest=hashlib.sha256(path.read_bytes()).hexdigest())
    path.with_suffix(".toml").write_bytes(study_to_toml(replace(setup, data=data)).encode())
