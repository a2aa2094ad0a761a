"""The public entry point: a table with its column roles."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from rrpolicy.analysis import Analysis, Models
from rrpolicy.api.fit import Fit
from rrpolicy.errors import InputError, require, warn_of
from rrpolicy.files import PathLike
from rrpolicy.notes import Note
from rrpolicy.policy.need import by_meaning
from rrpolicy.progress import Progress, silent
from rrpolicy.results.caveats import fit_notes
from rrpolicy.results.weights import all_priced
from rrpolicy.settings.declared import SAVED, documents, given
from rrpolicy.settings.methods import FitSettings
from rrpolicy.settings.priorities import sliders_for
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import StudySpec
from rrpolicy.settings.study_file import SAMPLE_FOLDER, SAMPLES, read_study
from rrpolicy.study.prepare import prepare, with_turned_outcomes


@documents(StudySpec)
class Study:
    """A survey, and what each of its columns means. Doubts about it give a `DataWarning`.

    Args:
        frame: The table, with a row for each household, person or other unit.
        {options}
        title: What to call the study, at the head of its brief.
        progress: Called with the share done and a few words, as work goes on.

    Attributes:
        frame: The table, with any columns combined and rounds reshaped.
        log: A table of what was done to it: `message`, `rows`, `column` and `level`.

    >>> import rrpolicy as rr
    >>> frame = rr.load_sample("rand_hie").frame
    >>> rr.Study(frame, "free_care", 0, ["mdvis"], ["xage", "female"], unit="person")
    <Study: 2,991 people in 2 arms of 'free_care', 1 outcome, 2 covariates, trial>
    """

    def __init__(
        self,
        frame: pd.DataFrame,
        treatment: str | Sequence[str],
        control: Any,
        outcomes: Sequence[str],
        covariates: Sequence[str] = (),
        lower_is_better: Sequence[str] = (),
        id: str | Sequence[str] | None = None,
        cluster: str | Sequence[str] | None = None,
        sample_weight: str | None = None,
        strata: str | Sequence[str] | None = None,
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
        unit: str = "household",
        keep_together: bool = True,
        rounds: str | None = None,
        baseline: Any = None,
        follow_up: Any = None,
        reviewed: Sequence[str] = (),
        take_up: str | None = None,
        protected: Sequence[str] = (),
        lost: Sequence[Sequence[Any]] | None = None,
        skipped_by: Mapping[str, str] | None = None,
        labels: Mapping[str, str] | None = None,
        value_labels: Mapping[str, Mapping[Any, str]] | None = None,
        title: str = "",
        progress: Progress | None = None,
    ) -> None:
        spec = StudySpec(
            **{k: v for k, v in locals().items() if k not in ("self", "frame", "title", "progress")}
        )
        if not isinstance(title, str):
            raise InputError(Note("study.title_not_text", given=repr(title)))
        # No digest: the caller may have changed the table since it was read.
        setup = Setup(DataFile(""), spec, sliders_for(spec.outcomes), title=" ".join(title.split()))
        self._open(frame, setup, progress)

    def _open(self, frame: pd.DataFrame, setup: Setup, progress: Progress | None) -> None:
        self.prepared, self.setup = prepare(frame, setup.fitted_spec, progress or silent), setup
        if setup.file_version is not None:
            self._migrate(setup.file_version)
        warn_of(self.prepared.notes, setup.wording)

    def _migrate(self, version: int) -> None:
        """What an earlier study file left unsaid, and only the data can tell."""
        targeting = self.setup.targeting
        if version < 5:
            # These went by an answer's code, whatever its label said.
            targeting = by_meaning(self.prepared, targeting)
            self.prepared = with_turned_outcomes(self.prepared)
        if version < 7 and self.setup.spec.sample_weight:
            targeting = targeting.covering(len(self.prepared.arm))
        self.setup = replace(self.setup, targeting=targeting, file_version=None)

    def __repr__(self) -> str:
        study, spec = self.prepared, self.prepared.spec
        sizes = {"size": len(study.arm), "arms": len(study.arms), "outcomes": len(spec.outcomes)}
        about = vars(spec) | sizes | {"covariates": len(spec.covariates)}
        return self.setup.wording("repr.study", **about)

    @property
    def frame(self) -> pd.DataFrame:
        return self.prepared.frame

    @property
    def log(self) -> pd.DataFrame:
        entries = [*map(self.setup.wording.entry, self.prepared.notes)]
        return pd.DataFrame(entries, columns=["message", "rows", "column", "level"])

    @documents(FitSettings)
    def fit(
        self,
        rank: int | str = SAVED,
        seed: int = SAVED,
        *,
        weighting: str = SAVED,
        progress: Progress | None = None,
    ) -> Fit:
        """Fit the outcome and propensity models. A study file sets its own defaults.

        Args:
            {options}
            progress: Called with the share done and a few words, as work goes on.

        Returns:
            A `Fit`, which answers for any weights.

        >>> import rrpolicy as rr
        >>> rr.load_sample("rand_hie").fit(rank=2)
        <Fit: 2,991 people, 8 outcomes, rank 2 of at most 8>
        """
        setup = self.setup.with_fitting(**given(rank=rank, seed=seed, weighting=weighting))
        models = Models(self.prepared, setup.fitting, progress or silent)
        warn_of(fit_notes(models), setup.wording)
        return Fit(all_priced(Analysis(models, setup)))


def open_study(frame: pd.DataFrame, setup: Setup, progress: Progress | None = None) -> Study:
    """The study of a table, with all the settings that a study file holds."""
    study = object.__new__(Study)
    study._open(frame, setup, progress)
    return study


def load_study(path: PathLike) -> Study:
    """Open a study file of this or any earlier release, and the data that it names.

    Args:
        path: A TOML file, such as the Report page saves. Data that have changed are refused.

    Returns:
        A `Study` whose methods take the file's weights and settings unless given others.

    >>> import rrpolicy as rr
    >>> rr.load_study("sample_data/rand_hie.toml").fit().recommend().verdict
    'blanket'
    """
    return open_study(*read_study(path))


def load_sample(name: str) -> Study:
    """Open a bundled study.

    Args:
        name: "rand_hie" (real), "anti_poverty_synthetic" or "paper_simulation_synthetic".

    Returns:
        A `Study` with its labels, weights and scenarios, as `load_study` gives.

    >>> import rrpolicy as rr
    >>> rr.load_sample("rand_hie")
    <Study: 2,991 people in 2 arms of 'free_care', 8 outcomes, 10 covariates, trial>
    """
    require([name], [sample.name for sample in SAMPLES], "sample")
    return load_study(SAMPLE_FOLDER / f"{name}.toml")
