"""The public entry point: a table with its column roles."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from typing import Any

import pandas as pd

from rrpolicy.analysis import Analysis, Fitted
from rrpolicy.arrays import Progress
from rrpolicy.design.prepare import prepare
from rrpolicy.design.source import Note
from rrpolicy.errors import DataWarning
from rrpolicy.fit import Fit
from rrpolicy.results.fit_notes import fit_notes
from rrpolicy.settings.spec import StudySpec


class Study:
    """A survey, and what each of its columns means. docs/api.md describes every argument."""

    def __init__(
        self,
        frame: pd.DataFrame,
        treatment: str,
        control: Any,
        outcomes: Sequence[str],
        covariates: Sequence[str] = (),
        lower_is_better: Sequence[str] = (),
        id: str | None = None,
        cluster: str | None = None,
        sample_weight: str | None = None,
        strata: str | None = None,
        design: str = "trial",
        propensity: str | Mapping[Any, str] | None = None,
        standardize: bool = True,
        *,
        arms: Sequence[Any] | None = None,
        filters: Sequence[Sequence[Any]] = (),
        transforms: Mapping[str, str] | None = None,
        missing_outcomes: str = "keep",
        missing_codes: Mapping[str, Sequence[Any]] | None = None,
        kinds: Mapping[str, str] | None = None,
        scales: Mapping[str, Mapping[str, float]] | None = None,
        propensity_model: str = "logistic",
    ) -> None:
        settings = {
            name: value for name, value in locals().items() if name not in ("self", "frame")
        }
        self._prepared = prepare(frame, StudySpec(**settings))
        _warn(self._prepared.log())

    @property
    def log(self) -> pd.DataFrame:
        """What was done to the table while reading and preparing it, and to how many rows."""
        return pd.DataFrame(map(asdict, self._prepared.log()), columns=[*Note.__annotations__])

    def fit(
        self,
        rank: int | str = "auto",
        seed: int = 0,
        *,
        weighting: str = "likelihood",
        progress: Progress | None = None,
    ) -> Fit:
        """Fit the outcome and propensity models. `seed` sets the folds."""
        fitted = Fitted(self._prepared, seed, weighting, progress)
        _warn(fit_notes(fitted))
        return Fit(Analysis(fitted).with_rank(rank))


def _warn(notes: Iterable[Note]) -> None:
    for note in notes:
        if note.level == "warning":
            warnings.warn(note.message, DataWarning, stacklevel=3)
