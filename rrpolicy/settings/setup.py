"""Everything that the user has chosen. With the data, it determines every number shown."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from rrpolicy.analysis import Analysis, Fitted
from rrpolicy.arrays import Progress
from rrpolicy.design.prepare import prepare
from rrpolicy.settings.options import Request
from rrpolicy.settings.priorities import Priorities
from rrpolicy.settings.spec import StudySpec


@dataclass(frozen=True)
class DataFile:
    """A file by name and SHA-256, with the options of `read_table` that it needs."""

    name: str
    digest: str = ""
    options: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Setup:
    """`joined` is a second file, matched to the first on the column `join_on`.

    `rank` is None for automatic. `targeting` holds the arguments of `Fit.learn` other than the
    weights. `credit` names the data's source.
    """

    data: DataFile
    spec: StudySpec
    priorities: Priorities
    joined: DataFile | None = None
    join_on: str | None = None
    scenarios: Mapping[str, Priorities] = field(default_factory=dict)
    rank: int | None = None
    seed: int = 0
    weighting: str = "likelihood"
    targeting: Mapping[str, Any] = field(default_factory=dict)
    title: str = ""
    credit: str = ""
    synthetic: bool = False

    @property
    def display_title(self) -> str:
        title = self.title or self.data.name
        marked = not self.synthetic or "synthetic" in title.lower()
        return title if marked else f"{title} (synthetic data)"

    def request(self) -> Request:
        return Request(self.priorities.weights(), **self.targeting)

    def fit(self, frame: pd.DataFrame, progress: Progress | None = None) -> Analysis:
        if progress is not None:
            progress(0.0, "Preparing the columns")
        fitted = Fitted(prepare(frame, self.spec), self.seed, self.weighting, progress)
        return Analysis(fitted).with_rank("auto" if self.rank is None else self.rank)
